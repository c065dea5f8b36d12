//! Whole-input matchers that beat a loop over a table where they apply.

use super::Accept;
use crate::scan::Fixed;

/// The generated loop over a nested `match`.
impl Accept for fn(&[u8]) -> bool {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self(haystack)
    }
}

/// A DFA of at most ten states, the dead one included, whose step is one shift.
///
/// A state is its number times six. The word of a byte holds, at that bit, the state's successor.
/// No load waits for the step before.
pub struct ShiftTable {
    /// The word of each byte, little-endian.
    pub words: &'static [u8; 2048],
    /// The first state.
    pub start: u32,
    /// A word with the bit of each accepting state set.
    pub accepting: u64,
}

impl ShiftTable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, state: u32, bytes: &[u8]) -> u32 {
        let word = |byte: u8| u64::from_le_bytes(super::record(self.words, byte.into()));
        bytes.iter().fold(state, |state, &byte| word(byte).wrapping_shr(state) as u32)
    }
}

impl Accept for ShiftTable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        let (blocks, rest) = haystack.as_chunks::<32>();
        let mut state = self.start;
        for block in blocks {
            state = self.run(state, block);
            if state.is_multiple_of(64) {
                return false;
            }
        }
        self.accepting.wrapping_shr(self.run(state, rest)) & 1 == 1
    }
}

impl<const LEN: usize, const N: usize> Accept for Fixed<LEN, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        Fixed::accepts(self, haystack)
    }
}

/// A kernel for the ASCII strings of a language, in front of an engine for the others.
pub struct AsciiFirst<K, A> {
    /// Accepts just the ASCII strings.
    pub kernel: K,
    /// Decides any input.
    pub general: A,
}

impl<K: Accept, A: Accept> Accept for AsciiFirst<K, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.kernel.accepts(haystack) || (!haystack.is_ascii() && self.general.accepts(haystack))
    }
}
