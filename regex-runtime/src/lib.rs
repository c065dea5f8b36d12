//! The runtime behind `regex-macro`. Internal: use what that crate re-exports.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod api;
pub mod program;
pub mod scan;
pub mod unicode;
