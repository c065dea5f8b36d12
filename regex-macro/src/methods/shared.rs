//! A pattern as plain data, whose engines are behind pointers.
//!
//! The loops that such a pattern runs are compiled once for each kind of engine, and not once for each pattern. So
//! a thousand patterns behind `&Regex` cost little more than their tables.

use core::panic::{RefUnwindSafe, UnwindSafe};

use regex_runtime::engine::{Accept, Capture, Find};
use regex_runtime::generated::{Gate, Generated, Passes, Span, StandIns};

use super::Engines;
use crate::api::{Bounds, Capturer, GroupTable};

/// The engines of a pattern.
pub struct Erased {
    text: &'static str,
    table: &'static GroupTable,
    gate: Gate,
    whole: &'static dyn Accept,
    search: &'static dyn Find,
    pub(crate) groups: &'static dyn Capture,
    passes: Passes,
}

// An engine is constant tables, so a panic cannot leave it broken.
impl RefUnwindSafe for Erased {}
impl UnwindSafe for Erased {}

impl Erased {
    /// The engines of `P`.
    pub const fn of<P: Generated>() -> Self {
        let own = P::ENGINES;
        let StandIns(whole, search, groups) = own.erased;
        let (groups, passes) = if let Some(groups) = groups {
            (groups, Passes::TwoToSearch)
        } else {
            (own.groups as _, own.passes)
        };
        Self {
            text: own.text,
            table: const { &GroupTable::of::<P>() },
            gate: own.gate,
            whole: if let Some(whole) = whole { whole } else { own.whole },
            search: if let Some(search) = search { search } else { own.search },
            groups,
            passes,
        }
    }

    /// A pattern for which one engine does everything.
    pub const fn of_interpreter(
        text: &'static str,
        table: &'static GroupTable,
        engine: &'static (impl Accept + Find + Capture),
    ) -> Self {
        Self {
            text,
            table,
            gate: Gate::OPEN,
            whole: engine,
            search: engine,
            groups: engine,
            passes: Passes::One,
        }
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
    fn gate(&self) -> &Gate {
        &self.gate
    }

    #[inline]
    fn whole(&self) -> &'static dyn Accept {
        self.whole
    }

    #[inline]
    fn search(&self) -> &'static dyn Find {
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
                self.gate.admits(haystack, start).then_some(self.groups)?.search(haystack, start, groups)
            }
            Passes::TwoToSearch | Passes::Two => self.search_then(self.groups, haystack, start, groups),
        }
    }
}
