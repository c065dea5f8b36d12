//! NEON. A lane is marked by all its bits.

use core::arch::aarch64::*;

use super::search::Search;
use super::vector::{self, Vector, instructions};
use crate::scan::{Block, LanesJob};

/// The vector that every CPU of the target has.
pub type Baseline = uint8x16_t;

/// In each half of a vector, lane `i` holds bit `i`.
const LANE_BITS: u64 = 0x8040_2010_0804_0201;

pub fn search<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
    // SAFETY: the target has NEON, shuffles included.
    unsafe { search.run::<uint8x16_t>(haystack, from) }
}

pub fn with_lanes<J: LanesJob>(haystack: &[u8], job: J) -> J::Output {
    // SAFETY: the target has NEON, shuffles included.
    unsafe { super::lanes::run::<uint8x16_t, J>(haystack, job) }
}

impl Vector for uint8x16_t {
    const LANES: usize = 16;
    type Narrow = Self;

    instructions! {
        fn load(at: *const u8) -> Self { vld1q_u8(at) }
        fn load_partial(at: *const u8, len: usize) -> Self {
            let (low, high) = vector::words(at, len);
            vcombine_u8(vcreate_u8(low), vcreate_u8(high))
        }
        fn splat(byte: u8) -> Self { vdupq_n_u8(byte) }
        fn and(self, other: Self) -> Self { vandq_u8(self, other) }
        fn or(self, other: Self) -> Self { vorrq_u8(self, other) }
        fn min(self, other: Self) -> Self { vminq_u8(self, other) }
        fn wrapping_sub(self, other: Self) -> Self { vsubq_u8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { vqsubq_u8(self, other) }
        fn look_up(self, table: &[u8; 16]) -> Self { vqtbl1q_u8(Self::load(table.as_ptr()), self) }
        fn high_nibbles(self) -> Self { vshrq_n_u8::<4>(self) }
        fn equal(self, other: Self) -> Self { vceqq_u8(self, other) }
        fn nonzero(self) -> Self { vtstq_u8(self, self) }
        fn any(self) -> bool { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(self, self))) != 0 }
        fn bits(self) -> u64 {
            // Three rounds of adding neighbours gather each half into a byte.
            let ones = self.and(vreinterpretq_u8_u64(vdupq_n_u64(LANE_BITS)));
            let twos = vpaddq_u8(ones, ones);
            let fours = vpaddq_u8(twos, twos);
            u64::from(vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vpaddq_u8(fours, fours))))
        }
    }
}
