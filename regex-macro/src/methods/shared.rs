//! A pattern as plain data, whose engines are behind pointers.
//!
//! The loops that such a pattern runs are compiled once for each kind of engine, and not once for each pattern. So
//! a thousand patterns behind `&Regex` cost little more than their tables.

use core::panic::{RefUnwindSafe, UnwindSafe};

use regex_runtime::engine::{Accept, Capture, Find};
use regex_runtime::program::{Gated, Passes, Program, Span};

use super::Engines;
use crate::api::{Bounds, Capturer, GroupTable};

/// The engines of a pattern.
pub struct Erased {
    text: &'static str,
    table: &'static GroupTable,
    whole: Gated<dyn Accept>,
    search: Gated<dyn Find>,
    pub(crate) groups: &'static dyn Capture,
    passes: Passes,
}

// An engine is constant tables, so a panic cannot leave it broken.
impl RefUnwindSafe for Erased {}
impl UnwindSafe for Erased {}

impl Erased {
    /// The engines of `P`.
    pub const fn of<P: Program>() -> Self {
        let regex_runtime::program::Engines { text, whole, search, groups, passes, lengths, .. } =
            *P::ENGINES;
        Self {
            text,
            table: const { &GroupTable::of::<P>() },
            whole: Gated(whole.0, whole.1, whole.2),
            // A shared loop takes longer to begin, so even a short least length is worth a test.
            search: Gated(lengths.0, search.1, search.2),
            groups,
            passes,
        }
    }

    /// A pattern for which one engine does everything.
    pub const fn of_program(
        text: &'static str,
        table: &'static GroupTable,
        engine: &'static (impl Accept + Find + Capture),
    ) -> Self {
        let (whole, search) = (Gated(0, usize::MAX, engine as _), Gated(0, usize::MAX, engine as _));
        Self { text, table, whole, search, groups: engine, passes: Passes::One }
    }
}

impl Engines for Erased {
    type Whole = dyn Accept;
    type Search = dyn Find;

    #[inline]
    fn text(&self) -> &'static str {
        self.text
    }

    #[inline]
    fn group_table(&self) -> &'static GroupTable {
        self.table
    }

    #[inline]
    fn whole(&self) -> Gated<dyn Accept> {
        self.whole
    }

    #[inline]
    fn search(&self) -> Gated<dyn Find> {
        self.search
    }

    #[inline]
    fn whole_groups(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        (self.passes != Passes::Two || self.accepts(haystack)) && self.groups.whole(haystack, groups)
    }
}

impl Capturer for Erased {
    #[inline]
    fn find_groups(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span> {
        match self.passes {
            Passes::One => {
                self.search.open(haystack, start).and_then(|_| self.groups.search(haystack, start, groups))
            }
            Passes::TwoToSearch | Passes::Two => self.search_then(self.groups, haystack, start, groups),
        }
    }
}
