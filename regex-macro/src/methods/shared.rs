//! A pattern as plain data, whose engines are behind pointers.
//!
//! The loops that such a pattern runs are compiled once for each kind of engine, and not once for each pattern. So
//! a thousand patterns behind `&Regex` cost little more than their tables.

use core::panic::{RefUnwindSafe, UnwindSafe};

use regex_runtime::engine::{Accept, Capture, Find};
use regex_runtime::program::{Lengths, Program, Span};

use crate::api::{Bounds, Capturer, Captures, Finder, GroupTable, Haystack};

/// The engines of a pattern. Its methods are those of `Engines`.
pub struct Erased {
    text: &'static str,
    table: GroupTable,
    whole: &'static dyn Accept,
    search: &'static dyn Find,
    groups: &'static dyn Capture,
    whole_lengths: Lengths,
    search_lengths: Lengths,
    groups_decide: bool,
    groups_search: bool,
}

// An engine is constant tables, so a panic cannot leave it broken.
impl RefUnwindSafe for Erased {}
impl UnwindSafe for Erased {}

impl Erased {
    /// The engines of `P`.
    pub const fn of<P: Program>() -> Self {
        let engines = P::ENGINES;
        Self {
            text: engines.text,
            table: GroupTable::of::<P>(),
            whole: engines.whole,
            search: engines.search,
            groups: engines.groups,
            whole_lengths: engines.whole_lengths,
            search_lengths: engines.search_lengths,
            groups_decide: engines.groups_decide,
            groups_search: engines.groups_search,
        }
    }

    /// A pattern for which one engine does everything.
    pub const fn of_program(
        text: &'static str,
        table: &GroupTable,
        engine: &'static (impl Accept + Find + Capture),
    ) -> Self {
        Self {
            text,
            table: *table,
            whole: engine,
            search: engine,
            groups: engine,
            whole_lengths: Lengths::ANY,
            search_lengths: Lengths::ANY,
            groups_decide: true,
            groups_search: true,
        }
    }

    #[inline]
    pub(crate) fn text(&self) -> &'static str {
        self.text
    }

    #[inline]
    pub(crate) fn group_table(&self) -> &GroupTable {
        &self.table
    }

    #[inline]
    pub(crate) fn accepts(&self, haystack: &[u8]) -> bool {
        self.whole_lengths.allow(haystack, 0) && self.whole.accepts(haystack)
    }

    #[inline]
    pub(crate) fn fill(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [Bounds]) {
        if !groups.is_empty() {
            self.groups.groups(haystack, span, first, groups);
        }
    }

    #[inline]
    pub(crate) fn whole_groups(&self, haystack: &[u8], groups: &mut [Bounds]) -> Option<Span> {
        let span = Span { start: 0, end: haystack.len() };
        let may_match =
            if self.groups_decide { self.whole_lengths.allow(haystack, 0) } else { self.accepts(haystack) };
        (may_match && self.groups.whole(haystack, groups)).then_some(span)
    }

    #[inline]
    pub(crate) fn whole_captures<'h, H: Haystack + ?Sized>(
        &'static self,
        haystack: &'h H,
    ) -> Option<Captures<'h, H>> {
        Captures::find(&self.table, haystack, |groups| self.whole_groups(haystack.raw(), groups))
    }

    #[inline]
    pub(crate) fn writes_all_groups(&self) -> bool {
        false
    }

    #[inline]
    pub(crate) fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        self.search_lengths.allow(haystack, start) && self.search.is_match(haystack, start)
    }

    #[inline]
    pub(crate) fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.search_lengths.allow(haystack, start).then(|| self.search.earliest_end(haystack, start))?
    }
}

impl Finder for Erased {
    #[inline]
    fn find_span(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search_lengths.allow(haystack, start).then(|| self.search.find(haystack, start))?
    }
}

impl Capturer for Erased {
    #[inline]
    fn find_groups(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span> {
        if self.groups_search {
            return self
                .search_lengths
                .allow(haystack, start)
                .then(|| self.groups.search(haystack, start, groups))?;
        }
        self.find_span(haystack, start).inspect(|&span| self.fill(haystack, span, 1, groups))
    }
}
