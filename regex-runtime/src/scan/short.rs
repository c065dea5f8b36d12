//! Short inputs, all of whose bytes are classified at once.

/// An input of less than 64 bytes. Bit `i` of an answer is about byte `i`, and means nothing past the end.
pub trait Short: Copy {
    /// The bytes `b` below `0x80` for which `ascii[b & 15]` has bit `b >> 4`.
    fn members(self, ascii: &[u8; 16]) -> u64;

    /// The bytes from `0x80` up. It is zero if the input has none.
    fn high(self) -> u64;

    /// Those of `bits` whose place is in `kept`, moved together.
    fn compress(self, bits: u64, kept: u64) -> u64;
}

/// A question about a [`Short`] input.
pub trait ShortJob {
    /// The answer for `haystack`, which `input` holds. This must be inlined, to take on the instructions of its caller.
    fn run(self, haystack: &[u8], input: impl Short) -> bool;
}

/// A transition function that takes two symbols a step. Symbol 0 is no byte's, and leaves the state as it is.
#[derive(Clone, Copy, Debug)]
pub struct Pairs {
    /// The symbol of each ASCII byte.
    pub symbols: &'static [u8; 128],
    /// A column of successors for each pair, and enough padding for each to be read as 256 cells.
    pub cells: &'static [u8],
    /// The number of symbols: at most 127.
    pub width: u8,
    /// The number of states.
    pub states: u16,
}

impl Pairs {
    /// The state after a short ASCII input, if this CPU can pad it with symbol 0 to a multiple of 16 bytes.
    #[inline(always)]
    pub fn run(&self, state: u8, haystack: &[u8]) -> Option<u8> {
        super::simd::run_pairs(self, state, haystack)
    }
}
