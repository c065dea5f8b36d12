//! The engines that tell the patterns of a set apart.

use core::ops::Range;

use regex_macro_format::NEXT_STARTS;

use super::{Dfa, Find, Sieve, Step, flag, record, sift};
use crate::generated::Span;

/// An engine that names the pattern of a known match.
pub trait Owner: Sync {
    /// The first pattern that matches `span`, which a search of the whole set gave.
    fn owner(&self, haystack: &[u8], span: Span) -> usize;
}

/// A DFA that says which patterns match.
pub struct Reporter<T> {
    /// The automaton.
    pub dfa: Dfa<T>,
    /// For each state, the offsets in `patterns` of its outcome at the end and its outcome before.
    /// All numbers take four bytes, little-endian.
    pub outcomes: &'static [u8],
    /// Lists of patterns, each after its length.
    pub patterns: &'static [u8],
}

impl<T: Step> Reporter<T> {
    /// The patterns of a witness, as a run of the DFA gives it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patterns(&self, witness: usize) -> impl Iterator<Item = usize> {
        let word = |table, index| u32::from_le_bytes(record(table, index)) as usize;
        let list = word(self.outcomes, witness);
        (1..word(self.patterns, list) + 1).map(move |index| word(self.patterns, list + index))
    }

    /// Sets the bit of every pattern that matches anywhere from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sweep(&self, haystack: &[u8], mut at: usize, found: &mut [u64]) {
        let mut report = |witness| {
            for pattern in self.patterns(witness) {
                if let Some(word) = found.get_mut(pattern / 64) {
                    *word |= 1 << (pattern % 64);
                }
            }
        };
        let dfa = &self.dfa;
        let mut state = dfa.begin(haystack, at, false);
        loop {
            if state < dfa.plain {
                let flags = dfa.flags(state);
                if flags & flag::BEFORE != 0 {
                    report(2 * state + 1);
                }
                if flags & flag::PROBE != 0 {
                    state = dfa.step.step(state, dfa.answer(state, haystack, at));
                    continue;
                }
                if flags & flag::HERE != 0 {
                    report(2 * state);
                }
                if flags & flag::STOP != 0 {
                    return;
                }
                if flags & flag::SKIP != 0 {
                    at = dfa.skip(state, haystack, at);
                }
            }
            let Some((code, len)) = dfa.reader.ahead(haystack, at) else { return report(2 * state) };
            state = dfa.step.step(state, code);
            at += len;
        }
    }
}

impl<T: Step> Owner for Reporter<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn owner(&self, haystack: &[u8], span: Span) -> usize {
        self.patterns(self.dfa.forward(haystack, span.start, false).witness).next().unwrap_or(0)
    }
}

/// The patterns of a set that are in no sweep.
pub struct Checks {
    /// They pick the engines to run.
    pub sieves: &'static [Sieve],
    /// The engine of each pattern, if it is in no sweep.
    pub engines: &'static [Option<&'static dyn Find>],
}

impl Checks {
    /// The first answer that `run` gives for a pattern that may match from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sift<T>(
        &self,
        haystack: &[u8],
        start: usize,
        mut run: impl FnMut(usize, &dyn Find) -> Option<T>,
    ) -> Option<T> {
        sift(self.sieves, self.engines.len(), haystack.get(start..)?, |pattern| {
            run(pattern, (*self.engines.get(pattern)?)?)
        })
    }

    /// Sets the bit of each pattern that matches from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&self, haystack: &[u8], start: usize, found: &mut [u64]) {
        self.sift(haystack, start, |pattern, engine| {
            *found.get_mut(pattern / 64)? |= u64::from(engine.is_match(haystack, start)) << (pattern % 64);
            None::<()>
        });
    }

    /// Whether any pattern matches from `start` on, for a set in which each has a check.
    #[inline]
    pub fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.sift(haystack, start, |_, engine| engine.is_match(haystack, start).then_some(())).is_some()
    }

    /// The leftmost match from `start` on, after the first pattern that has it, for a set in which each has a check.
    /// `known` is what earlier calls on this haystack have learnt, none of which had a later start.
    #[inline]
    pub fn find(&self, haystack: &[u8], start: usize, known: &mut NextStarts) -> Option<(usize, Span)> {
        let width = self.engines.len().div_ceil(SLOTS).max(1);
        let patterns_of = |slot: usize| slot * width..(slot + 1) * width;
        let Some(slots) = &mut known.0 else {
            let (slots, mut best) = (known.0.insert([NEVER; SLOTS]), None);
            self.sift(haystack, start, |pattern, engine| {
                let (span, slot) = (engine.find(haystack, start)?, slots.get_mut(pattern / width)?);
                (*slot, best) = (lower_bound(span).min(*slot), leftmost(best, Some((pattern, span))));
                None::<()>
            });
            return best;
        };
        let mut best = None;
        for (index, slot) in slots.iter_mut().enumerate().take(self.engines.len()) {
            if *slot < NEVER && (*slot as usize) < start || *slot == FAR {
                let found = self.search(patterns_of(index), haystack, start);
                (*slot, best) = (found.map_or(NEVER, |(_, span)| lower_bound(span)), leftmost(best, found));
            }
        }
        // The match that comes first may have been found by an earlier call, which kept only its start.
        let first = slots.iter().copied().min().filter(|&first| first < FAR);
        match first.and_then(|first| slots.iter().position(|&slot| slot == first).zip(Some(first))) {
            Some((index, first)) if best.is_none_or(|(pattern, _)| pattern / width != index) => {
                self.search(patterns_of(index), haystack, first as usize)
            }
            _ => best,
        }
    }

    /// The leftmost match of some `patterns` from `start` on.
    fn search(&self, patterns: Range<usize>, haystack: &[u8], start: usize) -> Option<(usize, Span)> {
        let find = |pattern| Some((pattern, (*self.engines.get::<usize>(pattern)?)?.find(haystack, start)?));
        patterns.map(find).fold(None, leftmost)
    }
}

/// The offsets that an iteration remembers. In a larger set neighbouring patterns share one.
const SLOTS: usize = if cfg!(target_os = "none") { 8 } else { NEXT_STARTS };
/// The offset of patterns that have no further match.
const NEVER: u32 = u32::MAX;
/// That of patterns whose next match is too far on to be remembered.
const FAR: u32 = NEVER - 1;

/// Where the next match of each pattern begins, so that a pattern is only searched for again once an iteration
/// has passed that. It is empty before the first search.
#[derive(Clone, Default)]
pub struct NextStarts(Option<[u32; SLOTS]>);

#[inline]
fn lower_bound(span: Span) -> u32 {
    u32::try_from(span.start).map_or(FAR, |start| start.min(FAR))
}

/// The match that begins sooner. A tie goes to `first`.
#[inline]
fn leftmost(first: Option<(usize, Span)>, second: Option<(usize, Span)>) -> Option<(usize, Span)> {
    match (first, second) {
        (Some((_, a)), Some((_, b))) if b.start < a.start => second,
        _ => first.or(second),
    }
}
