//! Removing ε-edges.
//!
//! Input: an automaton. Output: one for the same language in which each state has the other edges,
//! and the acceptance, of all that its ε-edges led to. Assertions stay, as edges that read nothing.
//! Cost: states times edges, as for `(a?){n}`. `0 -ε→ 1 -a→ 2` becomes `0 -a→ 1`.
//!
//! Invariant: the language stays the same.

use super::{Automaton, Label, State};

/// The most edges that are looked at.
const MOST_WORK: usize = 5_000_000;

impl Automaton {
    /// The automaton without ε-edges, unless that takes too much work.
    pub fn without_epsilon(&self) -> Option<Self> {
        let mut seen_from = vec![None; self.states.len()];
        let mut work = 0;
        let automaton = Self::explore(0, |origin| {
            let (mut merged, mut pending) = (State::default(), vec![origin]);
            while let Some(state) = pending.pop()
                && work <= MOST_WORK
            {
                if seen_from[state].replace(origin) == Some(origin) {
                    continue;
                }
                let State { accepts, edges } = &self.states[state];
                work += edges.len();
                merged.accepts |= accepts;
                merged.edges.extend(edges.iter().filter(|edge| edge.0 != Label::Epsilon).cloned());
                pending.extend(edges.iter().rev().filter(|edge| edge.0 == Label::Epsilon).map(|edge| edge.1));
            }
            merged
        });
        (work <= MOST_WORK).then_some(automaton)
    }
}
