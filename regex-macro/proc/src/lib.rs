//! The entry points of the `regex-macro` crate. Internal: depend on that crate instead.

use proc_macro::TokenStream;
use regex_macro_impl::input::lexer::Flavour;
use regex_macro_impl::options::Optimize;
use regex_macro_impl::{derive, expand, typed};

/// Any of the function-like macros, for a target with an operating system.
#[proc_macro]
pub fn hosted(input: TokenStream) -> TokenStream {
    expand::call(input.into(), Optimize::Speed).into()
}

/// Expands a call for a target with no operating system.
#[proc_macro]
pub fn bare(input: TokenStream) -> TokenStream {
    expand::call(input.into(), Optimize::Size).into()
}

/// The `Lexer` struct lists a scanner's methods.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn lexer(input: TokenStream) -> TokenStream {
    derive::derive(Flavour::Own, input.into(), Optimize::Speed).into()
}

/// On a target with no operating system a scanner is built for size.
#[proc_macro_derive(BareLexer, attributes(lexer, token, regex))]
pub fn bare_lexer(input: TokenStream) -> TokenStream {
    derive::derive(Flavour::Own, input.into(), Optimize::Size).into()
}

/// The `Logos` trait says what this gives.
#[proc_macro_derive(Logos, attributes(logos, token, regex))]
pub fn logos(input: TokenStream) -> TokenStream {
    derive::derive(Flavour::Logos, input.into(), Optimize::Speed).into()
}

/// Derives `Logos` for a target with no operating system.
#[proc_macro_derive(BareLogos, attributes(logos, token, regex))]
pub fn bare_logos(input: TokenStream) -> TokenStream {
    derive::derive(Flavour::Logos, input.into(), Optimize::Size).into()
}

/// The `FromRegex` trait lists the methods that this gives.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    typed::derive(input.into(), Optimize::Speed).into()
}

/// On a target with no operating system a parser is built for size.
#[proc_macro_derive(BareFromRegex, attributes(regex))]
pub fn bare_from_regex(input: TokenStream) -> TokenStream {
    typed::derive(input.into(), Optimize::Size).into()
}
