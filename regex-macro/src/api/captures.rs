//! The groups of one match.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::ops::Index;
use core::{array, fmt};

use super::slots::{Bounds, INLINE_GROUPS, Slots, span_of};
use super::{GroupTable, Haystack, Match, SubCaptureMatches};
use regex_runtime::program::{Span, UNSET};

/// The groups of one match. Group 0 is the whole match.
///
/// It never allocates. It always stores the first 16 groups, and up to 128 when the match is short
/// (64 on a 32-bit target). Asking for a group that it does not store matches the span again, so
/// for hundreds of groups use [`iter`](Self::iter) or `captures_read`.
///
/// Indexing by number or name gives a group's text, and panics if there is no such group or it
/// took no part.
///
/// ```
/// let caps = regex_macro::regex!("(?<key>[a-z]+)=([0-9]+)").captures("x=12").unwrap();
/// assert_eq!((&caps[0], &caps["key"], &caps[2]), ("x=12", "x", "12"));
/// ```
pub struct Captures<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    span: Span,
    table: &'static GroupTable,
    slots: Slots,
}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(table: &'static GroupTable, haystack: &'h H, span: Span) -> Self {
        Self { haystack, span, table, slots: Slots::new(table, haystack.raw(), span) }
    }

    /// The groups of the match that `find` gives in a search from `start`, which may not need it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn search(
        table: &'static GroupTable,
        haystack: &'h H,
        start: usize,
        find: impl FnOnce() -> Option<Span>,
    ) -> Option<Self> {
        let mut groups = [[UNSET; 2]; INLINE_GROUPS];
        match table.whole.zip(groups.get_mut(..table.count().wrapping_sub(1))) {
            Some((whole, wanted)) => {
                let span = Span { start: 0, end: haystack.raw().len() };
                (start == 0 && whole(haystack.raw(), wanted)).then_some(Self {
                    haystack,
                    span,
                    table,
                    slots: Slots::Full(groups),
                })
            }
            None => Some(Self::new(table, haystack, find()?)),
        }
    }

    /// The same without running the engine, for a reader that wants only group 0.
    #[inline]
    pub(super) fn deferred(table: &'static GroupTable, haystack: &'h H, span: Span) -> Self {
        Self { haystack, span, table, slots: Slots::Empty }
    }

    /// The group with this index, if there is one and it took part.
    ///
    /// ```
    /// let caps = regex_macro::regex!("(a)|(b)").captures("b").unwrap();
    /// assert_eq!(caps.get(1), None);
    /// assert_eq!(caps.get(2).unwrap().as_str(), "b");
    /// ```
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        if index >= self.len() {
            return None;
        }
        let bounds = self.stored(index).unwrap_or_else(|| self.compute::<1>(index)[0]);
        span_of(bounds).map(|span| Match::new(self.haystack, span))
    }

    /// The whole match.
    ///
    /// ```
    /// let caps = regex_macro::regex!("a(b)").captures("cab").unwrap();
    /// assert_eq!(caps.get_match().range(), 1..3);
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.span)
    }

    /// The group with this name, if there is one and it took part.
    ///
    /// ```
    /// let caps = regex_macro::regex!("(?<sign>-)?(?<digit>[0-9])").captures("7").unwrap();
    /// assert_eq!(caps.name("sign"), None);
    /// assert_eq!(caps.name("digit").unwrap().as_str(), "7");
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(self.table.index_of(name)?)
    }

    /// The text of the whole match, and of the `N` groups that took part.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern.
    ///
    /// ```
    /// let caps = regex_macro::regex!("([a-z]+)=([0-9]+)").captures("x=12").unwrap();
    /// assert_eq!(caps.extract(), ("x=12", ["x", "12"]));
    /// ```
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        match self.table.static_count {
            Some(count) if count == N + 1 => {}
            Some(count) => panic!("asked for {N} groups, but a match has {}", count.saturating_sub(1)),
            None => panic!("the number of groups that take part varies from match to match"),
        }
        let whole = self.get_match().part();
        let mut groups = (1..self.len()).filter_map(|index| self.get(index));
        (whole, array::from_fn(|_| groups.next().map_or(whole, |group| group.part())))
    }

    /// Each group in order, from group 0.
    ///
    /// ```
    /// let caps = regex_macro::regex!("(a)(b)?").captures("a").unwrap();
    /// assert_eq!(caps.iter().flatten().count(), 2);
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, H> {
        SubCaptureMatches::new(self)
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// assert_eq!(regex_macro::regex!("(a)(b)?").captures("a").unwrap().len(), 3);
    /// ```
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.table.count()
    }

    #[inline]
    pub(super) fn stored(&self, index: usize) -> Option<Bounds> {
        match index.checked_sub(1) {
            None => Some([self.span.start, self.span.end]),
            Some(index) => self.slots.get(index, self.span.start),
        }
    }

    #[inline]
    pub(super) fn compute<const N: usize>(&self, first: usize) -> [Bounds; N] {
        self.table.window(self.haystack.raw(), self.span, first)
    }
}

#[cfg(feature = "alloc")]
impl Captures<'_, str> {
    /// Appends `template` to `dst` with each `$1`, `$name` or `${name}` replaced by that group's
    /// text, or by nothing if it has none. `$$` is a dollar sign. Needs the `alloc` feature.
    ///
    /// ```
    /// let caps = regex_macro::regex!("(?<key>.)=(.)").captures("x=1").unwrap();
    /// let mut text = String::new();
    /// caps.expand("$$$2 for ${key}s", &mut text);
    /// assert_eq!(text, "$1 for xs");
    /// ```
    pub fn expand(&self, template: &str, dst: &mut String) {
        let Ok(()) = super::template::expand(template, self, dst);
    }
}

#[cfg(feature = "alloc")]
impl Captures<'_, [u8]> {
    /// Appends `template` to `dst` with each `$1`, `$name` or `${name}` replaced by that group's
    /// bytes, or by nothing if it has none. `$$` is a dollar sign. Needs the `alloc` feature.
    ///
    /// ```
    /// let caps = regex_macro::bytes::regex!("(.)=(.)").captures(b"x=1").unwrap();
    /// let mut bytes = Vec::new();
    /// caps.expand(b"$2\xFF$1", &mut bytes);
    /// assert_eq!(bytes, b"1\xFFx");
    /// ```
    pub fn expand(&self, template: &[u8], dst: &mut Vec<u8>) {
        let Ok(()) = super::template::expand(template, self, dst);
    }
}

impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &H {
        let Some(group) = self.get(index) else { panic!("no group at index '{index}'") };
        group.part()
    }
}

impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &H {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.part()
    }
}

impl<H: ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = self.table.names.iter().enumerate().map(|(index, name)| {
            fmt::from_fn(move |f| match name {
                Some(name) => write!(f, "{index}/{name:?}"),
                None => write!(f, "{index}"),
            })
        });
        let values = self.iter().map(|group| {
            fmt::from_fn(move |f| match group {
                Some(group) => {
                    let text = fmt::from_fn(|f| group.part().quote(f));
                    write!(f, "{}..{}/{text}", group.start(), group.end())
                }
                None => f.write_str("None"),
            })
        });
        let entries = keys.zip(values);
        f.debug_tuple("Captures")
            .field(&fmt::from_fn(|f| f.debug_map().entries(entries.clone()).finish()))
            .finish()
    }
}
