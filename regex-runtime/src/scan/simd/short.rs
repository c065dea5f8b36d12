//! A whole input of less than 64 bytes in one or two registers, loaded without a branch on its length.
//!
//! On such input a loop over bytes spends as long on its mispredicted end as on all its steps.

use core::arch::x86_64::*;

use super::filters::buckets;
use super::lanes::NIBBLE_BITS;
use super::level::{Level, level};
use super::masked;
use super::vector::Vector;
use crate::scan::{Pairs, Short, ShortJob};

/// The bytes that [`Pairs`] steps over between two looks at the length.
const BLOCK: usize = 16;

/// Only the functions below make one, so its existence shows that the CPU has `V`, its shuffles and BMI2.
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

    #[inline(always)]
    fn compress(self, bits: u64, kept: u64) -> u64 {
        // SAFETY: the CPU has BMI2.
        unsafe { _pext_u64(bits, kept) }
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
    unsafe fn avx512<J: ShortJob>(haystack: &[u8], job: J) -> bool {
        // SAFETY: the length is from 1 to 63.
        job.run(haystack, Registers([unsafe { __m512i::load_partial(haystack.as_ptr(), haystack.len()) }]))
    }
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    unsafe fn avx2<J: ShortJob>(haystack: &[u8], job: J) -> bool {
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
    // SAFETY: the caller's promise, and the lengths that each function needs.
    unsafe {
        match level {
            Level::Avx512 if matches!(haystack.len(), 1..64) => Some(avx512(haystack, job)),
            Level::Avx2 if matches!(haystack.len(), 4..64) => Some(avx2(haystack, job)),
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

#[inline(always)]
pub fn run_pairs(table: &Pairs, state: u8, haystack: &[u8]) -> Option<u8> {
    let suits = matches!(haystack.len(), 1..64)
        && matches!(table.cells.len(), 256..=0xFFFF)
        && level() == Level::Avx512;
    // SAFETY: these are the conditions of the function.
    if suits { unsafe { padded_pairs(table, state, haystack) } } else { None }
}

/// Needs from 1 to 63 bytes of input, and from 256 to 65,535 cells.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi2")]
unsafe fn padded_pairs(table: &Pairs, mut state: u8, haystack: &[u8]) -> Option<u8> {
    let &Pairs { symbols, cells, width, states } = table;
    let (filled, symbols) = (_bzhi_u64(u64::MAX, haystack.len() as u32), symbols.as_ptr());
    // SAFETY: the haystack is not empty, and there are 128 symbols.
    let (bytes, low, high) = unsafe {
        (
            masked::bytes(haystack.as_ptr(), haystack.len()),
            __m512i::load(symbols),
            __m512i::load(symbols.add(64)),
        )
    };
    if _mm512_movepi8_mask(bytes) != 0 {
        core::hint::cold_path();
        return None;
    }
    let mut symbols = _mm512_maskz_permutex2var_epi8(filled, low, bytes, high);
    let mut left = haystack.len();
    loop {
        let pairs = _mm_maddubs_epi16(
            _mm512_castsi512_si128(symbols),
            _mm_set1_epi16(i16::from_le_bytes([width, 1])),
        );
        let columns = _mm_mullo_epi16(pairs, _mm_set1_epi16(states as i16));
        let columns = _mm_min_epu16(columns, _mm_set1_epi16((cells.len() - 256) as i16));
        for pair in 0..BLOCK / 2 {
            // SAFETY: the vector has that many columns, and each is followed by 256 cells. The read is volatile
            // since loading a column is cheaper than extracting it from the register.
            state = unsafe {
                let column = (&raw const columns).cast::<u16>().add(pair).read_volatile();
                *cells.as_ptr().add(column.into()).add(state.into())
            };
        }
        if left <= BLOCK {
            return Some(state);
        }
        (symbols, left) = (_mm512_alignr_epi64::<2>(symbols, symbols), left - BLOCK);
    }
}
