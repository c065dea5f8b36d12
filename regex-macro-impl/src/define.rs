//! `define!`, from tokens to tokens.
//!
//! Each definition becomes a `macro_rules!` of the kind that [`Imports`](crate::input::Imports) describes. Its own calls are expanded
//! here, so they mean what they do where it is written, wherever it is used.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::input::{self, Context, Defined, TAG};

/// Expands `define!`.
pub fn define(context: &Context, tokens: TokenStream) -> syn::Result<TokenStream> {
    let macros: TokenStream = input::shared_definitions(&context.imports, tokens)?
        .iter()
        .map(|defined| item(&context.krate, defined))
        .collect();
    let dependencies = context.imports.dependencies(&context.krate);
    Ok(quote!(#macros #dependencies))
}

fn item(krate: &TokenStream, Defined { attributes, visibility, name, value }: &Defined) -> TokenStream {
    // An exported macro stands at the root of its crate, so it needs a name that no other has.
    let mut hasher = DefaultHasher::new();
    format!("{name} {value} {:?} {:?}", name.span(), Span::call_site()).hash(&mut hasher);
    let (hidden, tag) = (format_ident!("__regex_definition_{:x}", hasher.finish()), Literal::string(TAG));
    let export = (visibility.to_string().trim() == "pub").then(|| quote!(#[macro_export]));
    let alone = match &Vec::from_iter(value.clone())[..] {
        [TokenTree::Literal(text)] => quote!(#text),
        _ => {
            quote!(#krate::__private::core::compile_error!("this definition is no single string, so it can only stand in a pattern"))
        }
    };
    let conditions = attributes.conditions();
    quote! {
        #conditions
        #[doc(hidden)]
        #export
        macro_rules! #hidden {
            () => { #alone };
            (#tag [{$($next:tt)*} $($later:tt)*] $($call:tt)*) => { $($next)*! { #tag [$($later)*] (#value) $($call)* } };
        }
        #attributes
        #[doc(inline)]
        #visibility use #hidden as #name;
    }
}
