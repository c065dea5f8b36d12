//! The Berry–Sethi position automaton.
//!
//! Input: a Thompson NFA whose only assertions are `\A` and `\z`. Output: an automaton with no
//! ε-edges and one state for each place in the pattern that reads a code. Every edge into a
//! position reads that position's class, so a step is "follow, then mask", a few word operations.
//! `(a|b)*a(a|b)b?` has six positions and the start. Cost: positions times NFA states.
//!
//! Invariant: a position follows another if ε-edges lead from the one's target to it.

use super::{Nfa, NfaState, Node};
use crate::alphabet::ByteSet;
use crate::syntax::Direction;

/// A state of the position automaton.
#[derive(Clone, Debug, Default)]
pub struct Position {
    /// The codes that lead into it. A start has none.
    pub codes: ByteSet,
    /// The positions that can come next.
    pub follow: Vec<usize>,
    /// Whether a match ends here.
    pub accepts: bool,
    /// Whether a match ends here if the input does.
    pub accepts_at_end: bool,
}

/// The start at the edge of the input, the start elsewhere, and then the positions from the left.
#[derive(Clone, Debug)]
pub struct Positions(pub Vec<Position>);

impl Positions {
    /// The position automaton of `nfa`, unless it has other assertions or more than `most` states.
    pub fn new(nfa: &Nfa, most: usize) -> Option<Self> {
        let mut sources = vec![(ByteSet::EMPTY, nfa.start); 2];
        let mut position_of = vec![0; nfa.nodes.len()];
        // Thompson's construction works from the right.
        for (state, node) in nfa.nodes.iter().enumerate().rev() {
            match *node {
                Node::Consume(class, next) => {
                    position_of[state] = sources.len();
                    sources.push((nfa.codes(class), next));
                }
                Node::Assert(test, _) if test.edge && nfa.codes(test.class).is_empty() => {}
                Node::Assert(..) | Node::Probe(..) => return None,
                Node::Split(_) | Node::Save(..) | Node::Match(_) => {}
            }
        }
        if sources.len() > most {
            return None;
        }
        let matches =
            |states: &[NfaState]| states.iter().any(|&state| matches!(nfa.node(state), Node::Match(_)));
        let positions = sources.iter().enumerate().map(|(index, &(codes, next))| {
            let reached = reachable(nfa, next, index == 0, false);
            let follow =
                reached.iter().map(|state| position_of[state.0 as usize]).filter(|&to| to > 0).collect();
            let accepts_at_end = matches(&reachable(nfa, next, index == 0, true));
            Position { codes, follow, accepts: matches(&reached), accepts_at_end }
        });
        Some(Self(positions.collect()))
    }
}

fn reachable(nfa: &Nfa, from: NfaState, at_start: bool, at_end: bool) -> Vec<NfaState> {
    let mut seen = vec![false; nfa.nodes.len()];
    let (mut pending, mut reached) = (vec![from], Vec::new());
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut seen[state.0 as usize], true) {
            continue;
        }
        match nfa.node(state) {
            Node::Consume(..) | Node::Match(_) => reached.push(state),
            Node::Assert(test, _)
                if !(if test.direction == Direction::Ahead { at_end } else { at_start }) => {}
            node => pending.extend(node.successors()),
        }
    }
    reached
}
