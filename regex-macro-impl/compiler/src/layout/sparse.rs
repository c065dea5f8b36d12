//! A DFA as linked lists of ranges that share their tails.
//!
//! Input: a DFA. Output: a list of edges for each state. Invariant: the first edge in a list that has
//! a code leads where the DFA does, and the last edge has every code. Cost: O(r log r) for r ranges.
//!
//! The edges that most states have come last, and equal tails are stored once. In the search for
//! `abc` every list ends "`a` → 2, anything → 1", so each further state costs one node.

use std::collections::HashMap;

use crate::alphabet::ByteSet;
use crate::dfa::{Dfa, DfaState};
use crate::order;

/// A range of codes and where it leads.
type Edge = ((u8, u8), DfaState);
/// An edge, and the node to try next if it does not have the code.
type Node = (Edge, usize);

const EVERY_CODE: (u8, u8) = (0, u8::MAX);

/// A transition function as lists of ranges.
#[derive(Clone, Debug)]
pub struct Sparse {
    /// The first node of each state, and then the others.
    pub nodes: Vec<u8>,
    /// The bytes in a node.
    pub node_size: usize,
}

/// The lists of `dfa`, unless they outgrow their 16-bit links.
pub fn sparse(dfa: &Dfa) -> Option<Sparse> {
    let nodes = link(dfa.states().map(|state| edges(dfa, state)).collect());
    let link_size = if nodes.len() <= 256 { 1 } else { 2 };
    let mut bytes = Vec::new();
    for (((first, last), target), otherwise) in nodes {
        bytes.extend([first, last]);
        for link in [target.index(), otherwise] {
            bytes.extend(&u16::try_from(link).ok()?.to_le_bytes()[..link_size]);
        }
    }
    Some(Sparse { nodes: bytes, node_size: 2 + 2 * link_size })
}

/// The edges of `state`. The first has every code, and stands for the target with the most ranges.
fn edges(dfa: &Dfa, state: DfaState) -> Vec<Edge> {
    let mut row = dfa.edges(state);
    row.push((row.iter().fold(ByteSet::ALL, |rest, edge| rest & !edge.0), DfaState::DEAD));
    let mut row: Vec<_> = row.into_iter().map(|(codes, target)| (codes.ranges(), target)).collect();
    order::sort_by_key(&mut row, |(ranges, _)| ranges.len());
    let widest = row.pop().map(|(_, target)| (EVERY_CODE, target));
    let others =
        row.into_iter().flat_map(|(ranges, target)| ranges.into_iter().map(move |range| (range, target)));
    widest.into_iter().chain(others).collect()
}

/// Builds each list from its end, which is its first edge here.
fn link(lists: Vec<Vec<Edge>>) -> Vec<Node> {
    let mut uses: HashMap<Edge, usize> = HashMap::new();
    lists.iter().flatten().for_each(|&edge| *uses.entry(edge).or_default() += 1);
    let mut nodes = vec![((EVERY_CODE, DfaState::DEAD), 0); lists.len()];
    let mut known: HashMap<Node, usize> = HashMap::new();
    for (state, mut list) in lists.into_iter().enumerate() {
        order::sort_by_key(&mut list[1..], |edge| (std::cmp::Reverse(uses[edge]), *edge));
        let Some((&head, tail)) = list.split_last() else { continue };
        let tail = tail.iter().fold(0, |otherwise, &edge| {
            *known.entry((edge, otherwise)).or_insert_with(|| {
                nodes.push((edge, otherwise));
                nodes.len() - 1
            })
        });
        nodes[state] = (head, tail);
        known.entry((head, tail)).or_insert(state);
    }
    nodes
}
