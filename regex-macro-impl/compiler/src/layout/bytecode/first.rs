//! What can come first from each state of an NFA.
//!
//! Input: an NFA. Output: for each state, the bytes before which a match may go on from there, and whether one
//! may at the end of the input. Invariant: these only err on the generous side. Cost: a few passes over the states.
//!
//! In `[a-z]+,` only `,` can follow the run, which has no comma. So the run never gives a letter back.

use crate::alphabet::ByteSet;
use crate::nfa::{CountedNfa, Node};
use crate::syntax::Direction;

/// Some codes, and perhaps the edge of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Class {
    pub codes: ByteSet,
    pub edge: bool,
}

impl Class {
    pub const ALL: Self = Self { codes: ByteSet::ALL, edge: true };

    /// The first bytes of `codes`. Those above ASCII are not told apart, so no character need be decoded.
    pub fn bytes_of(codes: ByteSet) -> Self {
        let has_high = !(codes & !ByteSet::ASCII).is_empty();
        Self { codes: if has_high { codes | !ByteSet::ASCII } else { codes }, edge: false }
    }

    pub fn or(self, other: Self) -> Self {
        Self { codes: self.codes | other.codes, edge: self.edge || other.edge }
    }

    pub fn and(self, other: Self) -> Self {
        Self { codes: self.codes & other.codes, edge: self.edge && other.edge }
    }

    pub fn others(self) -> Self {
        Self { codes: !self.codes, edge: !self.edge }
    }

    pub fn meets(self, other: Self) -> bool {
        self.and(other) != Self::default()
    }
}

/// What can come first from each state.
pub fn first(counted: &CountedNfa) -> Vec<Class> {
    let bytes: Vec<_> = counted.nfa.classes.iter().map(|&codes| Class::bytes_of(codes)).collect();
    let mut first = vec![Class::default(); counted.notes.len()];
    // Most states come after their successors, so only loops and tries take a further pass.
    let mut may_change = true;
    while std::mem::take(&mut may_change) {
        let mut looks_forward = false;
        let mut changed = false;
        for (state, node) in counted.nfa.nodes.iter().enumerate() {
            let mut after = Class::default();
            for next in node.successors() {
                looks_forward |= next.0 as usize >= state;
                after = after.or(first[next.0 as usize]);
            }
            let own = match *node {
                Node::Match(_) => Class::ALL,
                Node::Consume(class, _) => match counted.notes[state].run {
                    Some(run) if run.min == 0 => bytes[class.0 as usize].or(after),
                    _ => bytes[class.0 as usize],
                },
                Node::Assert(test, _) if test.direction == Direction::Ahead => {
                    after.and(Class { edge: test.edge, ..bytes[test.class.0 as usize] })
                }
                Node::Assert(..) | Node::Split(_) | Node::Probe(..) | Node::Save(..) => after,
            };
            changed |= std::mem::replace(&mut first[state], own) != own;
        }
        may_change = changed && looks_forward;
    }
    first
}
