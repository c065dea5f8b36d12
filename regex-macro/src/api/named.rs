//! Captures that know their pattern, and so the names of its groups.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use regex_runtime::generated::Span;

use super::{Captures, Haystack, Pattern, SubCaptureMatches};

/// What a pattern with named groups has: the struct that [`NamedCaptures::groups`] gives.
pub trait NamedGroups<H: ?Sized + 'static> {
    /// The generated struct with a field for each name.
    type Groups<'h>;

    /// Fills in the struct.
    #[doc(hidden)]
    fn named_groups<'h>(groups: &mut Fields<'_, 'h, H>) -> Self::Groups<'h>;
}

/// The groups of a match. Many are fastest to ask in ascending order.
pub struct Fields<'c, 'h, H: ?Sized>(SubCaptureMatches<'c, 'h, H>, &'h H);

impl<'c, 'h, H: Haystack + ?Sized> Fields<'c, 'h, H> {
    #[inline]
    pub(crate) fn new(captures: &'c Captures<'h, H>) -> Self {
        Self(captures.iter(), captures.haystack)
    }

    /// The one of the groups of a name that took part, or else the first.
    #[inline]
    pub fn which<const N: usize>(&mut self, indices: [usize; N]) -> usize {
        indices
            .into_iter()
            .reduce(|chosen, index| if self.0.get(index).is_some() { index } else { chosen })
            .unwrap_or(0)
    }

    /// The text of a group, if it took part.
    #[inline]
    pub fn optional(&mut self, index: usize) -> Option<&'h H> {
        self.0.get(index).map(|group| group.part())
    }

    /// The text of a group that takes part in every match.
    #[inline]
    pub fn required(&mut self, index: usize) -> &'h H {
        // The compiler proved that the fallback is never taken. Unlike `unwrap`, it links no panic.
        self.optional(index).unwrap_or_else(|| self.1.part(Span { start: 0, end: 0 }))
    }
}

/// Says what the `captures` of `P` gives.
pub trait Naming<P: Pattern>: Send + Sync + core::panic::RefUnwindSafe + 'static {
    /// [`Captures`] or [`NamedCaptures`].
    type Captures<'h>: FromCaptures<'h, P::Haystack>;
}

/// No group has a name.
pub struct Unnamed;

/// Some group has a name.
pub struct Named;

impl<P: Pattern> Naming<P> for Unnamed {
    type Captures<'h> = Captures<'h, P::Haystack>;
}

impl<P: Pattern> Naming<P> for Named {
    type Captures<'h> = NamedCaptures<'h, P>;
}

/// [`Captures`] or [`NamedCaptures`].
pub trait FromCaptures<'h, H: ?Sized>: Sized {
    /// Wraps any captures, which came from the right pattern. Mapping the option instead would copy them.
    #[doc(hidden)]
    fn from_captures(captures: Option<Captures<'h, H>>) -> Option<Self>;
}

#[doc(hidden)]
impl<'h, H: ?Sized> FromCaptures<'h, H> for Captures<'h, H> {
    #[inline]
    fn from_captures(captures: Option<Self>) -> Option<Self> {
        captures
    }
}

/// The [`Captures`] of the pattern `P`, which has named groups.
///
/// It dereferences to `Captures`, so it has every method of that type and a reference to it serves
/// as a `&Captures`. Where a `Captures` is wanted by value, call `into()`.
///
/// `P` is a type that `regex!` generated.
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
pub struct NamedCaptures<'h, P: Pattern> {
    captures: Captures<'h, P::Haystack>,
    pattern: PhantomData<P>,
}

impl<'h, P: Pattern<Generated: NamedGroups<<P as Pattern>::Haystack>>> NamedCaptures<'h, P> {
    /// A struct with a field for each named group, so that a misspelt name does not compile.
    ///
    /// The struct is `Copy`, `Debug` and `Eq`, and its type has no public name.
    ///
    /// A field is `&str` (or `&[u8]`) if a group of its name takes part in every match, else an `Option` of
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
    pub fn groups(&self) -> <P::Generated as NamedGroups<P::Haystack>>::Groups<'h> {
        P::Generated::named_groups(&mut Fields::new(&self.captures))
    }
}

#[doc(hidden)]
impl<'h, P: Pattern> FromCaptures<'h, P::Haystack> for NamedCaptures<'h, P> {
    #[inline]
    fn from_captures(captures: Option<Captures<'h, P::Haystack>>) -> Option<Self> {
        captures.map(|captures| Self { captures, pattern: PhantomData })
    }
}

impl<'h, P: Pattern> Deref for NamedCaptures<'h, P> {
    type Target = Captures<'h, P::Haystack>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.captures
    }
}

impl<'h, P: Pattern> From<NamedCaptures<'h, P>> for Captures<'h, P::Haystack> {
    #[inline]
    fn from(named: NamedCaptures<'h, P>) -> Self {
        named.captures
    }
}

impl<P: Pattern> Clone for NamedCaptures<'_, P> {
    fn clone(&self) -> Self {
        Self { captures: self.captures.clone(), pattern: PhantomData }
    }
}

impl<P: Pattern> fmt::Debug for NamedCaptures<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.captures.fmt(f)
    }
}
