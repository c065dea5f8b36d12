//! The runtime behind `regex-macro`: the traits that generated code implements, the engines and the
//! scans. Internal: any release may change any of it.

#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

pub mod buffer;
pub mod engine;
pub mod generated;
pub mod lexer;
pub mod scan;
pub mod unicode;
mod work;

/// The names that generated engines use, whatever prelude their crate has.
#[doc(hidden)]
pub mod prelude {
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};

    pub use crate::engine::*;
    pub use crate::generated::*;
    pub use crate::scan::{Bytes, CharRun, Fixed, Nibbles, Ranges, Run};
    pub use crate::unicode;
}
