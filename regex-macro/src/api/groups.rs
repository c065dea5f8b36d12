//! What is known of a pattern's groups, and the iterators over groups.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use core::slice;

use super::slots::{Bounds, INLINE_GROUPS, span_of};
use super::{Captures, Haystack, Match};
use regex_runtime::program::{Program, Span, UNSET, WholeGroups};

/// The part of a [`Program`] that concerns groups, as a value.
#[derive(Debug)]
pub struct GroupTable {
    pub(super) names: &'static [Option<&'static str>],
    pub(super) static_count: Option<usize>,
    engine: fn(&[u8], Span, usize, &mut [Bounds]),
    pub(super) whole: Option<WholeGroups>,
}

impl GroupTable {
    /// The table of `P`.
    #[inline]
    pub const fn of<P: Program>() -> &'static Self {
        const {
            &Self {
                names: P::GROUP_NAMES,
                static_count: P::STATIC_GROUPS,
                engine: P::groups,
                whole: P::WHOLE_GROUPS,
            }
        }
    }

    /// The number of groups, group 0 included.
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.names.len()
    }

    #[inline]
    pub(super) fn index_of(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|&candidate| candidate == Some(name))
    }

    /// Writes the groups from `first` on, until they or `slots` run out.
    #[inline(always)]
    pub(super) fn fill(&self, haystack: &[u8], span: Span, first: usize, slots: &mut [Bounds]) {
        let wanted = self.count().saturating_sub(first).min(slots.len());
        if let Some(slots @ [_, ..]) = slots.get_mut(..wanted) {
            (self.engine)(haystack, span, first, slots);
        }
    }

    /// The `N` groups from `first` on.
    #[inline(always)]
    pub(super) fn window<const N: usize>(&self, haystack: &[u8], span: Span, first: usize) -> [Bounds; N] {
        let mut slots = [[UNSET; 2]; N];
        self.fill(haystack, span, first, &mut slots);
        slots
    }
}

/// The name of each group of a pattern, from group 0, which has none.
///
/// ```
/// let names: Vec<_> = regex_macro::regex!("(?<key>.)=(.)").capture_names().collect();
/// assert_eq!(names, [None, Some("key"), None]);
/// ```
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(slice::Iter<'r, Option<&'r str>>);

impl<'r> CaptureNames<'r> {
    #[doc(hidden)]
    #[inline]
    pub fn new(names: &'r [Option<&'r str>]) -> Self {
        Self(names.iter())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}

/// Each group of one match, from group 0. A group that took no part is `None`.
///
/// ```
/// let caps = regex_macro::regex!("(a)|(b)").captures("b").unwrap();
/// let took_part: Vec<bool> = caps.iter().map(|group| group.is_some()).collect();
/// assert_eq!(took_part, [true, false, true]);
/// ```
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    captures: &'c Captures<'h, H>,
    indices: Range<usize>,
    /// Groups that `captures` does not store are computed a window at a time: this is the latest
    /// one, with the index of its first group.
    window: Option<(usize, [Bounds; INLINE_GROUPS])>,
}

impl<'c, 'h, H: Haystack + ?Sized> SubCaptureMatches<'c, 'h, H> {
    #[inline]
    pub(super) fn new(captures: &'c Captures<'h, H>) -> Self {
        Self { captures, indices: 0..captures.len(), window: None }
    }

    #[inline]
    fn compute(&mut self, index: usize) -> Bounds {
        if let Some((first, window)) = &self.window
            && let Some(&bounds) = window.get(index - first)
        {
            return bounds;
        }
        let window = self.captures.compute(index);
        self.window = Some((index, window));
        window[0]
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.indices.next()?;
        let bounds = self.captures.stored(index).unwrap_or_else(|| self.compute(index));
        Some(span_of(bounds).map(|span| Match::new(self.captures.haystack, span)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { indices: self.indices.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubCaptureMatches")
            .field("captures", self.captures)
            .field("indices", &self.indices)
            .finish()
    }
}
