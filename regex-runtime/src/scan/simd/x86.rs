//! SSE2, SSSE3 and AVX2, and the choice between them. A lane is marked by its top bit.

use core::arch::x86_64::*;

use super::search::{self, Filter, Found};
use super::vector::{Vector, instructions};
use crate::scan::{LanesJob, scalar};

/// The vector that every CPU of the target has.
pub type Baseline = __m128i;

/// Whether the CPU has a feature: known at build time or, with `std`, detected once and cached.
macro_rules! has {
    ($feature:tt) => {{
        #[cfg(any(feature = "std", test))]
        let has = std::is_x86_feature_detected!($feature);
        #[cfg(not(any(feature = "std", test)))]
        let has = cfg!(target_feature = $feature);
        has
    }};
}

#[inline]
pub fn can_shuffle() -> bool {
    has!("ssse3")
}

/// Searches with the widest vectors. A filter that shuffles finds nothing unless [`can_shuffle`].
#[inline]
pub fn search<F: Filter>(filter: F, haystack: &[u8], from: usize) -> Found {
    if has!("avx2") {
        // SAFETY: the CPU has AVX2.
        unsafe { avx2(filter, haystack, from) }
    } else {
        search_narrow(filter, haystack, from)
    }
}

/// [`search()`] with 16 lanes.
#[inline(never)]
pub fn search_narrow<F: Filter>(filter: F, haystack: &[u8], from: usize) -> Found {
    if !F::SHUFFLES {
        // SAFETY: the target has SSE2, and the filter needs no more.
        unsafe { search::search::<__m128i, F>(filter, haystack, from) }
    } else if can_shuffle() {
        // SAFETY: the CPU has SSSE3.
        unsafe { ssse3(filter, haystack, from) }
    } else {
        Found::NONE
    }
}

#[target_feature(enable = "ssse3")]
fn ssse3<F: Filter>(filter: F, haystack: &[u8], from: usize) -> Found {
    // SAFETY: SSSE3 has these vectors and their shuffles.
    unsafe { search::search::<__m128i, F>(filter, haystack, from) }
}

#[target_feature(enable = "avx2")]
fn avx2<F: Filter>(filter: F, haystack: &[u8], from: usize) -> Found {
    // SAFETY: AVX2 has these vectors, the narrow ones and the shuffles of both.
    unsafe { search::search::<__m256i, F>(filter, haystack, from) }
}

/// Does `job` with AVX2 and the bit instructions that came with it, or else a byte at a time.
#[inline]
pub fn with_lanes<J: LanesJob>(haystack: &[u8], job: J) -> J::Output {
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
    fn wide<J: LanesJob>(haystack: &[u8], job: J) -> J::Output {
        // SAFETY: AVX2 has these vectors and their shuffles.
        unsafe { super::lanes::run::<__m256i, J>(haystack, job) }
    }
    #[inline(never)]
    fn narrow<J: LanesJob>(haystack: &[u8], job: J) -> J::Output {
        scalar::with_lanes(haystack, job)
    }
    if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") {
        // SAFETY: the CPU has these.
        unsafe { wide(haystack, job) }
    } else {
        narrow(haystack, job)
    }
}

impl Vector for __m128i {
    const LANES: usize = 16;
    type Narrow = Self;

    instructions! {
        fn load(at: *const u8) -> Self { _mm_loadu_si128(at.cast()) }
        fn from_words(low: u64, high: u64) -> Self { _mm_set_epi64x(high as i64, low as i64) }
        fn splat(byte: u8) -> Self { _mm_set1_epi8(byte as i8) }
        fn and(self, other: Self) -> Self { _mm_and_si128(self, other) }
        fn or(self, other: Self) -> Self { _mm_or_si128(self, other) }
        fn min(self, other: Self) -> Self { _mm_min_epu8(self, other) }
        fn wrapping_sub(self, other: Self) -> Self { _mm_sub_epi8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { _mm_subs_epu8(self, other) }
        fn look_up(self, table: &[u8; 16]) -> Self { _mm_shuffle_epi8(Self::load(table.as_ptr()), self) }
        fn high_nibbles(self) -> Self { _mm_srli_epi16::<4>(self).and(Self::splat(15)) }
        fn equal(self, other: Self) -> Self { _mm_cmpeq_epi8(self, other) }
        fn nonzero(self) -> Self { _mm_adds_epu8(self, Self::splat(0x7F)) }
        fn any(self) -> bool { self.bits() != 0 }
        fn bits(self) -> u64 { u64::from(_mm_movemask_epi8(self) as u32) }
    }
}

impl Vector for __m256i {
    const LANES: usize = 32;
    type Narrow = __m128i;

    instructions! {
        fn load(at: *const u8) -> Self { _mm256_loadu_si256(at.cast()) }
        fn from_words(low: u64, high: u64) -> Self {
            _mm256_broadcastsi128_si256(__m128i::from_words(low, high))
        }
        fn splat(byte: u8) -> Self { _mm256_set1_epi8(byte as i8) }
        fn and(self, other: Self) -> Self { _mm256_and_si256(self, other) }
        fn or(self, other: Self) -> Self { _mm256_or_si256(self, other) }
        fn min(self, other: Self) -> Self { _mm256_min_epu8(self, other) }
        fn wrapping_sub(self, other: Self) -> Self { _mm256_sub_epi8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { _mm256_subs_epu8(self, other) }
        fn look_up(self, table: &[u8; 16]) -> Self {
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(__m128i::load(table.as_ptr())), self)
        }
        fn high_nibbles(self) -> Self { _mm256_srli_epi16::<4>(self).and(Self::splat(15)) }
        fn equal(self, other: Self) -> Self { _mm256_cmpeq_epi8(self, other) }
        fn nonzero(self) -> Self { _mm256_adds_epu8(self, Self::splat(0x7F)) }
        fn any(self) -> bool { self.bits() != 0 }
        fn bits(self) -> u64 { u64::from(_mm256_movemask_epi8(self) as u32) }
    }
}
