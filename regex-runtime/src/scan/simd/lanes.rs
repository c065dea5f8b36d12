//! [`Lanes`] on vectors.
//!
//! Invariant: a whole vector can be read at every offset up to `last`. An offset beyond it reads that last
//! vector and shifts its bits, so no test branches on the end. A short haystack is first copied into one vector.

use core::marker::PhantomData;

use super::vector::Vector;
use crate::scan::{Lanes, LanesJob};

/// For each high nibble of an ASCII byte, its bit.
pub const NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Only [`run`] makes one, so its existence shows that the CPU has `V` and its shuffles.
#[derive(Clone, Copy)]
struct Vectors<'h, V> {
    start: *const u8,
    last: usize,
    /// The lanes that have a byte of the haystack.
    filled: u64,
    borrow: PhantomData<(&'h [u8], V)>,
}

/// Does `job` on `haystack`.
///
/// # Safety
///
/// The CPU must have `V` and its shuffles, and on x86-64 AVX2, BMI1, BMI2 and LZCNT.
#[inline(always)]
pub unsafe fn run<V: Vector, J: LanesJob>(haystack: &[u8], job: J) -> J::Output {
    let mut padded = [0; 32];
    let (start, last, filled) = match haystack.len().checked_sub(V::LANES) {
        Some(last) => (haystack.as_ptr(), last, u64::MAX),
        None => {
            copy_short(haystack, &mut padded);
            (padded.as_ptr(), 0, (1 << haystack.len()) - 1)
        }
    };
    job.run(Vectors::<V> { start, last, filled, borrow: PhantomData })
}

impl<V: Vector> Vectors<'_, V> {
    /// The vector that holds the byte at `at`, and the lanes before that byte.
    #[inline(always)]
    fn load(self, at: usize) -> (V, u32) {
        let base = at.min(self.last);
        // SAFETY: the CPU has `V`, and a vector can be read at `base`.
        (unsafe { V::load(self.start.add(base)) }, (at - base).min(V::LANES) as u32)
    }

    #[inline(always)]
    fn bits(self, marks: V, before: u32) -> u64 {
        // SAFETY: the CPU has `V`.
        (unsafe { marks.bits() } & self.filled) >> before
    }
}

impl<V: Vector> Lanes for Vectors<'_, V> {
    const COUNT: usize = V::LANES;

    #[inline(always)]
    fn apart<T>(self, job: impl FnOnce() -> T) -> T {
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi1,bmi2,lzcnt"))]
        #[inline(never)]
        unsafe fn apart<T>(job: impl FnOnce() -> T) -> T {
            job()
        }
        // SAFETY: the caller of `run` has these instructions.
        unsafe { apart(job) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members(self, at: usize, ascii: &[u8; 16], high: bool) -> u64 {
        let (bytes, before) = self.load(at);
        // SAFETY: the CPU has `V` and its shuffles.
        let marks = unsafe {
            let members = super::filters::buckets::<V, true>(bytes, ascii, &NIBBLE_BITS);
            members.or(bytes.and(V::splat(u8::from(high) << 7))).nonzero()
        };
        self.bits(marks, before)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(self, at: usize, byte: u8) -> u64 {
        let (bytes, before) = self.load(at);
        // SAFETY: the CPU has `V`.
        self.bits(unsafe { bytes.equal(V::splat(byte)) }, before)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn continuations(self, at: usize) -> u64 {
        let (bytes, before) = self.load(at);
        // SAFETY: the CPU has `V`.
        self.bits(unsafe { bytes.and(V::splat(0xC0)).equal(V::splat(0x80)) }, before)
    }
}

/// Copies fewer than 32 bytes as two pieces that may overlap, which is faster than a call of `memcpy`.
#[inline(always)]
fn copy_short(from: &[u8], to: &mut [u8; 32]) {
    #[inline(always)]
    fn ends<const N: usize>(from: &[u8], to: &mut [u8]) -> Option<()> {
        let to = to.get_mut(..from.len())?;
        (*to.first_chunk_mut::<N>()?, *to.last_chunk_mut::<N>()?) =
            (*from.first_chunk()?, *from.last_chunk()?);
        Some(())
    }
    _ = match from.len() {
        16.. => ends::<16>(from, to),
        8.. => ends::<8>(from, to),
        4.. => ends::<4>(from, to),
        2.. => ends::<2>(from, to),
        _ => ends::<1>(from, to),
    };
}
