//! Every scan against its scalar twin, at every length and alignment.

use core::array::from_fn;
use std::sync::LazyLock;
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

    pub fn any_byte<const N: usize>(&mut self) -> AnyByte<N> {
        AnyByte { values: from_fn(|_| self.byte()) }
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
fn candidates(haystack: &[u8], mut from: usize, next: impl Fn(&[u8], usize) -> Option<Block>) -> Vec<usize> {
    let mut all = Vec::new();
    while let Some(Block { base, mut bits, end }) = next(haystack, from) {
        assert!(bits != 0 && base >= from && base + (bits.ilog2() as usize) < end && end <= haystack.len());
        while bits != 0 {
            all.push(base + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
        from = end;
    }
    all
}

pub fn agree(
    haystack: &[u8],
    scan: impl Fn(&[u8], usize) -> Option<Block>,
    twin: impl Fn(&[u8], usize) -> Option<Block>,
) {
    let (len, expected) = (haystack.len(), candidates(haystack, 0, twin));
    for from in [0, haystack.as_ptr().addr() % 32, len / 2, len.saturating_sub(1), len, len + 1, usize::MAX] {
        let rest = &expected[expected.partition_point(|&at| at < from)..];
        assert_eq!(candidates(haystack, from, &scan), rest, "from {from} in {haystack:?}");
    }
}

/// `next` must stop where the twin does, and elsewhere only in a run of 64 bytes.
pub fn check_char_run(scan: &CharRun, haystack: &[u8], next: impl Fn(&[u8], usize) -> Option<Block>) {
    let is_member = |byte: &&u8| scalar::run(&Run { len: 1, ..scan.0 }, &[**byte], 0).is_some();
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

/// Padded pairs against a step for each byte, in a DFA of five states whose symbols each add their number.
pub fn check_pairs(random: &mut Random, haystack: &mut [u8]) {
    static TABLES: LazyLock<([u8; 128], [u8; 4 * 4 * 5 + 256])> = LazyLock::new(|| {
        (from_fn(|byte| (1 + byte % 3) as u8), from_fn(|cell| ((cell / 20 + cell / 5 % 4 + cell) % 5) as u8))
    });
    let pairs = Pairs { symbols: &TABLES.0, cells: &TABLES.1, width: 4, states: 5 };
    assert!(haystack.is_ascii() || pairs.run(0, haystack).is_none());
    haystack.fill_with(|| random.below(128) as u8);
    let expected = haystack.iter().fold(2, |state, &byte| (state + 1 + byte % 3) % 5);
    assert!(pairs.run(2, haystack).is_none_or(|state| state == expected), "on {haystack:?}");
}

pub fn check_scanners(random: &mut Random, haystack: &[u8]) {
    fn check<const N: usize>(random: &mut Random, haystack: &[u8]) {
        let special = random.below(2) == 0;
        let (bytes, nibbles) = (random.bytes::<N>(special), random.nibbles::<N>(special));
        let (any, run) = (random.any_byte::<N>(), random.run());
        agree(haystack, |h, at| bytes.next(h, at), |h, at| scalar::bytes(&bytes, h, at));
        agree(haystack, |h, at| any.next(h, at), |h, at| scalar::any_byte(&any, h, at));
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

/// Builds shapes that fit the haystack, and spoils each position in turn.
pub fn check_shapes(random: &mut Random, haystack: &[u8]) {
    fn check<const LEN: usize, const N: usize>(random: &mut Random, haystack: &[u8]) {
        let Ok(exact) = <&[u8; LEN]>::try_from(haystack) else {
            return assert!(!Fixed { low: [[0; LEN]], high: [[0xFF; LEN]] }.accepts(haystack));
        };
        let mut rows = || from_fn(|_| from_fn(|_| random.byte()));
        let mut shape = Fixed::<LEN, N> { low: rows(), high: rows() };
        for (i, &byte) in exact.iter().enumerate() {
            let k = random.below(N);
            (shape.low[k][i], shape.high[k][i]) = (byte.min(random.byte()), byte.max(random.byte()));
        }
        assert!(shape.accepts(haystack), "{shape:?} on {haystack:?}");
        for i in 0..LEN {
            let mut spoilt = *exact;
            spoilt[i] = random.byte().wrapping_add(random.below(3) as u8).wrapping_sub(1);
            assert_eq!(shape.accepts(&spoilt), scalar::accepts(&shape, &spoilt), "{shape:?} on {spoilt:?}");
        }
    }
    macro_rules! lengths {
        ($($len:literal)*) => { $(check::<$len, { $len % 4 + 1 }>(random, haystack);)* };
    }
    lengths!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 31 32 33 36 64 256);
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
    assert_eq!(all(&AnyByte { values: *b"1B" }), [2, 7, 13]);
    let (low, high) = (from_fn(|nibble| u8::from(nibble <= 9)), from_fn(|nibble| u8::from(nibble == 3)));
    assert_eq!(all(&Nibbles { offsets: [3], low: [low], high: [high] }), [4, 5, 6, 7]);
    assert_eq!(all(&Run { low, high, len: 3 }), [7, 8]);
    let letters = CharRun(Run { low: [1; 16], high: from_fn(|nibble| u8::from(nibble >= 4)), len: 3 });
    assert_eq!(candidates("да нет éab".as_bytes(), 0, |h, at| letters.next(h, at)), [5, 12]);
    let (many, wide) = (CharRun(Run { len: 17, ..letters.0 }), "𠀀".repeat(17));
    assert_eq!(scalar::char_run(&many, wide.as_bytes(), 0).map(|block| block.base), Some(0));
    assert_eq!(Ranges { low: *b"a0", high: *b"z9" }.skip(b"Ab1 ab", 1), 3);
    let time = Fixed { low: [*b"00:00"], high: [*b"29:59"] };
    assert!(time.accepts(b"23:59") && !time.accepts(b"23:60") && !time.accepts(b"23:5"));
}
