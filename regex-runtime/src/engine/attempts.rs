//! Searching by trying an anchored match only where one could begin.
//!
//! Every match contains a *factor* that a vector scan can find, and what lies between the start of
//! the match and its factor is bounded by a few stretches of known bytes. So each hit of the scan
//! gives a range of possible starts.
//!
//! Invariant: no match begins before `Cursor::next`. Starts are tried in order and once each, so the
//! first success is the leftmost match: in `zabb`, `.abb|b` is tried at 0 before the `b` at 2.
//!
//! Failed attempts can read the same bytes again and again. They are paid from a credit that only
//! progress refills, and when it runs out an engine that is linear by itself takes over.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Candidates, Find, Verdict, Verify};
use crate::program::Span;
use crate::scan::Block;

/// What a failed attempt costs besides the bytes that it reads.
const ATTEMPT_COST: usize = 4;
/// The credit that a search begins with, in bytes of progress.
const ADVANCE: usize = 256;

/// Some bytes that may lie between the start of a match and its factor.
pub struct Stretch {
    /// The bit that those bytes have in [`Attempts::classes`].
    pub class: u8,
    /// The most of them, if there is a bound.
    pub most: Option<usize>,
}

/// A search for a pattern that cannot match the empty string.
pub struct Attempts<S, V, F> {
    /// Finds the factor.
    pub scan: S,
    /// The fewest bytes from the start of a match to its factor.
    pub distance: usize,
    /// What may lie there, from the factor backwards. With none the distance is exact.
    pub reach: &'static [Stretch],
    /// For each byte: [`Self::FIRST`], [`Self::LEADING`] and the classes of the stretches.
    pub classes: &'static [u8; 256],
    /// Whether any byte is [`Self::LEADING`].
    pub leading_loop: bool,
    /// Makes the attempts.
    pub verifier: V,
    /// How many bytes of failed attempts one byte of progress pays for.
    pub rate: usize,
    /// Takes over when the credit is gone.
    pub backstop: F,
}

struct Cursor {
    next: usize,
    /// The cost of the failed attempts so far, in bytes read.
    owed: usize,
    origin: usize,
}

impl<S: Candidates, V: Verify, F: Find> Attempts<S, V, F> {
    /// A match can begin with this byte.
    pub const FIRST: u8 = 1;
    /// The pattern begins with a loop over this byte. If it fails here it fails one byte on, too.
    pub const LEADING: u8 = 2;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], start: usize, eager: bool) -> Option<Span> {
        let mut cursor = Cursor { next: start, owed: 0, origin: start };
        if !S::SELECTIVE {
            return self.try_starts(haystack, &mut cursor, haystack.len(), eager).break_value();
        }
        let mut from = start + self.distance;
        loop {
            let Block { base, mut bits, end } = self.scan.block(haystack, from)?;
            while bits != 0 {
                let factor = base + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let last = factor - self.distance;
                if last >= cursor.next {
                    cursor.next = if self.reach.is_empty() {
                        last
                    } else {
                        self.reach_back(haystack, factor, cursor.next)
                    };
                    if let Break(span) = self.try_starts(haystack, &mut cursor, last + 1, eager) {
                        return Some(span);
                    }
                }
            }
            from = end.max(cursor.next + self.distance);
        }
    }

    /// The leftmost start, not below `floor`, of a match whose factor is at `at` or later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reach_back(&self, haystack: &[u8], mut at: usize, floor: usize) -> usize {
        for stretch in self.reach {
            let limit = stretch.most.map_or(floor, |most| at.saturating_sub(most).max(floor));
            while at > limit && self.has(haystack, at - 1, stretch.class) {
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
            if !self.has(haystack, start, Self::FIRST) {
                continue;
            }
            let (verdict, price) = match self.verifier.verify(haystack, start, eager) {
                Verdict::Unknown => (self.backstop.attempt(haystack, start), self.rate),
                verdict => (verdict, 1),
            };
            match verdict {
                Verdict::Match(end) => return Break(Span { start, end }),
                Verdict::Fail(stopped) => {
                    if self.leading_loop && self.has(haystack, start, Self::LEADING) {
                        while self.has(haystack, cursor.next, Self::LEADING) {
                            cursor.next += 1;
                        }
                    }
                    cursor.owed =
                        cursor.owed.saturating_add((stopped - start + ATTEMPT_COST).saturating_mul(price));
                    if cursor.owed / self.rate <= cursor.next - cursor.origin + ADVANCE {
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
        self.backstop.find_or_advance(haystack, start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has(&self, haystack: &[u8], at: usize, class: u8) -> bool {
        haystack.get(at).is_some_and(|&byte| self.classes[usize::from(byte)] & class != 0)
    }
}

impl<S: Candidates, V: Verify, F: Find> Find for Attempts<S, V, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search(haystack, start, false)
    }

    /// A match that begins later may end sooner, but none begins before the leftmost.
    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.backstop.earliest_end(haystack, self.search(haystack, start, true)?.start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.search(haystack, start, true).is_some()
    }
}
