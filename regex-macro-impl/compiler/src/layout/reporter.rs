//! Which patterns of a set each state of a DFA reports.
//!
//! Input: a DFA, laid out. Output: its outcomes as lists of patterns. Invariant: equal outcomes share a
//! list. Cost: linear.

use std::rc::Rc;

use super::Dfa;

/// A DFA that says which patterns match.
#[derive(Clone, Debug)]
pub struct Reporter {
    /// The automaton.
    pub dfa: Rc<Dfa>,
    /// For each state, the offsets in `patterns` of its outcome at the end and its outcome before,
    /// in four bytes each, little-endian.
    pub outcomes: Vec<u8>,
    /// Lists of pattern numbers in the same form, each after its length.
    pub patterns: Vec<u8>,
}

/// Tabulates the outcomes of `dfa`, with each of its patterns renumbered by `number`.
pub fn reporter(dfa: Rc<Dfa>, number: impl Fn(u32) -> u32) -> Reporter {
    let (mut lists, mut offsets) = (Vec::new(), Vec::new());
    for patterns in &dfa.automaton.outcomes {
        offsets.push(lists.len() as u32);
        lists.push(patterns.len() as u32);
        lists.extend(patterns.iter().map(|&pattern| number(pattern)));
    }
    let outcomes = dfa.automaton.labels.iter().flat_map(|label| [label.at_end, label.before]);
    let outcomes = outcomes.flat_map(|outcome| offsets[outcome.0 as usize].to_le_bytes()).collect();
    Reporter { outcomes, patterns: lists.into_iter().flat_map(u32::to_le_bytes).collect(), dfa }
}
