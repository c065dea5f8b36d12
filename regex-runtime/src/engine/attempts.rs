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

use super::{Candidates, Find, Prefilter, Verdict, Verify};
use crate::program::Span;
use crate::scan::Block;

/// What a failed attempt costs besides the bytes that it reads.
const ATTEMPT_COST: u64 = 4;
/// What a hit costs from which the search steps back.
const HIT_COST: u64 = 8;
/// The budget that a search begins with, in bytes of progress.
const INITIAL_BUDGET: u64 = 256;

/// A search for a pattern that cannot match the empty string.
pub struct Attempts<S: 'static, V> {
    /// Says where to make them.
    pub prefilter: &'static Prefilter<S>,
    /// The loop over a class that the pattern begins with.
    pub leading_loop: LeadingLoop,
    /// Makes the attempts.
    pub verifier: V,
    /// How many bytes of failed attempts one byte of progress pays for.
    pub rate: u64,
    /// Takes over when the budget is spent.
    pub fallback: &'static dyn Find,
}

/// If an attempt fails inside a run of a leading loop, so do those later in the run.
#[derive(Clone, Copy)]
pub enum LeadingLoop {
    /// There is no such loop.
    Absent,
    /// Its codes are [marked](regex_macro_format::byte_class::LEADING).
    Marked,
    /// It is all of the pattern, so a failed attempt stops just after the run.
    Alone,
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
                if last >= cursor.next && self.prefilter.may_follow_gap(haystack, literal) {
                    cursor.next = self.prefilter.first_start(haystack, literal, cursor.next);
                    // Hits inside a match can be dense without one attempt being made.
                    if !self.prefilter.gap.is_empty() && !self.pay(&mut cursor, HIT_COST) {
                        return self.hand_over(haystack, self.prefilter.next_first(haystack, cursor.next));
                    }
                    if let Break(span) = self.try_starts(haystack, &mut cursor, last + 1, eager) {
                        return span;
                    }
                    // A scan for a run has a hit at each of the offsets that a leading loop has passed over.
                    let passed = cursor.next.saturating_add(self.prefilter.distance) - base;
                    if !matches!(self.leading_loop, LeadingLoop::Absent) {
                        bits &= u64::MAX.checked_shl(passed.min(64) as u32).unwrap_or(0);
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
            if !self.prefilter.is_first(haystack, start) {
                continue;
            }
            let (verdict, by_verifier) = match self.verifier.verify(haystack, start, eager) {
                Verdict::Unknown => (self.fallback.attempt(haystack, start), false),
                verdict => (verdict, true),
            };
            match verdict {
                Verdict::Match(end) => return Break(Some(Span { start, end })),
                Verdict::Fail(stopped) => {
                    cursor.next = cursor.next.max(match self.leading_loop {
                        LeadingLoop::Alone if by_verifier => stopped,
                        LeadingLoop::Alone | LeadingLoop::Marked => {
                            self.prefilter.end_of_run(haystack, start)
                        }
                        LeadingLoop::Absent => start,
                    });
                    let price = if by_verifier { 1 } else { self.rate };
                    if self.pay(cursor, ((stopped - start) as u64 + ATTEMPT_COST) * price) {
                        continue;
                    }
                }
                Verdict::Unknown => {}
            }
            return Break(self.hand_over(haystack, start));
        }
        Continue(())
    }

    /// Says whether the budget still holds after `cost`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pay(&self, cursor: &mut Cursor, cost: u64) -> bool {
        cursor.spent += cost;
        cursor.spent <= ((cursor.next - cursor.origin) as u64 + INITIAL_BUDGET) * self.rate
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
