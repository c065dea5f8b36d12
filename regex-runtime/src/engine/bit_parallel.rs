//! The Berry–Sethi position automaton, simulated with one bit a position.
//!
//! A step takes the positions that follow the active ones and keeps those that read the code. Most
//! positions are followed only by themselves or their right neighbour, which a mask and a shift do
//! for all at once. The others have a row in a table.
//!
//! Invariant: a bit is set if the input so far can end at that position. Cost: a few operations a word, and
//! a row for each active position that jumps.

use super::{Accept, Find, Reader, record};
use crate::program::Span;

/// An automaton of up to `64 * WORDS` positions. Position 0 is the start at the edge of the input,
/// and position 1 the start elsewhere.
#[derive(Clone, Copy)]
pub struct BitParallel<const WORDS: usize> {
    /// How the input becomes codes.
    pub reader: Reader,
    /// The row in `reads` of each code.
    pub symbols: &'static [u8; 256],
    /// For each symbol, the positions that read it. Rows are little-endian words.
    pub reads: &'static [u8],
    /// The positions followed by their right neighbour.
    pub shifts: [u64; WORDS],
    /// The positions followed by themselves.
    pub loops: [u64; WORDS],
    /// The positions followed by any other.
    pub jumps: [u64; WORDS],
    /// For each position up to the last that jumps, those others.
    pub targets: &'static [u8],
    /// The positions where a match ends.
    pub accepting: [u64; WORDS],
    /// The positions where a match ends if the input does.
    pub accepting_at_end: [u64; WORDS],
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
}

impl<const WORDS: usize> BitParallel<WORDS> {
    /// The positions that are active after `code`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&self, active: &[u64; WORDS], code: u8) -> [u64; WORDS] {
        let row = |table, row: usize, word: usize| u64::from_le_bytes(record(table, row * WORDS + word));
        let mut next = [0; WORDS];
        let mut carry = 0;
        for word in 0..WORDS {
            let shifting = active[word] & self.shifts[word];
            next[word] |= shifting << 1 | carry | active[word] & self.loops[word];
            carry = shifting >> 63;
            let mut jumping = active[word] & self.jumps[word];
            while jumping != 0 {
                let position = 64 * word + jumping.trailing_zeros() as usize;
                (0..WORDS).for_each(|word| next[word] |= row(self.targets, position, word));
                jumping &= jumping - 1;
            }
        }
        let symbol = self.symbols[usize::from(code)].into();
        (0..WORDS).for_each(|word| next[word] &= row(self.reads, symbol, word));
        next
    }

    /// The first offset where a match ends, after an offset before which none begins. Without a match
    /// it gives where it stopped: at the end or, if `until_idle`, as soon as no position is active.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest(&self, haystack: &[u8], mut at: usize, until_idle: bool) -> Result<Span, usize> {
        let mut active = [0; WORDS];
        active[0] = if at == 0 { 1 } else { 2 };
        let mut start = at;
        while let Some((code, len)) = self.reader.ahead(haystack, at) {
            if meet(&active, &self.accepting) {
                return Ok(Span { start, end: at });
            }
            active = self.step(&active, code);
            at += len;
            let idle = !meet(&active, &active);
            if (until_idle || self.anchored) && idle {
                return Err(at);
            }
            start = if idle { at } else { start };
            active[0] |= 2;
        }
        if meet(&active, &self.accepting_at_end) { Ok(Span { start, end: at }) } else { Err(at) }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn meet<const WORDS: usize>(a: &[u64; WORDS], b: &[u64; WORDS]) -> bool {
    a.iter().zip(b).fold(0, |both, (a, b)| both | a & b) != 0
}

impl<const WORDS: usize> Accept for BitParallel<WORDS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        let (mut active, mut at) = ([0; WORDS], 0);
        active[0] = 1;
        while let Some((code, len)) = self.reader.ahead(haystack, at)
            && meet(&active, &active)
        {
            active = self.step(&active, code);
            at += len;
        }
        meet(&active, &self.accepting_at_end)
    }
}

/// The position automaton for what it can answer, in front of a slower engine for the bounds.
pub struct Screened<const WORDS: usize, F> {
    /// Says whether there is a match, and narrows down where.
    pub bit_parallel: BitParallel<WORDS>,
    /// Finds the leftmost-first match.
    pub search: F,
}

impl<const WORDS: usize, F: Find> Find for Screened<WORDS, F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search.find(haystack, self.bit_parallel.earliest(haystack, start, false).ok()?.start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.bit_parallel.earliest(haystack, start, false).ok().map(|span| span.end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_or_advance(&self, haystack: &[u8], start: usize) -> Result<Span, usize> {
        self.search.find_or_advance(haystack, self.bit_parallel.earliest(haystack, start, true)?.start)
    }
}
