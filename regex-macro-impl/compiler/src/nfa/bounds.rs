//! How much room a simulation of an NFA can need.
//!
//! The bounds size arrays on the stack, so they must never be too low, and a list of ten thousand
//! words should not be refused over threads that it can never have: its trie has one for each
//! offset where a word in progress began. Cost: linear in the NFA.
//!
//! Invariant: branches add up unless no code can begin both.

use super::{CountedNfa, NfaState, Node, Note};
use crate::alphabet::ByteSet;
use crate::syntax::Repeat;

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

const ONCE: Repeat = Repeat { min: 1, max: Some(1), greedy: true };

impl Descendants {
    /// Those of a thread that first repeats `codes`.
    fn after(self, codes: ByteSet, Repeat { min, max, .. }: Repeat) -> Self {
        // A run that can be left on a code of its own starts a family at each count.
        let exits = max.map_or(usize::MAX, |max| (max - min) as usize + 1);
        let rivals = exits > 1 && !(codes & self.first).is_empty();
        Self {
            first: if min == 0 { codes | self.first } else { codes },
            width: if rivals {
                self.width.saturating_mul(exits).saturating_add(1)
            } else {
                self.width.max(1)
            },
            length: max.map_or(usize::MAX, |max| self.length.saturating_add(max as usize)),
        }
    }
}

impl CountedNfa {
    /// The most threads alive after a step. If `anchored`, they all began at one offset.
    pub fn most_threads(&self, anchored: bool) -> usize {
        let descendants = self.bottom_up(
            |node, _| node.successors(),
            |node, note, after: &[Descendants]| {
                let mut all = Descendants::default();
                for branch in after {
                    let rivals = !(all.first & branch.first).is_empty();
                    all.width = if rivals {
                        all.width.saturating_add(branch.width)
                    } else {
                        all.width.max(branch.width)
                    };
                    all.length = all.length.max(branch.length);
                    all.first |= branch.first;
                }
                match *node {
                    Node::Consume(class, _) => all.after(self.nfa.codes(class), note.run.unwrap_or(ONCE)),
                    _ => all,
                }
            },
        );
        let by_shape = descendants.map_or(usize::MAX, |all| {
            let Descendants { width, length, .. } = all[self.nfa.start.0 as usize];
            if anchored { width } else { width.saturating_mul(length) }
        });
        by_shape.min(self.most_readers_of_one_code())
    }

    /// The most choices left open and slots set, along one path of ε-edges.
    pub fn longest_path(&self) -> usize {
        let is_held = |node: &Node, note: Note| {
            usize::from(
                matches!(node, Node::Split(_) | Node::Save(..)) || note.run.is_some_and(|run| !run.greedy),
            )
        };
        let depths = self.bottom_up(
            |node, note| match node {
                Node::Consume(..) if note.run.is_none_or(|run| run.min > 0) => &[],
                _ => node.successors(),
            },
            |node, note, after: &[usize]| is_held(node, note) + after.iter().max().unwrap_or(&0),
        );
        match depths {
            // A path can also begin by leaving a lazy run.
            Some(depths) => 1 + depths.into_iter().max().unwrap_or(0),
            None => self.nfa.nodes.iter().zip(&self.notes).map(|(node, &note)| is_held(node, note)).sum(),
        }
    }

    /// Every thread alive after a step has read the same code, each in a state or at a count of its own.
    fn most_readers_of_one_code(&self) -> usize {
        let mut readers = vec![0; self.nfa.classes.len()];
        for (node, note) in self.nfa.nodes.iter().zip(&self.notes) {
            if let Node::Consume(class, _) = node {
                readers[class.0 as usize] +=
                    note.run.map_or(1, |run| run.max.unwrap_or(run.min).max(1) as usize);
            }
        }
        let mut threads = [0; 256];
        for (class, readers) in self.nfa.classes.iter().zip(readers) {
            for (first, last) in class.ranges() {
                let mut rest = &mut threads[first as usize..=last as usize];
                while let [threads, tail @ ..] = rest {
                    *threads += readers;
                    rest = tail;
                }
            }
        }
        threads.into_iter().max().unwrap_or(0)
    }

    /// A value for each state, made from those of its successors, unless `edges` has a cycle.
    fn bottom_up<T: Copy>(
        &self,
        edges: fn(&Node, Note) -> &[NfaState],
        value: impl Fn(&Node, Note, &[T]) -> T,
    ) -> Option<Vec<T>> {
        let (mut values, mut entered) = (vec![None; self.notes.len()], vec![false; self.notes.len()]);
        let mut pending: Vec<_> = (0..self.notes.len()).rev().map(|state| (state, false)).collect();
        let mut after = Vec::new();
        while let Some((state, successors_are_done)) = pending.pop() {
            let (node, note) = (&self.nfa.nodes[state], self.notes[state]);
            if successors_are_done {
                after.clear();
                after.extend(edges(node, note).iter().filter_map(|next| values[next.0 as usize]));
                values[state] = Some(value(node, note, &after));
            } else if values[state].is_none() {
                if std::mem::replace(&mut entered[state], true) {
                    return None;
                }
                pending.push((state, true));
                pending.extend(edges(node, note).iter().map(|next| (next.0 as usize, false)));
            }
        }
        values.into_iter().collect()
    }
}
