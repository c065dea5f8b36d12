//! Tests of bytes against ranges, inlined into their callers, where the ranges are constants.
//!
//! They use the vectors that every CPU of the target has: most runs and all fixed shapes are too
//! short to repay a call to wider ones.

use super::arch::{self, Baseline};
use super::search::Filter;
use super::vector::{Full, Partial, Vector, Window};
use crate::scan::{Fixed, Ranges};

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

// SAFETY: it loads at offset 0 only.
unsafe impl<const N: usize> Filter for Outside<'_, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V {
        // SAFETY: the caller's promise.
        unsafe {
            let bytes: V = window.load(0);
            let mut least = V::splat(u8::MAX);
            for k in 0..N {
                least = least.min(excess(bytes, V::splat(self.0.low[k]), V::splat(self.0.high[k])));
            }
            least.nonzero()
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(class: &Ranges<N>, haystack: &[u8], from: usize) -> usize {
    let mut at = from;
    if let Some(last) = haystack.len().checked_sub(LANES) {
        // SAFETY: every CPU has the baseline, and the vector is loaded at `last` or before.
        let outside =
            |at| unsafe { Outside(class).marks::<Baseline>(Full(haystack.as_ptr().add(at))).bits() };
        while at <= last {
            let bits = outside(at);
            if bits != 0 {
                return at + bits.trailing_zeros() as usize;
            }
            at += LANES;
            if at - from >= SHORT_RUN {
                return skip_far(class, haystack, at);
            }
        }
        // The end of the haystack stops a run as one more byte would.
        let at = at.min(haystack.len());
        return at + ((outside(last) | 1 << LANES) >> (at - last)).trailing_zeros() as usize;
    }
    if at >= haystack.len() {
        return haystack.len();
    }
    // SAFETY: every CPU has the baseline, and the haystack has from 1 to 15 bytes.
    let bits = unsafe { Outside(class).marks::<Baseline>(Partial(haystack.as_ptr(), haystack.len())).bits() };
    at + ((bits | 1 << haystack.len()) >> at).trailing_zeros() as usize
}

#[inline(never)]
fn skip_far<const N: usize>(class: &Ranges<N>, haystack: &[u8], from: usize) -> usize {
    let found = arch::search(Outside(class), haystack, from);
    if found.bits == 0 { haystack.len() } else { found.base + found.bits.trailing_zeros() as usize }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accepts<const LEN: usize, const N: usize>(shape: &Fixed<LEN, N>, haystack: &[u8; LEN]) -> bool {
    // SAFETY: every CPU has the baseline, and each window lies within `LEN` bytes.
    unsafe {
        let mut faults = Baseline::splat(0);
        if LEN >= LANES {
            for index in 0..LEN.div_ceil(LANES) {
                let at = (index * LANES).min(LEN - LANES);
                faults = faults.or(misfits(shape, haystack, |row| Full(row.as_ptr().add(at))));
            }
        } else if LEN > 0 {
            // The spare lanes hold the byte 0 and the range from 0 to 0.
            faults = misfits(shape, haystack, |row| Partial(row.as_ptr(), LEN));
        }
        !faults.nonzero().any()
    }
}

/// Zero in the lanes whose byte is in a range. `window` must give a readable part of a row.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn misfits<const LEN: usize, const N: usize, W: Window>(
    shape: &Fixed<LEN, N>,
    haystack: &[u8; LEN],
    window: impl Fn(&[u8; LEN]) -> W,
) -> Baseline {
    // SAFETY: the caller's promise.
    unsafe {
        let bytes = window(haystack).load(0);
        let mut least = Baseline::splat(u8::MAX);
        for k in 0..N {
            least = least.min(excess(bytes, window(&shape.low[k]).load(0), window(&shape.high[k]).load(0)));
        }
        least
    }
}
