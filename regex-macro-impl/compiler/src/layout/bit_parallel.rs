//! The position automaton as sets of bits.
//!
//! Input: an NFA. Output: for each kind of edge, the positions that have it. Invariant: a position's
//! followers are its right neighbour if it shifts, itself if it loops, and its row of targets if it
//! jumps. Cost: quadratic in the positions, of which there are few.

use crate::alphabet::{Encoding, Symbols};
use crate::nfa::{Nfa, Positions};

/// Eight words. Beyond them a step is no faster than one of the simulation.
const MOST_POSITIONS: usize = 512;

/// The position automaton. Each set of positions has [`Self::words`] words.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "the fields are those of the runtime's `BitParallel`")]
pub struct BitParallel {
    pub words: usize,
    pub encoding: Encoding,
    pub symbols: Vec<u8>,
    pub reads: Vec<u8>,
    pub shifts: Vec<u64>,
    pub loops: Vec<u64>,
    pub jumps: Vec<u64>,
    pub targets: Vec<u8>,
    pub accepting: Vec<u64>,
    pub accepting_at_end: Vec<u64>,
    pub anchored: bool,
}

/// The position automaton of `nfa`, if it has one that is small enough.
pub fn bit_parallel(nfa: &Nfa, encoding: &Encoding, anchored: bool) -> Option<BitParallel> {
    let Positions(positions) = Positions::new(nfa, MOST_POSITIONS)?;
    let words = positions.len().div_ceil(64);
    let set_of = |members: &mut dyn Iterator<Item = usize>| {
        let mut set = vec![0u64; words];
        members.for_each(|position| set[position / 64] |= 1 << (position % 64));
        set
    };
    let those =
        |test: &dyn Fn(usize) -> bool| set_of(&mut (0..positions.len()).filter(|&position| test(position)));
    let far =
        |from: usize| positions[from].follow.iter().copied().filter(move |&to| to != from && to != from + 1);
    let jumpers = (0..positions.len()).rfind(|&from| far(from).next().is_some()).map_or(0, |last| last + 1);
    let symbols = Symbols::new(&nfa.classes);
    let reads = symbols
        .iter()
        .flat_map(|symbol| those(&|to| !(positions[to].codes & symbols.codes(symbol)).is_empty()));
    Some(BitParallel {
        words,
        encoding: encoding.clone(),
        symbols: symbols.by_code().to_vec(),
        reads: reads.flat_map(u64::to_le_bytes).collect(),
        shifts: those(&|from| positions[from].follow.contains(&(from + 1))),
        loops: those(&|from| positions[from].follow.contains(&from)),
        jumps: those(&|from| far(from).next().is_some()),
        targets: (0..jumpers).flat_map(|from| set_of(&mut far(from))).flat_map(u64::to_le_bytes).collect(),
        accepting: those(&|position| positions[position].accepts),
        accepting_at_end: those(&|position| positions[position].accepts_at_end),
        anchored,
    })
}
