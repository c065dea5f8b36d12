//! The choice of a vector scan for some literals.
//!
//! Input: prefixes, and the cost of a false hit. Output: the scan with the least expected cost.
//! Invariant: it stops wherever one of the prefixes occurs. Cost: offsets times prefixes.
//!
//! A scan pays for every byte that it passes and for every offset that it lets through. For `Holmes`,
//! testing `H` alone is cheapest by the byte, and testing `m` three bytes on as well is cheapest in all.
//!
//! Most input is taken to be ordinary text, and a little to be made of the bytes that the literals name. So `bbab`, whose
//! `bb` is rare in prose, still gets a third test: whoever looks for it may well have a text of `a` and `b`.

use super::nibbles::{self, NibbleTables};
use super::{Prefix, Text};
use crate::alphabet::ByteSet;
use crate::cost::search as cost;
use crate::optimization::{Allowed, Optimization};
use crate::order;

/// The most offsets that a scan tests. A fifth costs more than the hits that it saves.
pub(super) const MOST_OFFSETS: usize = 4;
/// The most bytes in a set that is tested by a mask. For more, the mask lets too many others through.
const MOST_MASKED: usize = 16;
/// The longest run that the runtime looks for, in bytes.
const LONGEST_RUN: usize = 32;
/// The least chance that a byte of a class is followed by another: even a rare class comes in clusters.
const RUN_GOES_ON: f64 = 0.6;
/// The exponent on the shares of all tests but the first. Neighbouring bytes of real text are not
/// independent, so each further test filters less than its share suggests.
const DEPENDENCE: f64 = 0.8;
/// The share of the input that is taken to be made of the literals' own bytes. From the `hunt` benchmark.
const NEAR_MISSES: f64 = 0.01;

/// A vector scan. Each variant has the name of the runtime's type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scan {
    /// A byte at each of a few offsets.
    Bytes(Vec<ByteTest>),
    /// One of eight buckets of strings (Teddy).
    Nibbles(Vec<NibbleTest>),
    /// So many bytes in a row, all of one set.
    Run(NibbleTables, u8),
    /// So many characters in a row, all of whose bytes are of one set.
    CharRun(NibbleTables, u8),
    /// The offset so many bytes after a hit of another scan.
    After(usize, Box<Scan>),
}

/// A test that the byte at an offset, with the bits of a mask set, has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteTest {
    /// The distance from the candidate.
    pub offset: u8,
    /// The bits that do not matter.
    pub mask: u8,
    /// The byte, with those bits set.
    pub value: u8,
}

/// The buckets that the byte at an offset allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NibbleTest {
    /// The distance from the candidate.
    pub offset: u8,
    /// The buckets, by each half of the byte.
    pub tables: NibbleTables,
}

/// A scan and its expected cost, in cycles a byte.
pub(super) struct Estimate {
    pub scan: Scan,
    pub cost: f64,
}

/// The cycles a byte that the false hits of a scan cost, given their share of the offsets in ordinary text.
type HitsCost<'a> = &'a dyn Fn(&Scan, f64) -> f64;

impl ByteTest {
    /// The test that passes each byte of `set`, and as few others as a mask allows.
    fn new(offset: u8, set: ByteSet) -> Self {
        let (any, all) = set.iter().fold((0, 0xFF), |(any, all), byte| (any | byte, all & byte));
        Self { offset, mask: any ^ all, value: any }
    }

    /// The tests for the first bytes of a literal with these `columns`, if it has any. A short one repeats its last test.
    pub fn for_literal(columns: &[ByteSet]) -> Option<[Self; MOST_OFFSETS]> {
        let last = columns.len().checked_sub(1)?;
        Some(std::array::from_fn(|at| Self::new(at.min(last) as u8, columns[at.min(last)])))
    }
}

impl Scan {
    /// The share of offsets that pass its tests in a random text of the bytes `named`.
    fn share_among(&self, named: ByteSet) -> f64 {
        let share = |count: usize| count as f64 / named.len() as f64;
        match self {
            Self::Bytes(tests) => {
                let passing =
                    |test: &ByteTest| named.iter().filter(|byte| byte | test.mask == test.value).count();
                tests.iter().map(passing).map(share).product()
            }
            Self::Nibbles(tests) => {
                let passing: Vec<_> = tests.iter().map(|test| test.tables.counts(named)).collect();
                let in_bucket =
                    |bucket: usize| passing.iter().map(|counts| share(counts[bucket])).product::<f64>();
                (0..nibbles::BUCKETS).map(in_bucket).sum::<f64>().min(1.0)
            }
            Self::Run(..) | Self::CharRun(..) | Self::After(..) => 1.0,
        }
    }
}

/// The cheapest scan that stops wherever one of `prefixes` occurs.
pub(super) fn for_prefixes(prefixes: &[Prefix], hit_cost: f64, allowed: Allowed) -> Option<Estimate> {
    let len = prefixes.iter().map(|prefix| prefix.bytes.len()).min().filter(|&len| len > 0)?;
    let text = text_for(prefixes);
    let columns: Vec<_> = (0..len).map(|at| column(prefixes, at)).collect();
    let texts: Vec<_> = (0..len).map(|at| text_at(prefixes, at, text)).collect();
    let named = columns.iter().fold(ByteSet::EMPTY, |all, &column| all | column);
    // A text in the pattern's own script is expected to be full of its bytes already.
    let near_misses = if text == Text::Ascii { NEAR_MISSES } else { 0.0 };
    let hits_cost = |scan: &Scan, hits: f64| hit_cost * (hits + near_misses * scan.share_among(named));
    let mut estimates = by_bytes(&columns, &texts, &hits_cost);
    // Filling buckets is slow, and cannot beat an estimate below their own fixed cost.
    if allowed.has(Optimization::NibbleScans)
        && estimates.iter().all(|estimate| estimate.cost > cost::nibble_tests(1))
    {
        estimates.extend(by_nibbles(prefixes, &texts, &hits_cost));
    }
    estimates.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// The scan for `len` bytes of `set` in a row, or with `counts_chars` for so many characters.
pub(super) fn for_run(set: ByteSet, len: usize, counts_chars: bool, text: Text, hit_cost: f64) -> Estimate {
    let (len, share) = (len.min(LONGEST_RUN), text.share(set));
    let hits = share * share.max(RUN_GOES_ON).powi(len as i32 - 1);
    let scan = if counts_chars { Scan::CharRun } else { Scan::Run };
    Estimate { scan: scan(NibbleTables::of_set(set), len as u8), cost: cost::RUN + hit_cost * hits }
}

/// The share of offsets where one of `prefixes` passes a test of its first few bytes.
pub(super) fn hit_rate(prefixes: &[Prefix], bytes: usize) -> f64 {
    let text = text_for(prefixes);
    let share = |prefix: &Prefix, at: usize| text.at_end_of(&prefix.bytes[..=at]).share(prefix.bytes[at]);
    prefixes.iter().map(|prefix| joint((0..prefix.bytes.len().min(bytes)).map(|at| share(prefix, at)))).sum()
}

/// Whoever looks for what is never ASCII has text in that script.
pub(super) fn text_for(prefixes: &[Prefix]) -> Text {
    let is_foreign = |prefix: &Prefix| prefix.bytes.iter().any(|&set| (set & ByteSet::ASCII).is_empty());
    if prefixes.iter().all(is_foreign) { Text::Native } else { Text::Ascii }
}

/// What to expect at one offset of `prefixes`: a middle byte if any has one there, and a rare one if all do.
fn text_at(prefixes: &[Prefix], at: usize, text: Text) -> Text {
    let mut each = prefixes.iter().map(|prefix| text.at_end_of(&prefix.bytes[..=at]));
    match text {
        Text::Ascii => text,
        _ if each.clone().any(|own| own == Text::Middle) => Text::Middle,
        _ if each.all(|own| own == Text::Rare) => Text::Rare,
        _ => text,
    }
}

/// The share of offsets that pass several tests, given the share that passes each.
pub(super) fn joint(mut shares: impl Iterator<Item = f64>) -> f64 {
    shares.next().unwrap_or(1.0) * shares.product::<f64>().powf(DEPENDENCE)
}

/// The bytes that any of `prefixes` has at one offset.
fn column(prefixes: &[Prefix], at: usize) -> ByteSet {
    prefixes.iter().fold(ByteSet::EMPTY, |all, prefix| all | prefix.bytes[at])
}

/// The scans that test the rarest column, the rarest two, and so on.
fn by_bytes(columns: &[ByteSet], texts: &[Text], hits_cost: HitsCost) -> Vec<Estimate> {
    let small = (0..).zip(columns).filter(|(_, set)| (1..=MOST_MASKED).contains(&set.len()));
    let tests = small.map(|(offset, set)| {
        let test @ ByteTest { mask, value, .. } = ByteTest::new(offset, *set);
        let passing = std::iter::successors(Some(mask), |&bits| (bits != 0).then(|| (bits - 1) & mask));
        let share = texts[usize::from(offset)].share(passing.map(|bits| value ^ bits).collect());
        // Punctuation comes in runs, so the second `-` of `--BEGIN` rules out little that the first has let through.
        let repeats = value.is_ascii_punctuation() && columns[..usize::from(offset)].contains(set);
        (if repeats { share.max(RUN_GOES_ON) } else { share }, test)
    });
    let mut ranked: Vec<_> = tests.collect();
    order::sort_by(&mut ranked, |a, b| a.0.total_cmp(&b.0));
    let estimate = |count: usize| {
        let (shares, mut tests): (Vec<f64>, Vec<ByteTest>) = ranked[..count].iter().copied().unzip();
        order::sort_by_key(&mut tests, |test| test.offset);
        let scan = Scan::Bytes(tests);
        Estimate { cost: cost::byte_tests(count) + hits_cost(&scan, joint(shares.into_iter())), scan }
    };
    (1..=ranked.len().min(MOST_OFFSETS)).map(estimate).collect()
}

/// The scans that test the rarest columns by buckets, which keep the bytes of one prefix together.
fn by_nibbles(prefixes: &[Prefix], texts: &[Text], hits_cost: HitsCost) -> Vec<Estimate> {
    let len = texts.len();
    let commonness = |at: usize| prefixes.iter().map(|prefix| texts[at].share(prefix.bytes[at])).sum::<f64>();
    let mut ranked: Vec<_> = (0..len).map(|at| (commonness(at), at)).collect();
    order::sort_by(&mut ranked, |a, b| a.0.total_cmp(&b.0));
    let mut estimates: Vec<Estimate> = Vec::new();
    for count in 1..=len.min(MOST_OFFSETS) {
        if estimates.iter().any(|estimate| estimate.cost < cost::nibble_tests(count)) {
            break;
        }
        let offsets: Vec<_> = ranked[..count].iter().map(|&(_, at)| at).collect();
        let (tables, hits) = if let [at] = offsets[..] {
            let set = column(prefixes, at);
            (vec![NibbleTables::of_set(set)], texts[at].share(set))
        } else {
            nibbles::fill_buckets(
                prefixes,
                &offsets,
                &offsets.iter().map(|&at| texts[at]).collect::<Vec<_>>(),
            )
        };
        let tests = offsets.iter().zip(tables).map(|(&at, tables)| NibbleTest { offset: at as u8, tables });
        let mut tests: Vec<_> = tests.collect();
        order::sort_by_key(&mut tests, |test| test.offset);
        let scan = Scan::Nibbles(tests);
        estimates.push(Estimate { cost: cost::nibble_tests(count) + hits_cost(&scan, hits), scan });
    }
    estimates
}
