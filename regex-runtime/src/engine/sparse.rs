//! A transition function stored as linked lists of ranges, the smallest form of all but small DFAs.

use super::Step;

/// Nodes of `NODE` bytes: the first and last code of a range, the state that it leads to, and the
/// node to try next for any other code. Those two take a byte each or, in nodes of six bytes, two,
/// little-endian.
///
/// The list of state `n` begins at node `n`. Every list ends in a range of all codes.
#[derive(Clone, Copy)]
pub struct Sparse<const NODE: usize>(pub &'static [u8]);

impl<const NODE: usize> Sparse<NODE> {
    /// The successor of `state` on `code`. All the DFAs of a program share one copy of this.
    #[inline(never)]
    pub const fn next(self, state: usize, code: u8) -> usize {
        let mut index = state;
        while let Some((_, [node, ..])) = self.0.as_chunks::<NODE>().0.split_at_checked(index) {
            let (target, otherwise) = match *node.as_slice() {
                [_, _, a, b, c, d] => (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d])),
                _ => (node[2] as u16, node[3] as u16),
            };
            if node[0] <= code && code <= node[1] {
                return target as usize;
            }
            index = otherwise as usize;
        }
        debug_assert!(false, "a bug in regex-macro: a list of ranges has no end");
        0
    }
}

impl<const NODE: usize> Step for Sparse<NODE> {
    #[inline]
    fn step(&self, state: usize, code: u8) -> usize {
        self.next(state, code)
    }
}
