//! The choice between a nested `match`, a table and lists of ranges.

use super::{Choice, Planner, Reason};
use crate::dfa::Dfa;
use crate::layout::{self, Form};
use crate::options::{Engine, Optimize};

/// The bytes of Thumb code that a nested `match` takes for each range that it tests, roughly.
const BYTES_PER_RANGE: usize = 6;
/// The same for each of its states.
const BYTES_PER_STATE: usize = 8;
/// Up to this many bytes a nested `match`, which is faster, costs little more than lists and their loop.
const SMALL_MATCH_BYTES: usize = 512;

impl Planner<'_> {
    /// The form that the options ask for, or else the faster or the smaller.
    pub(super) fn form(&self, dfa: &Dfa) -> Choice<Form> {
        match (self.options.engine, self.options.optimize) {
            (Engine::Match, _) => Choice::new(Form::Match, Reason::Option),
            (Engine::Table, _) => Choice::new(Form::Table, Reason::Option),
            (Engine::Auto | Engine::Backtrack | Engine::Nfa, Optimize::Speed) => {
                Choice::new(Form::Table, Reason::LargeDfa)
            }
            (Engine::Auto | Engine::Backtrack | Engine::Nfa, Optimize::Size) => {
                Choice::new(smallest_form(dfa), Reason::SmallestForm)
            }
        }
    }
}

/// The form of `dfa` that takes the least flash.
fn smallest_form(dfa: &Dfa) -> Form {
    let states = dfa.labels.len();
    let table_bytes = 256 + dfa.next.len() * if states <= 256 { 1 } else { 2 };
    let for_ranges = table_bytes.min(SMALL_MATCH_BYTES).saturating_sub(states * BYTES_PER_STATE);
    if has_at_most_ranges(dfa, for_ranges / BYTES_PER_RANGE) {
        Form::Match
    } else if layout::sparse(dfa).is_some_and(|sparse| sparse.nodes.len() < table_bytes) {
        Form::Sparse
    } else {
        Form::Table
    }
}

/// Whether the nested `match` of `dfa` would test at most `most` ranges.
pub(super) fn has_at_most_ranges(dfa: &Dfa, most: usize) -> bool {
    let ranges = |state| dfa.edges(state).iter().map(|(codes, _)| codes.ranges().len()).sum::<usize>();
    dfa.live_states() <= most && dfa.states().map(ranges).sum::<usize>() <= most
}
