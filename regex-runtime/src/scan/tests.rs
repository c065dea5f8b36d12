//! Every scan against its scalar twin, at every length and alignment.

use core::array::from_fn;
use std::vec::Vec;

use super::*;

/// The bytes of haystacks and scans alike, few enough that they often meet.
const ALPHABET: [u8; 8] = [b'a', b'A', b'b', 0, 0x7F, 0x80, 0xE1, 0xFF];

/// A xorshift generator of scans and haystacks.
pub struct Random(u64);

impl Random {
    pub fn new() -> Self {
        Self(0x9E37_79B9_7F4A_7C15)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 40) as usize % bound
    }

    fn byte(&mut self) -> u8 {
        ALPHABET[self.below(ALPHABET.len())]
    }

    /// One byte throughout, with others strewn anywhere from densely to hardly at all.
    pub fn fill(&mut self, haystack: &mut [u8]) {
        let (background, rarity) = (self.byte(), 1 << self.below(8));
        haystack.fill_with(|| if self.below(rarity) == 0 { self.byte() } else { background });
    }

    fn offsets<const N: usize>(&mut self) -> [u8; N] {
        let spread = 2 << self.below(5);
        let mut offsets = from_fn(|_| self.below(spread) as u8);
        offsets.sort_unstable();
        offsets
    }

    pub fn bytes<const N: usize>(&mut self, masked: bool) -> Bytes<N> {
        let masks = from_fn(|_| if masked { [0, 0x20, 0xA3][self.below(3)] } else { 0 });
        Bytes { offsets: self.offsets(), masks, values: masks.map(|mask| mask | self.byte()) }
    }

    pub fn nibbles<const N: usize>(&mut self, ascii: bool) -> Nibbles<N> {
        let mut scan = Nibbles { offsets: self.offsets(), low: [[0; 16]; N], high: [[0; 16]; N] };
        for _ in 0..=self.below(12) {
            let bucket = 1 << self.below(8);
            for k in 0..N {
                let byte = usize::from(self.byte() & if ascii { 0x7F } else { 0xFF });
                scan.low[k][byte & 15] |= bucket;
                scan.high[k][byte >> 4] |= bucket;
            }
        }
        scan
    }

    pub fn run(&mut self) -> Run {
        let Nibbles { low: [low], high: [high], .. } = self.nibbles(false);
        Run { low, high, len: self.below(35) as u8 }
    }

    /// Nearly half of the ranges are empty.
    pub fn ranges<const N: usize>(&mut self) -> Ranges<N> {
        Ranges { low: from_fn(|_| self.byte()), high: from_fn(|_| self.byte()) }
    }
}

pub fn every_haystack(mut check: impl FnMut(&mut Random, &[u8])) {
    let (mut random, mut buffer) = (Random::new(), [0; 384]);
    for len in 0..=352 {
        for alignment in 0..32 {
            random.fill(&mut buffer);
            check(&mut random, &buffer[alignment..alignment + len]);
        }
    }
}

/// Every candidate from `from` on, with each block held to its contract.
fn candidates(haystack: &[u8], mut from: usize, next: impl Fn(&[u8], usize) -> Block) -> Vec<usize> {
    let mut all = Vec::new();
    while let mut block = next(haystack, from)
        && block.bits != 0
    {
        while let Some(at) = block.first() {
            assert!((from..haystack.len().min(block.end)).contains(&at));
            all.push(at);
            block = block.from(at + 1);
        }
        from = block.end;
    }
    all
}

pub fn agree(haystack: &[u8], scan: impl Fn(&[u8], usize) -> Block, twin: impl Fn(&[u8], usize) -> Block) {
    let (len, expected) = (haystack.len(), candidates(haystack, 0, twin));
    for from in [0, haystack.as_ptr().addr() % 32, len / 2, len.saturating_sub(1), len, len + 1, usize::MAX] {
        let rest = &expected[expected.partition_point(|&at| at < from)..];
        assert_eq!(candidates(haystack, from, &scan), rest, "from {from} in {haystack:?}");
    }
}

/// `next` must stop where the twin does, and elsewhere only in a run of 64 bytes.
pub fn check_char_run(scan: &CharRun, haystack: &[u8], next: impl Fn(&[u8], usize) -> Block) {
    let is_member = |byte: &&u8| scalar::run(&Run { len: 1, ..scan.0 }, &[**byte], 0).bits != 0;
    let is_in_long_run = |at: usize| {
        haystack[..at].iter().rev().take_while(is_member).count()
            + haystack[at..].iter().take_while(is_member).count()
            >= 64
    };
    let expected = candidates(haystack, 0, |h, at| scalar::char_run(scan, h, at));
    let mut found = candidates(haystack, 0, next);
    found.retain(|&at| expected.binary_search(&at).is_ok() || !is_in_long_run(at));
    assert_eq!(found, expected, "{scan:?} in {haystack:?}");
}

pub fn check_scanners(random: &mut Random, haystack: &[u8]) {
    fn check<const N: usize>(random: &mut Random, haystack: &[u8])
    where
        Bytes<N>: Scan,
        Nibbles<N>: Scan,
    {
        let special = random.below(2) == 0;
        let (bytes, nibbles) = (random.bytes::<N>(special), random.nibbles::<N>(special));
        let run = random.run();
        agree(haystack, |h, at| bytes.next(h, at), |h, at| scalar::bytes(&bytes, h, at));
        agree(haystack, |h, at| nibbles.next(h, at), |h, at| scalar::nibbles(&nibbles, h, at));
        agree(haystack, |h, at| run.next(h, at), |h, at| scalar::run(&run, h, at));
        check_char_run(&CharRun(run), haystack, |h, at| CharRun(run).next(h, at));
    }
    [check::<1>, check::<2>, check::<3>, check::<4>][random.below(4)](random, haystack);
}

pub fn check_ranges(random: &mut Random, haystack: &[u8]) {
    fn check<const N: usize>(random: &mut Random, haystack: &[u8]) {
        let (class, len) = (random.ranges::<N>(), haystack.len());
        for from in [0, random.below(len + 1), len.saturating_sub(random.below(20)), len + 1, usize::MAX] {
            let expected = scalar::skip(&class, haystack, from);
            assert_eq!(class.skip(haystack, from), expected, "{class:?} from {from} in {haystack:?}");
        }
    }
    [check::<1>, check::<2>, check::<3>, check::<4>][random.below(4)](random, haystack);
}

/// The shape whose position `i` has the ranges `places[i]`, which are as many at each.
fn shape(places: &[Vec<[u8; 2]>]) -> Fixed {
    let (len, layers, mut ranges) = (places.len(), places.first().map_or(0, Vec::len), Vec::new());
    for at in (0..len).step_by(16).map(|at| at.min(len.saturating_sub(16))) {
        for (layer, end) in (0..layers).flat_map(|layer| [(layer, 0), (layer, 1)]) {
            ranges.extend((at..at + 16).map(|place| places.get(place).map_or(0, |own| own[layer][end])));
        }
    }
    Fixed { len, layers, ranges: ranges.leak() }
}

/// Builds a shape that fits the haystack, and spoils each position in turn.
pub fn check_shapes(random: &mut Random, haystack: &[u8]) {
    if haystack.len() > 36 && !haystack.len().is_power_of_two() {
        return;
    }
    let layers = 1 + random.below(4);
    let place = |&byte: &u8| {
        let mut ranges: Vec<_> = (0..layers).map(|_| [random.byte(), random.byte()]).collect();
        ranges[random.below(layers)] = [byte.min(random.byte()), byte.max(random.byte())];
        ranges
    };
    let places: Vec<_> = haystack.iter().map(place).collect();
    let shape = shape(&places);
    assert!(
        shape.accepts(haystack) && !shape.accepts(&[haystack, b"a"].concat()),
        "{shape:?} on {haystack:?}"
    );
    for (index, ranges) in places.iter().enumerate() {
        let mut spoilt = haystack.to_vec();
        spoilt[index] = random.byte().wrapping_add(random.below(3) as u8).wrapping_sub(1);
        let fits = ranges.iter().any(|&[low, high]| (low..=high).contains(&spoilt[index]));
        assert_eq!(
            [shape.accepts(&spoilt), scalar::accepts(&shape, &spoilt)],
            [fits; 2],
            "{shape:?} on {spoilt:?}"
        );
    }
}

#[test]
fn scans_agree_with_their_twins() {
    every_haystack(check_scanners);
}

#[test]
fn skipping_agrees_with_its_twin() {
    every_haystack(check_ranges);
}

#[test]
fn shapes_agree_with_their_twin() {
    every_haystack(check_shapes);
}

#[test]
fn scans_find_what_they_say() {
    let all = |scan: &dyn Scan| candidates(b"Ab1 ab 1234 aB", 0, |h, at| scan.next(h, at));
    assert_eq!(all(&Bytes { offsets: [0, 1], masks: [0x20, 0], values: *b"ab" }), [0, 4]);
    let (low, high) = (from_fn(|nibble| u8::from(nibble <= 9)), from_fn(|nibble| u8::from(nibble == 3)));
    assert_eq!(all(&Nibbles { offsets: [3], low: [low], high: [high] }), [4, 5, 6, 7]);
    assert_eq!(all(&Run { low, high, len: 3 }), [7, 8]);
    let letters = CharRun(Run { low: [1; 16], high: from_fn(|nibble| u8::from(nibble >= 4)), len: 3 });
    assert_eq!(candidates("да нет éab".as_bytes(), 0, |h, at| letters.next(h, at)), [5, 12]);
    let (many, wide) = (CharRun(Run { len: 17, ..letters.0 }), "𠀀".repeat(17));
    assert_eq!(scalar::char_run(&many, wide.as_bytes(), 0).first(), Some(0));
    assert_eq!(Ranges { low: *b"a0", high: *b"z9" }.skip(b"Ab1 ab", 1), 3);
}
