//! Searching by trying an anchored match only where one could begin.
//!
//! A prefilter finds a literal that every match contains, and the gap between the start of the match
//! and that literal is a few runs of known bytes. So each hit gives a range of possible starts.
//!
//! Invariant: no match begins before `Cursor::next`. Starts are tried in order and once each, so the
//! first success is the leftmost match: in `zabb`, `.abb|b` is tried at 0 before the `b` at 2.
//!
//! Failed attempts can read the same bytes again and again. They are paid from a budget that only
//! progress refills, and when it runs out an engine that is linear by itself takes over. A DFA hands
//! back after many times the bytes that the attempts had read, so one bad stretch does not cost the whole prefilter.
//!
//! Cost: linear in the input.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Candidates, Fallback, Find, Prefilter, Verdict, Verify};
use crate::program::{Span, saturate};
use crate::scan::Block;

/// The cycles that an attempt takes for each byte.
const BYTE_COST: u64 = 5;
/// Those that it takes to begin and to fail, which is a mispredicted branch.
const ATTEMPT_COST: u64 = 55;
/// Those of a hit from which the search steps back.
const HIT_COST: u64 = 30;
/// The most budget that a search begins with, in bytes of progress.
const INITIAL_BUDGET: u64 = 512;
/// The least. A short input gets half its length beyond that, since the fallback would soon be through with it.
const LEAST_BUDGET: u64 = 32;
/// The bytes that the fallback reads, for each that the budget of the attempts before it was worth.
const RELIEF: u64 = 8;

/// A search for a pattern that cannot match the empty string.
pub struct Attempts<S: 'static, V> {
    /// Says where to make them.
    pub prefilter: &'static Prefilter<S>,
    /// The loop over a class that the pattern begins with.
    pub leading_loop: LeadingLoop,
    /// Makes the attempts.
    pub verifier: V,
    /// The cycles that the fallback takes for a byte, and so those that a byte of progress pays for.
    pub rate: u64,
    /// The steps after which an attempt that has no match yet is left to the fallback, which would repeat them.
    pub patience: usize,
    /// Takes over when the budget is spent.
    pub fallback: &'static dyn Fallback,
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
    /// The cost of the failed attempts so far, in cycles. A `usize` could be too small for it.
    spent: u64,
    origin: usize,
}

/// Why attempts break off.
enum Outcome {
    Match(Span),
    /// The budget is spent. No match begins before `next`, and the input was read as far as `read`.
    Spent {
        next: usize,
        read: usize,
    },
}

impl<S: Candidates, V: Verify> Attempts<S, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], mut start: usize, eager: bool) -> Option<Span> {
        if S::SELECTIVE
            && let Some(literal) = self.verifier.short_literal()
        {
            return literal.find(&self.prefilter.scan, self.prefilter.distance, haystack, start);
        }
        // Where the fallback first took over.
        let mut floor = None;
        loop {
            let mut cursor = Cursor { next: start, spent: 0, origin: start };
            let (next, read) = match (self.attempts(haystack, &mut cursor, eager), floor) {
                (Continue(()), _) => return None,
                (Break(Outcome::Match(span)), None) => return Some(span),
                (Break(Outcome::Match(Span { end, .. })), Some(floor)) => {
                    return Some(Span { start: self.fallback.start_of(haystack, floor, end)?, end });
                }
                (Break(Outcome::Spent { next, read }), _) => (next, read),
            };
            match self.hand_over(haystack, *floor.get_or_insert(next), (next, read), cursor.spent) {
                Ok(answer) => return answer,
                Err(idle) => start = idle,
            }
        }
    }

    /// [`Fallback::relieve`], for many times what the attempts have `spent`.
    #[cold]
    #[inline]
    fn hand_over(
        &self,
        haystack: &[u8],
        floor: usize,
        (next, read): (usize, usize),
        spent: u64,
    ) -> Result<Option<Span>, usize> {
        let until = read.saturating_add(saturate(RELIEF * (spent / self.rate + INITIAL_BUDGET)));
        self.fallback.relieve(haystack, floor, next, until)
    }

    /// Makes attempts from the cursor on, to the end of the input unless it breaks off.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempts(&self, haystack: &[u8], cursor: &mut Cursor, eager: bool) -> ControlFlow<Outcome> {
        if !S::SELECTIVE {
            return self.try_starts(haystack, cursor, haystack.len(), eager);
        }
        let mut from = cursor.next.saturating_add(self.prefilter.distance);
        while let Some(Block { base, mut bits, end }) = self.prefilter.scan.block(haystack, from) {
            while bits != 0 {
                let literal = base + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let last = literal - self.prefilter.distance;
                if last >= cursor.next && self.prefilter.may_follow_gap(haystack, literal) {
                    cursor.next = self.prefilter.first_start(haystack, literal, cursor.next);
                    // Hits inside a match can be dense without one attempt being made.
                    if !self.prefilter.gap.is_empty() && !self.pay(haystack, cursor, HIT_COST) {
                        return Break(Outcome::Spent {
                            next: self.prefilter.next_first(haystack, cursor.next),
                            read: literal,
                        });
                    }
                    self.try_starts(haystack, cursor, last + 1, eager)?;
                    // A scan for a run has a hit at each of the offsets that a leading loop has passed over.
                    let passed = cursor.next.saturating_add(self.prefilter.distance) - base;
                    if !matches!(self.leading_loop, LeadingLoop::Absent) {
                        bits &= u64::MAX.checked_shl(passed.min(64) as u32).unwrap_or(0);
                    }
                }
            }
            from = end.max(cursor.next.saturating_add(self.prefilter.distance));
        }
        Continue(())
    }

    /// Tries the starts from the cursor to just before `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_starts(
        &self,
        haystack: &[u8],
        cursor: &mut Cursor,
        end: usize,
        eager: bool,
    ) -> ControlFlow<Outcome> {
        while cursor.next < end {
            let start = cursor.next;
            cursor.next += 1;
            if !self.prefilter.is_first(haystack, start) {
                continue;
            }
            let (verdict, unverified) = match self.verifier.verify(haystack, start, eager, self.patience) {
                Verdict::Unknown(stopped) => (self.fallback.attempt(haystack, start), Some(stopped)),
                verdict => (verdict, None),
            };
            match verdict {
                Verdict::Match(end) => return Break(Outcome::Match(Span { start, end })),
                Verdict::Fail(stopped) => {
                    cursor.next = cursor.next.max(match self.leading_loop {
                        LeadingLoop::Alone if unverified.is_none() => stopped,
                        LeadingLoop::Alone | LeadingLoop::Marked => {
                            self.prefilter.end_of_run(haystack, start)
                        }
                        LeadingLoop::Absent => start,
                    });
                    let price = if unverified.is_none() { BYTE_COST } else { self.rate };
                    if self.pay(haystack, cursor, (stopped - start + 1) as u64 * price + ATTEMPT_COST) {
                        continue;
                    }
                }
                Verdict::Unknown(_) => {}
            }
            let scanned = if S::SELECTIVE { end } else { start };
            return Break(Outcome::Spent {
                next: start,
                read: scanned.max(cursor.next).max(unverified.unwrap_or(0)),
            });
        }
        Continue(())
    }

    /// Says whether the budget still holds after `cost`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pay(&self, haystack: &[u8], cursor: &mut Cursor, cost: u64) -> bool {
        cursor.spent += cost;
        let initial = (LEAST_BUDGET + haystack.len() as u64 / 2).min(INITIAL_BUDGET);
        cursor.spent <= ((cursor.next - cursor.origin) as u64 + initial) * self.rate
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
