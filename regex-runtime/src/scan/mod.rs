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
pub(crate) use short::{Short, ShortJob};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
pub use simd::forgo_avx512;
pub(crate) use simd::{with_lanes, with_short};

use crate::work;

/// The candidates among 64 positions, so that a caller who rejects one need not scan again for the next. It fits in two
/// registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// Bit `i` is set if `end - 64 + i` is a candidate. If none is, the scan has found nothing.
    pub bits: u64,
    /// Where to go on. No candidate before it is left out.
    pub end: usize,
}

impl Block {
    /// No candidate.
    pub const NONE: Self = Self { bits: 0, end: 0 };

    /// One candidate.
    #[inline]
    pub const fn only(at: usize) -> Self {
        Self { bits: 1 << 63, end: at + 1 }
    }

    /// Its first candidate.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.end + self.bits.trailing_zeros() as usize - 64)
    }

    /// Its candidates from `from` on.
    #[inline(always)]
    pub fn from(self, from: usize) -> Self {
        let kept = self.end.saturating_sub(from).min(64);
        Self { bits: self.bits & !u64::MAX.unbounded_shr(kept as u32), ..self }
    }
}

/// A search for candidates: positions at which the haystack passes some cheap test.
pub trait Scan: Sync {
    /// The first candidates at or after `from`. A test that would read past the end fails.
    fn next(&self, haystack: &[u8], from: usize) -> Block;
}

/// Makes scans of some types, by the function of `simd` that stands before them.
///
/// Each has an `impl` of its own, so that it is optimised once, with this crate. An unoptimised build is quicker if it
/// compiles only those that it uses.
macro_rules! scans {
    ($($function:ident: $($scan:ty),*;)*) => {$($(
        impl Scan for $scan {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(never))]
            fn next(&self, haystack: &[u8], from: usize) -> Block {
                let found = simd::$function(self, haystack, from);
                work::count(if found.bits == 0 { haystack.len() } else { found.end }.saturating_sub(from));
                found
            }
        }
    )*)*};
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

/// Finds where a [`Run`] begins with a character and holds `len` of them, or 64 bytes.
///
/// Text without spaces is not worth the counting: anywhere in a run of 64 bytes, vectors may stop at a character.
#[derive(Clone, Copy, Debug)]
pub struct CharRun(pub Run);

scans! {
    bytes: Bytes<1>, Bytes<2>, Bytes<3>, Bytes<4>;
    nibbles: Nibbles<1>, Nibbles<2>, Nibbles<3>, Nibbles<4>;
    run: Run;
    char_run: CharRun;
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
#[derive(Clone, Copy, Debug)]
pub struct Fixed {
    /// The length.
    pub len: usize,
    /// The ranges that each position has, which may repeat.
    pub layers: usize,
    /// For each stretch of 16 positions and each layer: the first bytes of their ranges, and then the last bytes.
    /// The last stretch ends with the string. If that is shorter than 16, the spare positions have the range from 0 to 0.
    pub ranges: &'static [u8],
}

impl Fixed {
    /// Whether the haystack has the length, and each byte is in a range of its position.
    #[inline(always)]
    pub fn accepts(&self, haystack: &[u8]) -> bool {
        haystack.len() == self.len && simd::accepts(self, haystack)
    }

    /// The offset of a stretch, and the first and the last bytes of each of its layers.
    #[inline(always)]
    fn stretch(&self, index: usize) -> (usize, &'static [[[u8; 16]; 2]]) {
        let layers = self.ranges.as_chunks().0.as_chunks().0;
        let own = layers.get(index * self.layers..(index + 1) * self.layers).unwrap_or_default();
        ((16 * index).min(self.len.saturating_sub(16)), own)
    }
}
