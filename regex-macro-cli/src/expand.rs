//! `expand`: the generated Rust.

use quote::quote;

use crate::Result;
use crate::settings::Settings;
use crate::source::{Text, plan};

/// A program whose `main` holds the expansion of the macro.
pub fn expand(text: &Text, settings: &Settings) -> Result<String> {
    // The macro would turn a mistake into code. Here it has to be a message and an exit status.
    plan(&text.parse(settings)?)?;
    let expansion = regex_macro_impl::expand::regex(text.call(settings)?);
    Ok(prettyplease::unparse(&syn::parse2(quote!(fn main() { let _regex = #expansion; }))?))
}
