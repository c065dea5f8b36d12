//! Comparing what is under test with a [`Reference`].
//!
//! The reference is the slow side, so its answers for a haystack are taken once, as [`Expected`],
//! and then held against any number of [`Engines`] and [`Subject`]s.

mod api;
mod engines;
mod report;
pub mod streams;
mod subject;

pub use engines::Engines;
pub use report::{Mismatch, Report, Trial};
pub use subject::{Answer, Call, Subject, WithConst};

use crate::reference::Reference;
use crate::{Form, Groups, Span};

/// A longer haystack is searched from some starts only, since all of them take quadratic time.
const EVERY_START_UP_TO: usize = 48;

/// The right answers for one pattern on one haystack.
pub struct Expected<'a> {
    pattern: &'a str,
    form: Form,
    haystack: &'a [u8],
    full: Option<Groups>,
    /// By ascending start, from 0.
    searches: Vec<Search>,
    all: Vec<Groups>,
    replaced: Vec<u8>,
    pieces: Vec<Span>,
}

/// The right answers from one start.
struct Search {
    start: usize,
    groups: Option<Groups>,
    earliest_end: Option<usize>,
}

impl<'a> Expected<'a> {
    /// Asks `reference` about `haystack`.
    pub fn new(reference: &'a dyn Reference, haystack: &'a [u8]) -> Self {
        let form = reference.form();
        let all = reference.captures_iter(haystack);
        let search = |start| Search {
            start,
            groups: reference.captures_at(haystack, start),
            earliest_end: reference.earliest_end(haystack, start),
        };
        Expected {
            pattern: reference.pattern(),
            form,
            haystack,
            full: reference.full_captures(haystack),
            searches: starts(haystack, form, &all).into_iter().map(search).collect(),
            all,
            replaced: reference.replace_all(haystack, subject::TEMPLATE),
            pieces: reference.split(haystack),
        }
    }

    /// Whether the pattern occurs in the haystack.
    pub fn is_match(&self) -> bool {
        !self.all.is_empty()
    }

    fn trial<'t>(&'t self, options: &'t str) -> Trial<'t> {
        Trial { pattern: self.pattern, form: self.form, options, haystack: self.haystack }
    }
}

impl Search {
    fn span(&self) -> Option<Span> {
        self.groups.as_ref().and_then(|groups| groups[0])
    }
}

/// Every boundary of a short haystack. Of a long one, a few spread over it and those around the
/// first and the last match.
fn starts(haystack: &[u8], form: Form, matches: &[Groups]) -> Vec<usize> {
    let length = haystack.len();
    let mut starts: Vec<usize> = if length <= EVERY_START_UP_TO {
        (0..=length).collect()
    } else {
        let outer = matches.first().into_iter().chain(matches.last()).filter_map(|groups| groups[0]);
        let near_matches = outer.flat_map(|(start, end)| [start, start + 1, end]);
        near_matches.chain([0, length / 2, length - 33, length - 15, length]).collect()
    };
    starts = starts.into_iter().filter_map(|start| form.round_up(haystack, start)).collect();
    starts.sort_unstable();
    starts.dedup();
    starts
}
