//! The runtime behind `regex-macro`. Internal: use what that crate re-exports.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod api;
pub mod engine;
pub mod lexer;
pub mod program;
pub mod scan;
pub mod set;
pub mod stream;
pub mod unicode;

/// The names that generated engines use, whatever prelude their crate has.
#[doc(hidden)]
pub mod prelude {
    pub use core::option::Option::{self, None, Some};

    pub use crate::engine::*;
    pub use crate::program::Span;
    pub use crate::scan::{AnyByte, Bytes, Fixed, Nibbles, Ranges, Run};
    pub use crate::{decide, unicode};
}
