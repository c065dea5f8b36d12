//! The fields of a token that are parts of the input: the whole match, or its named groups.

use regex_runtime::engine::Capture;
use regex_runtime::generated::{Span, UNSET};

use super::{Position, Positioned};
use crate::api::Haystack;

/// A field that can hold a slice of the input.
#[diagnostic::on_unimplemented(
    message = "a rule without a callback gives a `&{H}`, but its variant holds `{Self}`",
    label = "this rule has no callback",
    note = "add one that makes the value, such as `|lexer| lexer.slice().parse()`, or make the field a `&{H}`"
)]
pub trait Slice<'s, H: ?Sized> {
    /// The field.
    fn of(slice: &'s H) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, H: ?Sized> Slice<'s, H> for &'a H {
    #[inline]
    fn of(slice: &'s H) -> Self {
        slice
    }
}

#[diagnostic::do_not_recommend]
impl<H: ?Sized> Slice<'_, H> for *const H {
    #[inline]
    fn of(slice: &H) -> Self {
        slice
    }
}

/// The field of a variant whose rule has no callback.
#[inline]
pub fn slice<'s, H: Haystack + ?Sized, V: Slice<'s, H>>(lexer: &impl Positioned<'s, Input = H>) -> V {
    V::of(lexer.position().slice())
}

/// A field for a group that takes part in every match.
#[diagnostic::on_unimplemented(
    message = "a group gives a `&{H}`, but its field holds `{Self}`",
    label = "make it a `&{H}`"
)]
pub trait Required<'s, H: ?Sized> {
    /// The field.
    fn of(group: &'s H) -> Self;
}

/// A field for any other group.
#[diagnostic::on_unimplemented(
    message = "this group may take no part in a match, but its field holds `{Self}`",
    label = "make it an `Option<&{H}>`"
)]
pub trait Optional<'s, H: ?Sized> {
    /// The field.
    fn of(group: Option<&'s H>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, H: ?Sized> Required<'s, H> for &'a H {
    fn of(group: &'s H) -> Self {
        group
    }
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, H: ?Sized> Required<'s, H> for Option<&'a H> {
    fn of(group: &'s H) -> Self {
        Some(group)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, H: ?Sized> Optional<'s, H> for Option<&'a H> {
    fn of(group: Option<&'s H>) -> Self {
        group
    }
}

/// The `N` groups of a token's rule, from group 1 on.
pub struct TokenGroups<'s, H: ?Sized, const N: usize> {
    input: &'s H,
    bounds: [[usize; 2]; N],
}

impl<'s, H: Haystack + ?Sized, const N: usize> TokenGroups<'s, H, N> {
    /// Runs `engine` over the current token.
    #[inline]
    pub fn new(lexer: &impl Positioned<'s, Input = H>, engine: &impl Capture) -> Self {
        let (Position { input, start, end }, mut bounds) = (lexer.position(), [[UNSET; 2]; N]);
        engine.groups(input.raw(), Span { start, end }, 1, &mut bounds);
        Self { input, bounds }
    }

    /// The one of the groups of a name that took part, or else the first.
    #[inline]
    pub fn which<const M: usize>(&self, indices: [usize; M]) -> usize {
        indices
            .into_iter()
            .reduce(|chosen, index| if self.get(index).is_some() { index } else { chosen })
            .unwrap_or(1)
    }

    /// The field for a group that takes part in every match.
    #[inline]
    pub fn required<V: Required<'s, H>>(&self, index: usize) -> V {
        // The compiler proved that the fallback is never taken. Unlike `unwrap`, it links no panic.
        V::of(self.get(index).unwrap_or_else(|| self.input.part(Span { start: 0, end: 0 })))
    }

    /// The field for any other group.
    #[inline]
    pub fn optional<V: Optional<'s, H>>(&self, index: usize) -> V {
        V::of(self.get(index))
    }

    #[inline]
    fn get(&self, index: usize) -> Option<&'s H> {
        let &[start, end] = self.bounds.get(index - 1).filter(|bounds| bounds[0] != UNSET)?;
        Some(self.input.part(Span { start, end }))
    }
}
