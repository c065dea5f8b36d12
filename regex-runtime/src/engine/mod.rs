//! The loops that every pattern shares. Internal: generated code is their only caller.
//!
//! An engine is a plain value that holds one pattern's tables. Generated code nests such values in
//! a constant, and the hot methods are inlined into it, so every test of a field below is decided
//! at build time. Unoptimised builds call one shared copy instead.
//!
//! In an optimised build nothing here can panic. A lookup that the compiler's tables never miss has a
//! harmless value for a miss, which links no panic code. With debug assertions a miss is reported.

mod attempts;
mod backtracker;
mod budget;
mod bytecode;
mod decide;
mod depth_first;
mod dfa;
mod direct;
mod fast_code;
pub mod formula;
#[cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    allow(dead_code, reason = "only x86-64 loads short inputs")
)]
mod formula_first;
mod groups;
mod interpret;
mod kernels;
mod literal;
mod look_around;
mod prefilter;
mod probe;
mod reader;
mod resumed;
mod screen;
mod search;
mod set;
mod sieve;
mod simulation;
mod sparse;
mod split_char;
mod spread;
mod stepper;
mod table;
mod walk;

pub use attempts::{Attempts, Spent, Turn, Verdict};
pub use backtracker::{Backtracker, Backtracking};
pub use budget::Budget;
pub use bytecode::{Bytecode, Compact, Dialect, Fast, Plain};
pub use decide::Decider;
pub use depth_first::{DepthFirst, Outcome, Walk};
pub use dfa::{Dfa, Step};
pub use direct::{Choice, Class, Codes, Cursor, Direct, High, Origin};
pub use formula::{Or, Repeat, Then};
pub use formula_first::{Evaluate, FormulaFirst};
pub use groups::{Anchor, Offsets};
pub use interpret::{Earliest, Found, Goal, Interpret, Query};
pub use kernels::{AsciiFirst, Kernel, PairTable, ShiftTable, Stride};
pub use literal::Literal;
pub use look_around::{Body, Capturing, LookArounds};
pub use prefilter::{After, GapPart, Prefilter, Window};
pub use probe::Probe;
pub use reader::{Chars, Reader};
pub use regex_macro_format::memo::Reach;
pub use regex_macro_format::{LeadingLoop, flag};
pub use resumed::{Beyond, Resumed};
pub use screen::Screen;
pub use search::{FinalNewline, FixedLength, FromEnd, FromStart, Starts, Trimmed, TwoPass, Whole};
pub use set::{Checks, NextStarts, Owner, Reporter};
pub use sieve::{Literals, Sieve, sift};
pub use simulation::{Active, FastRoom, Memory, Room, Simulate, SimulatedStream, Simulation};
pub use sparse::Sparse;
pub use split_char::{Carry, SplitChar};
pub use spread::spread;
pub use stepper::{Fresh, Stepper, Steppers, Streams};
pub use table::Table;

use crate::generated::Span;

/// An engine that decides whether the whole input matches.
pub trait Accept: Sync {
    /// Whether all of `haystack` is in the language.
    fn accepts(&self, haystack: &[u8]) -> bool;

    /// For an engine that knows only the ASCII strings of the language: the answer, if it has one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts_ascii(&self, haystack: &[u8]) -> Option<bool>
    where
        Self: Sized,
    {
        let accepts = self.accepts(haystack);
        (accepts || haystack.is_ascii()).then_some(accepts)
    }
}

/// An engine that searches.
///
/// Callers see to it that `start <= haystack.len()` and that, in a `str`, `start` is on a character
/// boundary. Every offset that comes back is then on one too.
pub trait Find: Sync {
    /// The leftmost-first match from `start` on.
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span>;

    /// The smallest end of a match from `start` on.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize>;

    /// Whether there is a match from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.earliest_end(haystack, start).is_some()
    }

    /// If the pattern has a `\G`: the engines for the matches that begin after the start of a search.
    #[inline(always)]
    fn beyond(&self) -> Option<&Beyond> {
        None
    }
}

/// An engine that takes a search over from [`Attempts`].
pub trait Fallback: Find {
    /// Tries for the preferred match at `at` alone, if this engine can.
    #[inline]
    fn attempt(&self, _haystack: &[u8], _at: usize) -> Verdict {
        Verdict::Unknown
    }

    /// Goes on with a search in which no match begins before `floor`. An engine that is never idle finishes it.
    fn take_over(&self, haystack: &[u8], _floor: usize, spent: Spent) -> Turn {
        Turn::Answer(self.find(haystack, spent.start))
    }

    /// For an engine that has been idle: the start of the match from `floor` on that ends at `end`.
    fn start_of(&self, _haystack: &[u8], _floor: usize, _end: usize) -> Option<usize> {
        None
    }
}

/// An engine that finds groups. Callers hand it slots that are [`UNSET`](crate::generated::UNSET), and those of a
/// group that took no part stay so.
pub trait Capture: Sync {
    /// Writes the groups from `first` on, which is at least 1, for the preferred way to match exactly `span`.
    /// That is a match that a search gave, or the whole haystack.
    ///
    /// It says whether there is such a way, or `true` if it cannot tell.
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool;

    /// Writes the groups of the whole haystack, from group 1 on. Unless its pattern takes
    /// [two passes](crate::generated::Passes::Two), the engine can always tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole(&self, haystack: &[u8], groups: &mut [[usize; 2]]) -> bool {
        self.groups(haystack, Span { start: 0, end: haystack.len() }, 1, groups)
    }

    /// For a pattern that takes [one pass](crate::generated::Passes::One): the leftmost-first match from
    /// `start` on, with its groups from 1 on.
    fn search(&self, _haystack: &[u8], _start: usize, _groups: &mut [[usize; 2]]) -> Option<Span> {
        None
    }
}

/// `items[index]`, or `missing`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn get_or<T: Copy>(items: &[T], index: usize, missing: T) -> T {
    if index < items.len() { items[index] } else { missing }
}

/// `table[index]`, which the compiler has made sure of. A miss gives `harmless`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn entry<T: Copy>(table: &[T], index: usize, harmless: T) -> T {
    debug_assert!(index < table.len(), "a bug in regex-macro: a lookup missed its table");
    get_or(table, index, harmless)
}

/// Record `index` of a table of `N`-byte records. A miss gives zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn record<const N: usize>(table: &[u8], index: usize) -> [u8; N] {
    entry(table.as_chunks().0, index, [0; N])
}
