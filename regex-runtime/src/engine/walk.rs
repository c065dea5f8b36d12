//! Running a DFA to find where matches end.
//!
//! Invariant: the last match reported is the answer for the input read so far. Cost: one step a code, and
//! the probes asked there.

use super::{Accept, Dfa, Probe, Reader, Step, entry, flag};
use crate::work;

/// The bytes of a [`Dfa::stride`].
const STRIDE: usize = 16;

/// How far a run went and what it saw.
pub struct Pass {
    /// The last offset at which a match ended or, for an eager run, the first.
    pub matched: Option<usize>,
    /// Twice the state that reported it, plus one if it reported it as `BEFORE`.
    pub witness: usize,
    /// The offset at which the run stopped.
    pub stopped: usize,
    /// The state in which it stopped.
    pub state: usize,
}

impl<T: Step> Dfa<T> {
    /// The first state for a run from `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&self, haystack: &[u8], at: usize, backward: bool) -> usize {
        let Some(entry) = self.entry else { return self.start };
        self.read(haystack, at, !backward).map_or(self.start, |(code, _)| self.step.step(entry, code))
    }

    /// Runs from `at` towards the end, until nothing more can match or, if `eager`, something has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forward(&self, haystack: &[u8], at: usize, eager: bool) -> Pass {
        self.resume(self.begin(haystack, at, false), haystack, at, eager)
    }

    /// Goes on with a [`Self::forward`] run that has reached `state` at `at` without a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resume(&self, mut state: usize, haystack: &[u8], mut at: usize, eager: bool) -> Pass {
        let (mut matched, mut witness, mut previous) = (None, 0, at);
        loop {
            if state < self.plain {
                let flags = self.flags(state);
                if flags & flag::BEFORE != 0 {
                    (matched, witness) = (Some(previous), 2 * state + 1);
                    if eager {
                        break;
                    }
                }
                if flags & flag::PROBE != 0 {
                    state = self.step.step(state, self.answer(state, haystack, at));
                    continue;
                }
                let is_answered = eager && flags & flag::HERE != 0;
                let mut is_over = is_answered || flags & flag::STOP != 0;
                let mut ends_here = flags & flag::HERE != 0;
                if flags & flag::SKIP != 0 && !is_answered {
                    at = self.skip(state, haystack, at);
                    is_over = flags & flag::LAST != 0 && haystack.get(at).is_some_and(u8::is_ascii);
                    ends_here |= is_over;
                }
                if ends_here {
                    (matched, witness) = (Some(at), 2 * state);
                }
                if is_over {
                    break;
                }
            }
            let Some((code, len)) = self.reader.ahead(haystack, at) else {
                if self.flags(state) & flag::AT_END != 0 {
                    (matched, witness) = (Some(at), 2 * state);
                }
                break;
            };
            (state, previous, at) = (self.step.step(state, code), at, at + len);
        }
        Pass { matched, witness, stopped: at, state }
    }

    /// Takes some steps with no branch on their states, for input that is unlikely to match. Gives the state and the offset
    /// after them, and the flags of all states on the way. It asks no probe, so it is wrong past a state that has one.
    #[inline(always)]
    pub(super) fn stride(&self, entered: usize, haystack: &[u8], from: usize) -> (usize, usize, u8) {
        let (mut state, mut at, mut seen) = (entered, from, self.flags(entered));
        let mut step = |code: u8| {
            state = self.step.step(state, code);
            seen |= entry(self.flags, state, flag::STOP);
        };
        match haystack.get(at..).and_then(<[u8]>::first_chunk::<STRIDE>) {
            Some(codes) if codes.is_ascii() || matches!(self.reader, Reader::Bytes) => {
                work::count(STRIDE);
                codes.iter().for_each(|&code| step(code));
                at += STRIDE;
            }
            _ => {
                while at - from < STRIDE
                    && let Some((code, len)) = self.reader.ahead(haystack, at)
                {
                    step(code);
                    at += len;
                }
            }
        }
        // Most runs are too short for a vector scan, so only a state that has lasted gets one.
        if state == entered && self.flags(state) & flag::SKIP != 0 {
            at = self.skip(state, haystack, at);
        }
        (state, at, seen)
    }

    /// An offset up to which the skipping state `state` leads back to itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip(&self, state: usize, haystack: &[u8], at: usize) -> usize {
        let ranges = if let [only] = self.skips { Some(only) } else { self.skips.get(state.wrapping_sub(1)) };
        let Some(ranges) = ranges else { return at };
        // A scan passes either all the characters above ASCII or none, and would then stop at each letter of a word.
        let stops_at_once = matches!(self.reader, Reader::Chars(_))
            && matches!(haystack.get(at), Some(0x80..))
            && !ranges.high.contains(&u8::MAX);
        if stops_at_once { at } else { ranges.skip(haystack, at) }
    }

    /// The answer at `at` of the probe that `state` asks, as a code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn answer(&self, state: usize, haystack: &[u8], at: usize) -> u8 {
        self.probe(state).is_some_and(|probe| probe.answer(haystack, at)).into()
    }

    /// Runs from `at` towards the start. Gives the smallest offset, not below `floor`, that matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn backward(&self, haystack: &[u8], mut at: usize, floor: usize) -> Option<usize> {
        let mut state = self.begin(haystack, at, true);
        let (mut matched, mut previous) = (None, at);
        loop {
            let flags = if state < self.plain { self.flags(state) } else { 0 };
            if flags & flag::BEFORE != 0 {
                matched = Some(previous);
            }
            // One code below the floor is read, but only as context.
            if at < floor {
                return matched;
            }
            if flags & flag::PROBE != 0 {
                state = self.step.step(state, self.answer(state, haystack, at));
                continue;
            }
            if flags & flag::HERE != 0 {
                matched = Some(at);
            }
            if flags & flag::STOP != 0 {
                return matched;
            }
            let Some((code, len)) = self.reader.behind(haystack, at) else {
                return if self.flags(state) & flag::AT_END != 0 { Some(at) } else { matched };
            };
            state = self.step.step(state, code);
            (previous, at) = (at, at - len);
        }
    }
}

impl Probe {
    /// Whether the body matches at `at`, outside `const` evaluation, where a look-ahead can use vector scans.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn answer(&self, haystack: &[u8], at: usize) -> bool {
        if self.dfa.skips.is_empty() || self.nest.is_some() {
            self.holds(haystack, at)
        } else {
            self.holds_ahead(haystack, at)
        }
    }

    #[inline(never)]
    fn holds_ahead(&self, haystack: &[u8], at: usize) -> bool {
        self.dfa.forward(haystack, at, true).matched.is_some()
    }
}

/// For a DFA that was built for the whole input, and so has no flag for a match but `AT_END`.
impl<T: Step> Accept for Dfa<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.forward(haystack, 0, false).matched.is_some()
    }
}
