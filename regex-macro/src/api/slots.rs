//! Where a `Captures` keeps the bounds of its groups, in a space of fixed size.
//!
//! `Captures` has one type for all patterns and never allocates, so it cannot grow with the
//! pattern. Up to [`INLINE_GROUPS`] groups are stored as they are. More groups are stored as
//! distances from the start of the match, in the narrowest integer that the match's length allows:
//! with 64-bit words, 128 groups of a match under 255 bytes, or 64 of one under 65,535.
//!
//! The slots always hold groups `1..=k` for some `k`, which may be 0. The owner runs the engine
//! again for a later group.

use super::GroupTable;
use regex_runtime::program::{Span, UNSET};

pub(super) use regex_macro_format::INLINE_GROUPS;

const TINY_GROUPS: usize = INLINE_GROUPS * size_of::<usize>();
const SHORT_GROUPS: usize = TINY_GROUPS / size_of::<u16>();

/// The start and end of a group, or twice [`UNSET`].
pub(super) type Bounds = [usize; 2];

/// The span of a group that took part.
#[inline]
pub(super) fn span_of([start, end]: Bounds) -> Option<Span> {
    (start != UNSET).then_some(Span { start, end })
}

/// A tag as wide as a word aligns every variant alike, so that a move is one plain copy.
#[derive(Clone)]
#[repr(usize)]
pub(super) enum Slots {
    Empty,
    Full([Bounds; INLINE_GROUPS]),
    Short([[u16; 2]; SHORT_GROUPS]),
    Tiny([[u8; 2]; TINY_GROUPS]),
}

impl Slots {
    /// Runs the engine once, if there are groups. Always inlined, so that a pattern whose table is
    /// a constant links only the arm that it takes.
    #[inline(always)]
    pub(super) fn new(table: &GroupTable, haystack: &[u8], span: Span) -> Self {
        if table.count() <= 1 {
            Self::Empty
        } else if table.count() <= 1 + INLINE_GROUPS || span.end - span.start >= usize::from(u16::MAX) {
            Self::full(table, haystack, span)
        } else {
            Self::packed(table, haystack, span)
        }
    }

    /// Naming each group lets the optimiser write just those that exist, straight to where the
    /// `Captures` ends up. It would move an array whole, and firmware would link `memcpy` for that.
    #[inline(always)]
    fn full(table: &GroupTable, haystack: &[u8], span: Span) -> Self {
        let window: [Bounds; INLINE_GROUPS] = table.window(haystack, span, 1);
        macro_rules! groups {
            ($($index:literal)*) => { [$(if $index + 1 < table.count() { window[$index] } else { [UNSET; 2] }),*] };
        }
        Self::Full(groups!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15))
    }

    /// Never inlined, so that only patterns with many groups pay for its stack frame.
    #[inline(never)]
    fn packed(table: &GroupTable, haystack: &[u8], span: Span) -> Self {
        let groups: [Bounds; TINY_GROUPS] = table.window(haystack, span, 1);
        if span.end - span.start < usize::from(u8::MAX) {
            Self::Tiny(pack(&groups, span.start, u8::MAX))
        } else {
            Self::Short(pack(&groups, span.start, u16::MAX))
        }
    }

    /// The bounds of group `1 + index` of the match that starts at `origin`, if they are stored.
    #[inline]
    pub(super) fn get(&self, index: usize, origin: usize) -> Option<Bounds> {
        match self {
            Self::Empty => None,
            Self::Full(groups) => groups.get(index).copied(),
            Self::Short(groups) => Some(unpack(*groups.get(index)?, origin, u16::MAX)),
            Self::Tiny(groups) => Some(unpack(*groups.get(index)?, origin, u8::MAX)),
        }
    }
}

/// A group lies within its match, so only [`UNSET`] is too far from `origin` to fit.
fn pack<T: Copy + TryFrom<usize>, const N: usize>(groups: &[Bounds], origin: usize, unset: T) -> [[T; 2]; N] {
    let mut packed = [[unset; 2]; N];
    for (distances, bounds) in packed.iter_mut().zip(groups) {
        *distances = bounds.map(|offset| T::try_from(offset.wrapping_sub(origin)).unwrap_or(unset));
    }
    packed
}

#[inline]
fn unpack<T: Copy + Eq + Into<usize>>([start, end]: [T; 2], origin: usize, unset: T) -> Bounds {
    if start == unset { [UNSET; 2] } else { [origin + start.into(), origin + end.into()] }
}
