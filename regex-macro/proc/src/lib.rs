//! The entry points of the `regex-macro` crate. Internal: depend on that crate instead.

use proc_macro::TokenStream;
use regex_macro_impl::options::Optimize;
use regex_macro_impl::proof::{Claim, prove};
use regex_macro_impl::{derive, expand};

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

/// Behind `assert_equivalent!` and `bytes::assert_equivalent!`.
#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    prove(Claim::Equivalent, input.into()).into()
}

/// Behind `assert_subset!` and `bytes::assert_subset!`.
#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    prove(Claim::Subset, input.into()).into()
}

/// Behind `assert_disjoint!` and `bytes::assert_disjoint!`.
#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    prove(Claim::Disjoint, input.into()).into()
}

/// The `Lexer` struct lists a scanner's methods.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn lexer(input: TokenStream) -> TokenStream {
    derive::lexer(input.into(), Optimize::Speed).into()
}

/// On a target with no operating system a scanner is built for size.
#[proc_macro_derive(BareLexer, attributes(lexer, token, regex))]
pub fn bare_lexer(input: TokenStream) -> TokenStream {
    derive::lexer(input.into(), Optimize::Size).into()
}
