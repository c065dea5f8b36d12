//! A transition function as a nested `match`: first on the state, then on the code.
//!
//! Input: a DFA. Output: the arms of each state. Invariant: the arms are disjoint, and the target with the
//! most ranges is left to `_`. Cost: linear in the table.

use crate::alphabet::ByteSet;
use crate::dfa::{Dfa, DfaState};

/// The outer `match`. A state without a case leads to the dead state.
#[derive(Clone, Debug)]
pub struct NestedMatch(pub Vec<Case>);

/// The inner `match` of one state.
#[derive(Clone, Debug)]
pub struct Case {
    /// The state.
    pub state: DfaState,
    /// Its arms but the last.
    pub arms: Vec<Arm>,
    /// Where any other code leads.
    pub otherwise: DfaState,
}

/// Some codes, and where they lead.
#[derive(Clone, Debug)]
pub struct Arm {
    /// The codes, as inclusive ranges.
    pub ranges: Vec<(u8, u8)>,
    /// The next state.
    pub target: DfaState,
}

/// The nested `match` of `dfa`.
pub fn nested_match(dfa: &Dfa) -> NestedMatch {
    NestedMatch(dfa.states().filter_map(|state| case(dfa, state)).collect())
}

fn case(dfa: &Dfa, state: DfaState) -> Option<Case> {
    let mut edges = dfa.edges(state);
    edges.push((edges.iter().fold(ByteSet::ALL, |rest, &(codes, _)| rest & !codes), DfaState::DEAD));
    let mut arms: Vec<_> =
        edges.into_iter().map(|(codes, target)| Arm { ranges: codes.ranges(), target }).collect();
    let widest = (0..arms.len()).max_by_key(|&index| arms[index].ranges.len())?;
    let otherwise = arms.remove(widest).target;
    arms.retain(|arm| !arm.ranges.is_empty());
    (otherwise != DfaState::DEAD || !arms.is_empty()).then_some(Case { state, arms, otherwise })
}
