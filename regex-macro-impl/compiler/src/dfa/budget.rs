//! How much a subset construction may spend.
//!
//! Work is counted in NFA states visited and table cells filled, never in time, so that a pattern
//! expands alike on every machine.

use super::Dfa;
use crate::limits::{DEFAULT_STATE_LIMIT, MOST_DFA_STATES, Overflow};
use crate::nfa::Nfa;

/// The states of an optional DFA, besides one for each NFA state. Building more takes a noticeable part of a second.
const OPTIONAL_STATES: usize = 2_000;
/// Its units of work, besides those for each NFA state: about a twentieth of a second, unoptimised.
const OPTIONAL_WORK: usize = 400_000;
/// Units of work for each NFA state, which is what the trie of a list of words takes.
const WORK_PER_NFA_STATE: usize = 100;
/// The NFA states that earn such work. This keeps a refusal within seconds.
const MOST_EARNING_STATES: usize = 400_000;
/// The states of a required DFA that minimising may merge, besides as many as it keeps.
const SPARE_STATES: usize = 1_000;
/// Units of work for each state of a required DFA, which allows closures of a few hundred NFA states.
const WORK_PER_DFA_STATE: usize = 400;

/// The limits of one construction.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The most live states that the minimal DFA may have.
    pub states: usize,
    /// The most states before minimising.
    pub raw_states: usize,
    /// The most units of work.
    pub work: usize,
}

impl Budget {
    /// The budget for a DFA that only helps another engine: a table of a few kilobytes, in about five milliseconds.
    pub const SMALL: Self = Self { states: 255, raw_states: 200, work: 60_000 };

    /// The budget for a DFA that the plan can do without. It grows with the pattern, so that a long
    /// list of words gets its trie while a short pattern that explodes is given up at once.
    pub fn optional(nfa: &Nfa, state_limit: Option<usize>) -> Self {
        if state_limit.is_some() {
            return Self::required(nfa, state_limit);
        }
        let size = nfa.nodes.len();
        let raw_states = (OPTIONAL_STATES + size).min(4 * MOST_DFA_STATES);
        let work = OPTIONAL_WORK + WORK_PER_NFA_STATE * size.min(MOST_EARNING_STATES);
        Self { states: MOST_DFA_STATES, raw_states, work }
    }

    /// The budget for a DFA whose failure is a compile error, or whose limit the user chose.
    pub fn required(nfa: &Nfa, state_limit: Option<usize>) -> Self {
        let states = state_limit.unwrap_or(DEFAULT_STATE_LIMIT).min(MOST_DFA_STATES);
        let raw_states = 2 * states + SPARE_STATES + nfa.nodes.len().min(MOST_DFA_STATES);
        Self { states, raw_states, work: WORK_PER_DFA_STATE * raw_states }
    }

    /// Passes a minimal DFA on if it is within the limit.
    pub fn admit(self, minimal: Dfa) -> Result<Dfa, Overflow> {
        match minimal.live_states() {
            states if states > self.states => Err(Overflow { states, finished: true, limit: self.states }),
            _ => Ok(minimal),
        }
    }
}
