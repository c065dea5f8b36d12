//! Searching for a pattern that is one short string: a scan for a few of its bytes, and a comparison at each hit.
//!
//! Invariant: no match begins before the hit. Cost: at most a comparison of four words for each offset, which is no
//! more than a step of a DFA, so there is no fallback.

use super::Find;
use super::prefilter::Hits;
use crate::generated::Span;
use crate::scan::Scan;
use crate::work;

/// A string, give or take some bits of each byte, such as ASCII's case.
pub struct Literal {
    /// Stops at each occurrence.
    pub scan: &'static dyn Scan,
    /// The bytes from the start of an occurrence to where the scan stops.
    pub distance: usize,
    /// The bytes, with the bits that do not matter set.
    pub bytes: &'static [u8],
    /// Those bits.
    pub masks: &'static [u8],
}

impl Find for Literal {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], mut start: usize) -> Option<Span> {
        let mut hits = Hits::NONE;
        loop {
            start = hits.next(self.scan, haystack, start + self.distance)? - self.distance;
            if self.is_at(haystack, start) {
                return Some(Span { start, end: start + self.bytes.len() });
            }
            start += 1;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.find(haystack, start).map(|span| span.end)
    }
}

impl Literal {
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
