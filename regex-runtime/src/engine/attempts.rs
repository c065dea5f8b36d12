//! Searching by trying an anchored DFA only where a match could begin.
//!
//! A prefilter finds a literal that every match contains, and the gap between the start of the match
//! and that literal is a few runs of known bytes. So each hit gives a window of possible starts.
//!
//! Invariant: no match begins before the offset that is tried. Starts are tried in order and once each, so the
//! first success is the leftmost match: in `zabb`, `.abb|b` is tried at 0 before the `b` at 2.
//!
//! Cost: linear in the input. Failed attempts can read the same bytes again and again, so they are paid from a budget
//! that only progress refills. When it runs out, an engine that is linear by itself takes over. A DFA hands the search back
//! after many times what the attempts have wasted, so one bad stretch of a file does not cost it the prefilter.

use regex_macro_format::cycles;

use super::prefilter::Hits;
use super::{Dfa, Fallback, Find, Prefilter, Step, Window, flag};
use crate::generated::{Span, saturate};

/// Before any progress, a search may waste the time that its fallback takes for half of the input, or for so many bytes.
const LONGEST_HEAD_START: usize = 512;

/// A search for a pattern that cannot match the empty string.
pub struct Attempts<T: 'static> {
    /// Says where to make them.
    pub prefilter: &'static Prefilter,
    /// The anchored leftmost-first DFA, or the part of it that was built.
    pub dfa: &'static Dfa<T>,
    /// The cycles that the fallback takes for a byte, and so those that a byte of progress pays for.
    pub rate: u64,
    /// The times that the fallback then spends what the attempts have wasted, before it hands back. With 0 it never does.
    pub relief: u64,
    /// Takes over when the budget is spent.
    pub fallback: &'static dyn Fallback,
}

/// The result of one attempt.
pub enum Verdict {
    /// A match ends at this offset.
    Match(usize),
    /// No match begins here. The attempt read up to this offset.
    Fail(usize),
    /// The engine cannot tell.
    Unknown,
}

/// A search whose budget is spent.
pub struct Spent {
    /// The offset of the attempt that spent it.
    pub start: usize,
    /// The offset up to which the fallback is to read at least.
    pub until: usize,
}

/// How the fallback's turn ends.
pub enum Turn {
    /// With the leftmost match, if there is one.
    Answer(Option<Span>),
    /// At an offset from which a new search finds the same end.
    Idle(usize),
}

impl<T: Step> Attempts<T> {
    /// The leftmost match from `start` on. If `eager`, its end may be that of any match with its start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], start: usize, eager: bool) -> Option<Span> {
        self.attempts(haystack, start, eager).unwrap_or_else(|spent| self.take_turns(haystack, spent))
    }

    /// Makes attempts from `origin` on, as long as the budget holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempts(&self, haystack: &[u8], origin: usize, eager: bool) -> Result<Option<Span>, Spent> {
        let (mut hits, mut next, mut wasted) = (Hits::NONE, origin, 0);
        while let Some(Window { start, end }) = self.prefilter.window(&mut hits, haystack, next) {
            next = start;
            while next < end {
                let start = next;
                next += 1;
                if !self.prefilter.is_first(haystack, start) {
                    continue;
                }
                let pass = self.dfa.forward(haystack, start, eager);
                let (verdict, rate) = match self.dfa.flags(pass.state) & flag::UNKNOWN {
                    0 => (pass.matched.map_or(Verdict::Fail(pass.stopped), Verdict::Match), cycles::DFA_STEP),
                    _ => (self.fallback.attempt(haystack, start), cycles::WALK_STEP),
                };
                let stopped = match verdict {
                    Verdict::Match(end) => return Ok(Some(Span { start, end })),
                    Verdict::Fail(stopped) => stopped,
                    Verdict::Unknown => return Err(Spent { start, until: usize::MAX }),
                };
                next = next.max(self.prefilter.end_of_leading_loop(haystack, start, pass.stopped));
                wasted += cycles::FAILED_ATTEMPT + (stopped - start) as u64 * rate;
                let head_start = (haystack.len() / 2).min(LONGEST_HEAD_START);
                if wasted > cycles::FALSE_HIT + (next - origin + head_start) as u64 * self.rate {
                    let relief = saturate(wasted / self.rate * self.relief);
                    let until =
                        if relief == 0 { usize::MAX } else { end.max(stopped).saturating_add(relief) };
                    return Err(Spent { start, until });
                }
            }
        }
        Ok(None)
    }

    /// Goes on by turns with the fallback and with attempts. Never inlined, so that all patterns share it.
    #[cold]
    #[inline(never)]
    fn take_turns(&self, haystack: &[u8], mut spent: Spent) -> Option<Span> {
        let floor = spent.start;
        loop {
            let idle = match self.fallback.take_over(haystack, floor, spent) {
                Turn::Answer(found) => return found,
                Turn::Idle(idle) => idle,
            };
            spent = match self.attempts(haystack, idle, false) {
                // A DFA can be idle inside a match, as that of `[a-z]*ing` is, and then the match has begun earlier.
                Ok(found) => {
                    return Some(Span {
                        start: self.fallback.start_of(haystack, floor, found?.end)?,
                        end: found?.end,
                    });
                }
                Err(again) => again,
            };
        }
    }
}

impl<T: Step> Find for Attempts<T> {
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
