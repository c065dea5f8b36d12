//! The types that a pattern chooses for itself.

use core::fmt;

use super::{FromCaptures, Haystack, Locations};
use regex_runtime::program::Program;

/// A type that `regex!` generated.
pub trait Pattern: Program<Haystack: Haystack> {
    /// The generated unit type on which further engines hang.
    type Engines;
    /// What `captures` gives: `NamedCaptures` if a group has a name, else `Captures`.
    type Captures<'h>: FromCaptures<'h, Self::Haystack>;
    /// A `CaptureLocations` with room for every group.
    type Locations: Locations;
}

/// The `Debug` output of every regex.
pub fn debug_pattern(pattern: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_tuple("Regex").field(&pattern).finish()
}
