//! Saying no to a near miss in one pass, where a walk would try every way to fail.
//!
//! A screen is the DFA of the pattern or of a looser one, so no match ends before the screen's first. It races a walk that has
//! stalled: each stall lets it read further ahead, and what it has read without a hit need not be walked. A line that nearly
//! matches often lacks one of the pattern's last literals, so a short input is first scanned for those.
//!
//! Invariant: no match begins before [`Race::cleared`]. Cost: the DFA reads no byte twice in one search, and is
//! only ever a bounded distance ahead for each credit that the walk has spent.

use super::{Dfa, Table, flag};
use crate::scan::{Bytes, Scan};

/// The bytes that a screen reads ahead of a walk at its first stall: the rest of a line.
const FIRST_LEAD: usize = 256;
/// Those that it reads at one stall, when one follows another. They take far longer than the walk's credit did.
const LONGEST_LEAD: usize = 4096;
/// The most bytes that are scanned for literals: a long line, which takes about as long as a credit of the walk.
const LONGEST_LINE: usize = 1024;
/// The bytes in which a barrier is looked for.
const BARRIER_RANGE: usize = 256;

/// A DFA that finds a match wherever its pattern has one, and no later.
pub struct Screen {
    /// It has at most 256 states, and asks no probe. A state that was left unbuilt counts as a match.
    pub dfa: &'static Dfa<Table>,
    /// Each has a hit in every match.
    pub literals: &'static [Bytes<4>],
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
    lead: usize,
}

impl Race {
    pub const NOT_BEGUN: Self = Self { cleared: 0, at: 0, state: 0, lead: 0 };

    /// Reads on, because an attempt at `start` has stalled after reading up to `furthest`.
    #[inline(never)]
    pub fn advance(&mut self, screen: &Screen, haystack: &[u8], start: usize, furthest: usize) {
        if self.lead == 0 && screen.misses_literal(haystack, start) {
            self.cleared = usize::MAX;
            return;
        }
        let is_behind = self.lead == 0 || start > self.at;
        if start.saturating_sub(self.at) > self.lead {
            self.lead = 0;
        }
        if is_behind {
            (self.state, self.at) = (screen.dfa.begin(haystack, start, false), start);
        } else if self.state == 0 {
            return;
        }
        self.lead = (2 * self.lead).clamp(FIRST_LEAD, LONGEST_LEAD);
        let until = self.at.max(furthest).saturating_add(self.lead);
        self.cleared = match self.read(screen.dfa, haystack, until) {
            Some(clean) => screen.after_barrier(haystack, clean),
            None => usize::MAX,
        };
    }

    /// Reads up to a hit, or to about `until`. Gives an offset before which it had no hit, unless it can have none.
    #[inline(always)]
    fn read(&mut self, dfa: &Dfa<Table>, haystack: &[u8], until: usize) -> Option<usize> {
        let (mut state, mut at) = (self.state, self.at);
        while at < until {
            let (from, seen);
            (from, (state, at, seen)) = (at, dfa.stride(state, haystack, at));
            let is_over = at >= haystack.len();
            if seen & (flag::HERE | flag::BEFORE | flag::UNKNOWN) != 0
                || is_over && dfa.flags(state) & flag::AT_END != 0
            {
                (self.state, self.at) = (0, at);
                return Some(from);
            } else if is_over || state == 0 {
                return None;
            }
        }
        (self.state, self.at) = (state, at);
        Some(at)
    }
}

impl Screen {
    /// Whether the input from `start` on is short, and lacks one of the literals.
    #[inline]
    fn misses_literal(&self, haystack: &[u8], start: usize) -> bool {
        haystack.len().saturating_sub(start) <= LONGEST_LINE
            && self.literals.iter().any(|literal| literal.next(haystack, start).first().is_none())
    }

    /// An offset before which no match begins, given that the DFA has had no hit before `clean`.
    #[inline]
    fn after_barrier(&self, haystack: &[u8], clean: usize) -> usize {
        // A hit can come a code late: the line end before which `(?m)a$` has matched is no barrier.
        let (first, end) = (clean.saturating_sub(BARRIER_RANGE), clean.saturating_sub(1));
        let before = haystack.get(first..end).unwrap_or_default();
        let found = self.barrier.and_then(|barrier| before.iter().rposition(|&byte| byte == barrier));
        found.map_or(0, |index| first + index + 1)
    }
}
