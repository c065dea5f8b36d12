//! Warnings.
//!
//! A procedural macro cannot warn on stable Rust. So each warning is the use of a deprecated constant, placed
//! at the literal. `#[allow(deprecated)]` silences it there, or on any item around it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::input::{Context, Warning};

/// The items that raise `warnings`, and that tell Cargo what the call has read.
pub fn preamble(context: &Context, warnings: &[Warning]) -> TokenStream {
    let items = warnings.iter().map(|Warning { span, message, attributes }| {
        let name = Ident::new("REGEX_MACRO_WARNING", *span);
        quote! {
            #attributes
            const _: () = {
                #[deprecated(note = #message)]
                const #name: () = ();
                #name
            };
        }
    });
    let dependencies = context.imports.dependencies(&context.krate);
    quote!(#(#items)* #dependencies)
}
