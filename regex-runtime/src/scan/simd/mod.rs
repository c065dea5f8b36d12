//! The scans on vectors. Each stops where its namesake in [`scalar`](super::scalar) does.
//!
//! [`vector`] says what an instruction set must provide, [`filters`] turns each scan into a test
//! of one vector, and [`search`] is the loop that runs them. Only [`char_run`](mod@char_run) has a loop of its own.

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

pub use arch::{search as bytes, search as char_run, search as nibbles, search as run, with_lanes};
pub use classes::{accepts, outside, pad, skip};
#[cfg(all(target_arch = "x86_64", feature = "std"))]
pub use level::forgo_avx512;
#[cfg(target_arch = "aarch64")]
use neon as arch;
#[cfg(target_arch = "x86_64")]
pub use short::with_short;
#[cfg(target_arch = "x86_64")]
use x86 as arch;

#[cfg(target_arch = "aarch64")]
pub use super::scalar::with_short;

pub const HAS_VECTORS: bool = true;
