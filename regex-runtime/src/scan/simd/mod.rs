//! The scanners on vectors. Each function answers as its namesake in [`scalar`] does.
//!
//! [`vector`] says what an instruction set must provide, [`filters`] turns each scanner into a test
//! of one vector, and [`search`] is the one loop that runs them all. A scanner is a constant where
//! these functions are inlined, so the choices they make by its fields cost nothing.

mod classes;
mod filters;
#[cfg(target_arch = "aarch64")]
mod neon;
mod search;
#[cfg(test)]
pub mod tests;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use classes::{accepts, skip};
use filters::{Buckets, Probes, Streak};
#[cfg(target_arch = "aarch64")]
use neon as arch;
use search::Filter;
#[cfg(target_arch = "x86_64")]
use x86 as arch;

use super::{AnyByte, Block, Bytes, Nibbles, Run, scalar};

#[inline]
pub fn bytes<const N: usize>(scanner: &Bytes<N>, haystack: &[u8], from: usize) -> Option<Block> {
    if scanner.masks == [0; N] {
        next(Probes::<N, false>(scanner), haystack, from)
    } else {
        next(Probes::<N, true>(scanner), haystack, from)
    }
}

#[inline]
pub fn any_byte<const N: usize>(scanner: &AnyByte<N>, haystack: &[u8], from: usize) -> Option<Block> {
    next(scanner, haystack, from)
}

#[inline]
pub fn nibbles<const N: usize>(scanner: &Nibbles<N>, haystack: &[u8], from: usize) -> Option<Block> {
    if !arch::can_shuffle() {
        scalar::nibbles(scanner, haystack, from)
    } else if scanner.high.iter().all(|high| high[8..] == [0; 8]) {
        next(Buckets::<N, true>(scanner), haystack, from)
    } else {
        next(Buckets::<N, false>(scanner), haystack, from)
    }
}

#[inline]
pub fn run(scanner: &Run, haystack: &[u8], from: usize) -> Option<Block> {
    if arch::can_shuffle() {
        next(Streak(scanner), haystack, from)
    } else {
        scalar::run(scanner, haystack, from)
    }
}

#[inline]
fn next<F: Filter>(filter: F, haystack: &[u8], from: usize) -> Option<Block> {
    arch::search(filter, haystack, from).block(filter, haystack)
}
