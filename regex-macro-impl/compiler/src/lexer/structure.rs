//! From jumps between blocks to loops and labelled blocks, as Rust has no `goto`.
//!
//! Input: blocks whose jumps are all [`Jump::Nest`]. Output: the same graph, with each jump of the kind
//! that can be written where it stands. Invariant: a block is placed inside its immediate dominator, so
//! a jump back is a `continue` and a jump forward is a `break`. A jump back to a block that does not
//! dominate it enters a loop from the side, which cannot be written: it gives up. Cost: edges times depth.
//!
//! In `(a|bc)d+` the block after `b` is nested in the first. The block before `d` has two ways in, so it
//! follows the first block, whose arms break out to it.

use super::{Block, Exit, Jump};

/// Gives the blocks their `repeats` and `joins`, and the jumps their kinds.
pub(super) fn arrange(blocks: &mut [Block]) {
    let mut order = Vec::new();
    finish_order(blocks, 0, &mut vec![false; blocks.len()], &mut order);
    order.reverse();
    let mut rank = vec![0; blocks.len()];
    order.iter().enumerate().for_each(|(place, &block)| rank[block] = place);

    // In this order a block comes after all that jump forward to it, so one pass finds the dominators.
    let (mut dominator, mut ways_in) = (vec![0; blocks.len()], vec![0; blocks.len()]);
    for &from in &order {
        for to in targets(&blocks[from]).filter(|&to| rank[to] > rank[from]) {
            dominator[to] =
                if ways_in[to] == 0 { from } else { meet(from, dominator[to], &dominator, &rank) };
            ways_in[to] += 1;
        }
    }

    for &from in &order {
        if ways_in[from] > 1 {
            blocks[dominator[from]].joins.push(from);
        }
        for arm in 0..blocks[from].arms.len() {
            let Jump::Nest(to) = blocks[from].arms[arm].jump else { continue };
            blocks[from].arms[arm].jump = if rank[to] > rank[from] {
                if ways_in[to] > 1 { Jump::Join(to) } else { Jump::Nest(to) }
            } else if meet(from, to, &dominator, &rank) == to {
                blocks[to].repeats = true;
                Jump::Repeat(to)
            } else {
                Jump::Finish(Exit::GiveUp)
            };
        }
    }
}

fn targets(block: &Block) -> impl Iterator<Item = usize> {
    block.arms.iter().filter_map(|arm| if let Jump::Nest(to) = arm.jump { Some(to) } else { None })
}

/// Lists the blocks as a depth-first search leaves them. The limit on blocks bounds the recursion.
fn finish_order(blocks: &[Block], block: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[block], true) {
        targets(&blocks[block]).for_each(|to| finish_order(blocks, to, seen, order));
        order.push(block);
    }
}

/// The nearest block that dominates both `one` and `other`.
fn meet(mut one: usize, mut other: usize, dominator: &[usize], rank: &[usize]) -> usize {
    while one != other {
        if rank[one] > rank[other] {
            one = dominator[one];
        } else {
            other = dominator[other];
        }
    }
    one
}
