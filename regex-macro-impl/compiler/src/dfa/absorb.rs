//! The NFA states that add nothing to a subset which also has a certain loop.
//!
//! In `ab.*cd`, a thread that has read another `a` can only get to the `.*`, over codes that the `.*` reads too. So a
//! subset with that loop can do without it. Otherwise the subsets of `A.*B.*C` are a product, though its minimal DFA is a sum.
//!
//! Invariant: matches end at the same offsets, but their order of preference is lost. Cost: the states, for each loop.

use crate::alphabet::ByteSet;
use crate::nfa::{Nfa, NfaState, Node};

/// The fewest codes of a loop that is looked at. A narrower one absorbs little.
const WIDE: usize = 128;
/// The most loops that are looked at.
const MOST_LOOPS: usize = 32;

/// Wide loops over one class, each with a flag for every state that it absorbs.
#[derive(Default)]
pub(super) struct Absorption(Vec<(u32, Vec<bool>)>);

impl Absorption {
    pub fn new(nfa: &Nfa) -> Self {
        let mut predecessors = vec![Vec::new(); nfa.nodes.len()];
        for (state, node) in nfa.nodes.iter().enumerate() {
            node.successors().iter().for_each(|next| predecessors[next.0 as usize].push(state));
        }
        let loops = (0..).map(NfaState).zip(&nfa.nodes).filter_map(|(round, node)| match *node {
            Node::Consume(class, head) if matches!(nfa.node(head), Node::Split(ways) if ways.contains(&round)) => {
                Some((head, nfa.codes(class))).filter(|(_, codes)| codes.len() >= WIDE)
            }
            _ => None,
        });
        let absorbed_by = |(head, codes): (NfaState, ByteSet)| {
            // A state stays if it can get to a match, or read another code, without passing the loop.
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
            (head.0, absorbed)
        };
        Self(loops.take(MOST_LOOPS).map(absorbed_by).collect())
    }

    /// Drops from `key` the states that another absorbs. Its states begin at `first`.
    pub fn prune(&self, key: &mut Vec<u32>, first: usize) {
        for (head, absorbed) in &self.0 {
            if key[first..].contains(head) {
                key.extract_if(first.., |state| absorbed[*state as usize]).for_each(drop);
            }
        }
    }
}
