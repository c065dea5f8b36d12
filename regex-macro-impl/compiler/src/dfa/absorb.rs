//! The NFA states that add nothing to a subset which has a state further on, at or before a loop over one class.
//!
//! In `ab.*cd`, a thread that has read another `a` can only get to the `.*`, over codes that the `.*` reads too. So a
//! subset with that loop can do without it. Otherwise the subsets of `A.*B.*C` are a product, though its minimal DFA is a
//! sum. Likewise, of the threads that count their way through `[ab]{20,}`, only the furthest matters.
//!
//! Invariant: matches end at the same offsets, but their order of preference is lost. Cost: the states, for each loop.

use crate::alphabet::ByteSet;
use crate::nfa::{Class, Nfa, NfaState, Node};

/// The most loops that are looked at.
const MOST_LOOPS: usize = 32;

/// The loops over one class of an NFA.
#[derive(Default)]
pub(super) struct Absorption(Vec<Loop>);

struct Loop {
    /// The state that chooses between another round and leaving.
    head: u32,
    /// For each state, whether the head absorbs it.
    absorbed: Vec<bool>,
    /// The states that lead to the head over the loop's class alone, the nearest first. Each absorbs the later ones.
    counts: Vec<u32>,
}

impl Absorption {
    pub fn new(nfa: &Nfa) -> Self {
        let mut predecessors = vec![Vec::new(); nfa.nodes.len()];
        for (state, node) in nfa.nodes.iter().enumerate() {
            node.successors().iter().for_each(|next| predecessors[next.0 as usize].push(state));
        }
        let loops = (0..).map(NfaState).zip(&nfa.nodes).filter_map(|(round, node)| match *node {
            Node::Consume(class, head) if matches!(nfa.node(head), Node::Split(ways) if ways.contains(&round)) => {
                let absorbed = absorbed(nfa, &predecessors, head, nfa.codes(class));
                Some(Loop { head: head.0, absorbed, counts: counts(nfa, &predecessors, round, class) })
            }
            _ => None,
        });
        Self(loops.take(MOST_LOOPS).collect())
    }

    /// Drops from `key` the states that another absorbs. Its states begin at `first`.
    pub fn prune(&self, key: &mut Vec<u32>, first: usize) {
        for Loop { head, absorbed, counts } in &self.0 {
            if key[first..].contains(head) {
                key.extract_if(first.., |state| absorbed[*state as usize]).for_each(drop);
            } else if let [_, _, ..] = counts[..]
                && let Some(nearest) = counts.iter().position(|state| key[first..].contains(state))
            {
                key.extract_if(first.., |state| counts[nearest + 1..].contains(state)).for_each(drop);
            }
        }
    }
}

/// The states that cannot get to a match, or read any but `codes`, without passing `head`.
fn absorbed(nfa: &Nfa, predecessors: &[Vec<usize>], head: NfaState, codes: ByteSet) -> Vec<bool> {
    let escapes = |&state: &usize| match nfa.nodes[state] {
        Node::Consume(class, _) => !(nfa.codes(class) & !codes).is_empty(),
        ref node => matches!(node, Node::Match(_)),
    };
    let mut absorbed = vec![true; nfa.nodes.len()];
    absorbed[head.0 as usize] = false;
    let mut pending: Vec<_> = (0..nfa.nodes.len()).filter(escapes).collect();
    while let Some(state) = pending.pop() {
        if std::mem::take(&mut absorbed[state]) {
            pending.extend(&predecessors[state]);
        }
    }
    absorbed
}

/// The row of states that read `class` and end in `round`, from that backwards.
fn counts(nfa: &Nfa, predecessors: &[Vec<usize>], round: NfaState, class: Class) -> Vec<u32> {
    let reads_class = |state: &usize| matches!(nfa.nodes[*state], Node::Consume(own, _) if own == class);
    let before = |&state: &usize| predecessors[state].iter().copied().find(reads_class);
    std::iter::successors(Some(round.0 as usize), before).map(|state| state as u32).collect()
}
