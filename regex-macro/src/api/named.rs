//! Captures that know their pattern, and so the names of its groups.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::{Captures, Haystack};
use regex_runtime::program::{Program, Span};

/// A pattern with named groups.
pub trait NamedGroups: Program<Haystack: Haystack> {
    /// The generated struct with a field for each name.
    type Groups<'h>;

    /// Fills in the struct.
    fn named_groups<'h>(captures: &Captures<'h, Self::Haystack>) -> Self::Groups<'h>;
}

/// The text of a group, if it took part.
#[inline]
pub fn optional_group<'h, H: Haystack + ?Sized>(captures: &Captures<'h, H>, index: usize) -> Option<&'h H> {
    captures.get(index).map(|group| group.part())
}

/// The text of a group that takes part in every match.
#[inline]
pub fn required_group<'h, H: Haystack + ?Sized>(captures: &Captures<'h, H>, index: usize) -> &'h H {
    // The compiler proved that the fallback is never taken. Unlike `unwrap`, it links no panic.
    optional_group(captures, index).unwrap_or_else(|| captures.haystack.part(Span { start: 0, end: 0 }))
}

/// [`Captures`] or [`NamedCaptures`].
pub trait FromCaptures<'h, H: ?Sized> {
    /// Wraps captures that came from the right pattern.
    fn from_captures(captures: Captures<'h, H>) -> Self;
}

#[doc(hidden)]
impl<'h, H: ?Sized> FromCaptures<'h, H> for Captures<'h, H> {
    #[inline]
    fn from_captures(captures: Self) -> Self {
        captures
    }
}

/// The [`Captures`] of the pattern `P`, which has named groups.
///
/// It dereferences to `Captures`, so it has every method of that type and a reference to it serves
/// as a `&Captures`. Where a `Captures` is wanted by value, call `into()`.
///
/// `P` is a type that `regex!` generated. The traits in its bounds are internal.
///
/// ```
/// use regex_macro::{Captures, NamedCaptures, regex};
///
/// regex! { struct Pair = "(?<key>[a-z]+)=(?<value>[0-9]+)"; }
///
/// let named: NamedCaptures<'_, Pair> = Pair.captures("x=12").unwrap();
/// assert_eq!(named.groups().value, &named["value"]);
/// let plain: Captures<'_> = named.into();
/// assert_eq!(&plain[1], "x");
/// ```
pub struct NamedCaptures<'h, P: Program> {
    captures: Captures<'h, P::Haystack>,
    pattern: PhantomData<P>,
}

impl<'h, P: NamedGroups> NamedCaptures<'h, P> {
    /// A struct with a field for each named group, so that a misspelt name does not compile.
    ///
    /// The struct is `Copy`, `Debug` and `Eq`, and its type has no public name.
    ///
    /// A field is `&str` (or `&[u8]`) if its group takes part in every match, else an `Option` of
    /// that. It has the name of its group, with these changes:
    ///
    /// | Group | Field | Rule |
    /// |---|---|---|
    /// | `type` | `r#type` | A keyword is a raw identifier. |
    /// | `self`, `Self`, `super`, `crate`, `_` | `self_`, `Self_`, `super_`, `crate_`, `__` | These cannot be raw, and gain an underscore. |
    /// | `a.b`, `a[0]` | `a_b`, `a_0_` | A character that an identifier cannot have becomes an underscore. |
    /// | `a.b` beside `a_b` | `a_b_` | A changed name gains underscores until it is free, from left to right. |
    ///
    /// ```
    /// let number = regex_macro::regex!("(?<sign>-)?(?<digits>[0-9]+)(?<type>[uif])");
    /// let groups = number.captures("42u").unwrap().groups();
    /// assert_eq!((groups.sign, groups.digits, groups.r#type), (None, "42", "u"));
    /// ```
    #[inline]
    pub fn groups(&self) -> P::Groups<'h> {
        P::named_groups(&self.captures)
    }
}

#[doc(hidden)]
impl<'h, P: Program> FromCaptures<'h, P::Haystack> for NamedCaptures<'h, P> {
    #[inline]
    fn from_captures(captures: Captures<'h, P::Haystack>) -> Self {
        Self { captures, pattern: PhantomData }
    }
}

impl<'h, P: Program> Deref for NamedCaptures<'h, P> {
    type Target = Captures<'h, P::Haystack>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.captures
    }
}

impl<'h, P: Program> From<NamedCaptures<'h, P>> for Captures<'h, P::Haystack> {
    #[inline]
    fn from(named: NamedCaptures<'h, P>) -> Self {
        named.captures
    }
}

impl<P: Program> Clone for NamedCaptures<'_, P> {
    fn clone(&self) -> Self {
        Self::from_captures(self.captures.clone())
    }
}

impl<P: Program<Haystack: Haystack>> fmt::Debug for NamedCaptures<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.captures.fmt(f)
    }
}
