//! The engines that tell the patterns of a set apart.

use super::{Dfa, Find, Sieve, Step, flag, record, sift};
use crate::program::Span;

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
                    at = dfa.skip(state, haystack, at, usize::MAX);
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

    /// The leftmost match of any pattern from `start` on, with the first pattern that has it.
    fn leftmost(&self, haystack: &[u8], start: usize) -> Option<(usize, Span)> {
        let mut best: Option<(usize, Span)> = None;
        self.sift(haystack, start, |pattern, engine| {
            let span = engine
                .find(haystack, start)
                .filter(|span| best.is_none_or(|(_, best)| span.start < best.start))?;
            best = Some((pattern, span));
            (span.start == start).then_some(())
        });
        best
    }
}

/// For a set in which every pattern has a check.
impl Find for Checks {
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.leftmost(haystack, start).map(|(_, span)| span)
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.engines.iter().flatten().filter_map(|engine| engine.earliest_end(haystack, start)).min()
    }

    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.sift(haystack, start, |_, engine| engine.is_match(haystack, start).then_some(())).is_some()
    }
}

impl Owner for Checks {
    fn owner(&self, haystack: &[u8], span: Span) -> usize {
        self.leftmost(haystack, span.start).map_or(0, |(pattern, _)| pattern)
    }
}
