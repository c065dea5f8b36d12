//! One pass that tells which of many patterns are worth running, by the literals that they require.
//!
//! Invariant: a pattern that matches is marked. Cost: a lookup for each byte, and the entries of its bucket.

use regex_macro_format::literals::{FOLD, HEAD, MOST_PATTERNS, slot};

use super::{get_or, record};
use crate::work;

/// The literals of at most [`MOST_PATTERNS`] patterns.
pub struct Sieve {
    /// A bit for each pattern that is always worth running, in words of eight bytes, little-endian.
    pub always: &'static [u8],
    /// The literals of two or three bytes.
    pub short: Literals<2>,
    /// The longer ones.
    pub long: Literals<4>,
}

/// A table in the form that [`regex_macro_format::literals`] describes, with keys of `KEY` bytes.
pub struct Literals<const KEY: usize> {
    /// For each slot, the number of its bucket in two bytes, little-endian, or 0.
    pub slots: &'static [u8],
    /// Where each bucket begins in `entries`, from number 1 on, in four bytes.
    pub buckets: &'static [u8],
    /// The entries.
    pub entries: &'static [u8],
}

impl Sieve {
    /// Sets the bit of each pattern that may match in `haystack`.
    #[inline(never)]
    pub fn mark(&self, haystack: &[u8], marks: &mut [u64]) {
        for (marks, always) in marks.iter_mut().zip(self.always.as_chunks().0) {
            *marks |= u64::from_le_bytes(*always);
        }
        work::count(haystack.len());
        self.short.mark(haystack, marks);
        self.long.mark(haystack, marks);
    }
}

impl<const KEY: usize> Literals<KEY> {
    /// Notes the hits of 64 offsets before it looks at any, so that the loop over bytes has no branch to mispredict.
    #[inline]
    fn mark(&self, haystack: &[u8], marks: &mut [u64]) -> Option<()> {
        let mask = (self.slots.len() / 2).checked_sub(1)?;
        let slots = self.slots.as_chunks::<2>().0.get(..mask + 1)?;
        let bucket = |key: &[u8; KEY]| {
            let mut folded = [0; 4];
            folded[..KEY].copy_from_slice(key);
            let key = u32::from_le_bytes(folded) | u32::from_le_bytes([FOLD; 4]);
            u16::from_le_bytes(get_or(slots, slot(key, mask), [0; 2]))
        };
        for base in (0..haystack.len()).step_by(64) {
            let stretch = haystack.get(base..haystack.len().min(base + 63 + KEY))?;
            let (keys, last) = (stretch.array_windows(), (base + stretch.len()).checked_sub(KEY)?);
            let mut hits = keys.fold(0, |hits, key| 2 * hits + u64::from(bucket(key) != 0));
            while hits != 0 {
                let at = last - hits.trailing_zeros() as usize;
                self.search(bucket(haystack.get(at..)?.first_chunk()?).into(), haystack, at, marks);
                hits &= hits - 1;
            }
        }
        Some(())
    }

    /// Marks the patterns of each literal in `bucket` that has its key at `at`.
    #[inline]
    fn search(&self, bucket: usize, haystack: &[u8], at: usize, marks: &mut [u64]) -> Option<()> {
        let mut entries =
            self.entries.get(u32::from_le_bytes(record(self.buckets, bucket - 1)) as usize..)?;
        while let Some((&[len @ 1..=u8::MAX, offset, low, high], rest)) = entries.split_first_chunk::<HEAD>()
        {
            work::count(1);
            let (literal, rest) = rest.split_at_checked(len.into())?;
            let patterns;
            (patterns, entries) = rest.split_at_checked(2 * usize::from(u16::from_le_bytes([low, high])))?;
            let text =
                haystack.get(at.wrapping_sub(offset.into())..).and_then(|text| text.get(..literal.len()));
            if text.is_some_and(|text| text.iter().zip(literal).all(|(byte, &wanted)| byte | FOLD == wanted))
            {
                for &pattern in patterns.as_chunks().0 {
                    let pattern = usize::from(u16::from_le_bytes(pattern));
                    *marks.get_mut(pattern / 64)? |= 1 << (pattern % 64);
                }
            }
        }
        Some(())
    }
}

/// The first answer that `run` gives for one of `count` patterns, among those that `sieves` let through.
/// Without sieves, that is all of them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sift<T>(
    sieves: &[Sieve],
    count: usize,
    haystack: &[u8],
    mut run: impl FnMut(usize) -> Option<T>,
) -> Option<T> {
    if sieves.is_empty() {
        return (0..count).find_map(run);
    }
    sieves.iter().zip((0..).step_by(MOST_PATTERNS)).find_map(|(sieve, first)| {
        let mut marks = [0; MOST_PATTERNS / 64];
        sieve.mark(haystack, &mut marks);
        for (&(mut word), base) in marks.iter().zip((first..count).step_by(64)) {
            while word != 0 {
                if let Some(answer) = run(base + word.trailing_zeros() as usize) {
                    return Some(answer);
                }
                word &= word - 1;
            }
        }
        None
    })
}
