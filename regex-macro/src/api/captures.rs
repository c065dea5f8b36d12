//! The groups of one match.

#[cfg(feature = "alloc")]
use alloc::borrow::ToOwned;
use core::ops::Index;
use core::{array, fmt};

use super::slots::{Bounds, INLINE_GROUPS, Slots, span_of};
use super::{CaptureNames, GroupTable, Haystack, Match, SubCaptureMatches};
use regex_runtime::generated::{Span, UNSET};

/// The groups of one match. Group 0 is the whole match.
///
/// It never allocates, so it has a fixed size. That always holds 16 groups. Of up to 512 it holds as many
/// as about 90 that take part in a match the length of a line, and half that on a 32-bit target. Asking for
/// a group that it does not hold matches the span again; [`iter`](Self::iter) does so once for many.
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
    pub(super) span: Span,
    pub(super) table: &'static GroupTable,
    pub(super) slots: Slots,
}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    /// The captures of the match that `fill` gives, if it gives one. It is asked for the groups from 1 on.
    #[inline(always)]
    pub(crate) fn find(
        table: &'static GroupTable,
        haystack: &'h H,
        mut fill: impl FnMut(&mut [Bounds]) -> Option<Span>,
    ) -> Option<Self> {
        let count = table.count().wrapping_sub(1);
        if let Some(many) = table.many {
            let (span, groups) = (many.pack)(count, &mut fill)?;
            return Some(Self { haystack, span, table, slots: Slots::Packed(groups) });
        }
        if count == 0 {
            return Some(Self::without_groups(table, haystack, fill(&mut [])?));
        }
        Self::find_few::<INLINE_GROUPS>(table, haystack, fill)
    }

    /// Finds the captures of a pattern that is known to have at most `N` groups, which fit without packing.
    #[inline(always)]
    pub(crate) fn find_few<const N: usize>(
        table: &'static GroupTable,
        haystack: &'h H,
        fill: impl FnOnce(&mut [Bounds]) -> Option<Span>,
    ) -> Option<Self> {
        // Firmware would call `memset` for a constant, which takes twice the time of a loop and more flash.
        let unset = if cfg!(target_os = "none") { core::hint::black_box(UNSET) } else { UNSET };
        let mut groups = [[unset; 2]; N];
        let span = fill(groups.get_mut(..table.count().wrapping_sub(1))?)?;
        Some(Self { haystack, span, table, slots: Slots::new(&groups) })
    }

    /// Captures for a reader that wants only group 0. Any other reads as unset.
    #[inline]
    pub(super) fn without_groups(table: &'static GroupTable, haystack: &'h H, span: Span) -> Self {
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
        let bounds = self.inline(index).unwrap_or_else(|| self.one_of_many(index));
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

    /// The group with this name, if there is one and it took part. Of several in different branches, it is the one that did.
    ///
    /// ```
    /// let caps = regex_macro::regex!("(?<sign>-)?(?<digit>[0-9])").captures("7").unwrap();
    /// assert_eq!(caps.name("sign"), None);
    /// assert_eq!(caps.name("digit").unwrap().as_str(), "7");
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.table.names.named.iter().filter(|group| group.0 == name).find_map(|&(_, index)| self.get(index))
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
        match self.table.names.static_count {
            0 => panic!("the number of groups that take part varies from match to match"),
            count => assert!(count == N + 1, "asked for {N} groups, but a match has {}", count - 1),
        }
        let whole = self.get_match().part();
        let mut groups = self.iter().skip(1).flatten();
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

    /// The bounds of a group, unless it is one of many.
    #[inline(always)]
    pub(super) fn inline(&self, index: usize) -> Option<Bounds> {
        match index.checked_sub(1) {
            None => Some([self.span.start, self.span.end]),
            Some(index) => self.slots.inline().get(index).copied(),
        }
    }

    #[inline(never)]
    fn one_of_many(&self, index: usize) -> Bounds {
        self.slots.packed(index - 1).unwrap_or_else(|| self.table.one(self.haystack.raw(), self.span, index))
    }
}

#[cfg(feature = "alloc")]
impl<H: Haystack + ToOwned<Owned: super::sink::Sink<H, Error = core::convert::Infallible>> + ?Sized>
    Captures<'_, H>
{
    /// Appends `template` to `dst` with each `$1`, `$name` or `${name}` replaced by that group's
    /// text, or by nothing if it has none. `$$` is a dollar sign. Needs the `alloc` feature.
    ///
    /// ```
    /// let caps = regex_macro::regex!("(?<key>.)=(.)").captures("x=1").unwrap();
    /// let mut text = String::new();
    /// caps.expand("$$$2 for ${key}s", &mut text);
    /// assert_eq!(text, "$1 for xs");
    /// ```
    pub fn expand(&self, template: &H, dst: &mut H::Owned) {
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
        let keys = CaptureNames::new(self.table.names).enumerate().map(|(index, name)| {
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
