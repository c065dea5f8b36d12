//! A whole input of less than 64 bytes in one or two registers, loaded without a branch on its length.
//!
//! On such input a loop over bytes spends as long on its mispredicted end as on all its steps.

use core::arch::x86_64::*;

use super::filters::buckets;
use super::lanes::NIBBLE_BITS;
use super::level::{Level, level};
use super::masked;
use super::vector::Vector;
use crate::scan::{Short, ShortJob};

/// Only the functions below make one, so its existence shows that the CPU has `V` and its shuffles.
#[derive(Clone, Copy)]
struct Registers<V, const N: usize>([V; N]);

impl<V: Vector, const N: usize> Registers<V, N> {
    #[inline(always)]
    fn gather(bits: [u64; N]) -> u64 {
        bits.iter().enumerate().fold(0, |all, (index, bits)| all | bits << (index * V::LANES))
    }
}

impl<V: Vector, const N: usize> Short for Registers<V, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members(self, ascii: &[u8; 16]) -> u64 {
        let mut bits = [0; N];
        for (bits, bytes) in bits.iter_mut().zip(self.0) {
            // SAFETY: the CPU has `V` and its shuffles.
            *bits = unsafe { buckets::<V, true>(bytes, ascii, &NIBBLE_BITS).nonzero().bits() };
        }
        Self::gather(bits)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high(self) -> u64 {
        let mut bits = [0; N];
        for (bits, bytes) in bits.iter_mut().zip(self.0) {
            // SAFETY: the CPU has `V`. A byte with its top bit is a mark.
            *bits = unsafe { bytes.bits() };
        }
        Self::gather(bits)
    }
}

#[inline(always)]
pub fn with_short<J: ShortJob>(haystack: &[u8], job: J) -> Option<bool> {
    // SAFETY: the CPU has its own level.
    unsafe { with_short_at(level(), haystack, job) }
}

/// [`with_short`] with the vectors of `level`, which the CPU must have.
#[inline(always)]
pub unsafe fn with_short_at<J: ShortJob>(level: Level, haystack: &[u8], job: J) -> Option<bool> {
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2,popcnt")]
    unsafe fn avx512<J: ShortJob>(haystack: &[u8], job: J) -> Option<bool> {
        // SAFETY: the length is from 1 to 63.
        job.run(haystack, Registers([unsafe { __m512i::load_partial(haystack.as_ptr(), haystack.len()) }]))
    }
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    unsafe fn avx2<J: ShortJob>(haystack: &[u8], job: J) -> Option<bool> {
        let (at, len) = (haystack.as_ptr(), haystack.len());
        // SAFETY: the length is from 4 to 63, so each part has a byte, and ends with four readable ones.
        unsafe {
            if len <= 32 {
                job.run(haystack, Registers([last_vector(at, len)]))
            } else {
                job.run(haystack, Registers([__m256i::load(at), last_vector(at.add(32), len - 32)]))
            }
        }
    }
    // SAFETY: the caller's promise, the lengths that each function needs, and a haystack that suits masked loads.
    unsafe {
        match level {
            _ if !masked::suits(haystack) => None,
            Level::Avx512 if matches!(haystack.len(), 1..64) => avx512(haystack, job),
            Level::Avx2 if matches!(haystack.len(), 4..64) => avx2(haystack, job),
            _ => None,
        }
    }
}

/// The `len` bytes at `at`, from 1 to 32, and then ASCII or copies of them. AVX2 masks its loads by four bytes, so
/// the odd ones come from the four that end the input, which must be readable.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn last_vector(at: *const u8, len: usize) -> __m256i {
    // SAFETY: the words end at or before `len`, which is not 0, and the caller vouches for the last four bytes.
    let ((head, whole), last) =
        unsafe { (masked::words(at, len / 4), at.add(len).sub(4).cast::<u32>().read_unaligned()) };
    let odd = u64::from(last) >> (32 - 8 * (len % 4));
    _mm256_or_si256(head, _mm256_andnot_si256(whole, _mm256_set1_epi32(odd as i32)))
}
