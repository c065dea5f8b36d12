//! A pattern as a type, whose matches are worked out by arithmetic on bit masks.
//!
//! Bit `i` of a *mask* says whether code `i` of the input is in a class. Bit `i` of the *markers* says whether
//! the pattern so far can match the first `i` codes. A class moves the markers that stand before a member on by
//! one, and an addition carries them along a whole run: with the mask `01110` and the marker `00010` of `[a-z]*`,
//! the sum `10000` differs from the mask in `11110`, which are all the ends. This is the method of Parabix.
//!
//! Invariant: markers only move upwards, so bits past the end of the input change nothing before it.
//! Cost: a few instructions for each node, and no branch.

use core::marker::PhantomData;

use regex_macro_format::SHORT_INPUT;

use super::entry;

/// A pattern in which only single classes repeat.
pub trait Formula {
    /// The markers after it.
    fn advance(masks: &[u64], markers: u64) -> u64;
}

/// From `MIN` to `MAX` codes of the class with the index `CLASS`.
pub struct Repeat<const CLASS: usize, const MIN: u32, const MAX: u32>;

/// One and then the other.
pub struct Then<A, B>(PhantomData<(A, B)>);

/// Either.
pub struct Or<A, B>(PhantomData<(A, B)>);

/// The empty string.
impl Formula for () {
    #[inline(always)]
    fn advance(_: &[u64], markers: u64) -> u64 {
        markers
    }
}

impl<const CLASS: usize, const MIN: u32, const MAX: u32> Formula for Repeat<CLASS, MIN, MAX> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(masks: &[u64], markers: u64) -> u64 {
        run(markers, entry(masks, CLASS, 0), MIN, MAX)
    }
}

impl<A: Formula, B: Formula> Formula for Then<A, B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(masks: &[u64], markers: u64) -> u64 {
        B::advance(masks, A::advance(masks, markers))
    }
}

impl<A: Formula, B: Formula> Formula for Or<A, B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(masks: &[u64], markers: u64) -> u64 {
        A::advance(masks, markers) | B::advance(masks, markers)
    }
}

/// The markers after `min` to `max` codes of `mask`. Neither count is above [`SHORT_INPUT`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(markers: u64, mask: u64, min: u32, max: u32) -> u64 {
    let any_number = ((markers & mask).wrapping_add(mask) ^ mask) | markers;
    let optional = match max - min {
        _ if max == SHORT_INPUT => any_number,
        0 => markers,
        1 => markers | (markers & mask) << 1,
        // Whichever marker a run starts from, it also starts from the nearest.
        spare => any_number & by_doubling(markers, spare + 1, |bits, count| bits | bits << count),
    };
    if min == 0 {
        optional
    } else {
        (optional & by_doubling(mask, min, |bits, count| bits & bits >> count)) << min
    }
}

/// What `count` neighbouring bits come to, given how to `join` each bit with the one so many places away.
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_doubling(mut bits: u64, count: u32, join: impl Fn(u64, u32) -> u64) -> u64 {
    let mut joined = 1;
    for _ in 0..u64::BITS.ilog2() {
        let more = joined.min(count - joined);
        (bits, joined) = (join(bits, more), joined + more);
    }
    bits
}
