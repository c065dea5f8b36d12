//! Tests of bytes against ranges, inlined into their callers, where the ranges are constants.
//!
//! They use the vectors that every CPU of the target has: most runs and all fixed shapes are too
//! short to repay a call to wider ones.

use super::arch::{self, Baseline};
use super::search::Filter;
use super::vector::{Partial, Vector, Window};
use crate::scan::{Block, Fixed, Ranges, scalar};

const LANES: usize = Baseline::LANES;

/// How far a run is followed in line before it counts as long.
const SHORT_RUN: usize = 4 * LANES;

/// Zero in the lanes where `low <= bytes <= high`. Constant bounds fold this to two instructions.
#[inline(always)]
unsafe fn excess<V: Vector>(bytes: V, low: V, high: V) -> V {
    // SAFETY: the caller has `V`.
    unsafe {
        let empty = low.saturating_sub(high);
        bytes.wrapping_sub(low).saturating_sub(high.wrapping_sub(low)).or(empty)
    }
}

/// Marks the bytes that are in no range.
#[derive(Clone, Copy)]
pub struct Outside<'a, const N: usize>(pub &'a Ranges<N>);

impl<const N: usize> Outside<'_, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn among<V: Vector>(self, bytes: V) -> V {
        // SAFETY: the caller has `V`.
        unsafe {
            let mut least = V::splat(u8::MAX);
            for k in 0..N {
                least = least.min(excess(bytes, V::splat(self.0.low[k]), V::splat(self.0.high[k])));
            }
            least.nonzero()
        }
    }
}

// SAFETY: it loads at offset 0 only.
unsafe impl<const N: usize> Filter for Outside<'_, N> {
    const LIGHT: bool = N == 1;

    #[inline]
    fn twin(self, haystack: &[u8], from: usize) -> Block {
        let end = scalar::skip(self.0, haystack, from);
        if end < haystack.len() { Block::only(end) } else { Block::NONE }
    }

    #[inline(always)]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        // SAFETY: the caller's promise.
        unsafe { self.among(window.load(0)) }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(class: &Ranges<N>, haystack: &[u8], from: usize) -> usize {
    let (start, len) = (haystack.as_ptr(), haystack.len());
    if from >= len {
        return len;
    }
    // SAFETY: every CPU has the baseline, and each load ends at or before `len`, which is not zero.
    unsafe {
        let mut at = from;
        let near = len.min(from + SHORT_RUN);
        while at + LANES <= near {
            let bits = Outside(class).among(Baseline::load(start.add(at))).bits();
            if bits != 0 {
                return at + bits.trailing_zeros() as usize;
            }
            at += LANES;
        }
        if at + LANES <= len {
            return skip_far(class, haystack, at);
        }
        let (base, bytes): (usize, Baseline) = match len.checked_sub(LANES) {
            Some(last) => (last, Baseline::load(start.add(last))),
            None => (0, Partial(start, len).load(0)),
        };
        // The end of the haystack stops a run as one more byte would.
        let bits = Outside(class).among(bytes).bits() | 1 << (len - base);
        at + (bits >> (at - base)).trailing_zeros() as usize
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn outside<const N: usize>(class: &Ranges<N>, bytes: &[u8], at: usize) -> (u32, usize) {
    let Some(last) = bytes.len().checked_sub(LANES) else { return (0, at) };
    let base = at.min(last);
    // SAFETY: every CPU has the baseline, and the vector at `base` ends at or before the last byte.
    (unsafe { Outside(class).among(Baseline::load(bytes.as_ptr().add(base))).bits() as u32 }, base)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pad(bytes: &[u8]) -> [u8; 16] {
    if bytes.is_empty() {
        return [0; 16];
    }
    // SAFETY: every CPU has the baseline, the load reads from 1 to 16 of `bytes`, and any vector is 16 bytes.
    unsafe { core::mem::transmute(Baseline::load_partial(bytes.as_ptr(), bytes.len().min(LANES))) }
}

#[inline(never)]
fn skip_far<const N: usize>(class: &Ranges<N>, haystack: &[u8], from: usize) -> usize {
    arch::search(Outside(class), haystack, from).first().unwrap_or(haystack.len())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accepts(shape: &Fixed, haystack: &[u8]) -> bool {
    // SAFETY: every CPU has the baseline, and each vector is loaded from an array of its size.
    unsafe {
        let mut faults = Baseline::splat(0);
        for index in 0..shape.len.div_ceil(LANES) {
            let (at, layers) = shape.stretch(index);
            let bytes =
                haystack.get(at..).and_then(<[u8]>::first_chunk).copied().unwrap_or_else(|| pad(haystack));
            let (bytes, mut least) = (Baseline::load(bytes.as_ptr()), Baseline::splat(u8::MAX));
            for [low, high] in layers {
                least = least.min(excess(bytes, Baseline::load(low.as_ptr()), Baseline::load(high.as_ptr())));
            }
            faults = faults.or(least);
        }
        !faults.nonzero().any()
    }
}
