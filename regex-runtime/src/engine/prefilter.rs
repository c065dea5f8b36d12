//! Where a search makes its attempts.

use regex_macro_format::{LeadingLoop, byte_class};

use super::Reader;
use crate::scan::{Block, Scan};
use crate::work;

/// A scan for a literal that every match holds, and what can lie between the start of a match and that literal.
pub struct Prefilter {
    /// Finds the literal. Without one, a match can begin anywhere.
    pub scan: Option<&'static dyn Scan>,
    /// The fewest bytes from the start of a match to its literal.
    pub distance: usize,
    /// What may lie there, from the literal backwards. With none the distance is exact.
    pub gap: &'static [GapPart],
    /// How the input becomes codes.
    pub reader: Reader,
    /// For each code, its bits of [`byte_class`].
    pub classes: &'static [u8; 256],
    /// The loop over a class that the pattern begins with.
    pub leading_loop: LeadingLoop,
}

/// A run of bytes that may lie between the start of a match and its literal.
pub struct GapPart {
    /// The bit that their codes have in [`Prefilter::classes`].
    pub class: u8,
    /// The most of them, if there is a bound.
    pub most: Option<usize>,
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

/// The offsets so many bytes after the hits of a scan, which has found a look-behind there.
pub struct After(pub usize, pub &'static dyn Scan);

impl Scan for After {
    fn next(&self, haystack: &[u8], from: usize) -> Block {
        let Self(len, scan) = *self;
        let found = scan.next(haystack, from.saturating_sub(len));
        Block { end: found.end + len, ..found }
    }
}

/// The hits that a scan has found and a search has not yet passed.
pub(super) struct Hits(Block);

impl Hits {
    pub const NONE: Self = Self(Block::NONE);

    /// The first hit of `scan` from `from` on. Each call must ask for a later one than the last gave.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, scan: &dyn Scan, haystack: &[u8], from: usize) -> Option<usize> {
        if self.0.first().is_some_and(|hit| hit < from) {
            self.0 = self.0.from(from);
        }
        if self.0.bits == 0 {
            self.0 = scan.next(haystack, from.max(self.0.end));
        }
        let hit = self.0.first()?;
        self.0.bits &= self.0.bits - 1;
        Some(hit)
    }
}

impl Prefilter {
    /// The next window from `from` on, for a search that keeps its `hits` between calls.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn window(&self, hits: &mut Hits, haystack: &[u8], from: usize) -> Option<Window> {
        let Some(scan) = self.scan else {
            return (from < haystack.len()).then_some(Window { start: from, end: haystack.len() });
        };
        let mut unseen = from.checked_add(self.distance)?;
        loop {
            let literal = hits.next(scan, haystack, unseen)?;
            if self.may_follow_gap(haystack, literal) {
                let end = literal - self.distance + 1;
                return Some(Window { start: self.first_start(haystack, literal, from).min(end), end });
            }
            unseen = literal + 1;
        }
    }

    /// The next window from `from` on, for a walk, which keeps no hits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_window(&self, haystack: &[u8], from: usize) -> Option<Window> {
        self.window(&mut { Hits::NONE }, haystack, from)
    }

    /// [`Self::first_window`] in one copy for all patterns, for the windows after the first.
    #[inline(never)]
    pub(super) fn later_window(&self, haystack: &[u8], from: usize) -> Option<Window> {
        self.first_window(haystack, from)
    }

    /// The leftmost start, not below `floor`, of a match whose literal is at `at` or later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_start(&self, haystack: &[u8], mut at: usize, floor: usize) -> usize {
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

    /// Whether the code before `literal` is one that the gap can end with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_follow_gap(&self, haystack: &[u8], literal: usize) -> bool {
        self.gap.is_empty()
            || self
                .reader
                .behind(haystack, literal)
                .is_none_or(|(code, _)| self.marks(code, byte_class::LAST))
    }

    /// Where the run of the leading loop ends, given that an attempt at `at` has failed and `stopped`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_of_leading_loop(&self, haystack: &[u8], mut at: usize, stopped: usize) -> usize {
        match self.leading_loop {
            LeadingLoop::Absent => at,
            LeadingLoop::Alone => stopped,
            LeadingLoop::Marked => {
                while let Some((code, len)) = self.reader.ahead(haystack, at)
                    && self.marks(code, byte_class::LEADING)
                {
                    at += len;
                }
                at
            }
        }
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
