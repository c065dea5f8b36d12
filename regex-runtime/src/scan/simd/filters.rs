//! Each scan as a test of one vector.
//!
//! `marks` must be inlined to take on the instructions of the function that runs it. Debug builds
//! call it instead: they would give every copy of every temporary its own place in the frame.

use super::search::Filter;
use super::vector::{Vector, Window};
use crate::scan::{Block, Bytes, Nibbles, Run, scalar};

// SAFETY: it loads at the offsets only.
unsafe impl<const N: usize> Filter for &Bytes<N> {
    const LIGHT: bool = N <= 2;

    #[inline]
    fn twin(self, haystack: &[u8], from: usize) -> Block {
        scalar::bytes(self, haystack, from)
    }

    #[inline(always)]
    fn reach(self) -> usize {
        greatest(&self.offsets)
    }

    #[inline(always)]
    fn first_offset(self) -> usize {
        self.offsets.first().map_or(0, |&offset| offset.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        let Bytes { offsets, masks, values } = self;
        // SAFETY: the caller's promise.
        unsafe {
            let mut all = V::splat(u8::MAX);
            for k in 0..N {
                let bytes: V = window.load(offsets[k].into());
                all = all.and(bytes.or(V::splat(masks[k])).equal(V::splat(values[k])));
            }
            all
        }
    }
}

// SAFETY: it loads at the offsets only.
unsafe impl<const N: usize> Filter for &Nibbles<N> {
    const SHUFFLES: bool = true;

    #[inline]
    fn twin(self, haystack: &[u8], from: usize) -> Block {
        scalar::nibbles(self, haystack, from)
    }

    #[inline(always)]
    fn reach(self) -> usize {
        greatest(&self.offsets)
    }

    #[inline(always)]
    fn first_offset(self) -> usize {
        self.offsets.first().map_or(0, |&offset| offset.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        let Nibbles { offsets, low, high } = self;
        // SAFETY: the caller's promise.
        unsafe {
            let mut all = V::splat(u8::MAX);
            for k in 0..N {
                all = all.and(buckets::<V, false>(window.load(offsets[k].into()), &low[k], &high[k]));
            }
            all.nonzero()
        }
    }
}

/// It marks the members of the class, and looks for enough marks in a row among their bits.
// SAFETY: it loads at offset 0 only, and a run has at most 32 bytes.
unsafe impl Filter for &Run {
    const SHUFFLES: bool = true;

    #[inline]
    fn twin(self, haystack: &[u8], from: usize) -> Block {
        scalar::run(self, haystack, from)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        // SAFETY: the caller's promise.
        unsafe { buckets::<V, false>(window.load(0), &self.low, &self.high).nonzero() }
    }

    /// A run of `n` starts where two runs of `n - n / 2` do, `n / 2` apart. Five halvings bring 32
    /// down to 1, and further ones shift by nothing.
    #[inline(always)]
    fn candidates(self, mut marks: u64) -> u64 {
        let mut length = self.length();
        for _ in 0..5 {
            marks &= marks >> (length / 2);
            length -= length / 2;
        }
        marks
    }

    #[inline(always)]
    fn overlap(self) -> usize {
        self.length() - 1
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
