//! Every masked load of the scans. Each puts the few bytes of a short input into a vector, and zeros after them.
//!
//! A CPU ignores the memory behind the lanes that a mask leaves out, but an emulator may not: QEMU reads the whole
//! vector, and crashes if it reaches into a page that is not mapped.
//!
//! Invariant: the whole vector, whatever its mask, lies in pages that hold a readable byte. So about one haystack in
//! 64, which ends near the end of a page, is left to code without masked loads.

use core::arch::x86_64::*;

/// The smallest page of x86-64.
const PAGE: usize = 4096;

/// Whether a vector of 64 bytes that begins at any byte of `haystack` stays in its pages.
#[inline(always)]
pub fn suits(haystack: &[u8]) -> bool {
    haystack.as_ptr_range().end.addr().wrapping_sub(1) % PAGE < PAGE - 64
}

/// The `len` bytes at `at`, at most 64.
///
/// # Safety
///
/// They must be readable, the 64 bytes from `at` on must be mapped, and the CPU must have AVX-512.
#[inline(always)]
pub unsafe fn bytes(at: *const u8, len: usize) -> __m512i {
    // SAFETY: the caller's promise, and the mask covers just the `len` bytes.
    unsafe { _mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, len as u32), checked(at, 64).cast()) }
}

/// The `count` words of four bytes at `at`, at most 8, and a vector whose bits are set in their lanes.
///
/// # Safety
///
/// They must be readable, the 32 bytes from `at` on must be mapped, and the CPU must have AVX2.
#[inline(always)]
pub unsafe fn words(at: *const u8, count: usize) -> (__m256i, __m256i) {
    // SAFETY: the caller's promise, and the mask covers just the `count` words.
    unsafe {
        let lanes =
            _mm256_cmpgt_epi32(_mm256_set1_epi32(count as i32), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        (_mm256_maskload_epi32(checked(at, 32).cast(), lanes), lanes)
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
