//! How much a subset construction may spend.
//!
//! Work is counted in NFA states visited and table cells filled, never in time, so that a pattern
//! expands alike on every machine.

use super::Dfa;
use crate::limits::{DEFAULT_STATE_LIMIT, MOST_DFA_STATES};
use crate::nfa::Nfa;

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

/// A DFA that passed its budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow {
    /// The states of the minimal DFA or, if unfinished, the states made so far.
    pub states: usize,
    /// Whether the construction ran to its end.
    pub finished: bool,
    /// The limit on states.
    pub limit: usize,
}

impl Budget {
    /// The budget for a DFA that the plan can do without. It grows with the pattern, so that a long
    /// list of words gets its trie while a short pattern that explodes is given up at once.
    pub fn optional(nfa: &Nfa, state_limit: Option<usize>) -> Self {
        if state_limit.is_some() {
            return Self::required(nfa, state_limit);
        }
        let size = nfa.nodes.len();
        let raw_states = (2_000 + size).min(4 * MOST_DFA_STATES);
        Self { states: MOST_DFA_STATES, raw_states, work: 400_000 + 100 * size.min(400_000) }
    }

    /// The budget for a DFA whose failure is a compile error, or whose limit the user chose.
    pub fn required(nfa: &Nfa, state_limit: Option<usize>) -> Self {
        let states = state_limit.unwrap_or(DEFAULT_STATE_LIMIT).min(MOST_DFA_STATES);
        let raw_states = 2 * states + 1_000 + nfa.nodes.len().min(MOST_DFA_STATES);
        Self { states, raw_states, work: 400 * raw_states }
    }

    /// Passes a minimal DFA on if it is within the limit.
    pub fn admit(self, minimal: Dfa) -> Result<Dfa, Overflow> {
        match minimal.live_states() {
            states if states > self.states => Err(Overflow { states, finished: true, limit: self.states }),
            _ => Ok(minimal),
        }
    }
}
