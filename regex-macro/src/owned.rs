//! Patterns by value, for programs that were written for the `regex` crate.
//!
//! Import from here what you imported from `regex`, and write `regex!(…)` for each `Regex::new(…).unwrap()`. Lazy
//! statics, fields and signatures stay as they are.
//!
//! ```
//! use std::sync::LazyLock;
//!
//! use regex_macro::owned::{Captures, Regex, regex};
//!
//! static PAIR: LazyLock<Regex> = LazyLock::new(|| regex!(r"(?<key>\w+)=(\w+)"));
//! const WORD: Regex = regex!(r"\w+"); // It need not be lazy.
//!
//! let pair: Captures = PAIR.captures("x=1").unwrap();
//! assert_eq!(&pair["key"], WORD.find("x y").unwrap().as_str());
//! ```
//!
//! # What it costs
//!
//! A [`Regex`] has erased its pattern's type. So:
//!
//! - **It has no `groups()`.** Its `captures` gives a plain [`Captures`], whose names are looked up at run time. For named and
//!   typed fields use [`#[derive(FromRegex)]`](derive@crate::FromRegex), or the type that [`crate::regex!`] gives.
//! - **Speed:** each search is an indirect call, which cannot be inlined. That shows on short inputs.
//! - **Size:** it links all the engines of its pattern, where the pattern's own type links only those that are called.

#[doc(inline)]
pub use crate::__owned_regex as regex;
#[doc(inline)]
pub use crate::__owned_regex_set as regex_set;
#[doc(inline)]
pub use crate::methods::owned::text::Regex;
#[doc(no_inline)]
pub use crate::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, RegexSet, Replacer,
    ReplacerRef, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN, SubCaptureMatches, define,
};

/// Patterns over bytes by value, for programs that were written for `regex::bytes`.
pub mod bytes {
    #[doc(inline)]
    pub use crate::__owned_bytes_regex as regex;
    #[doc(inline)]
    pub use crate::__owned_bytes_regex_set as regex_set;
    #[doc(no_inline)]
    pub use crate::bytes::{
        CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, RegexSet,
        Replacer, ReplacerRef, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
        SubCaptureMatches,
    };
    #[doc(inline)]
    pub use crate::methods::owned::raw::Regex;
}

/// The expression form of [`regex!`](crate::regex!), as a [`Regex`] by value.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_regex {
    ($($input:tt)*) => {
        $crate::owned::Regex::of($crate::__private::expand! { regex [$crate] str $($input)* })
    };
}

/// The expression form of [`bytes::regex!`](crate::bytes::regex!), as a [`Regex`](bytes::Regex) by value.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_bytes_regex {
    ($($input:tt)*) => {
        $crate::owned::bytes::Regex::of($crate::__private::expand! { regex [$crate] bytes $($input)* })
    };
}

/// [`regex_set!`](crate::regex_set!), as a [`RegexSet`] by value.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_regex_set {
    ($($input:tt)*) => {
        $crate::RegexSet::copied($crate::__private::expand! { regex_set [$crate] str $($input)* })
    };
}

/// [`bytes::regex_set!`](crate::bytes::regex_set!), as a [`RegexSet`](bytes::RegexSet) by value.
#[doc(hidden)]
#[macro_export]
macro_rules! __owned_bytes_regex_set {
    ($($input:tt)*) => {
        $crate::RegexSet::copied($crate::__private::expand! { regex_set [$crate] bytes $($input)* })
    };
}
