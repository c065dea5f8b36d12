//! Saying no to a near miss in one pass, where a walk would try every way to fail.
//!
//! A screen is the DFA of the pattern or of a looser one, so no match ends before the screen's first. It races a walk that has
//! stalled: each stall lets it read further ahead, and what it has read without a hit need not be walked.
//!
//! Invariant: no match begins before [`Race::cleared`]. Cost: no byte is read twice in one search, and the screen is
//! only ever a bounded distance ahead for each credit that the walk has spent.

use super::{Dfa, Table, flag};

/// The bytes that a screen reads ahead of a walk at its first stall: the rest of a line.
const FIRST_STRIDE: usize = 256;
/// Those that it reads at one stall, when one follows another. They take far longer than the walk's credit did.
const LONGEST_STRIDE: usize = 4096;
/// The bytes in which a barrier is looked for.
const BARRIER_RANGE: usize = 256;

/// A DFA that finds a match wherever its pattern has one, and no later.
pub struct Screen {
    /// It asks no probe. A state that was left unbuilt counts as a match.
    pub dfa: &'static Dfa<Table>,
    /// A common ASCII byte that no match holds, if there is one.
    pub barrier: Option<u8>,
}

/// How far a screen has got in one search.
pub(super) struct Race {
    /// No match begins before this offset.
    pub cleared: usize,
    at: usize,
    /// The state at that offset. After a hit it is the dead state, 0, until the walk has passed the hit.
    state: usize,
    /// The bytes that it read at the last stall, or 0 before the first.
    stride: usize,
}

impl Race {
    pub const NOT_BEGUN: Self = Self { cleared: 0, at: 0, state: 0, stride: 0 };

    /// Reads on, because an attempt at `start` has stalled after reading up to `furthest`.
    #[inline(never)]
    pub fn advance(&mut self, screen: &Screen, haystack: &[u8], start: usize, furthest: usize) {
        // What every screen has in common is said again, so that the one copy of the loop tests none of it.
        let dfa = Dfa { pauses: true, used: screen.dfa.used & !flag::PROBE, ..*screen.dfa };
        let is_behind = self.stride == 0 || start > self.at;
        if start.saturating_sub(self.at) > self.stride {
            self.stride = 0;
        }
        if is_behind {
            (self.state, self.at) = (dfa.begin(haystack, start, false), start);
        } else if self.state == 0 {
            return;
        }
        self.stride = (2 * self.stride).clamp(FIRST_STRIDE, LONGEST_STRIDE);
        let until = self.at.max(furthest).saturating_add(self.stride);
        let pass = dfa.forward_from(self.state, haystack, self.at, true, until, |pause| pause.at >= until);
        let is_hit = pass.matched.is_some() || dfa.flags(pass.state) & flag::UNKNOWN != 0;
        (self.state, self.at) = (if pass.gave_up { pass.state } else { 0 }, pass.stopped);
        self.cleared =
            if is_hit || pass.gave_up { screen.after_barrier(haystack, self.at) } else { usize::MAX };
    }
}

impl Screen {
    /// An offset before which no match begins, given that the DFA has had no hit before it read up to `at`.
    #[inline]
    fn after_barrier(&self, haystack: &[u8], at: usize) -> usize {
        // A hit can come a code late: the line end before which `(?m)a$` has matched is no barrier.
        let (first, end) = (at.saturating_sub(BARRIER_RANGE), at.saturating_sub(1));
        let before = haystack.get(first..end).unwrap_or_default();
        let found = self.barrier.and_then(|barrier| before.iter().rposition(|&byte| byte == barrier));
        found.map_or(0, |index| first + index + 1)
    }
}
