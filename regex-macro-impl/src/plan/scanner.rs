//! The choice of a vector scan for a factor.
//!
//! Each scan has a cost for every byte that it passes and lets some share of offsets through. With
//! the cost of one false hit, that gives an expected cost in cycles a byte, and the least wins.

use super::frequency::Text;
use super::grams::Gram;
use crate::alphabet::ByteSet;
use crate::order;

const MOST_OFFSETS: usize = 4;
const BUCKETS: usize = 8;
/// Neighbouring bytes of real text are not independent: each further test filters less than its
/// share suggests.
const DEPENDENCE: f64 = 0.8;

/// A vector scan, in the terms of the runtime's type of the same name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scanner {
    /// At each of a few offsets, a byte that equals a value once a mask is set: offset, mask, value.
    Bytes(Vec<[u8; 3]>),
    /// One of two or three bytes.
    AnyByte(Vec<u8>),
    /// At each of a few offsets, the buckets that its low and its high four bits allow (Teddy).
    Nibbles(Vec<(u8, NibbleTables)>),
    /// So many bytes in a row, all of one set.
    Run(NibbleTables, u8),
    /// So many bytes after where another scanner stops: it looks for a look-behind too.
    After(usize, Box<Scanner>),
}

/// The buckets that each value of the low four bits allows, and then of the high four.
type NibbleTables = [[u8; 16]; 2];

/// A scanner and its expected cost in cycles a byte.
pub type Bid = (Scanner, f64);

/// The cheapest scanner that stops wherever one of `grams` occurs.
pub fn for_grams(grams: &[Gram], hit_cost: f64) -> Option<Bid> {
    let len = grams.iter().map(|gram| gram.bytes.len()).min().filter(|&len| len > 0)?;
    let text = text_for(grams);
    let columns: Vec<_> =
        (0..len).map(|at| grams.iter().fold(ByteSet::EMPTY, |all, gram| all | gram.bytes[at])).collect();
    let mut bids = byte_bids(&columns, text, hit_cost);
    if (2..=3).contains(&columns[0].len()) {
        bids.push((Scanner::AnyByte(columns[0].iter().collect()), 0.09 + hit_cost * text.share(columns[0])));
    }
    // No nibble scan can beat a bid below its own fixed cost.
    if bids.iter().all(|bid| bid.1 > nibble_cost(1)) {
        bids.extend(nibble_bids(grams, len, text, hit_cost));
    }
    bids.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))
}

/// The scanner for `len` bytes of `set` in a row.
pub fn for_run(set: ByteSet, len: usize, text: Text, hit_cost: f64) -> Bid {
    let (len, share) = (len.min(32), text.share(set));
    // Bytes of one class come in clusters, so even a rare class goes on with fair odds.
    let hits = share * share.max(0.6).powi(len as i32 - 1);
    (Scanner::Run(nibble_tables(set), len as u8), 0.3 + hit_cost * hits)
}

/// The share of offsets where one of `grams` passes a test of its first few bytes.
pub fn hit_rate(grams: &[Gram], bytes: usize) -> f64 {
    let text = text_for(grams);
    grams.iter().map(|gram| joint(gram.bytes.iter().take(bytes).map(|&set| text.share(set)))).sum()
}

/// Whoever looks for what is never ASCII has text in that script.
pub fn text_for(grams: &[Gram]) -> Text {
    let is_foreign = |gram: &Gram| gram.bytes.iter().any(|&set| (set & ByteSet::ASCII).is_empty());
    if grams.iter().all(is_foreign) { Text::Native } else { Text::Ascii }
}

fn joint(mut shares: impl Iterator<Item = f64>) -> f64 {
    shares.next().unwrap_or(1.0) * shares.product::<f64>().powf(DEPENDENCE)
}

fn byte_bids(columns: &[ByteSet], text: Text, hit_cost: f64) -> Vec<Bid> {
    let small = (0..).zip(columns).filter(|(_, set)| (1..=16).contains(&set.len()));
    let tests = small.map(|(offset, set)| {
        let (any, all) = set.iter().fold((0, 0xFF), |(any, all), byte| (any | byte, all & byte));
        let mask = any ^ all;
        let passing = std::iter::successors(Some(mask), |&bits| (bits != 0).then(|| (bits - 1) & mask));
        ([offset, mask, any], text.share(passing.map(|bits| all | bits).collect()))
    });
    let mut tests: Vec<_> = tests.collect();
    order::sort_by(&mut tests, |a, b| a.1.total_cmp(&b.1));
    let bid = |count: usize| {
        let mut chosen: Vec<_> = tests[..count].iter().map(|test| test.0).collect();
        order::sort(&mut chosen);
        let hits = joint(tests[..count].iter().map(|test| test.1));
        (Scanner::Bytes(chosen), 0.03 + 0.02 * count as f64 + hit_cost * hits)
    };
    (1..=tests.len().min(MOST_OFFSETS)).map(bid).collect()
}

fn nibble_cost(offsets: usize) -> f64 {
    0.04 + 0.05 * offsets as f64
}

fn nibble_bids(grams: &[Gram], len: usize, text: Text, hit_cost: f64) -> Vec<Bid> {
    let commonness = |at: usize| grams.iter().map(|gram| text.share(gram.bytes[at])).sum::<f64>();
    let mut ranked: Vec<_> = (0..len).map(|at| (commonness(at), at)).collect();
    order::sort_by(&mut ranked, |a, b| a.0.total_cmp(&b.0));
    let mut bids: Vec<Bid> = Vec::new();
    for count in 1..=len.min(MOST_OFFSETS) {
        if bids.iter().any(|bid| bid.1 < nibble_cost(count)) {
            break;
        }
        let offsets: Vec<_> = ranked[..count].iter().map(|rank| rank.1).collect();
        let (mut tables, hits) = if let [at] = offsets[..] {
            let set = grams.iter().fold(ByteSet::EMPTY, |all, gram| all | gram.bytes[at]);
            (vec![(at as u8, nibble_tables(set))], text.share(set))
        } else {
            buckets(grams, &offsets, text)
        };
        order::sort(&mut tables);
        bids.push((Scanner::Nibbles(tables), nibble_cost(count) + hit_cost * hits));
    }
    bids
}

/// The bytes with any of some low and any of some high nibbles: all that one bucket can express.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Grid([u16; 2]);

impl Grid {
    fn around(set: ByteSet) -> Self {
        let rows = set.rows().into_iter().enumerate();
        Self(
            rows.fold([0; 2], |[low, high], (nibble, row)| [low | row, high | u16::from(row != 0) << nibble]),
        )
    }

    fn share(self, text: Text) -> f64 {
        text.share(ByteSet::from_rows(std::array::from_fn(|nibble| self.0[0] * (self.0[1] >> nibble & 1))))
    }
}

/// Puts each gram in the bucket where it adds the fewest false hits. Gives the tables and the hits.
fn buckets(grams: &[Gram], offsets: &[usize], text: Text) -> (Vec<(u8, NibbleTables)>, f64) {
    let hits = |grids: &[Grid]| joint(grids.iter().map(|grid| grid.share(text)));
    let rows =
        grams.iter().map(|gram| offsets.iter().map(|&at| Grid::around(gram.bytes[at])).collect::<Vec<_>>());
    let mut rows: Vec<_> = rows.map(|grids| (hits(&grids), grids)).collect();
    order::sort_by(&mut rows, |a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    rows.dedup();
    let mut buckets: Vec<_> = rows.drain(..rows.len().min(BUCKETS)).collect();
    for (_, grids) in rows {
        let joined = buckets.iter().enumerate().map(|(index, (before, held))| {
            let both: Vec<_> =
                held.iter().zip(&grids).map(|(a, b)| Grid([a.0[0] | b.0[0], a.0[1] | b.0[1]])).collect();
            let after = hits(&both);
            (after - before, index, (after, both))
        });
        if let Some((_, index, bucket)) = joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
            buckets[index] = bucket;
        }
    }
    let tables = offsets
        .iter()
        .enumerate()
        .map(|(place, &at)| (at as u8, tabulate(buckets.iter().map(|b| b.1[place]))));
    (tables.collect(), buckets.iter().map(|bucket| bucket.0).sum())
}

/// The tables for one set: a bucket for each distinct row of its 16 by 16 square. They are exact up
/// to eight such rows, and pass a few more bytes beyond.
fn nibble_tables(set: ByteSet) -> NibbleTables {
    let mut grids: Vec<Grid> = Vec::new();
    for (nibble, row) in set.rows().into_iter().enumerate().filter(|row| row.1 != 0) {
        let index = grids.iter().position(|grid| grid.0[0] == row).unwrap_or(grids.len().min(BUCKETS - 1));
        grids.resize(grids.len().max(index + 1), Grid::default());
        grids[index] = Grid([grids[index].0[0] | row, grids[index].0[1] | 1 << nibble]);
    }
    tabulate(grids.into_iter())
}

fn tabulate(buckets: impl Iterator<Item = Grid>) -> NibbleTables {
    let mut tables = [[0; 16]; 2];
    for (bucket, grid) in buckets.enumerate() {
        for (table, nibbles) in tables.iter_mut().zip(grid.0) {
            (0..16).for_each(|nibble| table[nibble] |= (nibbles >> nibble & 1) as u8 * (1 << bucket));
        }
    }
    tables
}
