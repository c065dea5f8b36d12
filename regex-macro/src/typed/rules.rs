//! Running the rules of a type.
//!
//! All rules share one array for their groups, which has room for the rule with the most. Each uses the first `count`
//! entries: its groups from 1 up to the last that fills a field.

use regex_runtime::engine::Capture;
use regex_runtime::generated::{Generated, Head, Span, UNSET};

use super::{Build, FromRegexError, Groups, no_match};
use crate::api::{Bounds, Capturer, Finder, Haystack, Pattern};
use crate::methods::{Engines, ReadWhole};

/// `FromRegex::parse` of the type `name`. `whole` gives the first rule that matches, and writes its groups.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn parse<'h, T: Build<'h>, const GROUPS: usize>(
    haystack: &'h T::Haystack,
    name: &'static str,
    whole: impl FnOnce(&[u8], &mut [Bounds; GROUPS]) -> Option<usize>,
) -> Result<T, FromRegexError> {
    let bounds = &mut [[UNSET; 2]; GROUPS];
    let Some(rule) = whole(haystack.raw(), bounds) else { return Err(no_match(name)) };
    T::build(rule, Groups { haystack, span: Span { start: 0, end: haystack.raw().len() }, bounds })
}

/// The first `count` of `bounds`, without what an earlier rule or match has left in them.
#[inline(always)]
fn cleared(bounds: &mut [Bounds], count: usize) -> &mut [Bounds] {
    let bounds = bounds.get_mut(..count).unwrap_or_default();
    bounds.fill([UNSET; 2]);
    bounds
}

/// Whether a rule matches all of `haystack`. Code for speed calls this for each rule, and so has their engines in line.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_whole(
    head: Head,
    engine: &impl Capture,
    count: usize,
    haystack: &[u8],
    bounds: &mut [Bounds],
) -> bool {
    head.allows(haystack) && engine.whole(haystack, cleared(bounds, count))
}

/// A rule as data, for matching the whole input: its head, its engine and the count of its groups.
pub struct WholeRule(pub Head, pub &'static dyn ReadWhole, pub usize);

/// The first of `rules` that matches all of `haystack`. It serves code for size, and types with many rules.
#[inline]
pub fn first_whole(rules: &[WholeRule], haystack: &[u8], bounds: &mut [Bounds]) -> Option<usize> {
    rules.iter().position(|&WholeRule(head, engine, count)| {
        head.allows(haystack) && engine.read(haystack, cleared(bounds, count))
    })
}

/// What `find_iter` needs of an engine. It has one method, so its table links nothing else.
pub trait Search: Sync {
    /// The leftmost-first match from `start` on, and as many of its groups from 1 on as fit.
    fn first(&self, haystack: &[u8], start: usize, bounds: &mut [Bounds]) -> Option<Span>;
}

impl<C: Capture> Search for C {
    fn first(&self, haystack: &[u8], start: usize, bounds: &mut [Bounds]) -> Option<Span> {
        self.search(haystack, start, bounds)
    }
}

/// A rule as data, for searching: its engine, the count of its groups, and its pattern if that has a `\G`.
pub struct SearchRule(pub &'static dyn Search, pub usize, pub Option<&'static dyn Finder>);

/// Where a search starts.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) offset: usize,
    /// Whether a `\G` holds there. It does not after the step past an empty match.
    pub(super) resumes: bool,
}

impl SearchRule {
    /// The next match, with its groups if `bounds` has room for them.
    #[inline]
    pub(super) fn next_match(&self, haystack: &[u8], start: Start, bounds: &mut [Bounds]) -> Option<Span> {
        let bounds = cleared(bounds, self.1);
        match self.2.filter(|_| !start.resumes).and_then(Finder::beyond) {
            Some(beyond) => beyond.find(haystack, start.offset, bounds),
            None => self.0.first(haystack, start.offset, bounds),
        }
    }

    /// Whether its matches depend on where the search starts, so that none can be remembered.
    #[inline]
    pub(super) fn depends_on_start(&self) -> bool {
        self.2.is_some()
    }
}

/// The engine of a rule that needs the plan of a pattern of its own, since no one engine does all its work.
pub struct Planned<P>(pub P);

impl<P: Pattern> Capture for Planned<P> {
    #[inline]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [Bounds]) -> bool {
        const { P::Generated::ENGINES.groups }.groups(haystack, span, first, groups)
    }

    #[inline]
    fn whole(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        self.0.whole_groups(haystack, groups)
    }

    #[inline]
    fn search(&self, haystack: &[u8], start: usize, groups: &mut [Bounds]) -> Option<Span> {
        self.0.find_groups(haystack, start, groups)
    }
}
