//! From the text of a group to the value of a field.
//!
//! The derive never looks at a field's type, so aliases work: rustc picks the impl. Impls for `&str` and for every `FromStr`
//! would overlap, since `core` might one day make `&str` a `FromStr`. So each impl has its own marker as the parameter `How`,
//! which rustc infers from the one that applies.

use core::str::FromStr;

use regex_runtime::generated::{Span, UNSET};

use super::FromRegexError;
use crate::api::{Bounds, Haystack};

/// The marker of a field that is a part of the input.
pub struct Borrowed;
/// The marker of a field that `FromStr` makes.
pub struct Parsed;
/// The marker of a function that cannot fail.
pub struct Total;
/// The marker of a function that can.
pub struct Fallible;

/// A type that is made of the text of a group.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be parsed from its group",
    label = "this is not `&str`, `&[u8]`, a `FromStr` or an `Option` of those",
    note = "implement `FromStr` for it, or put `#[regex(with = function)]` on the field"
)]
pub trait Field<'h, How>: Sized {
    /// The value, unless `group` spells none.
    fn read<H: Haystack + ?Sized>(group: &'h H) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'a, 'h: 'a> Field<'h, Borrowed> for &'a str {
    #[inline]
    fn read<H: Haystack + ?Sized>(group: &'h H) -> Option<Self> {
        group.text()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, 'h: 'a> Field<'h, Borrowed> for &'a [u8] {
    #[inline]
    fn read<H: Haystack + ?Sized>(group: &'h H) -> Option<Self> {
        Some(group.raw())
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Field<'_, Parsed> for T {
    #[inline]
    fn read<H: Haystack + ?Sized>(group: &H) -> Option<Self> {
        group.text()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'h, How, T: Field<'h, How>> Field<'h, Option<How>> for Option<T> {
    #[inline]
    fn read<H: Haystack + ?Sized>(group: &'h H) -> Option<Self> {
        T::read(group).map(Some)
    }
}

/// The type of a field whose group can be absent.
#[diagnostic::on_unimplemented(
    message = "the group of this field can be absent from a match, but `{Self}` is no `Option`",
    label = "make it an `Option<{Self}>`, or make the group take part in every match"
)]
pub trait Optional {
    /// What the field holds if its group is there.
    type Value;

    /// The field.
    fn of(value: Option<Self::Value>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> Optional for Option<T> {
    type Value = T;

    #[inline]
    fn of(value: Self) -> Self {
        value
    }
}

/// What a `with` function may give for a value of type `T`.
#[diagnostic::on_unimplemented(
    message = "the `with` function of this field gives `{Self}`, but `{T}` is needed",
    label = "it must give `{T}`, `Option<{T}>` or `Result<{T}, _>`"
)]
pub trait Outcome<T, How> {
    /// The value, unless the function refused its text.
    fn value(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> Outcome<T, Total> for T {
    #[inline]
    fn value(self) -> Option<T> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Outcome<T, Fallible> for Option<T> {
    #[inline]
    fn value(self) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Outcome<T, Fallible> for Result<T, E> {
    #[inline]
    fn value(self) -> Option<T> {
        self.ok()
    }
}

/// The groups of a match. Each method makes the field `name` of the one group among `indices` that took part: branches
/// of a pattern may share a name.
pub struct Groups<'g, 'h, H: ?Sized> {
    pub(super) haystack: &'h H,
    /// The whole match, which is group 0.
    pub(super) span: Span,
    /// The groups from 1 on.
    pub(super) bounds: &'g [Bounds],
}

impl<'h, H: Haystack + ?Sized> Groups<'_, 'h, H> {
    /// For a group that takes part in every match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Field<'h, How>, How>(
        &self,
        indices: &[usize],
        name: &'static str,
    ) -> Result<T, FromRegexError> {
        self.required_with::<T, Option<T>, Fallible>(indices, name, T::read)
    }

    /// For a group that can be absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Optional<Value: Field<'h, How>>, How>(
        &self,
        indices: &[usize],
        name: &'static str,
    ) -> Result<T, FromRegexError> {
        self.optional_with::<T, Option<T::Value>, Fallible>(indices, name, T::Value::read)
    }

    /// For a group that takes part in every match, and a field that `function` makes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required_with<T, R: Outcome<T, How>, How>(
        &self,
        indices: &[usize],
        name: &'static str,
        function: impl FnOnce(&'h H) -> R,
    ) -> Result<T, FromRegexError> {
        let bounds @ [start, end] = self.bounds(indices);
        function(self.haystack.part(Span { start, end })).value().ok_or(FromRegexError { name, bounds })
    }

    /// For a group that can be absent. Then `function` is not called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional_with<T: Optional, R: Outcome<T::Value, How>, How>(
        &self,
        indices: &[usize],
        name: &'static str,
        function: impl FnOnce(&'h H) -> R,
    ) -> Result<T, FromRegexError> {
        if self.bounds(indices)[0] == UNSET {
            return Ok(T::of(None));
        }
        Ok(T::of(Some(self.required_with(indices, name, function)?)))
    }

    #[inline(always)]
    fn bounds(&self, indices: &[usize]) -> Bounds {
        let mut found = [UNSET; 2];
        for index in indices {
            if found[0] == UNSET {
                found = match index.checked_sub(1) {
                    Some(index) => self.bounds.get(index).copied().unwrap_or([UNSET; 2]),
                    None => [self.span.start, self.span.end],
                };
            }
        }
        found
    }
}
