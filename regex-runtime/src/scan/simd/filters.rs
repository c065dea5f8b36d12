//! Each scan as a test of one vector.
//!
//! `marks` must be inlined to take on the instructions of the function that runs it. Debug builds
//! call it instead: they would give every copy of every temporary its own place in the frame.

use super::search::Filter;
use super::vector::{Vector, Window};
use crate::scan::{AnyByte, Bytes, Nibbles, Run};

/// [`Bytes`], whose masks are left out unless `MASKED`.
#[derive(Clone, Copy)]
pub struct ByteTests<'a, const N: usize, const MASKED: bool>(pub &'a Bytes<N>);

// SAFETY: it loads at the offsets only.
unsafe impl<const N: usize, const MASKED: bool> Filter for ByteTests<'_, N, MASKED> {
    const LIGHT: bool = N <= 2;

    #[inline(always)]
    fn reach(self) -> usize {
        greatest(&self.0.offsets)
    }

    #[inline(always)]
    fn first_offset(self) -> usize {
        self.0.offsets.first().map_or(0, |&offset| offset.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        let Bytes { offsets, masks, values } = self.0;
        // SAFETY: the caller's promise.
        unsafe {
            let mut all = V::splat(u8::MAX);
            for k in 0..N {
                let bytes: V = window.load(offsets[k].into());
                let bytes = if MASKED { bytes.or(V::splat(masks[k])) } else { bytes };
                all = all.and(bytes.equal(V::splat(values[k])));
            }
            all
        }
    }
}

// SAFETY: it loads at offset 0 only.
unsafe impl<const N: usize> Filter for &AnyByte<N> {
    const LIGHT: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        // SAFETY: the caller's promise.
        unsafe {
            let bytes: V = window.load(0);
            let mut any = V::splat(0);
            for &value in &self.values {
                any = any.or(bytes.equal(V::splat(value)));
            }
            any
        }
    }
}

/// [`Nibbles`]. With `ASCII`, no bucket has a byte from `0x80` up, which saves x86 a step a byte.
#[derive(Clone, Copy)]
pub struct Buckets<'a, const N: usize, const ASCII: bool>(pub &'a Nibbles<N>);

// SAFETY: it loads at the offsets only.
unsafe impl<const N: usize, const ASCII: bool> Filter for Buckets<'_, N, ASCII> {
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn reach(self) -> usize {
        greatest(&self.0.offsets)
    }

    #[inline(always)]
    fn first_offset(self) -> usize {
        self.0.offsets.first().map_or(0, |&offset| offset.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        let Nibbles { offsets, low, high } = self.0;
        // SAFETY: the caller's promise.
        unsafe {
            let mut all = V::splat(u8::MAX);
            for k in 0..N {
                all = all.and(buckets::<V, ASCII>(window.load(offsets[k].into()), &low[k], &high[k]));
            }
            all.nonzero()
        }
    }
}

/// [`Run`]: marks the members of the class, and looks for enough marks in a row among their bits.
#[derive(Clone, Copy)]
pub struct Streak<'a>(pub &'a Run);

// SAFETY: it loads at offset 0 only, and a run has at most 32 bytes.
unsafe impl Filter for Streak<'_> {
    const SHUFFLES: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        // SAFETY: the caller's promise.
        unsafe { buckets::<V, false>(window.load(0), &self.0.low, &self.0.high).nonzero() }
    }

    /// A run of `n` starts where two runs of `n - n / 2` do, `n / 2` apart. Five halvings bring 32
    /// down to 1, and further ones shift by nothing.
    #[inline(always)]
    fn candidates(self, mut marks: u64) -> u64 {
        let mut length = self.0.length();
        for _ in 0..5 {
            marks &= marks >> (length / 2);
            length -= length / 2;
        }
        marks
    }

    #[inline(always)]
    fn overlap(self) -> usize {
        self.0.length() - 1
    }
}

/// The buckets that each byte allows. With `ASCII`, the upper half of `high` must be zero.
#[inline(always)]
pub unsafe fn buckets<V: Vector, const ASCII: bool>(bytes: V, low: &[u8; 16], high: &[u8; 16]) -> V {
    // SAFETY: the caller has `V` and its shuffles.
    unsafe {
        let low_nibbles = if ASCII && cfg!(target_arch = "x86_64") { bytes } else { bytes.and(V::splat(15)) };
        low_nibbles.look_up(low).and(bytes.high_nibbles().look_up(high))
    }
}

/// Not simply the last: that the offsets ascend is no promise that memory safety may rest on.
#[inline]
fn greatest<const N: usize>(offsets: &[u8; N]) -> usize {
    offsets.iter().fold(0, |greatest, &offset| offset.max(greatest)).into()
}
