//! Where a search makes its attempts.

use regex_macro_format::byte_class;

use super::Reader;
use crate::scan::{Block, Scan};
use crate::work;

/// A scan for a literal that every match holds, and what can lie between the start of a match and that literal.
pub struct Prefilter<S> {
    /// Finds the literal.
    pub scan: S,
    /// The fewest bytes from the start of a match to its literal.
    pub distance: usize,
    /// What may lie there, from the literal backwards. With none the distance is exact.
    pub gap: &'static [GapPart],
    /// How the input becomes codes.
    pub reader: Reader,
    /// For each code, its bits of [`byte_class`].
    pub classes: &'static [u8; 256],
}

/// A run of bytes that may lie between the start of a match and its literal.
pub struct GapPart {
    /// The bit that their codes have in [`Prefilter::classes`].
    pub class: u8,
    /// The most of them, if there is a bound.
    pub most: Option<usize>,
}

impl<S> Prefilter<S> {
    /// The leftmost start, not below `floor`, of a match whose literal is at `at` or later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_start(&self, haystack: &[u8], mut at: usize, floor: usize) -> usize {
        if self.gap.is_empty() {
            return at - self.distance;
        }
        // A false hit can lie inside a character of the gap.
        if let Reader::Chars(_) = self.reader {
            let lead = at.saturating_sub(3).max(floor);
            while at > lead && matches!(haystack.get(at), Some(0x80..0xC0)) {
                at -= 1;
            }
        }
        for part in self.gap {
            let limit = part.most.map_or(floor, |most| at.saturating_sub(most).max(floor));
            while let Some((code, len)) = self.reader.behind(haystack, at)
                && at - len >= limit
                && self.marks(code, part.class)
            {
                at -= len;
            }
        }
        at
    }

    /// The first offset from `at` on that is not inside a character, unless a match can begin there.
    #[inline]
    pub(super) fn next_first(&self, haystack: &[u8], mut at: usize) -> usize {
        while matches!(haystack.get(at), Some(0x80..0xC0)) && !self.is_first(haystack, at) {
            at += 1;
        }
        at
    }

    /// Whether the code before `literal` is one that the gap can end with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn may_follow_gap(&self, haystack: &[u8], literal: usize) -> bool {
        self.gap.is_empty()
            || self
                .reader
                .behind(haystack, literal)
                .is_none_or(|(code, _)| self.marks(code, byte_class::LAST))
    }

    /// Where the run of the leading loop from `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_of_run(&self, haystack: &[u8], mut at: usize) -> usize {
        while let Some((code, len)) = self.reader.ahead(haystack, at)
            && self.marks(code, byte_class::LEADING)
        {
            at += len;
        }
        at
    }

    /// Whether a match can begin with the byte at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_first(&self, haystack: &[u8], at: usize) -> bool {
        work::count(1);
        haystack.get(at).is_some_and(|&byte| self.marks(byte, byte_class::FIRST))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn marks(&self, code: u8, class: u8) -> bool {
        self.classes[usize::from(code)] & class != 0
    }
}

/// Some offsets at which a match can begin. None can between the last window and this one.
#[derive(Clone, Copy)]
pub struct Window {
    /// The first.
    pub start: usize,
    /// The one after the last.
    pub end: usize,
}

impl Window {
    /// The offset `at`, of which no prefilter has been asked.
    #[inline(always)]
    pub const fn unchecked(at: usize) -> Self {
        Self { start: at, end: at }
    }
}

/// A prefilter of any type.
pub trait Windows: Sync {
    /// The next window from `from` on.
    fn next(&self, haystack: &[u8], from: usize) -> Option<Window>;
}

impl<S: Scan> Windows for Prefilter<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Window> {
        let Block { base, bits, .. } = self.scan.next(haystack, from.checked_add(self.distance)?)?;
        let literal = base + bits.trailing_zeros() as usize;
        let end = literal - self.distance + 1;
        Some(Window { start: self.first_start(haystack, literal, from).min(end), end })
    }
}

/// The scan of a pattern that has no literal rare enough to look for.
pub struct Everywhere;

/// Where the attempts of a search are made.
pub trait Candidates: Sync {
    /// Whether [`Candidates::block`] is worth calling.
    const SELECTIVE: bool;

    /// See [`Scan::next`].
    fn block(&self, haystack: &[u8], from: usize) -> Option<Block>;
}

impl Candidates for Everywhere {
    const SELECTIVE: bool = false;

    fn block(&self, haystack: &[u8], from: usize) -> Option<Block> {
        (from < haystack.len()).then_some(Block { base: from, bits: 1, end: from + 1 })
    }
}

impl<S: Scan> Candidates for S {
    const SELECTIVE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn block(&self, haystack: &[u8], from: usize) -> Option<Block> {
        self.next(haystack, from)
    }
}

/// The offsets a fixed distance after those of a scan, which has found a look-behind there.
pub struct After<S> {
    /// The scan.
    pub scan: S,
    /// The distance.
    pub len: usize,
}

impl<S: Scan> Scan for After<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        let Block { base, bits, end } = self.scan.next(haystack, from.saturating_sub(self.len))?;
        Some(Block { base: base + self.len, bits, end: end + self.len })
    }
}
