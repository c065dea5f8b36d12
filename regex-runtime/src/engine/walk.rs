//! Running a DFA to find where matches end.
//!
//! Invariant: the last match reported is the answer for the input read so far. Cost: one step a code, and
//! the probes asked there.
//!
//! A step waits for the one before it, and a vector scan costs several steps to start. The compiler guesses which
//! loops repay a scan, and a long run corrects that guess. It *pauses* at ever longer intervals to see whether
//! its state just leads back to itself, which can be tested without the wait. And if its scans keep stopping at
//! once, it goes without them for a while.

use super::{Accept, Dfa, Probe, Reader, Step, flag};

/// The bytes that a run steps over before its first pause.
const FIRST_INTERVAL: usize = 16;
/// The steps that take as long as the shortest scan.
const SCAN_COST: usize = 6;
/// The steps that scans may waste before a run goes without them.
const MOST_WASTED: usize = 64;
/// The bytes for which it does.
const WITHOUT_SCANS: usize = 1024;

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
    /// Whether it gave up.
    pub gave_up: bool,
}

/// Where a run has paused.
pub struct Pause {
    /// The state.
    pub state: usize,
    /// The offset.
    pub at: usize,
    /// The bytes since the last pause that it read a step at a time. That is about half of all such.
    pub steps: usize,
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
        self.forward_until(haystack, at, eager, usize::MAX, |_| false)
    }

    /// The same, but at each pause before a match it asks whether to give up. Skipping does not put off a pause
    /// at the offset `horizon`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forward_until(
        &self,
        haystack: &[u8],
        at: usize,
        eager: bool,
        horizon: usize,
        gives_up: impl Fn(Pause) -> bool,
    ) -> Pass {
        self.forward_from(self.begin(haystack, at, false), haystack, at, eager, horizon, gives_up)
    }

    /// The same for a run that is in `state`, as one that has given up is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn forward_from(
        &self,
        mut state: usize,
        haystack: &[u8],
        mut at: usize,
        eager: bool,
        mut horizon: usize,
        gives_up: impl Fn(Pause) -> bool,
    ) -> Pass {
        let (mut matched, mut previous) = (None, at);
        let (mut witness, mut wasted, mut interval) = (0, 0, FIRST_INTERVAL);
        let mut until_pause = self.until_pause(haystack, at + interval);
        'walk: loop {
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
                if flags & flag::HERE != 0 {
                    (matched, witness) = (Some(at), 2 * state);
                }
                if flags & if eager { flag::STOP | flag::HERE } else { flag::STOP } != 0 {
                    break;
                }
                if flags & flag::SKIP != 0 {
                    let from = at;
                    at = self.skip(state, haystack, from, horizon);
                    let is_over = flags & flag::LAST != 0 && haystack.get(at).is_some_and(u8::is_ascii);
                    if is_over || flags & flag::HERE != 0 {
                        (matched, witness) = (Some(at), 2 * state);
                        if is_over {
                            break;
                        }
                    }
                    until_pause = self.until_pause(haystack, horizon.min(until_pause.len() + (at - from)));
                    wasted = SCAN_COST.saturating_add(wasted).saturating_sub(at - from);
                    if wasted > MOST_WASTED && flags & flag::HERE == 0 {
                        core::hint::cold_path();
                        ((state, at), wasted) = (self.without_scans(state, haystack, at), 0);
                    }
                }
            }
            // The loop that a long run spends its time in is kept apart from decoding and from the flags.
            while self.pauses
                && let Some(code) = self.reader.narrow(until_pause, at)
            {
                (state, previous, at) = (self.step.step(state, code), at, at + 1);
                if state < self.plain {
                    continue 'walk;
                }
            }
            if let Some(&lead) = until_pause.get(at) {
                let (code, len) = self.reader.beginning_with(lead, haystack, at);
                state = self.step.step(state, code);
                (previous, at) = (at, at + len);
            } else if self.pauses && at < haystack.len() {
                core::hint::cold_path();
                if matched.is_none() && gives_up(Pause { state, at, steps: interval }) {
                    return Pass { matched, witness, stopped: at, state, gave_up: true };
                }
                let end = self.end_of_loop(state, haystack, at);
                (previous, at, interval) =
                    (if end > at { end - 1 } else { previous }, end, interval.saturating_mul(2));
                until_pause = self.until_pause(haystack, at.saturating_add(interval));
                horizon = horizon.max(until_pause.len());
            } else {
                if self.flags(state) & flag::AT_END != 0 {
                    (matched, witness) = (Some(at), 2 * state);
                }
                break;
            }
        }
        Pass { matched, witness, stopped: at, state, gave_up: false }
    }

    /// The input before `pause`. One test of its bounds then serves for the end too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn until_pause<'h>(&self, haystack: &'h [u8], pause: usize) -> &'h [u8] {
        if self.pauses { haystack.get(..pause.min(haystack.len())).unwrap_or(haystack) } else { haystack }
    }

    /// The first offset from `at` on whose byte is no code that leads from `state` back to it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_of_loop(&self, state: usize, haystack: &[u8], mut at: usize) -> usize {
        while let Some(code) = self.reader.narrow(haystack, at)
            && self.step.step(state, code) == state
        {
            at += 1;
        }
        at
    }

    /// Steps on for a while, but into no state that needs more attention than a scan. Gives the state and the offset.
    #[inline(never)]
    fn without_scans(&self, mut state: usize, haystack: &[u8], mut at: usize) -> (usize, usize) {
        let end = at.saturating_add(WITHOUT_SCANS);
        while at < end
            && let Some((code, len)) = self.reader.ahead(haystack, at)
            && let next = self.step.step(state, code)
            && self.flags(next) & !(flag::SKIP | flag::AT_END) == 0
        {
            (state, at) = (next, at + len);
        }
        (state, at)
    }

    /// An offset up to which the skipping state `state` leads back to itself. No character after `horizon` is decoded.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip(&self, state: usize, haystack: &[u8], mut at: usize, horizon: usize) -> usize {
        let ranges = if let [only] = self.skips { Some(only) } else { self.skips.get(state.wrapping_sub(1)) };
        let Some(ranges) = ranges else { return at };
        // A scan passes either all the characters above ASCII or none.
        if matches!(self.reader, Reader::Chars(_)) && !ranges.high.contains(&u8::MAX) {
            while let Some(&lead @ 0x80..) = haystack.get(at) {
                let (code, len) = self.reader.beginning_with(lead, haystack, at);
                if at > horizon || self.step.step(state, code) != state {
                    return at;
                }
                at += len;
            }
        }
        ranges.skip(haystack, at)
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
