//! The types that searches give back, written once for `str` and `[u8]`.
//!
//! None of them is generic over the pattern. An iterator holds a pointer to the one engine that it
//! needs, so `Matches<'r, 'h>` names the same type for every pattern and is compiled once. For a
//! pattern's own type the pointer is a constant, which the optimiser turns into a direct call.
//!
//! Constructors are free functions or hidden, so that the reference does not show them.

mod captures;
mod groups;
mod haystack;
mod iter;
mod locations;
mod matched;
mod named;
mod pattern;
mod replace;
mod replacer;
mod sink;
mod slots;
mod template;

pub use captures::Captures;
pub use groups::{CaptureNames, GroupTable, Many, SubCaptureMatches};
pub use haystack::Haystack;
pub(crate) use iter::Progress;
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use locations::CaptureLocations;
pub use matched::Match;
pub use named::{Fields, FromCaptures, Named, NamedCaptures, NamedGroups, Naming, Unnamed};
pub use pattern::{Capturer, Finder, Pattern, debug_pattern};
pub use replace::Replacement;
pub use replacer::{NoExpand, Replacer, ReplacerRef, bytes};
pub use sink::{BufferTooSmall, Sink};
pub use slots::Bounds;
pub(crate) use slots::FEW_GROUPS;
