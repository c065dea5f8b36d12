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
        if is_ruled_out::<P::Program>(haystack, start) {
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
            return if is_ruled_out::<P::Program>(haystack, start) {
                None
            } else {
                engine.search(haystack, start, groups)
            };
        }
        let span = self.find_span(haystack, start)?;
        if !groups.is_empty() {
            engine.groups(haystack, span, 1, groups);
        }
        Some(span)
    }
}

/// Whether the length of the input shows that a search finds nothing.
#[inline(always)]
pub fn is_ruled_out<P: Program>(haystack: &[u8], start: usize) -> bool {
    let len = haystack.len() - start;
    if const { P::ENGINES.search }.is_whole() { has_wrong_length::<P>(len) } else { is_too_short::<P>(len) }
}

/// Whether no match has `len` bytes. Firmware saves the comparisons.
#[inline(always)]
pub fn has_wrong_length<P: Program>(len: usize) -> bool {
    is_too_short::<P>(len)
        || !cfg!(target_os = "none") && const { P::ENGINES.max_len }.is_some_and(|most| len > most)
}

#[inline(always)]
fn is_too_short<P: Program>(len: usize) -> bool {
    /// An engine gives up on fewer bytes than this as fast.
    const WORTH_TESTING: usize = 8;
    let least = const { P::ENGINES.min_len };
    !cfg!(target_os = "none") && least >= WORTH_TESTING && len < least
}

/// The `Debug` output of every regex.
pub fn debug_pattern(pattern: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_tuple("Regex").field(&pattern).finish()
}
