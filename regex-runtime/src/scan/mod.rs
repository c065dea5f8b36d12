//! Scans, which pass over the bytes that cannot matter to a search many at a time.
//!
//! The compiler picks a scan and fills in its fields, so generated code holds it in a `const`.
//! Every scan has a scalar twin, which defines where it must stop and runs where there are no vectors.
//! No value of a field or an argument makes a scan panic or read outside the haystack.

#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    allow(dead_code, reason = "NEON can do everything, which leaves the twins to the tests")
)]
#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2"),
    allow(dead_code, reason = "only the twins of the scans that shuffle run outside the tests")
)]
mod scalar;
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
))]
#[allow(unsafe_code)]
mod simd;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
use scalar as simd;
#[cfg(test)]
mod tests;

mod lanes;
mod padded;
#[cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    allow(dead_code, reason = "only x86-64 loads short inputs")
)]
mod short;

pub(crate) use lanes::{Lanes, LanesJob, OneLane};
pub use padded::Padded;
pub use short::Pairs;
pub(crate) use short::{Short, ShortJob};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
pub use simd::forgo_avx512;
pub(crate) use simd::{with_lanes, with_short};

use crate::work;

/// Some consecutive candidates, so that a caller who rejects one need not scan again for the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// The position of bit 0. It is not before the start of the scan.
    pub base: usize,
    /// Bit `i` is set if `base + i` is a candidate. At least one is.
    pub bits: u64,
    /// Where to go on: after the last candidate in `bits`, with none left out before it, and not past
    /// the end of the haystack.
    pub end: usize,
}

/// A search for candidates: positions at which the haystack passes some cheap test.
pub trait Scan: Sync {
    /// The first candidates at or after `from`. A test that would read past the end fails.
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block>;
}

/// Passes on what a scan found, and counts the bytes that it read.
#[inline(always)]
fn counted(found: Option<Block>, haystack: &[u8], from: usize) -> Option<Block> {
    work::count(found.map_or(haystack.len(), |block| block.end).saturating_sub(from));
    found
}

/// Finds `i` where `haystack[i + offsets[k]] | masks[k] == values[k]` for every `k`.
#[derive(Clone, Copy, Debug)]
pub struct Bytes<const N: usize> {
    /// The distance of each byte from the candidate.
    pub offsets: [u8; N],
    /// The bits of each byte that do not matter: `0x20` ignores the case of an ASCII letter.
    pub masks: [u8; N],
    /// Each byte, with the bits of its mask set.
    pub values: [u8; N],
}

impl<const N: usize> Scan for Bytes<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        counted(simd::bytes(self, haystack, from), haystack, from)
    }
}

/// Finds `i` where `haystack[i]` is one of a few bytes.
#[derive(Clone, Copy, Debug)]
pub struct AnyByte<const N: usize> {
    /// The bytes.
    pub values: [u8; N],
}

impl<const N: usize> Scan for AnyByte<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        counted(simd::any_byte(self, haystack, from), haystack, from)
    }
}

/// Finds where one of eight buckets of strings may start, by the method known as Teddy.
///
/// A bucket is a bit. The byte `b` at `i + offsets[k]` allows the buckets `low[k][b & 15] & high[k][b >> 4]`,
/// and `i` is a candidate if some bucket is allowed for every `k`.
#[derive(Clone, Copy, Debug)]
pub struct Nibbles<const N: usize> {
    /// The distance of each byte from the candidate.
    pub offsets: [u8; N],
    /// The buckets that each low nibble allows.
    pub low: [[u8; 16]; N],
    /// The buckets that each high nibble allows.
    pub high: [[u8; 16]; N],
}

impl<const N: usize> Scan for Nibbles<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        counted(simd::nibbles(self, haystack, from), haystack, from)
    }
}

/// Finds where `len` bytes in a row each have `low[b & 15] & high[b >> 4] != 0`.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The buckets that each low nibble allows.
    pub low: [u8; 16],
    /// The buckets that each high nibble allows.
    pub high: [u8; 16],
    /// The length of the run, which is clamped to `1..=32`.
    pub len: u8,
}

impl Run {
    #[inline]
    fn length(&self) -> usize {
        usize::from(self.len).clamp(1, 32)
    }
}

impl Scan for Run {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        counted(simd::run(self, haystack, from), haystack, from)
    }
}

/// Finds where a [`Run`] begins with a character and holds `len` of them, or 64 bytes.
///
/// Text without spaces is not worth the counting: anywhere in a run of 64 bytes, vectors may stop at a character.
#[derive(Clone, Copy, Debug)]
pub struct CharRun(pub Run);

impl Scan for CharRun {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize) -> Option<Block> {
        counted(simd::char_run(self, haystack, from), haystack, from)
    }
}

/// A class of bytes as inclusive ranges. A range whose `low` is above its `high` is empty.
#[derive(Clone, Copy, Debug)]
pub struct Ranges<const N: usize> {
    /// The first byte of each range.
    pub low: [u8; N],
    /// The last byte of each range.
    pub high: [u8; N],
}

impl<const N: usize> Ranges<N> {
    /// The ranges whose first and last bytes take turns in `bounds`: `b"09af"`.
    /// It takes the first `N`. If they are fewer, the first is repeated, which the optimiser leaves out.
    #[inline]
    pub const fn new(bounds: &[u8]) -> Self {
        let ranges = bounds.as_chunks().0;
        let [low, high] = if let [first, ..] = ranges { *first } else { [1, 0] };
        let (mut this, mut index) = (Self { low: [low; N], high: [high; N] }, 1);
        while index < N && index < ranges.len() {
            [this.low[index], this.high[index]] = ranges[index];
            index += 1;
        }
        this
    }

    /// The first position at or after `from` whose byte is in no range, or else the haystack's length.
    #[inline(always)]
    pub fn skip(&self, haystack: &[u8], from: usize) -> usize {
        let end = simd::skip(self, haystack, from);
        work::count(end.saturating_sub(from));
        end
    }
}

/// Strings of one length with a class of bytes at each position, such as dates and UUIDs.
///
/// Position `i` has the inclusive ranges `low[k][i]..=high[k][i]`, which may repeat or be empty.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<const LEN: usize, const N: usize> {
    /// The first byte of each range.
    pub low: [[u8; LEN]; N],
    /// The last byte of each range.
    pub high: [[u8; LEN]; N],
}

impl<const LEN: usize, const N: usize> Fixed<LEN, N> {
    /// Whether the haystack has `LEN` bytes, each in a range of its position.
    #[inline(always)]
    pub fn accepts(&self, haystack: &[u8]) -> bool {
        match haystack.try_into() {
            Ok(haystack) => simd::accepts(self, haystack),
            Err(_) => false,
        }
    }
}
