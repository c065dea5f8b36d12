//! Scans of a few bytes, for code that makes many of them and has its ranges as constants.
//!
//! Invariant: a whole vector can be read at every offset up to the last vector's. An offset beyond that reads the last
//! vector and shifts its bits, so no scan branches on the end. A short haystack is first copied into one vector.

use super::{Ranges, simd};
use crate::work;

/// A haystack that fills at least one vector.
#[derive(Clone, Copy)]
pub struct Padded<'h> {
    bytes: &'h [u8],
    /// A bit for the first lane of the last vector that lies past the haystack, or for lane 16.
    end: u32,
}

impl<'h> Padded<'h> {
    /// Whether the target has vectors. Without them these scans are slower than a plain loop.
    pub const HAS_VECTORS: bool = simd::HAS_VECTORS;
    /// The bytes that a scan looks at.
    pub const LANES: usize = 16;
    /// A placeholder for code that makes no scans.
    pub const NONE: Self = Self { bytes: &[], end: 0 };

    /// `haystack`, or a copy of it in `room`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(haystack: &'h [u8], room: &'h mut [u8; 16]) -> Self {
        if haystack.len() >= Self::LANES {
            return Self { bytes: haystack, end: 1 << Self::LANES };
        }
        *room = simd::pad(haystack);
        Self { bytes: room, end: 1 << haystack.len() }
    }

    /// A bit for each byte from `at` on that is in none of `ranges`, and one where the vector or the haystack ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn outside<const N: usize>(self, ranges: &Ranges<N>, at: usize) -> u32 {
        work::count(1);
        let (bits, base) = simd::outside(ranges, self.bytes, at);
        (bits | self.end).wrapping_shr((at - base) as u32)
    }

    /// How many bytes from `at` on are in `ranges`, up to [`Self::LANES`]. `at` must not be past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leading<const N: usize>(self, ranges: &Ranges<N>, at: usize) -> usize {
        self.outside(ranges, at).trailing_zeros() as usize
    }

    /// The least offset, not below `floor`, from which all bytes up to `end` are in `ranges`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_of_run<const N: usize>(self, ranges: &Ranges<N>, floor: usize, mut end: usize) -> usize {
        while Self::HAS_VECTORS && end > floor {
            let base = end.saturating_sub(Self::LANES).max(floor);
            if let Some(last) = (self.outside(ranges, base) & ((1 << (end - base)) - 1)).checked_ilog2() {
                return base + last as usize + 1;
            }
            end = base;
        }
        end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every haystack of up to 40 letters with at most one other byte, at every offset.
    #[test]
    fn scans_agree_with_a_loop() {
        let letters = Ranges::<4>::new(b"az");
        for (len, other) in (0..=40).flat_map(|len| (0..=len).map(move |other| (len, other))) {
            let (mut bytes, mut room) = ([b'k'; 41], [0; 16]);
            bytes[other] = b'{';
            let haystack = &bytes[..len];
            let padded = Padded::new(haystack, &mut room);
            for at in 0..=len {
                let leading = haystack[at..].iter().take_while(|byte| byte.is_ascii_lowercase()).count();
                assert_eq!(padded.leading(&letters, at), leading.min(Padded::LANES), "{len} {other} {at}");
                let start = if (at..len).contains(&other) { other + 1 } else { at };
                let expected = if Padded::HAS_VECTORS { start } else { len };
                assert_eq!(padded.start_of_run(&letters, at, len), expected, "{len} {other} {at}");
            }
        }
    }
}
