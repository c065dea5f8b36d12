//! What the methods need of a pattern, written once for its own type and for the erased form.

use regex_macro_format::INLINE_GROUPS;
use regex_runtime::engine::{Accept, Beyond, Capture, Find};
use regex_runtime::generated::{Gate, Generated, Passes, Span};

use super::whole::WholeReader;
use crate::api::{Bounds, Capturer, Captures, FEW_GROUPS, Finder, GroupTable, Haystack, Pattern};

/// The engines of a pattern, over bytes.
///
/// Callers see to it that `start <= haystack.len()` and that, in a `str`, `start` is on a character boundary.
pub trait Engines: Capturer {
    /// The engine for the whole input.
    type Whole: Accept + ?Sized + 'static;
    /// The engine for searching.
    type Search: Find + ?Sized + 'static;

    /// The text of the pattern.
    fn text(&self) -> &'static str;

    /// Its groups.
    fn group_table(&self) -> &'static GroupTable;

    /// What stands before the engines.
    fn gate(&self) -> &Gate;

    /// The engine for the whole input.
    fn whole(&self) -> &'static Self::Whole;

    /// The engine for searching.
    fn search(&self) -> &'static Self::Search;

    /// Whether all of `haystack` matches. If so, as many of its groups from 1 on as fit are written.
    fn whole_groups(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool;

    /// Whether the whole haystack is in the language.
    #[inline]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.gate().admits_whole(haystack) && self.whole().accepts(haystack)
    }

    /// If so, its groups.
    #[inline]
    fn whole_captures<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        whole_captures(self, haystack)
    }

    /// The captures of the match that `fill` gives, which is asked for the groups from 1 on.
    #[inline(always)]
    fn captures_by<'h, H: Haystack + ?Sized>(
        &self,
        haystack: &'h H,
        fill: impl FnMut(&mut [Bounds]) -> Option<Span>,
    ) -> Option<Captures<'h, H>> {
        Captures::find(self.group_table(), haystack, fill)
    }

    /// Whether a match begins at or after `start`.
    #[inline]
    fn occurs(&self, haystack: &[u8], start: usize) -> bool {
        self.gate().admits(haystack, start) && self.search().is_match(haystack, start)
    }

    /// The smallest end of any match that begins at or after `start`.
    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.gate().admits(haystack, start).then_some(self.search())?.earliest_end(haystack, start)
    }

    /// [`Capturer::find_groups`] in two passes: a search, and then `capturer` on its match.
    #[inline(always)]
    fn search_then(
        &self,
        capturer: &(impl Capture + ?Sized),
        haystack: &[u8],
        start: usize,
        groups: &mut [Bounds],
    ) -> Option<Span> {
        let span = self.find_span(haystack, start)?;
        if !groups.is_empty() {
            match self.beyond() {
                Some(beyond) if span.start > start => beyond.groups(haystack, span, groups),
                _ => _ = capturer.groups(haystack, span, 1, groups),
            }
        }
        Some(span)
    }
}

#[inline(always)]
fn whole_captures<'h, H: Haystack + ?Sized>(
    pattern: &(impl Engines + ?Sized),
    haystack: &'h H,
) -> Option<Captures<'h, H>> {
    let span = Span { start: 0, end: haystack.raw().len() };
    let fill = |groups: &mut _| pattern.whole_groups(haystack.raw(), groups).then_some(span);
    pattern.captures_by(haystack, fill)
}

#[doc(hidden)]
impl<E: Engines + ?Sized> Finder for E {
    #[inline]
    fn find_span(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.gate().admits(haystack, start).then_some(self.search())?.find(haystack, start)
    }

    #[inline]
    fn beyond(&self) -> Option<&Beyond> {
        self.search().beyond()
    }
}

/// Each method names only the engine that it runs, so no other is compiled for it.
#[doc(hidden)]
impl<P: Pattern> Engines for P {
    type Whole = <P::Generated as Generated>::Whole;
    type Search = <P::Generated as Generated>::Search;

    #[inline(always)]
    fn text(&self) -> &'static str {
        const { P::Generated::ENGINES.text }
    }

    #[inline(always)]
    fn group_table(&self) -> &'static GroupTable {
        const { &GroupTable::of::<P::Generated>() }
    }

    #[inline(always)]
    fn gate(&self) -> &Gate {
        const { &{ P::Generated::ENGINES.gate } }
    }

    #[inline(always)]
    fn whole(&self) -> &'static Self::Whole {
        const { P::Generated::ENGINES.whole }
    }

    #[inline(always)]
    fn search(&self) -> &'static Self::Search {
        const { P::Generated::ENGINES.search }
    }

    #[inline]
    fn whole_groups(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        super::whole::read::<P::Generated>(haystack, groups)
    }

    #[inline]
    fn whole_captures<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        if const { !cfg!(target_os = "none") || P::Generated::ENGINES.names.count > 1 + INLINE_GROUPS } {
            whole_captures(self, haystack)
        } else if const { P::Generated::ENGINES.names.count > 1 + FEW_GROUPS } {
            const { &WholeReader::of::<P::Generated>() }.captures::<INLINE_GROUPS, H>(haystack)
        } else {
            const { &WholeReader::of::<P::Generated>() }.captures::<FEW_GROUPS, H>(haystack)
        }
    }

    #[inline(always)]
    fn captures_by<'h, H: Haystack + ?Sized>(
        &self,
        haystack: &'h H,
        fill: impl FnMut(&mut [Bounds]) -> Option<Span>,
    ) -> Option<Captures<'h, H>> {
        if const { matches!(P::Generated::ENGINES.names.count - 1, 1..=FEW_GROUPS) } {
            Captures::find_few::<FEW_GROUPS>(self.group_table(), haystack, fill)
        } else {
            Captures::find(self.group_table(), haystack, fill)
        }
    }
}

#[doc(hidden)]
impl<P: Pattern> Capturer for P {
    #[inline]
    fn find_groups(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span> {
        let capturer = const { P::Generated::ENGINES.groups };
        if const { matches!(P::Generated::ENGINES.passes, Passes::One) } {
            self.gate().admits(haystack, start).then_some(capturer)?.search(haystack, start, groups)
        } else {
            self.search_then(capturer, haystack, start, groups)
        }
    }
}
