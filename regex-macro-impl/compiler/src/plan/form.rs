//! The choice between a nested `match`, a table and lists of ranges.

use super::{Choice, Planner, Reason};
use crate::dfa::Dfa;
use crate::layout::{self, Form};
use crate::options::{Engine, Optimize};

/// The bytes of Thumb code that the engine of a program takes more than the loops of a DFA do.
const ENGINE_FLASH: usize = 1100;
/// The bytes of Thumb code that a nested `match` takes for each range that it tests, roughly.
const BYTES_PER_RANGE: usize = 6;
/// The same for each of its states.
const BYTES_PER_STATE: usize = 8;
/// Up to this many bytes a nested `match`, which is faster, costs little more than lists and their loop.
const SMALL_MATCH_BYTES: usize = 512;

impl Planner<'_> {
    /// Whether `dfas` together take no more flash than a program and its engine would, or flash does not decide.
    pub(super) fn beat_a_program(&self, dfas: &[&Dfa]) -> bool {
        let bytes = |dfa: &&Dfa| smallest_form(dfa).1 + dfa.labels.len();
        self.program_flash.is_none_or(|most| dfas.iter().map(bytes).sum::<usize>() <= most + ENGINE_FLASH)
    }

    /// The form that the options ask for, or else the faster or the smaller.
    pub(super) fn form(&self, dfa: &Dfa) -> Choice<Form> {
        match (self.options.engine, self.options.optimize) {
            (Engine::Match, _) => Choice::new(Form::Match, Reason::Option),
            (Engine::Table, _) => Choice::new(Form::Table, Reason::Option),
            (Engine::Auto | Engine::Backtrack | Engine::Nfa, Optimize::Speed) => {
                Choice::new(Form::Table, Reason::LargeDfa)
            }
            (Engine::Auto | Engine::Backtrack | Engine::Nfa, Optimize::Size) => {
                Choice::new(smallest_form(dfa).0, Reason::SmallestForm)
            }
        }
    }
}

/// The form of `dfa` that takes the least flash, and its bytes. A nested `match` counts as the most that it can have.
fn smallest_form(dfa: &Dfa) -> (Form, usize) {
    let states = dfa.labels.len();
    let table_bytes = 256 + dfa.next.len() * if states <= 256 { 1 } else { 2 };
    let for_ranges = table_bytes.min(SMALL_MATCH_BYTES).saturating_sub(states * BYTES_PER_STATE);
    if has_at_most_ranges(dfa, for_ranges / BYTES_PER_RANGE) {
        (Form::Match, table_bytes.min(SMALL_MATCH_BYTES))
    } else if let Some(sparse) = layout::sparse(dfa).filter(|sparse| sparse.nodes.len() < table_bytes) {
        (Form::Sparse, sparse.nodes.len())
    } else {
        (Form::Table, table_bytes)
    }
}

/// Whether the nested `match` of `dfa` would test at most `most` ranges.
pub(super) fn has_at_most_ranges(dfa: &Dfa, most: usize) -> bool {
    dfa.live_states() <= most && ranges(dfa) <= most
}

fn ranges(dfa: &Dfa) -> usize {
    dfa.states().flat_map(|state| dfa.edges(state)).map(|(codes, _)| codes.ranges().len()).sum()
}
