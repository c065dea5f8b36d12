//! Whole-input matchers that beat a loop over a table where they apply.
//!
//! A step through a table waits five cycles for the step before. A shift table waits one, and a
//! table of pairs takes two bytes for each wait. On short inputs what is left is mispredicted
//! branches, so the loop has just one that depends on the length.
//!
//! Invariant: the state is the minimal DFA's after the bytes read. Cost: linear in the input.

use super::{Accept, entry};
use crate::scan::Fixed;
use crate::work;

/// The generated loop over a nested `match`.
impl Accept for fn(&[u8]) -> bool {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self(haystack)
    }
}

/// A transition function over bytes. State 0 is dead.
pub trait Stride: Sync {
    /// The successor of `state` on one byte.
    fn one(&self, state: u32, byte: u8) -> u32;

    /// The successor of `state` on two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn two(&self, state: u32, first: u8, second: u8) -> u32 {
        self.one(self.one(state, first), second)
    }

    /// The number of a state, without what the steps leave in its other bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(state: u32) -> usize {
        state as usize
    }
}

/// At most ten states, numbered 0, 6, 12 and so on. The word of a byte holds
/// each state's successor at the bit with that state's number.
pub struct ShiftTable(pub &'static [u64; 256]);

impl Stride for ShiftTable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one(&self, state: u32, byte: u8) -> u32 {
        self.0[usize::from(byte)].wrapping_shr(state) as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(state: u32) -> usize {
        state as usize % 64
    }
}

/// A column of successors for each pair of symbols.
pub struct PairTable {
    /// Where the column of each byte alone begins.
    pub columns: &'static [u16; 256],
    /// What a byte adds to that when it comes first in a pair.
    pub firsts: &'static [u16; 256],
    /// The columns, and enough padding for each to be read as 256 cells.
    pub cells: &'static [u8],
}

impl PairTable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cell(&self, column: usize, state: u32) -> u32 {
        // Checking the column, not the cell, keeps the check out of the wait for the state.
        match self.cells.get(column..).and_then(<[u8]>::first_chunk::<256>) {
            Some(column) => column[state as usize % 256].into(),
            None => {
                core::hint::cold_path();
                debug_assert!(false, "a bug in regex-macro: a column lies outside its table");
                0
            }
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn offset(table: &[u16; 256], byte: u8) -> usize {
    table[usize::from(byte)].into()
}

impl Stride for PairTable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one(&self, state: u32, byte: u8) -> u32 {
        self.cell(offset(self.columns, byte), state)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn two(&self, state: u32, first: u8, second: u8) -> u32 {
        self.cell(offset(self.firsts, first) + offset(self.columns, second), state)
    }
}

/// A DFA over bytes that takes four of them a round.
pub struct Kernel<S> {
    /// The transition function.
    pub stride: S,
    /// The first state.
    pub start: u32,
    /// The state that a byte above ASCII leads to if the kernel leaves such input undecided. It
    /// comes right after the dead state. Otherwise this is the dead state.
    pub undecided: usize,
    /// By the number of a state, 1 if it accepts.
    pub accepting: &'static [u8; 256],
}

impl<S: Stride> Kernel<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, haystack: &[u8]) -> usize {
        work::count(haystack.len());
        let (stride, start) = (&self.stride, self.start);
        let Some(&[first, second, third]) = haystack.first_chunk() else {
            return S::number(haystack.iter().fold(start, |state, &byte| stride.one(state, byte)));
        };
        // The odd bytes come first: all three are read, and the state after the right one is picked.
        let (odd, mut rounds) = haystack.as_rchunks::<4>();
        let after_one = stride.one(start, first);
        let heads =
            [start, after_one, stride.two(start, first, second), stride.two(after_one, second, third)];
        let mut state = heads[odd.len() % 4];
        // Long input is worth a loop that looks up less often. Short input must not branch on it.
        while rounds.len() >= 32
            && S::number(state) > self.undecided
            && let Some((block, rest)) = rounds.split_first_chunk::<8>()
        {
            state =
                block.iter().fold(state, |state, &[a, b, c, d]| stride.two(stride.two(state, a, b), c, d));
            rounds = rest;
        }
        for &[a, b, c, d] in rounds {
            if S::number(state) <= self.undecided {
                break;
            }
            state = stride.two(stride.two(state, a, b), c, d);
        }
        S::number(state)
    }
}

impl<S: Stride> Accept for Kernel<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        entry(self.accepting, self.run(haystack), 0) != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts_ascii(&self, haystack: &[u8]) -> Option<bool> {
        let state = self.run(haystack);
        (state != self.undecided).then(|| entry(self.accepting, state, 0) != 0)
    }
}

impl Accept for Fixed {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        Fixed::accepts(self, haystack)
    }
}

/// A kernel for the ASCII strings of a language, in front of an engine for the others.
pub struct AsciiFirst<K, A: 'static> {
    /// Accepts just the ASCII strings.
    pub kernel: K,
    /// Decides any input.
    pub general: &'static A,
}

impl<K: Accept, A: Accept> Accept for AsciiFirst<K, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        match self.kernel.accepts_ascii(haystack) {
            Some(answer) => answer,
            None => self.general.accepts(haystack),
        }
    }
}
