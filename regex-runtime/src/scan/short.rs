//! Short inputs, all of whose bytes are classified at once.

/// An input of less than 64 bytes. Bit `i` of an answer is about byte `i`, and means nothing past the end.
pub trait Short: Copy {
    /// The bytes `b` below `0x80` for which `ascii[b & 15]` has bit `b >> 4`.
    fn members(self, ascii: &[u8; 16]) -> u64;

    /// The bytes from `0x80` up. It is zero if the input has none.
    fn high(self) -> u64;
}

/// A question about a [`Short`] input.
pub trait ShortJob {
    /// The answer for `haystack`, which `input` holds, if there is one. This must be inlined, to take on the instructions of its caller.
    fn run(self, haystack: &[u8], input: impl Short) -> Option<bool>;
}
