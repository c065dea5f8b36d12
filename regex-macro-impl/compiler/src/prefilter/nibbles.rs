//! Sharing literals out among the eight buckets of a scan by nibbles (Teddy).
//!
//! Input: prefixes, and the offsets to test. Output: two tables for each offset, and the share of false
//! hits. Invariant: some one bucket allows every tested byte of a prefix. Cost: prefixes times buckets.
//!
//! A bucket allows any of its low nibbles with any of its high ones. One that holds `a` (0x61) and `r`
//! (0x72) also lets `b` and `q` through, so each prefix goes where it adds the fewest such bytes.

use super::scans::joint;
use super::{Prefix, Text};
use crate::alphabet::ByteSet;
use crate::order;

/// A bucket is a bit of a byte.
pub(super) const BUCKETS: usize = 8;

/// The buckets that each half of a byte allows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NibbleTables {
    /// By the low four bits.
    pub low: [u8; 16],
    /// By the high four bits.
    pub high: [u8; 16],
}

/// The bytes with any of some low and any of some high nibbles: all that one bucket can express.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Grid {
    low: u16,
    high: u16,
}

/// A grid for each tested offset, and the share of offsets in a text that pass them all.
#[derive(PartialEq)]
struct Bucket {
    grids: Vec<Grid>,
    hits: f64,
}

impl NibbleTables {
    /// The tables for one set: a bucket for each distinct row of its 16 by 16 square. They are exact
    /// up to eight such rows, and pass a few more bytes beyond.
    pub fn of_set(set: ByteSet) -> Self {
        let mut grids: Vec<Grid> = Vec::new();
        for (nibble, row) in set.rows().into_iter().enumerate().filter(|&(_, row)| row != 0) {
            let index = grids.iter().position(|grid| grid.low == row).unwrap_or(grids.len().min(BUCKETS - 1));
            grids.resize(grids.len().max(index + 1), Grid::default());
            grids[index] = grids[index].union(Grid { low: row, high: 1 << nibble });
        }
        Self::of_grids(grids.into_iter())
    }

    /// Whether any bucket allows `byte`.
    pub fn passes(&self, byte: u8) -> bool {
        self.buckets(byte) != 0
    }

    /// The buckets that allow `byte`, a bit for each.
    fn buckets(&self, byte: u8) -> u8 {
        self.low[usize::from(byte & 15)] & self.high[usize::from(byte >> 4)]
    }

    /// How many bytes of `set` each bucket allows.
    pub(super) fn counts(&self, set: ByteSet) -> [usize; BUCKETS] {
        let mut counts = [0; BUCKETS];
        for byte in set.iter() {
            let mut buckets = self.buckets(byte);
            while buckets != 0 {
                counts[buckets.trailing_zeros() as usize] += 1;
                buckets &= buckets - 1;
            }
        }
        counts
    }

    fn of_grids(grids: impl Iterator<Item = Grid>) -> Self {
        let mut tables = Self::default();
        for (bucket, grid) in grids.enumerate() {
            for nibble in 0..16 {
                tables.low[nibble] |= ((grid.low >> nibble & 1) as u8) << bucket;
                tables.high[nibble] |= ((grid.high >> nibble & 1) as u8) << bucket;
            }
        }
        tables
    }
}

impl Grid {
    fn around(set: ByteSet) -> Self {
        let (mut grid, mut rows) = (Self::default(), &set.rows()[..]);
        while let [rest @ .., row] = rows {
            grid = Self { low: grid.low | *row, high: grid.high << 1 | (*row != 0) as u16 };
            rows = rest;
        }
        grid
    }

    fn union(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }

    fn bytes(self) -> ByteSet {
        ByteSet::with_row(self.low, self.high)
    }
}

impl Bucket {
    fn new(grids: Vec<Grid>, texts: &[Text]) -> Self {
        Self { hits: joint(grids.iter().zip(texts).map(|(grid, text)| text.share(grid.bytes()))), grids }
    }
}

/// The tables for each of `offsets`, at which `texts` are expected, and the share of offsets that pass them all.
pub(super) fn fill_buckets(
    prefixes: &[Prefix],
    offsets: &[usize],
    texts: &[Text],
) -> (Vec<NibbleTables>, f64) {
    let alone = |prefix: &Prefix| {
        Bucket::new(offsets.iter().map(|&at| Grid::around(prefix.bytes[at])).collect(), texts)
    };
    let mut waiting: Vec<_> = prefixes.iter().map(alone).collect();
    // The commonest get buckets of their own.
    order::sort_by(&mut waiting, |a, b| b.hits.total_cmp(&a.hits).then_with(|| a.grids.cmp(&b.grids)));
    waiting.dedup();
    let mut buckets: Vec<_> = waiting.drain(..waiting.len().min(BUCKETS)).collect();
    for newcomer in waiting {
        let joined = buckets.iter().enumerate().map(|(index, held)| {
            let grids = held.grids.iter().zip(&newcomer.grids).map(|(a, b)| a.union(*b));
            let both = Bucket::new(grids.collect(), texts);
            (both.hits - held.hits, index, both)
        });
        if let Some((_, index, both)) = joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            buckets[index] = both;
        }
    }
    let tables = |place| NibbleTables::of_grids(buckets.iter().map(|bucket: &Bucket| bucket.grids[place]));
    ((0..offsets.len()).map(tables).collect(), buckets.iter().map(|bucket| bucket.hits).sum())
}
