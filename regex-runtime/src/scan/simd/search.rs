//! The loop that every scan shares.
//!
//! Input: a filter, which marks the lanes of one vector, a haystack and a start. Output: the first
//! stretch of 64 positions that has a candidate, as a bit for each. Cost: linear, with at most one test a stretch.
//!
//! Invariant: a filter is shown only positions before `count`, the haystack's length less its reach,
//! so no load leaves the haystack. What remains at the end is tested by a vector that ends at `count`
//! and overlaps the one before. With 32 lanes and a `count` of 100, the vectors start at 0, 32, 64
//! and 68, and the first 28 bits of the last are shifted out. With 64 lanes a masked load reads just the rest.

use core::hint::select_unpredictable;

use super::vector::{Full, Partial, Vector, Window};
use crate::scan::Block;

/// The positions of a stretch.
pub const STRETCH: usize = u64::BITS as usize;

/// What a search loads from when no position is left: a vector at every offset of a filter.
static PADDING: [u8; 256 + STRETCH] = [0; 256 + STRETCH];

/// A scan that can be compiled for any vector.
pub trait Search: Copy {
    /// Whether it looks up in tables.
    #[cfg_attr(target_arch = "aarch64", allow(dead_code, reason = "NEON always can"))]
    const SHUFFLES: bool;

    /// The first candidates at or after `from`.
    ///
    /// # Safety
    ///
    /// The CPU must have `V`, and shuffles if the scan needs them. With 64 lanes the haystack must suit masked loads.
    unsafe fn run<V: Vector>(self, haystack: &[u8], from: usize) -> Block;

    /// The scan a byte at a time, for a CPU that lacks the shuffles which it needs.
    #[cfg_attr(target_arch = "aarch64", allow(dead_code, reason = "NEON has them"))]
    fn twin(self, haystack: &[u8], from: usize) -> Block;
}

impl<F: Filter> Search for F {
    const SHUFFLES: bool = F::SHUFFLES;

    #[inline(always)]
    unsafe fn run<V: Vector>(self, haystack: &[u8], from: usize) -> Block {
        // SAFETY: the caller's promise.
        unsafe { search::<V, F>(self, haystack, from) }
    }

    #[inline]
    fn twin(self, haystack: &[u8], from: usize) -> Block {
        Filter::twin(self, haystack, from)
    }
}

/// A scan as a test of one vector of positions.
///
/// # Safety
///
/// `marks` loads at no offset above `reach`, and looks up only if `SHUFFLES`. `reach` is below 256, and
/// `overlap` below 32.
pub unsafe trait Filter: Copy {
    /// Whether `marks` looks up in tables.
    const SHUFFLES: bool = false;

    /// Whether `marks` costs so little that the loop around it shows, and should take two stretches
    /// a turn. Every mark of such a filter must be a candidate.
    const LIGHT: bool = false;

    /// The greatest offset that `marks` loads at.
    #[inline(always)]
    fn reach(self) -> usize {
        0
    }

    /// An offset that `marks` loads at.
    #[inline(always)]
    fn first_offset(self) -> usize {
        0
    }

    /// Marks the positions that pass.
    ///
    /// # Safety
    ///
    /// The window must be readable at every offset up to `reach`, and the CPU must have `V`.
    unsafe fn marks<V: Vector>(self, window: impl Window) -> V;

    /// See [`Search::twin`].
    fn twin(self, haystack: &[u8], from: usize) -> Block;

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

/// The block for the candidates `bits` of the stretch at `base`, whose last `unjudged` positions are left to the next.
#[inline(always)]
pub fn block(base: usize, bits: u64, unjudged: usize) -> Block {
    Block { bits: bits << unjudged, end: base + STRETCH - unjudged }
}

/// [`Search::run`] for a filter.
#[inline(always)]
unsafe fn search<V: Vector, F: Filter>(filter: F, haystack: &[u8], from: usize) -> Block {
    let (start, count) = (haystack.as_ptr(), haystack.len().saturating_sub(filter.reach()));
    let found = |base, bits| block(base, bits, filter.overlap());
    if V::LANES == STRETCH && count <= STRETCH {
        // A masked load needs no branch on the length, which the lines of a text would mispredict. But it must
        // start at a readable byte, which an empty rest may not have.
        let len = count.saturating_sub(from);
        let at = select_unpredictable(len == 0, PADDING.as_ptr(), start.wrapping_add(from));
        // SAFETY: the caller's promise, and `at` is the padding or has `len` positions, at most a stretch.
        let marks = unsafe { masked_marks::<V, F>(filter, at, len) };
        return found(from.min(count), filter.candidates(marks));
    }
    if from >= count {
        return Block::NONE;
    }
    let mut base = from;
    if count - from >= STRETCH {
        let last = count - STRETCH;
        // SAFETY: a stretch that starts at or before `last` ends at or before `count`.
        unsafe {
            let bits = stretch::<V, F>(filter, start.add(base));
            if bits != 0 {
                return found(base, bits);
            }
            // The first step is short, so that the later loads at one offset are aligned.
            let step = STRETCH - filter.overlap();
            base += if step == STRETCH {
                step - (start.addr() + base + filter.first_offset()) % V::LANES
            } else {
                step
            };
            while F::LIGHT && base + STRETCH <= last {
                let first = Marks::<V>::of(filter, start.add(base));
                let second = Marks::<V>::of(filter, start.add(base + STRETCH));
                if first.union.or(second.union).any() {
                    let (first, second) = (first.bits(), second.bits());
                    let later = found(base + STRETCH, second);
                    return select_unpredictable(first != 0, found(base, first), later);
                }
                base += 2 * STRETCH;
            }
            while base <= last {
                let bits = stretch::<V, F>(filter, start.add(base));
                if bits != 0 {
                    return found(base, bits);
                }
                base += step;
            }
        }
        if base >= count {
            return Block::NONE;
        }
    }
    // SAFETY: `base < count < base + STRETCH`.
    found(base, filter.candidates(unsafe { rest::<V, F>(filter, start, base, count) }))
}

/// The marks of the stretch at `base`, which must lie before the end, for a filter with no reach.
#[inline(always)]
pub unsafe fn marks<V: Vector, F: Filter>(filter: F, haystack: &[u8], base: usize) -> u64 {
    // SAFETY: the caller's promise, and each arm has the positions that it reads.
    unsafe {
        if haystack.len() - base >= STRETCH {
            Marks::<V>::of(filter, haystack.as_ptr().add(base)).bits()
        } else {
            rest::<V, F>(filter, haystack.as_ptr(), base, haystack.len())
        }
    }
}

/// The marks of `base..count`, which is not empty and less than a stretch.
#[inline(always)]
unsafe fn rest<V: Vector, F: Filter>(filter: F, start: *const u8, base: usize, count: usize) -> u64 {
    // SAFETY: the caller's promise, and each arm has the positions that its window needs.
    unsafe {
        if V::LANES == STRETCH {
            masked_marks::<V, F>(filter, start.add(base), count - base)
        } else if count >= V::LANES {
            tail::<V, F>(filter, start, base, count)
        } else if count >= V::Narrow::LANES {
            tail::<V::Narrow, F>(filter, start, base, count)
        } else {
            (filter.marks::<V::Narrow>(Partial(start, count)).bits() & ((1 << count) - 1)) >> base
        }
    }
}

/// The marks of the `len` positions at `at`, for 64 lanes. The filter must be able to read them, and at least one.
#[inline(always)]
unsafe fn masked_marks<V: Vector, F: Filter>(filter: F, at: *const u8, len: usize) -> u64 {
    // SAFETY: the caller's promise.
    let marks = unsafe { filter.marks::<V>(Partial(at, len)).bits() };
    marks & !u64::MAX.unbounded_shl(len as u32)
}

/// The candidates in the stretch at `at`, all of whose positions the filter must be able to read.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn stretch<V: Vector, F: Filter>(filter: F, at: *const u8) -> u64 {
    // SAFETY: the caller's promise.
    unsafe {
        let marks = Marks::<V>::of(filter, at);
        // Where a candidate takes several marks, marks are common and a branch on them is a gamble.
        if filter.overlap() == 0 && !marks.union.any() { 0 } else { filter.candidates(marks.bits()) }
    }
}

/// The marks of a stretch. Their union is quicker to test than their bits are to gather.
struct Marks<V> {
    vectors: [V; STRETCH / 16],
    union: V,
}

impl<V: Vector> Marks<V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn of(filter: impl Filter, at: *const u8) -> Self {
        // SAFETY: the caller has `V`, and the filter can read the whole stretch.
        unsafe {
            let mut union = V::splat(0);
            let mut vectors = [union; STRETCH / 16];
            for (index, marks) in vectors[..STRETCH / V::LANES].iter_mut().enumerate() {
                *marks = filter.marks(Full(at.add(index * V::LANES)));
                union = union.or(*marks);
            }
            Self { vectors, union }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bits(&self) -> u64 {
        let mut bits = 0;
        for (index, marks) in self.vectors[..STRETCH / V::LANES].iter().enumerate() {
            // SAFETY: `of` was promised `V`.
            bits |= unsafe { marks.bits() } << (index * V::LANES);
        }
        bits
    }
}

/// The marks of `base..count`, which is less than a stretch. `count` must be at least `V::LANES`.
#[cfg_attr(not(debug_assertions), inline(always))]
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
