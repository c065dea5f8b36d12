//! Every masked load of the scans. Each puts the few bytes of a short input into a vector, and zeros after them.
//!
//! A CPU ignores the memory behind the lanes that a mask leaves out, but an emulator may not: QEMU reads the whole
//! vector, and crashes if it reaches into a page that is not mapped.
//!
//! Invariant: the whole vector, whatever its mask, lies in pages that hold a readable byte.
//! Cost: one test of the address, which about one address in 64 fails. The vector is then one that ends with the
//! input, and its lanes are rotated. With 64 lanes, 5 bytes at 4090 are read as the last 5 of `4031..4095`.

use core::arch::x86_64::*;
use core::hint::cold_path;

/// The smallest page of x86-64.
const PAGE: usize = 4096;

/// Whether `at` is among the last `lanes` bytes of a page. If so the `lanes` bytes before it are in that page, and
/// if not the `lanes` bytes from it are.
#[inline(always)]
fn is_near_page_end(at: *const u8, lanes: usize) -> bool {
    at.addr() % PAGE >= PAGE - lanes
}

/// The `len` bytes at `at`, at most 64.
///
/// # Safety
///
/// They must be readable, and so must the byte at `at` if `len` is 0. The CPU must have AVX-512 with VBMI.
#[inline(always)]
pub unsafe fn bytes(at: *const u8, len: usize) -> __m512i {
    const LANE_NUMBERS: [u8; 64] = {
        let (mut numbers, mut lane) = ([0; 64], 0);
        while lane < 64 {
            numbers[lane] = lane as u8;
            lane += 1;
        }
        numbers
    };
    // SAFETY: the caller's promise, and either mask covers just the `len` bytes.
    unsafe {
        let first_lanes = _bzhi_u64(u64::MAX, len as u32);
        if !is_near_page_end(at, 64) {
            return _mm512_maskz_loadu_epi8(first_lanes, checked(at, 64).cast());
        }
        cold_path();
        let (start, last_lanes) = (at.add(len).wrapping_sub(64), first_lanes.rotate_right(len as u32));
        let sources =
            _mm512_sub_epi8(_mm512_loadu_si512(LANE_NUMBERS.as_ptr().cast()), _mm512_set1_epi8(len as i8));
        _mm512_permutexvar_epi8(sources, _mm512_maskz_loadu_epi8(last_lanes, checked(start, 64).cast()))
    }
}

/// The `count` words of four bytes at `at`, at most 8, and a vector whose bits are set in their lanes.
///
/// # Safety
///
/// They must be readable, and so must the byte at `at` if `count` is 0. The CPU must have AVX2.
#[inline(always)]
pub unsafe fn words(at: *const u8, count: usize) -> (__m256i, __m256i) {
    // SAFETY: the caller's promise, and either mask covers just the `count` words.
    unsafe {
        let (numbers, counts) = (_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32(count as i32));
        let first_lanes = _mm256_cmpgt_epi32(counts, numbers);
        if !is_near_page_end(at, 32) {
            return (_mm256_maskload_epi32(checked(at, 32).cast(), first_lanes), first_lanes);
        }
        cold_path();
        let last_lanes = _mm256_permutevar8x32_epi32(first_lanes, _mm256_add_epi32(numbers, counts));
        let words = _mm256_maskload_epi32(checked(at.add(4 * count).wrapping_sub(32), 32).cast(), last_lanes);
        (_mm256_permutevar8x32_epi32(words, _mm256_sub_epi32(numbers, counts)), first_lanes)
    }
}

/// Gives `start` back. The tests first touch both ends of the vector there as an emulator would, so that they
/// crash on a real CPU too: QEMU has no AVX-512.
#[inline(always)]
unsafe fn checked(start: *const u8, lanes: usize) -> *const u8 {
    if cfg!(test) {
        for end in [start, start.wrapping_add(lanes - 1)] {
            // SAFETY: the page is mapped, by the invariant, and only the flags depend on the byte.
            unsafe { core::arch::asm!("cmp byte ptr [{}], 0", in(reg) end, options(nostack, readonly)) };
        }
    }
    start
}
