//! A pattern that is one string: comparing it, and searching for a short one.
//!
//! The compiler guesses which of its bytes are rare. Where the input proves that guess wrong, each near miss
//! shows a byte that would have ruled it out, and the search goes on with a scan that tests that byte too.
//!
//! Invariant: no match begins before the offset of the scan. Cost: at most a comparison for each offset.

use super::{Candidates, Verdict, Verify, get_or};
use crate::program::Span;
use crate::scan::{Block, Bytes};
use crate::work;

/// The longest literal that is short: three words to compare.
const SHORT: usize = 24;
/// The bytes that a scan for four offsets passes in the time that a scan for fewer loses on a near miss.
const BYTES_PER_MISS: usize = 256;
/// The near misses that prove nothing.
const FREE_MISSES: usize = 16;

/// A string, give or take some bits of each byte, such as ASCII's case.
pub struct Literal {
    /// The bytes, with the bits that do not matter set.
    pub bytes: &'static [u8],
    /// Those bits.
    pub masks: &'static [u8],
}

impl Verify for Literal {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verify(&self, haystack: &[u8], at: usize, _: bool, _: usize) -> Verdict {
        let len = self.bytes.len();
        if self.is_at(haystack, at) { Verdict::Match(at + len) } else { Verdict::Fail(at + len / 8) }
    }

    #[inline(always)]
    fn short_literal(&self) -> Option<&Literal> {
        (self.bytes.len() <= SHORT).then_some(self)
    }
}

impl Literal {
    /// The first occurrence from `start` on. `scan` stops at each, `distance` bytes into it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(
        &self,
        scan: &impl Candidates,
        distance: usize,
        haystack: &[u8],
        start: usize,
    ) -> Option<Span> {
        let start = match self.find_by(scan, distance, haystack, start) {
            Ok(found) => found,
            Err(miss) => self.find_after_miss(haystack, miss),
        }?;
        Some(Span { start, end: start + self.bytes.len() })
    }

    /// Where it first occurs. If the near misses are too dense, an error says where the last one began.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_by(
        &self,
        scan: &impl Candidates,
        distance: usize,
        haystack: &[u8],
        start: usize,
    ) -> Result<Option<usize>, usize> {
        let (mut from, mut misses) = (start + distance, 0);
        while let Some(Block { base, mut bits, end }) = scan.block(haystack, from) {
            while bits != 0 {
                let at = base + bits.trailing_zeros() as usize - distance;
                if self.is_at(haystack, at) {
                    return Ok(Some(at));
                }
                if misses > FREE_MISSES + (at - start) / BYTES_PER_MISS {
                    return Err(at);
                }
                (bits, misses) = (bits & (bits - 1), misses + 1);
            }
            from = end;
        }
        Ok(None)
    }

    /// Goes on with a scan for the bytes at which the last four such misses differed.
    #[cold]
    #[inline(never)]
    fn find_after_miss(&self, haystack: &[u8], mut miss: usize) -> Option<usize> {
        let last = self.bytes.len().saturating_sub(1) as u8;
        let mut offsets = [0, last / 3, last - last / 3, last];
        loop {
            let mut pairs = haystack.get(miss..)?.iter().zip(self.masks).zip(self.bytes);
            let differing = pairs.position(|((byte, mask), wanted)| byte | mask != *wanted)? as u8;
            offsets = [differing, offsets[0], offsets[1], offsets[2]];
            let of = |table| offsets.map(|offset| get_or(table, offset.into(), 0));
            match self.find_by(
                &Bytes { offsets, masks: of(self.masks), values: of(self.bytes) },
                0,
                haystack,
                miss,
            ) {
                Ok(found) => return found,
                Err(next) => miss = next,
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_at(&self, haystack: &[u8], at: usize) -> bool {
        work::count(self.bytes.len());
        match haystack.get(at..).and_then(|rest| rest.get(..self.bytes.len())) {
            Some(window) if window.len() >= 8 => self.equals::<8>(window),
            Some(window) if window.len() >= 4 => self.equals::<4>(window),
            Some(window) => self.equals::<1>(window),
            None => false,
        }
    }

    /// Compares by words of `N` bytes, the last of which may overlap the one before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equals<const N: usize>(&self, window: &[u8]) -> bool {
        let word = |bytes: &[u8], at: usize| {
            let mut word = [0; 8];
            if let Some(bytes) = bytes.get(at..).and_then(<[u8]>::first_chunk::<N>) {
                word[..N].copy_from_slice(bytes);
            }
            u64::from_ne_bytes(word)
        };
        let mut difference = 0;
        for index in 0..window.len().div_ceil(N) {
            let at = (index * N).min(window.len() - N);
            difference |= (word(window, at) | word(self.masks, at)) ^ word(self.bytes, at);
        }
        difference == 0
    }
}
