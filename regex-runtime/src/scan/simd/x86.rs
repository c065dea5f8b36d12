//! SSE2, SSSE3, AVX2 and AVX-512, and the choice between them. A lane is marked by its top bit.

use core::arch::x86_64::*;

use super::level::{Level, common_level, level};
use super::masked;
use super::search::Search;
use super::vector::{self, Vector, instructions};
use crate::scan::{Block, LanesJob, scalar};

/// The vector that every CPU of the target has.
pub type Baseline = __m128i;

/// Searches with the widest vectors.
#[inline]
pub fn search<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
    /// Apart, so that the common levels are reached by a jump, with no registers to save.
    #[cold]
    #[inline(never)]
    fn uncommon<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
        // SAFETY: the CPU has its own level.
        unsafe { search_at(level(), search, haystack, from) }
    }
    match common_level() {
        // SAFETY: the CPU has its own level.
        Some(level) => unsafe { search_at(level, search, haystack, from) },
        None => uncommon(search, haystack, from),
    }
}

/// [`search()`] with the vectors of `level`, which the CPU must have.
#[inline(always)]
pub unsafe fn search_at<S: Search>(level: Level, search: S, haystack: &[u8], from: usize) -> Block {
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2,lzcnt,popcnt")]
    fn avx512<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
        // SAFETY: AVX-512 has these vectors and their shuffles, and the haystack suits its masked loads.
        unsafe { search.run::<__m512i>(haystack, from) }
    }
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    fn avx2<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
        // SAFETY: AVX2 has these vectors, the narrow ones and the shuffles of both.
        unsafe { search.run::<__m256i>(haystack, from) }
    }
    #[target_feature(enable = "ssse3")]
    fn ssse3<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
        // SAFETY: SSSE3 has these vectors and their shuffles.
        unsafe { search.run::<__m128i>(haystack, from) }
    }
    #[inline(never)]
    fn sse2<S: Search>(search: S, haystack: &[u8], from: usize) -> Block {
        if S::SHUFFLES {
            search.twin(haystack, from)
        } else {
            // SAFETY: the target has SSE2, and the search needs no more.
            unsafe { search.run::<__m128i>(haystack, from) }
        }
    }
    // SAFETY: the caller's promise.
    unsafe {
        match level {
            Level::Avx512 if masked::suits(haystack) => avx512(search, haystack, from),
            Level::Avx512 | Level::Avx2 => avx2(search, haystack, from),
            Level::Ssse3 if S::SHUFFLES => ssse3(search, haystack, from),
            Level::Ssse3 | Level::Sse2 => sse2(search, haystack, from),
        }
    }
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
    if level() >= Level::Avx2 {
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
        fn load_partial(at: *const u8, len: usize) -> Self {
            let (low, high) = vector::words(at, len);
            _mm_set_epi64x(high as i64, low as i64)
        }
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
        fn load_partial(at: *const u8, len: usize) -> Self {
            _mm256_zextsi128_si256(__m128i::load_partial(at, len))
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

/// Comparisons give bit masks here. The optimiser removes their round trip through vectors.
impl Vector for __m512i {
    const LANES: usize = 64;
    type Narrow = Self;

    instructions! {
        fn load(at: *const u8) -> Self { _mm512_loadu_si512(at.cast()) }
        fn load_partial(at: *const u8, len: usize) -> Self { masked::bytes(at, len) }
        fn splat(byte: u8) -> Self { _mm512_set1_epi8(byte as i8) }
        fn and(self, other: Self) -> Self { _mm512_and_si512(self, other) }
        fn or(self, other: Self) -> Self { _mm512_or_si512(self, other) }
        fn min(self, other: Self) -> Self { _mm512_min_epu8(self, other) }
        fn wrapping_sub(self, other: Self) -> Self { _mm512_sub_epi8(self, other) }
        fn saturating_sub(self, other: Self) -> Self { _mm512_subs_epu8(self, other) }
        fn look_up(self, table: &[u8; 16]) -> Self {
            _mm512_shuffle_epi8(_mm512_broadcast_i32x4(__m128i::load(table.as_ptr())), self)
        }
        fn high_nibbles(self) -> Self { _mm512_srli_epi16::<4>(self).and(Self::splat(15)) }
        fn equal(self, other: Self) -> Self { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(self, other)) }
        fn nonzero(self) -> Self { _mm512_movm_epi8(_mm512_test_epi8_mask(self, self)) }
        fn any(self) -> bool { self.bits() != 0 }
        fn bits(self) -> u64 { _mm512_movepi8_mask(self) }
    }
}
