//! The bounds of groups, in storage that the caller keeps from search to search.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use super::slots::{Bounds, INLINE_GROUPS, span_of};
use regex_runtime::generated::{Span, UNSET};

/// The offsets of each group in the latest match that `captures_read` found.
///
/// It has room on the stack for group 0 and `N` more. A pattern's own `capture_locations` picks an
/// `N` that is large enough, and never less than the default. If there are more groups than that,
/// they move to the heap; without the `alloc` feature they are left out, and [`len`](Self::len) is
/// less than the pattern's `captures_len`.
///
/// ```
/// let pair = regex_macro::regex!("([a-z]+)=([0-9]+)?");
/// let mut locations = pair.capture_locations();
/// pair.captures_read(&mut locations, "key=").unwrap();
/// assert_eq!(locations.len(), 3);
/// assert_eq!((locations.get(1), locations.get(2)), (Some((0, 3)), None));
/// ```
#[derive(Clone)]
pub struct CaptureLocations<const N: usize = 16> {
    whole: Option<Span>,
    /// The number of groups held besides group 0. They are all in `inline` or all in `spilled`.
    held: usize,
    inline: [Bounds; N],
    #[cfg(feature = "alloc")]
    spilled: Vec<Bounds>,
}

// The default is a literal because rustdoc prints a constant's internal path.
const _: fn(CaptureLocations) -> CaptureLocations<INLINE_GROUPS> = core::convert::identity;

impl<const N: usize> CaptureLocations<N> {
    /// Room for group 0 and `N` more, with no match in it yet.
    ///
    /// ```
    /// use regex_macro::{CaptureLocations, Regex, regex};
    ///
    /// let erased: &Regex = regex!("(a)(b)");
    /// let mut locations = CaptureLocations::<2>::new();
    /// erased.captures_read(&mut locations, "ab").unwrap();
    /// assert_eq!(locations.get(2), Some((1, 2)));
    /// ```
    #[inline]
    pub const fn new() -> Self {
        Self {
            whole: None,
            held: 0,
            inline: [[UNSET; 2]; N],
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    /// The start and end of a group, if the latest search matched and the group took part.
    ///
    /// ```
    /// let either = regex_macro::regex!("(a)|(b)");
    /// let mut locations = either.capture_locations();
    /// either.captures_read(&mut locations, "b");
    /// assert_eq!((locations.get(1), locations.get(2)), (None, Some((0, 1))));
    /// ```
    #[inline]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        let whole = self.whole?;
        let span = match index.checked_sub(1) {
            None => whole,
            Some(index) => span_of(*self.slots().get(index)?)?,
        };
        Some((span.start, span.end))
    }

    /// The number of groups held, group 0 included, whether or not they took part.
    ///
    /// ```
    /// assert_eq!(regex_macro::regex!("(a)|(b)").capture_locations().len(), 3);
    /// ```
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        1 + self.held
    }

    /// Locations for a pattern with `count` groups.
    #[inline]
    pub(crate) fn for_groups(count: usize) -> Self {
        let mut locations = Self::new();
        locations.reserve(count);
        locations
    }

    /// Keeps the match that `fill` gives, which is asked for as many of the `count` groups as fit.
    #[inline(always)]
    pub(crate) fn find(
        &mut self,
        count: usize,
        fill: impl FnOnce(&mut [Bounds]) -> Option<Span>,
    ) -> Option<Span> {
        let slots = self.reserve(count);
        slots.fill([UNSET; 2]);
        self.whole = fill(slots);
        self.whole
    }

    #[inline]
    fn slots(&self) -> &[Bounds] {
        match self.inline.get(..self.held) {
            Some(slots) => slots,
            #[cfg(feature = "alloc")]
            None => &self.spilled,
            #[cfg(not(feature = "alloc"))]
            None => &self.inline,
        }
    }

    /// Makes room for a pattern of `count` groups, group 0 included.
    #[inline(always)]
    fn reserve(&mut self, count: usize) -> &mut [Bounds] {
        let wanted = count.saturating_sub(1);
        #[cfg(feature = "alloc")]
        if wanted > N {
            self.held = wanted;
            self.spilled.resize(wanted, [UNSET; 2]);
            return &mut self.spilled;
        }
        self.held = wanted.min(N);
        &mut self.inline[..wanted.min(N)]
    }
}

impl<const N: usize> Default for CaptureLocations<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> fmt::Debug for CaptureLocations<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = (0..self.len()).map(|index| self.get(index).map(|(start, end)| start..end));
        let list = fmt::from_fn(|f| f.debug_list().entries(groups.clone()).finish());
        f.debug_tuple("CaptureLocations").field(&list).finish()
    }
}
