//! Searching by trying an anchored match only where one could begin.
//!
//! A prefilter finds a literal that every match contains, and the gap between the start of the match
//! and that literal is a few runs of known bytes. So each hit gives a range of possible starts.
//!
//! Invariant: no match begins before `Cursor::next`. Starts are tried in order and once each, so the
//! first success is the leftmost match: in `zabb`, `.abb|b` is tried at 0 before the `b` at 2.
//!
//! Failed attempts can read the same bytes again and again. They are paid from a budget that only
//! progress refills, and when it runs out an engine that is linear by itself takes over.
//!
//! Cost: linear in the input.

use core::ops::ControlFlow::{self, Break, Continue};

use regex_macro_format::byte_class;

use super::{Find, Prefilter, Verdict, Verify};
use crate::program::Span;
use crate::scan::Block;

/// What a failed attempt costs besides the bytes that it reads.
const ATTEMPT_COST: usize = 4;
/// The budget that a search begins with, in bytes of progress.
const INITIAL_BUDGET: usize = 256;

/// Some bytes that may lie between the start of a match and its literal.
pub struct GapPart {
    /// The bit that those bytes have in [`Attempts::classes`].
    pub class: u8,
    /// The most of them, if there is a bound.
    pub most: Option<usize>,
}

/// A search for a pattern that cannot match the empty string.
pub struct Attempts<S, V, F> {
    /// Finds the literal.
    pub prefilter: S,
    /// The fewest bytes from the start of a match to its literal.
    pub distance: usize,
    /// What may lie there, from the literal backwards. With none the distance is exact.
    pub gap: &'static [GapPart],
    /// For each byte: its bits of [`byte_class`].
    pub classes: &'static [u8; 256],
    /// Whether any byte is [`byte_class::LEADING`].
    pub leading_loop: bool,
    /// Makes the attempts.
    pub verifier: V,
    /// How many bytes of failed attempts one byte of progress pays for.
    pub rate: usize,
    /// Takes over when the budget is spent.
    pub fallback: F,
}

struct Cursor {
    next: usize,
    /// The cost of the failed attempts so far, in bytes read.
    spent: usize,
    origin: usize,
}

impl<S: Prefilter, V: Verify, F: Find> Attempts<S, V, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], start: usize, eager: bool) -> Option<Span> {
        let mut cursor = Cursor { next: start, spent: 0, origin: start };
        if !S::SELECTIVE {
            return self.try_starts(haystack, &mut cursor, haystack.len(), eager).break_value();
        }
        let mut from = start + self.distance;
        loop {
            let Block { base, mut bits, end } = self.prefilter.block(haystack, from)?;
            while bits != 0 {
                let literal = base + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let last = literal - self.distance;
                if last >= cursor.next {
                    cursor.next = if self.gap.is_empty() {
                        last
                    } else {
                        self.gap_start(haystack, literal, cursor.next)
                    };
                    if let Break(span) = self.try_starts(haystack, &mut cursor, last + 1, eager) {
                        return Some(span);
                    }
                }
            }
            from = end.max(cursor.next + self.distance);
        }
    }

    /// The leftmost start, not below `floor`, of a match whose literal is at `at` or later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gap_start(&self, haystack: &[u8], mut at: usize, floor: usize) -> usize {
        for part in self.gap {
            let limit = part.most.map_or(floor, |most| at.saturating_sub(most).max(floor));
            while at > limit && self.has(haystack, at - 1, part.class) {
                at -= 1;
            }
        }
        at
    }

    /// Tries the starts from the cursor to just before `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_starts(&self, haystack: &[u8], cursor: &mut Cursor, end: usize, eager: bool) -> ControlFlow<Span> {
        while cursor.next < end {
            let start = cursor.next;
            cursor.next += 1;
            if !self.has(haystack, start, byte_class::FIRST) {
                continue;
            }
            let (verdict, price) = match self.verifier.verify(haystack, start, eager) {
                Verdict::Unknown => (self.fallback.attempt(haystack, start), self.rate),
                verdict => (verdict, 1),
            };
            match verdict {
                Verdict::Match(end) => return Break(Span { start, end }),
                Verdict::Fail(stopped) => {
                    if self.leading_loop && self.has(haystack, start, byte_class::LEADING) {
                        while self.has(haystack, cursor.next, byte_class::LEADING) {
                            cursor.next += 1;
                        }
                    }
                    cursor.spent =
                        cursor.spent.saturating_add((stopped - start + ATTEMPT_COST).saturating_mul(price));
                    if cursor.spent / self.rate <= cursor.next - cursor.origin + INITIAL_BUDGET {
                        continue;
                    }
                }
                Verdict::Unknown => {}
            }
            match self.hand_over(haystack, start) {
                Ok(span) => return Break(span),
                Err(advanced) => cursor.next = cursor.next.max(advanced),
            }
        }
        Continue(())
    }

    #[cold]
    #[inline]
    fn hand_over(&self, haystack: &[u8], start: usize) -> Result<Span, usize> {
        self.fallback.find_or_advance(haystack, start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has(&self, haystack: &[u8], at: usize, class: u8) -> bool {
        haystack.get(at).is_some_and(|&byte| self.classes[usize::from(byte)] & class != 0)
    }
}

impl<S: Prefilter, V: Verify, F: Find> Find for Attempts<S, V, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search(haystack, start, false)
    }

    /// A match that begins later may end sooner, but none begins before the leftmost.
    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.fallback.earliest_end(haystack, self.search(haystack, start, true)?.start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.search(haystack, start, true).is_some()
    }
}
