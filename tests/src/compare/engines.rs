//! The comparison below the public API, of what the compiler makes for a pattern.

use super::{Expected, Mismatch, Search};
use crate::Groups;
pub use crate::load::Engines;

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
