//! The hash tables of the literals that many patterns require.
//!
//! Input: the literals of each pattern. Output: the tables that [`regex_macro_format::literals`] describes.
//! Invariant: a literal has one entry, under the one of its keys that looks rarest and is least crowded.

use std::collections::HashMap;

use regex_macro_format::literals::{FOLD, MOST_PATTERNS, slot};

use crate::alphabet::ByteSet;
use crate::prefilter::{AnyOf, Text};

/// The slots for each literal, so that few bytes of the input find a bucket by chance.
const SLOTS_PER_LITERAL: usize = 16;
/// The fewest slots. With few literals those chance finds would be most of the work.
const FEWEST_SLOTS: usize = 1 << 11;
/// The most slots. A bucket's number takes two bytes, and 0 is none.
const MOST_SLOTS: usize = 1 << 15;

/// The literals of at most [`MOST_PATTERNS`] patterns.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are those of the runtime's `Sieve`")]
pub struct Sieve {
    pub always: Vec<u8>,
    pub short: Literals,
    pub long: Literals,
}

/// One table of a [`Sieve`].
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "the fields are those of the runtime's `Literals`")]
pub struct Literals {
    pub slots: Vec<u8>,
    pub buckets: Vec<u8>,
    pub entries: Vec<u8>,
}

/// A literal and the patterns that it lets through.
type Entry<'a> = (&'a [u8], Vec<u16>);

/// The sieves for patterns with these literals. One with `None` always passes, and one with an empty list never.
pub fn sieves(required: &[Option<AnyOf>]) -> Vec<Sieve> {
    required.chunks(MOST_PATTERNS).map(sieve).collect()
}

fn sieve(required: &[Option<AnyOf>]) -> Sieve {
    let mut always = vec![0; 8 * required.len().div_ceil(64)];
    let (mut entries, mut places) = (Vec::<Entry>::new(), HashMap::new());
    for (pattern, literals) in (0u16..).zip(required) {
        always[usize::from(pattern / 8)] |= u8::from(literals.is_none()) << (pattern % 8);
        for literal in literals.iter().flatten() {
            let place = *places.entry(literal).or_insert(entries.len());
            entries.resize_with(entries.len().max(place + 1), || (literal, Vec::new()));
            if entries[place].1.last() != Some(&pattern) {
                entries[place].1.push(pattern);
            }
        }
    }
    let (short, long): (Vec<_>, Vec<_>) = entries.into_iter().partition(|(literal, _)| literal.len() < 4);
    Sieve { always, short: table(&short, 2), long: table(&long, 4) }
}

fn table(entries: &[Entry], key_len: usize) -> Literals {
    if entries.is_empty() {
        return Literals::default();
    }
    let slots = (SLOTS_PER_LITERAL * entries.len()).next_power_of_two().clamp(FEWEST_SLOTS, MOST_SLOTS);
    let shares: [f64; 256] =
        std::array::from_fn(|byte| Text::Native.share(ByteSet::range(byte as u8, byte as u8)));
    let (mut table, mut buckets) =
        (Literals { slots: vec![0; 2 * slots], ..Literals::default() }, Vec::<Vec<u8>>::new());
    let mut numbers = vec![0; slots];
    for (literal, patterns) in entries {
        let place = |(offset, bytes): (usize, &[u8])| {
            let mut key = [FOLD; 4];
            key[..key_len].copy_from_slice(bytes);
            let slot = slot(u32::from_le_bytes(key), slots - 1);
            let crowd = buckets.get(usize::wrapping_sub(numbers[slot], 1)).map_or(0, Vec::len);
            (
                (1 + crowd) as f64 * bytes.iter().map(|&byte| shares[usize::from(byte)]).product::<f64>(),
                offset,
                slot,
            )
        };
        let places = literal.windows(key_len).enumerate().map(place);
        let (_, offset, slot) =
            places.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a literal is as long as its key");
        if numbers[slot] == 0 {
            buckets.push(Vec::new());
            numbers[slot] = buckets.len();
            table.slots[2 * slot..][..2].copy_from_slice(&(buckets.len() as u16).to_le_bytes());
        }
        let bucket = &mut buckets[numbers[slot] - 1];
        bucket.extend(
            [[literal.len() as u8, offset as u8], (patterns.len() as u16).to_le_bytes()].as_flattened(),
        );
        bucket.extend_from_slice(literal);
        bucket.extend(patterns.iter().flat_map(|pattern| pattern.to_le_bytes()));
    }
    for bucket in buckets {
        table.buckets.extend((table.entries.len() as u32).to_le_bytes());
        table.entries.extend(bucket);
        table.entries.push(0);
    }
    table
}
