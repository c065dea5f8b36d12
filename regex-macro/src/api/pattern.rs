//! The types that stand for a pattern, and the engines of one behind a pointer.

use core::fmt;
use core::panic::RefUnwindSafe;

use regex_runtime::engine::{Capture, Find};
use regex_runtime::program::{Program, Span};

use super::Haystack;
use super::slots::Bounds;

/// A type that `regex!` generated or gave.
pub trait Pattern: Send + Sync + RefUnwindSafe + 'static {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// The type that has its engines.
    type Program: Program;
}

impl<P: Program<Haystack: Haystack> + RefUnwindSafe> Pattern for P {
    type Haystack = P::Haystack;
    type Program = P;
}

/// What an iterator over matches needs of a pattern. It has one method, so its table links one engine.
pub trait Finder: Sync + RefUnwindSafe {
    /// The leftmost-first match from `start` on.
    fn find_span(&self, haystack: &[u8], start: usize) -> Option<Span>;
}

/// The same for an iterator over captures.
pub trait Capturer: Sync + RefUnwindSafe {
    /// The leftmost-first match from `start` on, and as many of its groups from 1 on as fit.
    fn find_groups(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span>;
}

#[doc(hidden)]
impl<P: Pattern> Finder for P {
    #[inline]
    fn find_span(&self, haystack: &[u8], start: usize) -> Option<Span> {
        if !const { P::Program::ENGINES.search_lengths }.allow(haystack, start) {
            return None;
        }
        const { P::Program::ENGINES.search }.find(haystack, start)
    }
}

#[doc(hidden)]
impl<P: Pattern> Capturer for P {
    #[inline]
    fn find_groups(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span> {
        let engine = const { P::Program::ENGINES.groups };
        if const { P::Program::ENGINES.groups_search } {
            let may_match = const { P::Program::ENGINES.search_lengths }.allow(haystack, start);
            return may_match.then(|| engine.search(haystack, start, groups))?;
        }
        let span = self.find_span(haystack, start)?;
        if !groups.is_empty() {
            engine.groups(haystack, span, 1, groups);
        }
        Some(span)
    }
}

/// The `Debug` output of every regex.
pub fn debug_pattern(pattern: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_tuple("Regex").field(&pattern).finish()
}
