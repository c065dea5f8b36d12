//! What the methods need of a pattern.

use core::marker::PhantomData;

use regex_macro_format::INLINE_GROUPS;
use regex_runtime::engine::{Accept, Capture, Find};
use regex_runtime::program::{Program, Span};

use super::whole::{Own, ReadWhole, WholeReader};
use crate::api::{Capturer, Captures, Finder, GroupTable, Haystack, Pattern};

/// The engines of a pattern, over bytes.
///
/// Callers see to it that `start <= haystack.len()` and that, in a `str`, `start` is on a character boundary.
pub trait Engines: Finder + Capturer {
    /// The text of the pattern.
    fn text(&self) -> &'static str;

    /// Its groups.
    fn group_table(&self) -> &'static GroupTable;

    /// Whether the whole haystack is in the language.
    fn accepts(&self, haystack: &[u8]) -> bool;

    /// If so, its groups.
    fn whole_captures<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Option<Captures<'h, H>>;

    /// Whether a match writes even the groups that took no part.
    fn writes_all_groups(&self) -> bool;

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
        const { &GroupTable::of::<P::Program>() }
    }

    #[inline]
    fn accepts(&self, haystack: &[u8]) -> bool {
        const { P::Program::ENGINES.whole_lengths }.allow(haystack, 0)
            && const { P::Program::ENGINES.whole }.accepts(haystack)
    }

    #[inline]
    fn whole_captures<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        if const { cfg!(target_os = "none") && P::Program::ENGINES.names.count <= 1 + INLINE_GROUPS } {
            return const { &WholeReader::of::<P::Program>() }.captures(haystack);
        }
        let span = Span { start: 0, end: haystack.raw().len() };
        Captures::find(self.group_table(), haystack, |groups| {
            Own::<P::Program>(PhantomData).read(haystack.raw(), groups).then_some(span)
        })
    }

    #[inline]
    fn writes_all_groups(&self) -> bool {
        const { P::Program::ENGINES.groups }.writes_all()
    }

    #[inline]
    fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        const { P::Program::ENGINES.search_lengths }.allow(haystack, start)
            && const { P::Program::ENGINES.search }.is_match(haystack, start)
    }

    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let may_match = const { P::Program::ENGINES.search_lengths }.allow(haystack, start);
        may_match.then(|| const { P::Program::ENGINES.search }.earliest_end(haystack, start))?
    }
}
