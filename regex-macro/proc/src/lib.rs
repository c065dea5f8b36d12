//! The entry points of the `regex-macro` crate. Internal: depend on that crate instead.

use proc_macro::TokenStream;
use regex_macro_impl::expand;

/// Behind `regex!` and `bytes::regex!`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    expand::regex(input.into()).into()
}

/// Behind `regex_set!` and `bytes::regex_set!`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    expand::regex_set(input.into()).into()
}
