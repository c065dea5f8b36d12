//! The loop that every scanner shares.
//!
//! Input: a filter, which marks the lanes of one vector, a haystack and a start. Output: the first
//! stretch of 64 positions that has a candidate, as a bit for each. Cost: one branch a stretch.
//!
//! Invariant: a filter is shown only positions before `count`, the haystack's length less its reach,
//! so no load leaves the haystack. What remains at the end is tested by a vector that ends at `count`
//! and overlaps the one before. With 32 lanes and a `count` of 100, the vectors start at 0, 32, 64
//! and 68, and the first 28 bits of the last are shifted out.

use super::vector::{Full, Partial, Vector, Window};
use crate::scan::Block;

/// The positions of a stretch.
const STRETCH: usize = u64::BITS as usize;

/// A scanner as a test of one vector of positions.
///
/// # Safety
///
/// `marks` loads at no offset above `reach`, and looks up only if `SHUFFLES`. `overlap` is below 32.
pub unsafe trait Filter: Copy {
    /// Whether `marks` looks up in tables.
    #[cfg_attr(target_arch = "aarch64", allow(dead_code, reason = "NEON always can"))]
    const SHUFFLES: bool = false;

    /// The greatest offset that `marks` loads at.
    #[inline(always)]
    fn reach(self) -> usize {
        0
    }

    /// Marks the positions that pass.
    ///
    /// # Safety
    ///
    /// The window must be readable at every offset up to `reach`, and the CPU must have `V`.
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V;

    /// The candidates, given the marks of consecutive positions.
    #[inline(always)]
    fn candidates(self, marks: u64) -> u64 {
        marks
    }

    /// How many positions at the end of a stretch `candidates` cannot judge.
    #[inline(always)]
    fn overlap(self) -> usize {
        0
    }
}

/// A [`Block`] that fits in two registers. Without a candidate, `bits` is zero.
#[derive(Clone, Copy)]
pub struct Found {
    pub base: usize,
    pub bits: u64,
}

impl Found {
    pub const NONE: Self = Self { base: 0, bits: 0 };

    #[inline(always)]
    pub fn block(self, filter: impl Filter, haystack: &[u8]) -> Option<Block> {
        let Self { base, bits } = self;
        if bits == 0 {
            return None;
        }
        Some(Block { base, bits, end: haystack.len().min(base + STRETCH - filter.overlap()) })
    }
}

/// The first candidates at or after `from`.
///
/// # Safety
///
/// The CPU must have `V`, and shuffles if the filter needs them.
#[inline(always)]
pub unsafe fn search<V: Vector, F: Filter>(filter: F, haystack: &[u8], from: usize) -> Found {
    let (start, count) = (haystack.as_ptr(), haystack.len().saturating_sub(filter.reach()));
    if from >= count {
        return Found::NONE;
    }
    let mut base = from;
    if count - from >= STRETCH {
        let last = count - STRETCH;
        // The first step is short, so that later loads are aligned. It passes no candidate either way.
        let misalignment = if filter.overlap() == 0 { (start.addr() + from) % V::LANES } else { 0 };
        let mut next = from + STRETCH - filter.overlap() - misalignment;
        while base <= last {
            // SAFETY: the stretch ends at or before `count`.
            let bits = unsafe { stretch::<V, F>(filter, start.add(base)) };
            if bits != 0 {
                return Found { base, bits };
            }
            base = next;
            next += STRETCH - filter.overlap();
        }
        if base >= count {
            return Found::NONE;
        }
    }
    // SAFETY: `base < count < base + STRETCH`, and each arm has the positions that its window needs.
    let marks = unsafe {
        if count >= V::LANES {
            tail::<V, F>(filter, start, base, count)
        } else if count >= V::Narrow::LANES {
            tail::<V::Narrow, F>(filter, start, base, count)
        } else {
            (filter.marks::<V::Narrow>(Partial(start, count)).bits() & ((1 << count) - 1)) >> base
        }
    };
    Found { base, bits: filter.candidates(marks) }
}

/// The candidates in the stretch at `at`, all of whose positions the filter must be able to read.
#[inline(always)]
unsafe fn stretch<V: Vector, F: Filter>(filter: F, at: *const u8) -> u64 {
    // SAFETY: the caller's promise.
    unsafe {
        let mut any = V::splat(0);
        let mut marks = [any; STRETCH / 16];
        let marks = &mut marks[..STRETCH / V::LANES];
        for (index, marks) in marks.iter_mut().enumerate() {
            *marks = filter.marks(Full(at.add(index * V::LANES)));
            any = any.or(*marks);
        }
        // Where candidates take several marks, marks are common and this branch would be a gamble.
        if filter.overlap() == 0 && !any.any() {
            return 0;
        }
        let mut bits = 0;
        for (index, marks) in marks.iter().enumerate() {
            bits |= marks.bits() << (index * V::LANES);
        }
        filter.candidates(bits)
    }
}

/// The marks of `base..count`, which is less than a stretch. `count` must be at least `V::LANES`.
#[inline(always)]
unsafe fn tail<V: Vector, F: Filter>(filter: F, start: *const u8, base: usize, count: usize) -> u64 {
    let (mut next, mut bits) = (base, 0);
    loop {
        let at = next.min(count - V::LANES);
        // SAFETY: the vector ends at or before `count`.
        let marks = unsafe { filter.marks::<V>(Full(start.add(at))).bits() };
        bits |= marks >> (next - at) << (next - base);
        next += V::LANES;
        if next >= count {
            return bits;
        }
    }
}
