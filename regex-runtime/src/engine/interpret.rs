//! The engines that answer any [`Query`], and how the methods of a pattern become queries.

use super::{Accept, Capture, Fallback, Find, Owner, Verdict};
use crate::generated::Span;

/// What is asked of a pattern.
#[derive(Clone, Copy)]
pub struct Query<'h> {
    /// The input.
    pub haystack: &'h [u8],
    /// The first offset at which a match may begin.
    pub start: usize,
    /// Which match is wanted.
    pub goal: Goal,
    /// The slot that comes first among those that are wanted. Group 1 begins in slot 2.
    pub first_slot: usize,
}

/// Which match a [`Query`] wants.
#[derive(Clone, Copy)]
pub enum Goal {
    /// The leftmost-first one.
    Search,
    /// Any that ends first. Only the simulation can tell.
    Earliest,
    /// The preferred one that begins at the start.
    Attempt,
    /// The preferred one from the start to this offset.
    Exact(usize),
}

/// The answer to a [`Query`].
#[derive(Clone, Copy)]
pub struct Found {
    /// Where the match begins.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Its pattern, in a set.
    pub pattern: usize,
}

impl<'h> Query<'h> {
    /// A query for the groups from 1 on.
    #[inline]
    pub const fn new(haystack: &'h [u8], start: usize, goal: Goal) -> Self {
        Self { haystack, start, goal, first_slot: 2 }
    }

    /// Whether a match can begin after its start, in a pattern that is `anchored` at the start of the input or not.
    #[inline(always)]
    pub(super) const fn floats(&self, anchored: bool) -> bool {
        matches!(self.goal, Goal::Search) && !anchored
    }
}

/// An engine that follows the paths of a pattern, and so can answer any query but [`Goal::Earliest`].
pub trait Interpret: Sync {
    /// The answer, with its slots, which are [`UNSET`](crate::generated::UNSET) before. If there is no match, the error
    /// says how far the input was read.
    fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize>;
}

/// An [`Interpret`] that has a simulation.
pub trait Earliest: Interpret {
    /// The smallest end of a match from `start` on.
    fn earliest(&self, haystack: &[u8], start: usize) -> Option<usize>;
}

impl<I: Interpret> Accept for I {
    #[inline]
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.whole(haystack, &mut [])
    }
}

impl<I: Interpret> Capture for I {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        let query = Query { haystack, start: span.start, goal: Goal::Exact(span.end), first_slot: 2 * first };
        self.run(&query, groups.as_flattened_mut()).is_ok()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], start: usize, groups: &mut [[usize; 2]]) -> Option<Span> {
        let found = self.run(&Query::new(haystack, start, Goal::Search), groups.as_flattened_mut()).ok()?;
        Some(Span { start: found.start, end: found.end })
    }
}

impl<I: Interpret> Owner for I {
    fn owner(&self, haystack: &[u8], span: Span) -> usize {
        self.run(&Query::new(haystack, span.start, Goal::Exact(span.end)), &mut [])
            .map_or(0, |found| found.pattern)
    }
}

impl<I: Earliest> Find for I {
    #[inline]
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search(haystack, start, &mut [])
    }

    #[inline]
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.earliest(haystack, start)
    }

    #[inline]
    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.find(haystack, start).is_some()
    }
}

impl<I: Earliest> Fallback for I {
    fn attempt(&self, haystack: &[u8], at: usize) -> Verdict {
        let answer = self.run(&Query::new(haystack, at, Goal::Attempt), &mut []);
        answer.map_or_else(Verdict::Fail, |found| Verdict::Match(found.end))
    }
}
