//! The methods of a regex, written once and stamped on the erased and the compiled form.
//!
//! They live in this crate because rustdoc lists the methods of an alias for `dyn Trait` only when
//! the `impl` names the alias, which only the trait's crate may do.
//!
//! They are written on top of [`Engines`], each of whose methods names only its own engine. So a method
//! that is never called on a pattern's own type leaves no code behind.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;

use crate::api::{
    BufferTooSmall, CaptureLocations, CaptureMatches, CaptureNames, Capturer, Captures, Finder, FromCaptures,
    Haystack, Match, Matches, Pattern, Replacement, Replacer, Split, SplitN, debug_pattern,
};

#[macro_use]
mod captures;
#[macro_use]
mod replace;
#[macro_use]
mod search;

/// Every method for `str` or `bytes`, given the types of captures and of capture locations.
macro_rules! methods {
    (str, $($types:tt)*) => {
        search_methods!(str);
        capture_methods!(str, $($types)*);
        replace_methods!(str, $crate::Replacer);
        writer_methods!();
    };
    (bytes, $($types:tt)*) => {
        search_methods!([u8]);
        capture_methods!([u8], $($types)*);
        replace_methods!([u8], $crate::bytes::Replacer);
    };
}

mod compiled;
mod engines;
mod erased;
pub mod owned;
mod shared;
mod whole;

pub use compiled::Compiled;
pub use engines::Engines;
pub use erased::{Handle, Matcher};
pub use shared::Erased;
pub use whole::ReadWhole;
