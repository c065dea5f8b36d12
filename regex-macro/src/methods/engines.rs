//! What the methods need of a pattern.

use regex_runtime::engine::{Accept, Capture, Find};
use regex_runtime::program::{Program, Span};

use crate::api::{Bounds, Capturer, Finder, GroupTable, Pattern};

/// The engines of a pattern, over bytes.
///
/// Callers see to it that `start <= haystack.len()` and that, in a `str`, `start` is on a character boundary.
pub trait Engines: Finder + Capturer {
    /// The text of the pattern.
    fn text(&self) -> &'static str;

    /// Its groups.
    fn group_table(&self) -> &'static GroupTable;

    /// The same for captures that find their groups only when asked.
    fn deferring_table(&self) -> &'static GroupTable;

    /// Whether the whole haystack is in the language.
    fn accepts(&self, haystack: &[u8]) -> bool;

    /// If so: its span, and as many of its groups from 1 on as fit.
    fn whole_groups(&self, haystack: &[u8], groups: &mut [Bounds]) -> Option<Span>;

    /// Whether a match begins at or after `start`.
    fn occurs(&self, haystack: &[u8], start: usize) -> bool;

    /// The smallest end of any match that begins at or after `start`.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize>;
}

#[doc(hidden)]
impl<P: Pattern> Engines for P {
    #[inline]
    fn text(&self) -> &'static str {
        const { P::Program::ENGINES.text }
    }

    #[inline]
    fn group_table(&self) -> &'static GroupTable {
        const { &GroupTable::eager(P::Program::ENGINES.names, P::Program::ENGINES.groups) }
    }

    #[inline]
    fn deferring_table(&self) -> &'static GroupTable {
        GroupTable::of::<P::Program>()
    }

    #[inline]
    fn accepts(&self, haystack: &[u8]) -> bool {
        const { P::Program::ENGINES.whole }.accepts(haystack)
    }

    #[inline]
    fn whole_groups(&self, haystack: &[u8], groups: &mut [Bounds]) -> Option<Span> {
        let span = Span { start: 0, end: haystack.len() };
        let may_match = const { P::Program::ENGINES.groups_decide } || self.accepts(haystack);
        (may_match && const { P::Program::ENGINES.groups }.groups(haystack, span, 1, groups)).then_some(span)
    }

    #[inline]
    fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        const { P::Program::ENGINES.search }.is_match(haystack, start)
    }

    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        const { P::Program::ENGINES.search }.earliest_end(haystack, start)
    }
}
