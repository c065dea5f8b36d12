//! The engines that tell the patterns of a set apart.

use super::{Dfa, Find, Step, flag, record};
use crate::program::Span;

/// An engine that names the pattern of a known match.
pub trait Owner: Sync {
    /// The first pattern that matches `span`, which a search of the whole set gave.
    fn owner(&self, haystack: &[u8], span: Span) -> usize;
}

/// An engine that says whether one pattern occurs.
pub trait Occurs: Sync {
    /// Whether a match begins at or after `start`.
    fn occurs(&self, haystack: &[u8], start: usize) -> bool;
}

impl<F: Find> Occurs for F {
    fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        self.is_match(haystack, start)
    }
}

impl<T: Step> Occurs for Dfa<T> {
    fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        self.forward(haystack, start, true).matched.is_some()
    }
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

/// For each pattern of a set that the sweeps can report wrongly, the engine that decides.
pub struct Checks(pub &'static [Option<&'static dyn Occurs>]);

impl Checks {
    /// Clears the bits of the patterns that do not occur after all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn confirm(&self, haystack: &[u8], start: usize, found: &mut [u64]) {
        for (word, checks) in found.iter_mut().zip(self.0.chunks(64)) {
            let mut unchecked = *word;
            while let Some(check) = checks.get(unchecked.trailing_zeros() as usize) {
                if check.is_some_and(|check| !check.occurs(haystack, start)) {
                    *word ^= 1 << unchecked.trailing_zeros();
                }
                unchecked &= unchecked - 1;
            }
        }
    }
}
