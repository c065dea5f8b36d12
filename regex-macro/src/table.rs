//! Ordered tables of rules.

use core::fmt;
use core::iter::FusedIterator;
use core::panic::{RefUnwindSafe, UnwindSafe};

use regex_macro_format::INLINE_GROUPS;
use regex_runtime::engine::{Capture, Sieve, sift};
use regex_runtime::generated::{Head, Span};

use crate::api::{Bounds, Capturer, FEW_GROUPS, GroupTable};
use crate::methods::{Engines, Handle};
use crate::{Captures, Haystack, Match, Matcher};

/// An ordered list of rules, of which the first that matches wins. [`regex_table!`](crate::regex_table!) makes one.
///
/// One pass over the haystack finds the literals that the rules require, and only the rules that pass are run.
/// Nothing is allocated.
///
/// ```
/// use regex_macro::{RegexTable, regex_table};
///
/// static BROWSERS: &RegexTable = regex_table![r"Edg/(\d+)", r"Chrome/(\d+)", r"Firefox/(?<major>\d+)"];
///
/// let (index, groups) = BROWSERS.captures("Chrome/140 Safari/537 Edg/141").unwrap();
/// assert_eq!((index, &groups[1]), (0, "141"));
/// assert!(BROWSERS.find("curl/8.5").is_none());
/// ```
pub struct RegexTable<H: ?Sized + 'static = str> {
    sieves: &'static [Sieve],
    rules: &'static [TableRule],
    /// Apart from `rules`, so that a program that never asks for them does not link them.
    regexes: &'static [Handle<H>],
    /// The most groups of a rule. A program whose table needs no packing then links none.
    most_groups: usize,
    stack_size: usize,
}

/// What a table needs to run a rule.
#[doc(hidden)]
pub struct TableRule {
    pub head: Head,
    /// It decides and searches.
    pub engine: &'static dyn Capture,
    pub groups: &'static GroupTable,
}

// An engine is constant tables, so a panic cannot leave it broken.
impl<H: ?Sized> RefUnwindSafe for RegexTable<H> {}
impl<H: ?Sized> UnwindSafe for RegexTable<H> {}

/// All the engines of a pattern, as one that searches and that decides the whole haystack.
#[doc(hidden)]
impl<H: ?Sized> Capture for Handle<H> {
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [Bounds]) -> bool {
        self.0.groups.groups(haystack, span, first, groups)
    }

    fn whole(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        self.0.whole_groups(haystack, groups)
    }

    fn search(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span> {
        self.0.find_groups(haystack, start, groups)
    }
}

impl<H: Haystack + ?Sized> RegexTable<H> {
    #[doc(hidden)]
    pub const fn from_parts(
        sieves: &'static [Sieve],
        rules: &'static [TableRule],
        regexes: &'static [Handle<H>],
        stack_size: usize,
    ) -> Self {
        let (mut most_groups, mut rest) = (0, rules);
        while let [rule, others @ ..] = rest {
            if rule.groups.names.count - 1 > most_groups {
                most_groups = rule.groups.names.count - 1;
            }
            rest = others;
        }
        Self { sieves, rules, regexes, most_groups, stack_size }
    }

    /// The index of the first rule that matches anywhere in the haystack, and the groups of its leftmost-first match.
    #[inline(always)]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<(usize, Captures<'h, H>)> {
        self.first(haystack, |rule| {
            self.captures_of(rule, haystack, |groups| rule.engine.search(haystack.raw(), 0, groups))
        })
    }

    /// The index of the first rule that matches the whole haystack, and its groups.
    ///
    /// ```
    /// let replies = regex_macro::regex_table!["OK", r"\+CSQ: ([0-9]+),([0-9]+)"];
    /// let (index, groups) = replies.full_captures("+CSQ: 17,99").unwrap();
    /// assert_eq!((index, &groups[1]), (1, "17"));
    /// assert!(replies.full_captures("NOT OK").is_none());
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn full_captures<'h>(&self, haystack: &'h H) -> Option<(usize, Captures<'h, H>)> {
        let span = Span { start: 0, end: haystack.raw().len() };
        self.first(haystack, |rule| {
            rule.head.allows(haystack.raw()).then_some(())?;
            self.captures_of(rule, haystack, |groups| {
                rule.engine.whole(haystack.raw(), groups).then_some(span)
            })
        })
    }

    /// The index of the first rule that matches anywhere in the haystack, and its leftmost-first match.
    #[inline(always)]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<(usize, Match<'h, H>)> {
        self.first(haystack, |rule| {
            Some(Match::new(haystack, rule.engine.search(haystack.raw(), 0, &mut [])?))
        })
    }

    /// Whether any rule matches anywhere in the haystack.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.find(haystack).is_some()
    }

    /// The number of rules.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.rules.len()
    }

    /// Whether there are no rules.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// No method of the table or of one of its rules takes more bytes of stack than this, in an optimised build. What
    /// it returns lies in the caller's frame and is not counted.
    ///
    /// ```
    /// const REPLIES: &regex_macro::RegexTable = regex_macro::regex_table!["OK", r"\+CSQ: ([0-9]+),([0-9]+)"];
    /// const _: () = assert!(REPLIES.stack_size() < 8192);
    /// ```
    #[inline]
    #[must_use]
    pub const fn stack_size(&self) -> usize {
        self.stack_size
    }

    /// The rule with this index, as a [`Regex`](crate::Regex).
    ///
    /// ```
    /// let rules = regex_macro::regex_table!["a+", "b+"];
    /// assert_eq!(rules.get(1).unwrap().as_str(), "b+");
    /// assert_eq!(rules.iter().filter(|rule| rule.is_match("ab")).count(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<&'static dyn Matcher<H>> {
        Some(self.regexes.get(index)?)
    }

    /// The rules in order.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> TableIter<H> {
        TableIter(self.regexes.iter())
    }

    #[inline(always)]
    fn captures_of<'h>(
        &self,
        rule: &TableRule,
        haystack: &'h H,
        fill: impl FnMut(&mut [Bounds]) -> Option<Span>,
    ) -> Option<Captures<'h, H>> {
        match self.most_groups {
            ..=FEW_GROUPS => Captures::find_few::<FEW_GROUPS>(rule.groups, haystack, fill),
            most if most <= INLINE_GROUPS => Captures::find_few::<INLINE_GROUPS>(rule.groups, haystack, fill),
            _ => Captures::find(rule.groups, haystack, fill),
        }
    }

    #[inline(always)]
    fn first<T>(&self, haystack: &H, run: impl Fn(&TableRule) -> Option<T>) -> Option<(usize, T)> {
        sift(self.sieves, self.len(), haystack.raw(), |index| Some((index, run(self.rules.get(index)?)?)))
    }
}

impl<H: ?Sized> Clone for RegexTable<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for RegexTable<H> {}

impl<H: Haystack + ?Sized> fmt::Debug for RegexTable<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexTable").field(&self.iter()).finish()
    }
}

impl<H: Haystack + ?Sized> IntoIterator for &RegexTable<H> {
    type Item = &'static dyn Matcher<H>;
    type IntoIter = TableIter<H>;

    #[inline]
    fn into_iter(self) -> TableIter<H> {
        self.iter()
    }
}

/// The rules of a [`RegexTable`], in order.
pub struct TableIter<H: ?Sized + 'static = str>(core::slice::Iter<'static, Handle<H>>);

impl<H: Haystack + ?Sized> Iterator for TableIter<H> {
    type Item = &'static dyn Matcher<H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<H: Haystack + ?Sized> DoubleEndedIterator for TableIter<H> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(self.0.next_back()?)
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for TableIter<H> {}
impl<H: Haystack + ?Sized> FusedIterator for TableIter<H> {}

impl<H: ?Sized> Clone for TableIter<H> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for TableIter<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.clone().map(|rule| rule.0.text())).finish()
    }
}
