//! The scans on vectors. Each stops where its namesake in [`scalar`] does.
//!
//! [`vector`] says what an instruction set must provide, [`filters`] turns each scan into a test
//! of one vector, and [`search`] is the loop that runs them. Only [`char_run`](mod@char_run) has a loop of its own.
//! A scan is a constant where these functions are inlined, so the choices they make by its fields cost nothing.

mod char_run;
mod classes;
#[cfg(all(test, any(target_os = "linux", target_os = "macos")))]
mod fence;
mod filters;
mod lanes;
#[cfg(target_arch = "x86_64")]
mod level;
#[cfg(target_arch = "x86_64")]
mod masked;
#[cfg(target_arch = "aarch64")]
mod neon;
mod search;
#[cfg(target_arch = "x86_64")]
mod short;
#[cfg(test)]
pub mod tests;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use arch::with_lanes;
pub use classes::{accepts, outside, pad, skip};
use filters::{Buckets, ByteTests, Streak};
#[cfg(all(target_arch = "x86_64", feature = "std"))]
pub use level::forgo_avx512;
#[cfg(target_arch = "aarch64")]
use neon as arch;
use search::Filter;
#[cfg(target_arch = "x86_64")]
pub use short::{run_pairs, with_short};
#[cfg(target_arch = "x86_64")]
use x86 as arch;

#[cfg(target_arch = "aarch64")]
pub use super::scalar::{run_pairs, with_short};
use super::{AnyByte, Block, Bytes, CharRun, Nibbles, Run, scalar};

pub const HAS_VECTORS: bool = true;

#[inline]
pub fn bytes<const N: usize>(scan: &Bytes<N>, haystack: &[u8], from: usize) -> Option<Block> {
    if scan.masks == [0; N] {
        next(ByteTests::<N, false>(scan), haystack, from)
    } else {
        next(ByteTests::<N, true>(scan), haystack, from)
    }
}

#[inline]
pub fn any_byte<const N: usize>(scan: &AnyByte<N>, haystack: &[u8], from: usize) -> Option<Block> {
    next(scan, haystack, from)
}

#[inline]
pub fn nibbles<const N: usize>(scan: &Nibbles<N>, haystack: &[u8], from: usize) -> Option<Block> {
    if !arch::can_shuffle() {
        scalar::nibbles(scan, haystack, from)
    } else if scan.high.iter().all(|high| high[8..] == [0; 8]) {
        next(Buckets::<N, true>(scan), haystack, from)
    } else {
        next(Buckets::<N, false>(scan), haystack, from)
    }
}

#[inline]
pub fn run(scan: &Run, haystack: &[u8], from: usize) -> Option<Block> {
    if arch::can_shuffle() { next(Streak(scan), haystack, from) } else { scalar::run(scan, haystack, from) }
}

#[inline]
pub fn char_run(scan: &CharRun, haystack: &[u8], from: usize) -> Option<Block> {
    if arch::can_shuffle() {
        arch::search(scan, haystack, from).tight_block()
    } else {
        scalar::char_run(scan, haystack, from)
    }
}

#[inline]
fn next<F: Filter>(filter: F, haystack: &[u8], from: usize) -> Option<Block> {
    arch::search(filter, haystack, from).block(filter, haystack)
}
