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

use super::{Candidates, Find, Prefilter, Verdict, Verify};
use crate::program::Span;
use crate::scan::Block;

/// What a failed attempt costs besides the bytes that it reads.
const ATTEMPT_COST: u64 = 4;
/// The budget that a search begins with, in bytes of progress.
const INITIAL_BUDGET: u64 = 256;

/// A search for a pattern that cannot match the empty string.
pub struct Attempts<S: 'static, V> {
    /// Says where to make them.
    pub prefilter: &'static Prefilter<S>,
    /// Whether any byte is [`byte_class::LEADING`].
    pub leading_loop: bool,
    /// Makes the attempts.
    pub verifier: V,
    /// How many bytes of failed attempts one byte of progress pays for.
    pub rate: u64,
    /// Takes over when the budget is spent.
    pub fallback: &'static dyn Find,
}

struct Cursor {
    next: usize,
    /// The cost of the failed attempts so far, in bytes read. A `usize` could be too small for it.
    spent: u64,
    origin: usize,
}

impl<S: Candidates, V: Verify> Attempts<S, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], start: usize, eager: bool) -> Option<Span> {
        let mut cursor = Cursor { next: start, spent: 0, origin: start };
        if !S::SELECTIVE {
            return self.try_starts(haystack, &mut cursor, haystack.len(), eager).break_value()?;
        }
        let mut from = start.checked_add(self.prefilter.distance)?;
        loop {
            let Block { base, mut bits, end } = self.prefilter.scan.block(haystack, from)?;
            while bits != 0 {
                let literal = base + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let last = literal - self.prefilter.distance;
                if last >= cursor.next {
                    cursor.next = self.prefilter.first_start(haystack, literal, cursor.next);
                    if let Break(span) = self.try_starts(haystack, &mut cursor, last + 1, eager) {
                        return span;
                    }
                }
            }
            from = end.max(cursor.next.saturating_add(self.prefilter.distance));
        }
    }

    /// Tries the starts from the cursor to just before `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_starts(
        &self,
        haystack: &[u8],
        cursor: &mut Cursor,
        end: usize,
        eager: bool,
    ) -> ControlFlow<Option<Span>> {
        while cursor.next < end {
            let start = cursor.next;
            cursor.next += 1;
            if !self.prefilter.has(haystack, start, byte_class::FIRST) {
                continue;
            }
            let (verdict, price) = match self.verifier.verify(haystack, start, eager) {
                Verdict::Unknown => (self.fallback.attempt(haystack, start), self.rate),
                verdict => (verdict, 1),
            };
            match verdict {
                Verdict::Match(end) => return Break(Some(Span { start, end })),
                Verdict::Fail(stopped) => {
                    if self.leading_loop && self.prefilter.has(haystack, start, byte_class::LEADING) {
                        while self.prefilter.has(haystack, cursor.next, byte_class::LEADING) {
                            cursor.next += 1;
                        }
                    }
                    cursor.spent += ((stopped - start) as u64 + ATTEMPT_COST) * price;
                    if cursor.spent <= ((cursor.next - cursor.origin) as u64 + INITIAL_BUDGET) * self.rate {
                        continue;
                    }
                }
                Verdict::Unknown => {}
            }
            return Break(self.hand_over(haystack, start));
        }
        Continue(())
    }

    #[cold]
    #[inline]
    fn hand_over(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.fallback.find(haystack, start)
    }
}

impl<S: Candidates, V: Verify> Find for Attempts<S, V> {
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
