//! The methods of `Regex` and `bytes::Regex`, which call the engines through a table.

use core::panic::RefUnwindSafe;

use super::*;
use crate::{Regex, bytes};

/// The trait behind [`Regex`] and [`bytes::Regex`]. Every type that `regex!` generates implements
/// it, and no other type can. Its methods are listed on those two pages.
///
/// ```
/// use regex_macro::{Matcher, regex};
///
/// let boxed: Box<dyn Matcher<str>> = Box::new(*regex!("a+"));
/// assert!(boxed.is_match("baa"));
/// ```
pub trait Matcher<H: ?Sized>: Send + Sync + RefUnwindSafe + 'static {
    #[doc(hidden)]
    fn program(&self) -> &'static ErasedProgram;
}

/// A `Program` as a value. Unlike a vtable's, its entries can be handed to an iterator.
pub struct ErasedProgram {
    pattern: &'static str,
    group_names: &'static [Option<&'static str>],
    static_groups: Option<usize>,
    is_full_match: fn(&[u8]) -> bool,
    is_match: fn(&[u8], usize) -> bool,
    earliest_end: fn(&[u8], usize) -> Option<usize>,
    find: Find,
    groups: &'static GroupTable,
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<P: Program + RefUnwindSafe> Matcher<P::Haystack> for P {
    fn program(&self) -> &'static ErasedProgram {
        const {
            &ErasedProgram {
                pattern: P::PATTERN,
                group_names: P::GROUP_NAMES,
                static_groups: P::STATIC_GROUPS,
                is_full_match: P::is_full_match,
                is_match: P::is_match,
                earliest_end: P::earliest_end,
                find: P::find,
                groups: GroupTable::of::<P>(),
            }
        }
    }
}

impl<H: Haystack + ?Sized> dyn Matcher<H> {
    fn pattern_text(&self) -> &'static str {
        self.program().pattern
    }

    fn group_names(&self) -> &'static [Option<&'static str>] {
        self.program().group_names
    }

    fn static_groups(&self) -> Option<usize> {
        self.program().static_groups
    }

    fn full_match_engine(&self) -> fn(&[u8]) -> bool {
        self.program().is_full_match
    }

    fn is_match_engine(&self) -> fn(&[u8], usize) -> bool {
        self.program().is_match
    }

    fn earliest_end_engine(&self) -> fn(&[u8], usize) -> Option<usize> {
        self.program().earliest_end
    }

    fn find_engine(&self) -> Find {
        self.program().find
    }

    fn group_table(&self) -> &'static GroupTable {
        self.program().groups
    }
}

impl Regex {
    methods!(str, for<'h> Captures<'h>, CaptureLocations);
}

// The examples are the same in all four copies of the methods, and run once, with `Regex`.
#[cfg(not(doctest))]
impl bytes::Regex {
    methods!(bytes, for<'h> bytes::Captures<'h>, CaptureLocations);
}

// These are not supertraits, which would link the formatting code into every erased pattern.
impl<H: Haystack + ?Sized> fmt::Debug for dyn Matcher<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::api::debug_pattern(self.pattern_text(), f)
    }
}

impl<H: Haystack + ?Sized> fmt::Display for dyn Matcher<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.pattern_text())
    }
}
