//! The types that stand for a pattern, and the engines of one behind a pointer.

use core::fmt;
use core::panic::RefUnwindSafe;

use regex_runtime::engine::Beyond;
use regex_runtime::generated::{Generated, Span};

use super::Haystack;
use super::slots::Bounds;

/// A type that `regex!` generated or gave.
pub trait Pattern: Send + Sync + RefUnwindSafe + 'static {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// The type that has its engines.
    type Generated: Generated;
}

impl<P: Generated<Haystack: Haystack> + RefUnwindSafe> Pattern for P {
    type Haystack = P::Haystack;
    type Generated = P;
}

/// What an iterator over matches needs of a pattern. Its table links only the engine for searching.
pub trait Finder: Sync + RefUnwindSafe {
    /// The leftmost-first match from `start` on.
    fn find_span(&self, haystack: &[u8], start: usize) -> Option<Span>;

    /// If the pattern has a `\G`: the engines for a search in which that does not hold.
    fn beyond(&self) -> Option<&Beyond> {
        None
    }
}

/// What an iterator over captures needs of a pattern.
pub trait Capturer: Sync + RefUnwindSafe {
    /// The leftmost-first match from `start` on, and as many of its groups from 1 on as fit.
    fn find_groups(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span>;
}

/// The `Debug` output of every regex.
pub fn debug_pattern(pattern: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_tuple("Regex").field(&pattern).finish()
}
