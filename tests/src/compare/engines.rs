//! The comparison below the public API, of what the compiler makes for a pattern.

use super::{Expected, Mismatch, Search};
use crate::{Groups, Span};

/// The operations of the runtime's `Program`. A `start` is a boundary of the haystack.
pub trait Engines {
    /// Whether the whole haystack is in the language.
    fn is_full_match(&self, haystack: &[u8]) -> bool;
    /// Whether a match begins at or after `start`.
    fn is_match(&self, haystack: &[u8], start: usize) -> bool;
    /// The smallest end of any match that begins at or after `start`.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize>;
    /// The leftmost-first match that begins at or after `start`.
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span>;
    /// The groups from 1 on, for the preferred way to match exactly `span`. Only a pattern that
    /// has such groups is asked.
    fn groups(&self, haystack: &[u8], span: Span) -> Groups;
}

impl Expected<'_> {
    /// The first wrong answer of `engines`, which were built with `options`.
    pub fn check_engines(&self, engines: &dyn Engines, options: &str) -> Result<(), Mismatch> {
        let (trial, haystack) = (self.trial(options), self.haystack);
        let check_groups = |groups: &Option<Groups>| match groups.as_deref() {
            Some([Some(span), inner @ ..]) if !inner.is_empty() => {
                trial
                    .check(format_args!("groups{span:?}"), inner.to_vec(), || engines.groups(haystack, *span))
            }
            _ => Ok(()),
        };
        trial
            .check(format_args!("is_full_match"), self.full.is_some(), || engines.is_full_match(haystack))?;
        check_groups(&self.full)?;
        for search @ Search { start, groups, earliest_end } in &self.searches {
            trial.check(format_args!("is_match({start})"), groups.is_some(), || {
                engines.is_match(haystack, *start)
            })?;
            trial.check(format_args!("find({start})"), search.span(), || engines.find(haystack, *start))?;
            trial.check(format_args!("earliest_end({start})"), *earliest_end, || {
                engines.earliest_end(haystack, *start)
            })?;
            check_groups(groups)?;
        }
        Ok(())
    }
}
