//! What the parts of a search cost, in CPU cycles.
//!
//! The figures are rough, for a desktop core with AVX2, and only their ratios matter. Judge a change by
//! the benchmarks `everyday` and `rebar`.

/// Cycles for a hit that is no match.
pub const FALSE_HIT: f64 = regex_macro_format::cycles::FALSE_HIT as f64;

/// Cycles for each part of a gap that a hit steps back over: the mispredicted end of that loop.
pub const GAP_PART: f64 = 15.0;
/// Cycles for each byte of such a part, which is read backwards and then again by an attempt.
pub const GAP_BYTE: f64 = 6.0;

/// Cycles a byte with no prefilter: one lookup, for whether a match can begin with it.
pub const UNFILTERED_BYTE: f64 = 1.5;
/// Cycles for a failed attempt with no prefilter, which has no vector loop to leave.
pub const UNFILTERED_HIT: f64 = 0.6 * FALSE_HIT;

/// Cycles a byte to look for a run of a class, whose marks must be gathered from every vector.
pub const RUN: f64 = 0.3;

/// Cycles a byte to compare at this many offsets: the loop, and a load and a comparison for each.
pub fn byte_tests(offsets: usize) -> f64 {
    0.03 + 0.02 * offsets as f64
}

/// Cycles a byte to look nibbles up at this many offsets: the loop, and two shuffles for each.
pub fn nibble_tests(offsets: usize) -> f64 {
    0.04 + 0.05 * offsets as f64
}
