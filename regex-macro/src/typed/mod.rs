//! `FromRegex`: from the input to a struct or an enum.
//!
//! Each pattern of a type is a *rule*. The engine of a rule writes the bounds of its groups to an array on the stack, and
//! the type's [`Build`] makes the fields of them. No `Captures` is made.

mod derive;
mod error;
mod fields;
mod iter;
mod rules;

use core::iter::FusedIterator;
use core::marker::PhantomData;

pub use derive::FromRegex;
pub use error::{FromRegexError, no_match};
pub use fields::Groups;
pub use iter::find_iter;
pub use rules::{Planned, SearchRule, WholeRule, first_whole, is_whole, parse};

use crate::Haystack;

/// A type that is parsed by a pattern. [The derive](derive@FromRegex) implements it.
///
/// `'h` is the lifetime of the input, from which fields may borrow.
///
/// ```
/// use regex_macro::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex("([a-z]+)=([0-9]+)")]
/// struct Setting<'h>(&'h str, u8);
///
/// assert_eq!(Setting::parse("width=80"), Ok(Setting("width", 80)));
/// assert_eq!(Setting::parse("width=800").unwrap_err().span(), Some(6..9));
/// assert!(Setting::find_iter("x=1, y=2").flatten().eq([Setting("x", 1), Setting("y", 2)]));
/// ```
pub trait FromRegex<'h>: Sized {
    /// What is parsed: `str`, or `[u8]` under `#[regex(bytes)]`.
    type Haystack: Haystack + ?Sized;

    /// Stands for this type in [`Line::parse`](crate::Line::parse), as in `line.parse(&Reply::PARSER)`.
    const PARSER: PhantomData<Self> = PhantomData;

    /// The value that all of `haystack` spells.
    ///
    /// The first pattern that matches is taken. If one of its fields then fails, that is the error, and no later pattern is
    /// tried.
    fn parse(haystack: &'h Self::Haystack) -> Result<Self, FromRegexError>;

    /// The value of each match in `haystack`, from left to right and without overlap.
    ///
    /// The leftmost match is taken, and at one offset that of the first pattern. A match with a bad field gives an error,
    /// and the search goes on after it.
    fn find_iter(haystack: &'h Self::Haystack) -> impl FusedIterator<Item = Result<Self, FromRegexError>>;
}

/// How a derived type is made of a match.
pub trait Build<'h>: FromRegex<'h> {
    /// The value for a match of the rule with this index.
    fn build(rule: usize, groups: Groups<'_, 'h, Self::Haystack>) -> Result<Self, FromRegexError>;
}

/// `FromStr::from_str` of a type that borrows nothing.
#[inline]
pub fn from_str<'h, T: FromRegex<'h>>(text: &'h str) -> Result<T, FromRegexError>
where
    str: AsRef<T::Haystack>,
{
    T::parse(text.as_ref())
}
