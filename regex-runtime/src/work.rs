//! Where the engines say how much work they do.
//!
//! Here that is nothing, and costs nothing. The test of linear time builds a copy of this crate in which
//! this module counts.

/// Notes that so many bytes were read, or steps taken.
#[inline(always)]
pub const fn count(_units: usize) {}
