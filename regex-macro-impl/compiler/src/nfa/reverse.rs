//! The automaton that reads a match from its end to its start.
//!
//! Every edge turns round and "ahead" trades places with "behind". Priorities and groups are lost,
//! since a search backwards only wants the longest match. Cost: linear.
//!
//! Invariant: it accepts a string just if the original accepts its reverse.

use super::{Neighbour, Nfa, NfaState, Node};
use crate::syntax::Direction;

impl Nfa {
    /// The automaton for the reversed matches of all its patterns, as pattern 0.
    pub fn reversed(&self) -> Self {
        // State `s` of the result chooses among the edges that led into `s`.
        let mut incoming = vec![Vec::new(); self.nodes.len() + 1];
        let mut edges = Vec::new();
        let start = NfaState(self.nodes.len() as u32);
        let mut add = |node| {
            edges.push(node);
            NfaState(start.0 + edges.len() as u32)
        };
        incoming[self.start.0 as usize].push(add(Node::Match(0)));
        for (from, node) in (0..).map(NfaState).zip(&self.nodes) {
            let back = match *node {
                Node::Consume(class, _) => add(Node::Consume(class, from)),
                Node::Assert(test, _) => {
                    let direction =
                        if test.direction == Direction::Ahead { Direction::Behind } else { Direction::Ahead };
                    add(Node::Assert(Neighbour { direction, ..test }, from))
                }
                Node::Probe(probe, wanted, _) => add(Node::Probe(probe, wanted, from)),
                Node::Split(_) | Node::Save(..) => from,
                Node::Match(_) => {
                    incoming[start.0 as usize].push(from);
                    continue;
                }
            };
            for to in node.successors() {
                incoming[to.0 as usize].push(back);
            }
        }
        let nodes = incoming.into_iter().map(Node::Split).chain(edges).collect();
        Self { nodes, start, classes: self.classes.clone(), probes: self.probes.clone() }
    }
}
