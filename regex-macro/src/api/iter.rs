//! Iterators over successive matches, and over what lies between them.
//!
//! Each search starts where the last match ended. An empty match at that very place is dropped and
//! the search starts again one character (or byte) on: `a*` finds `0..1` and `2..2` in `ab`. A `\G` does not
//! hold at that new start, since no match ended there: `\Ga*` finds only `0..1` in `aba`.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{Capturer, Captures, Finder, FromCaptures, GroupTable, Haystack, Match};
use regex_runtime::generated::{Span, UNSET};

/// The matches in a haystack, from left to right and without overlap.
///
/// ```
/// let mut numbers = regex_macro::regex!("[0-9]+").find_iter("1 and 23");
/// assert_eq!(numbers.next().unwrap().as_str(), "1");
/// assert_eq!(numbers.next().unwrap().as_str(), "23");
/// assert_eq!(numbers.next(), None);
/// ```
pub struct Matches<'r, 'h, H: ?Sized = str> {
    finder: &'r dyn Finder,
    pub(super) haystack: &'h H,
    progress: Progress,
}

/// How far an iteration has got.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// Where the next search starts. It is past the end once there is nothing left to find.
    start: usize,
    /// Where the last match ended, or [`UNSET`].
    last_end: usize,
}

impl Progress {
    pub(crate) const NONE: Self = Self { start: 0, last_end: UNSET };

    /// The next match, given a way to search from an offset. It is a loop rather than a second call, so that the
    /// engine is inlined at most once.
    #[inline(always)]
    pub(crate) fn next_by<H: Haystack + ?Sized>(
        &mut self,
        haystack: &H,
        mut find: impl FnMut(usize) -> Option<Span>,
    ) -> Option<Span> {
        while self.start <= haystack.raw().len() {
            let Some(span) = find(self.start) else { break };
            if span.end != self.last_end {
                (self.start, self.last_end) = (span.end, span.end);
                return Some(span);
            }
            self.start = haystack.start_from(span.end + 1).unwrap_or(UNSET);
        }
        self.start = UNSET;
        None
    }
}

impl<'r, 'h, H: Haystack + ?Sized> Matches<'r, 'h, H> {
    #[doc(hidden)]
    #[inline]
    pub fn new(finder: &'r dyn Finder, haystack: &'h H) -> Self {
        Self { finder, haystack, progress: Progress::NONE }
    }

    #[inline(always)]
    pub(super) fn next_span(&mut self) -> Option<Span> {
        let (finder, bytes) = (self.finder, self.haystack.raw());
        let first = self.progress.start;
        self.progress.next_by(self.haystack, |start| match start != first {
            true if let Some(beyond) = finder.beyond() => beyond.find(bytes, start, &mut []),
            _ => finder.find_span(bytes, start),
        })
    }

    /// The next match with its groups, which `capturer` finds and `table` describes.
    #[inline(always)]
    pub(super) fn next_captures(
        &mut self,
        capturer: &dyn Capturer,
        table: &'static GroupTable,
    ) -> Option<Captures<'h, H>> {
        // Lending `self` would hide from the optimiser that the table beside it is a constant.
        let (haystack, finder, mut rest) = (self.haystack, self.finder, self.progress);
        let captures = Captures::find(table, haystack, |groups| {
            let first = rest.start;
            rest.next_by(haystack, |start| {
                // An empty match that was dropped has left its groups behind.
                if start != first {
                    groups.fill([UNSET; 2]);
                    if let Some(beyond) = finder.beyond() {
                        return beyond.find(haystack.raw(), start, groups);
                    }
                }
                capturer.find_groups(haystack.raw(), start, groups)
            })
        });
        self.progress = rest;
        captures
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'_, 'h, H> {
    type Item = Match<'h, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_span().map(|span| Match::new(self.haystack, span))
    }
}

/// The groups of each match in a haystack. `C` is `NamedCaptures` for a pattern with named groups.
///
/// ```
/// let pairs = regex_macro::regex!("([a-z])=([0-9])").captures_iter("x=1, y=2");
/// let pairs: Vec<_> = pairs.map(|caps| caps.extract().1).collect();
/// assert_eq!(pairs, [["x", "1"], ["y", "2"]]);
/// ```
pub struct CaptureMatches<'r, 'h, H: ?Sized = str, C = Captures<'h, H>> {
    spans: Matches<'r, 'h, H>,
    capturer: &'r dyn Capturer,
    table: &'static GroupTable,
    item: PhantomData<fn() -> C>,
}

impl<'r, 'h, H: ?Sized, C> CaptureMatches<'r, 'h, H, C> {
    #[doc(hidden)]
    #[inline]
    pub fn new(spans: Matches<'r, 'h, H>, capturer: &'r dyn Capturer, table: &'static GroupTable) -> Self {
        Self { spans, capturer, table, item: PhantomData }
    }
}

impl<'h, H: Haystack + ?Sized, C: FromCaptures<'h, H>> Iterator for CaptureMatches<'_, 'h, H, C> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        C::from_captures(self.spans.next_captures(self.capturer, self.table))
    }

    #[inline]
    fn count(self) -> usize {
        self.spans.count()
    }
}

/// The parts of a haystack before, between and after its matches.
///
/// ```
/// let parts: Vec<&str> = regex_macro::regex!(", *").split("a, b,").collect();
/// assert_eq!(parts, ["a", "b", ""]);
/// ```
pub struct Split<'r, 'h, H: ?Sized = str> {
    matches: Matches<'r, 'h, H>,
    /// Where the next part starts, until the last one has been given.
    start: Option<usize>,
}

impl<'r, 'h, H: Haystack + ?Sized> Split<'r, 'h, H> {
    #[doc(hidden)]
    #[inline]
    pub fn new(matches: Matches<'r, 'h, H>) -> Self {
        Self { matches, start: Some(0) }
    }

    #[inline]
    fn rest(&mut self) -> Option<&'h H> {
        let haystack = self.matches.haystack;
        Some(haystack.part(Span { start: self.start.take()?, end: haystack.raw().len() }))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Split<'_, 'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        let Some(separator) = self.matches.next_span() else { return self.rest() };
        let start = self.start.replace(separator.end)?;
        Some(self.matches.haystack.part(Span { start, end: separator.start }))
    }
}

/// Like [`Split`], with a limit on the number of parts. The last is the rest of the haystack.
///
/// ```
/// let parts: Vec<&str> = regex_macro::regex!(", *").splitn("a, b, c", 2).collect();
/// assert_eq!(parts, ["a", "b, c"]);
/// ```
pub struct SplitN<'r, 'h, H: ?Sized = str> {
    split: Split<'r, 'h, H>,
    limit: usize,
}

impl<'r, 'h, H: ?Sized> SplitN<'r, 'h, H> {
    #[doc(hidden)]
    #[inline]
    pub fn new(split: Split<'r, 'h, H>, limit: usize) -> Self {
        Self { split, limit }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SplitN<'_, 'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.split.rest() } else { self.split.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, '_, H> {}
impl<'h, H: Haystack + ?Sized, C: FromCaptures<'h, H>> FusedIterator for CaptureMatches<'_, 'h, H, C> {}
impl<H: Haystack + ?Sized> FusedIterator for Split<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SplitN<'_, '_, H> {}

// Deriving `Clone` would ask for `str: Clone`, and deriving `Debug` would print addresses.

impl<H: ?Sized> Clone for Matches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: ?Sized, C> Clone for CaptureMatches<'_, '_, H, C> {
    fn clone(&self) -> Self {
        Self { spans: self.spans.clone(), ..*self }
    }
}

impl<H: ?Sized> Clone for Split<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { matches: self.matches.clone(), ..*self }
    }
}

impl<H: ?Sized> Clone for SplitN<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { split: self.split.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Matches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let haystack = fmt::from_fn(|f| self.haystack.quote(f));
        f.debug_struct("Matches").field("haystack", &haystack).finish_non_exhaustive()
    }
}

impl<H: Haystack + ?Sized, C> fmt::Debug for CaptureMatches<'_, '_, H, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CaptureMatches").field(&self.spans).finish()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Split<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Split").field(&self.matches).finish()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SplitN<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SplitN").field("split", &self.split).field("limit", &self.limit).finish()
    }
}
