//! Hopcroft's minimisation.
//!
//! Input: a DFA. Output: the smallest DFA that shows the same labels on every input, numbered
//! breadth first from the start, so that equal languages give equal tables.
//!
//! States begin in one block for each label. A block *splits* the others: on each symbol, states
//! that go into it part from those that do not. Invariant: states in different blocks differ on some
//! input. When a block divides only its smaller part needs a new turn at splitting, so a state has
//! at most log n turns. Edges into the dead state are never looked at, which makes the cost
//! O(m log n) for m live edges. The five subset states of `(a|b)*abb` become four.

use super::interner::Interner;
use super::partition::Partition;
use super::{Dfa, DfaState, Label, Role};

/// The minimal DFA equivalent to `dfa`.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = Incoming::new(dfa);
    let mut partition = by_label(dfa, &incoming);
    let mut sources = vec![Vec::new(); dfa.width];
    let mut columns = Vec::new();
    // Block 0 is the dead one. Any one block can go without a turn, and nothing splits this one.
    let mut splitter = 1;
    while splitter < partition.count() {
        for &target in partition.members(splitter) {
            let (mut edges, sources) = (incoming.of(target), &mut *sources);
            while let [(source, column), rest @ ..] = edges {
                if sources[*column as usize].is_empty() {
                    columns.push(*column as usize);
                }
                sources[*column as usize].push(*source);
                edges = rest;
            }
        }
        while let Some(column) = columns.pop() {
            partition.refine(&sources[column]);
            sources[column].clear();
        }
        splitter += 1;
    }
    quotient(dfa, &partition)
}

/// The live edges, by target, each as source and column.
struct Incoming {
    starts: Vec<usize>,
    edges: Vec<(u32, u8)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let (cells, width) = (&*dfa.next, dfa.width);
        let mut starts = vec![0; dfa.labels.len() + 1];
        let (counts, mut rest) = (&mut *starts, cells);
        while let [target, tail @ ..] = rest {
            counts[target.0 as usize] += 1;
            rest = tail;
        }
        counts[0] = 0;
        (1..counts.len()).for_each(|state| counts[state] += counts[state - 1]);
        let mut edges = vec![(0, 0); counts[counts.len() - 1]];
        let (slots, mut cell) = (&mut *edges, cells.len());
        while cell > 0 {
            cell -= 1;
            let target = cells[cell].0 as usize;
            if target != 0 {
                counts[target] -= 1;
                slots[counts[target]] = ((cell / width) as u32, (cell % width) as u8);
            }
        }
        Self { starts, edges }
    }

    fn of(&self, target: u32) -> &[(u32, u8)] {
        &self.edges[self.starts[target as usize]..self.starts[target as usize + 1]]
    }
}

/// The first partition: in block 0 all states that can never match, and the others by label.
fn by_label(dfa: &Dfa, incoming: &Incoming) -> Partition {
    let matters = |label: Label| {
        label.role == Role::Unexplored || label != Label { role: label.role, ..Label::default() }
    };
    let mut useful: Vec<bool> = dfa.labels.iter().map(|&label| matters(label)).collect();
    let mut pending: Vec<u32> =
        dfa.states().filter(|state| useful[state.index()]).map(|state| state.0).collect();
    while let Some(target) = pending.pop() {
        let (mut edges, useful) = (incoming.of(target), &mut *useful);
        while let [(source, _), rest @ ..] = edges {
            if !useful[*source as usize] {
                useful[*source as usize] = true;
                pending.push(*source);
            }
            edges = rest;
        }
    }
    let mut blocks = Interner::new();
    blocks.intern(&[]);
    let block_of = dfa.labels.iter().zip(useful).map(|(label, useful)| {
        let (role, index) = match label.role {
            Role::Reads => (0, 0),
            Role::Probes(probe) => (1, probe),
            Role::Unexplored => (2, 0),
        };
        if useful { blocks.intern(&[label.here.0, label.before.0, label.at_end.0, role, index]).0 } else { 0 }
    });
    Partition::new(block_of.collect(), blocks.count())
}

/// One state for each block, numbered breadth first.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut number_of = vec![DfaState::DEAD; partition.count()];
    let mut order = vec![DfaState::DEAD];
    let roots = [dfa.start, dfa.entry.unwrap_or(dfa.start)];
    let (mut targets, mut visited) = (&roots[..], 1);
    loop {
        while let [target, rest @ ..] = targets {
            targets = rest;
            let block = if target.0 == 0 { 0 } else { partition.block_of(target.0) };
            if block != 0 && number_of[block].0 == 0 {
                number_of[block] = DfaState(order.len() as u32);
                order.push(*target);
            }
        }
        let Some(&state) = order.get(visited) else { break };
        (targets, visited) = (dfa.row(state), visited + 1);
    }
    let rename: Vec<_> = dfa.states().map(|state| number_of[partition.block_of(state.0)]).collect();
    dfa.renumbered(&order, &rename)
}
