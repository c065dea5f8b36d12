//! The methods of a regex, written once and stamped on the erased and the compiled form.
//!
//! They live in this crate because rustdoc lists the methods of an alias for `dyn Trait` only when
//! the `impl` names the alias, which only the trait's crate may do.
//!
//! The type that they are stamped on supplies one private method for each item of `Program`:
//! `pattern_text`, `group_names`, `static_groups`, `full_match_engine`, `is_match_engine`,
//! `earliest_end_engine`, `find_engine` and `group_table`. Each names only its own engine, so a
//! method that is never called leaves no code behind.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;

use crate::api::{
    BufferTooSmall, CaptureLocations, CaptureMatches, CaptureNames, Captures, Find, FromCaptures, GroupTable,
    Haystack, Locations, Match, Matches, Pattern, Replacement, Replacer, Split, SplitN,
};
use regex_runtime::program::{Program, Span};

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
mod erased;

pub use compiled::Compiled;
pub use erased::Matcher;
