//! Where a search makes its attempts.

use crate::scan::{Block, Scan};

/// The scan of a pattern that has no literal rare enough to look for.
pub struct Everywhere;

/// Where the attempts of a search are made.
pub trait Prefilter {
    /// Whether [`Prefilter::block`] is worth calling.
    const SELECTIVE: bool;

    /// See [`Scan::next`].
    fn block(&self, haystack: &[u8], from: usize) -> Option<Block>;
}

impl Prefilter for Everywhere {
    const SELECTIVE: bool = false;

    fn block(&self, haystack: &[u8], from: usize) -> Option<Block> {
        (from < haystack.len()).then_some(Block { base: from, bits: 1, end: from + 1 })
    }
}

impl<S: Scan> Prefilter for S {
    const SELECTIVE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn block(&self, haystack: &[u8], from: usize) -> Option<Block> {
        self.next(haystack, from)
    }
}

/// The offsets a fixed distance after those of a scan, which has found a look-behind there.
pub struct After<S> {
    /// The scan.
    pub scan: S,
    /// The distance.
    pub len: usize,
}

impl<S: Scan> Scan for After<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        let Block { base, bits, end } = self.scan.next(haystack, from.saturating_sub(self.len))?;
        Some(Block { base: base + self.len, bits, end: end + self.len })
    }
}
