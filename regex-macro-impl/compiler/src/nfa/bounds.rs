//! How much room a simulation of an NFA can need.
//!
//! The bounds size arrays on the stack, so they must never be too low, and a list of ten thousand
//! words should not be refused over threads that it can never have: its trie has one for each
//! offset where a word in progress began. Cost: linear in the NFA.
//!
//! Invariant: branches add up unless no code can begin both.

use super::{Nfa, NfaState, Node};
use crate::alphabet::ByteSet;

/// What can follow from one thread in some state.
#[derive(Clone, Copy, Default)]
struct Descendants {
    /// The codes that they can read first.
    first: ByteSet,
    /// The most that are alive together.
    width: usize,
    /// The most codes that one reads.
    length: usize,
}

impl Nfa {
    /// The most threads alive after a step. If `anchored`, they all began at one offset.
    pub fn most_threads(&self, anchored: bool) -> usize {
        let descendants = self.bottom_up(Node::successors, |node, after: &[Descendants]| {
            let mut all = Descendants::default();
            for branch in after {
                let rivals = !(all.first & branch.first).is_empty();
                all.width =
                    if rivals { all.width.saturating_add(branch.width) } else { all.width.max(branch.width) };
                all.length = all.length.max(branch.length);
                all.first |= branch.first;
            }
            match *node {
                Node::Consume(class, _) => {
                    Descendants { first: self.codes(class), width: all.width.max(1), length: all.length + 1 }
                }
                _ => all,
            }
        });
        let by_shape = descendants.map_or(usize::MAX, |all| {
            let Descendants { width, length, .. } = all[self.start.0 as usize];
            if anchored { width } else { width.saturating_mul(length) }
        });
        by_shape.min(self.most_readers_of_one_code())
    }

    /// The most splits with a branch left to try, along one path of ε-edges.
    pub fn most_forks(&self) -> usize {
        let is_split = |node: &Node| usize::from(matches!(node, Node::Split(_)));
        let depths = self.bottom_up(
            |node| if let Node::Consume(..) = node { &[] } else { node.successors() },
            |node, after: &[usize]| is_split(node) + after.iter().max().unwrap_or(&0),
        );
        depths.map_or_else(
            || self.nodes.iter().map(is_split).sum(),
            |depths| depths.into_iter().max().unwrap_or(0),
        )
    }

    /// Every thread alive after a step has read the same code, each in a state of its own.
    fn most_readers_of_one_code(&self) -> usize {
        let mut readers = vec![0; self.classes.len()];
        for node in &self.nodes {
            if let Node::Consume(class, _) = node {
                readers[class.0 as usize] += 1;
            }
        }
        let mut threads = [0; 256];
        for (class, readers) in self.classes.iter().zip(readers) {
            class.iter().for_each(|code| threads[code as usize] += readers);
        }
        threads.into_iter().max().unwrap_or(0)
    }

    /// A value for each state, made from those of its successors, unless `edges` has a cycle.
    fn bottom_up<T: Copy>(
        &self,
        edges: fn(&Node) -> &[NfaState],
        value: impl Fn(&Node, &[T]) -> T,
    ) -> Option<Vec<T>> {
        let (mut values, mut entered) = (vec![None; self.nodes.len()], vec![false; self.nodes.len()]);
        let mut pending: Vec<_> = (0..self.nodes.len()).rev().map(|state| (state, false)).collect();
        let mut after = Vec::new();
        while let Some((state, successors_are_done)) = pending.pop() {
            let node = &self.nodes[state];
            if successors_are_done {
                after.clear();
                after.extend(edges(node).iter().filter_map(|next| values[next.0 as usize]));
                values[state] = Some(value(node, &after));
            } else if values[state].is_none() {
                if std::mem::replace(&mut entered[state], true) {
                    return None;
                }
                pending.push((state, true));
                pending.extend(edges(node).iter().map(|next| (next.0 as usize, false)));
            }
        }
        values.into_iter().collect()
    }
}
