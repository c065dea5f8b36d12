//! The rules for `optimize = "size"`, the default on a target without an operating system.

use super::automata::Dfas;
use super::rules::{
    Aim, Rules, WalkOrReason, as_whole, fixed_groups, from_end, moving_groups, two_passes, whole_by_dfa,
};
use super::walks::Job;
use super::{Choice, GroupsPlan, Maker, Planned, Reason, Search, Subject, Whole};
use crate::cost::flash;
use crate::dfa::Dfa;
use crate::layout::{self, Form, Simulation};
use crate::optimization::Optimization;
use crate::options::Engine;
use crate::syntax::Expr;

pub(super) const AIM: Aim = Aim {
    whole: Rules(&[whole_by_dfa], whole_by_paths),
    search: Rules(&[as_whole, from_end, two_passes], search_by_paths),
    groups,
    walk,
    form: |dfa| Choice::new(smallest_form(dfa).0, Reason::SmallestForm),
    const_form: Form::Sparse,
    dfas,
    unites: |_, _| Ok(true),
    listed_ranges: 0,
    is_fast: false,
    forgoes: &[
        Optimization::Gates,
        Optimization::FinalNewlines,
        Optimization::Skips,
        Optimization::Pages,
        Optimization::Attempts,
        Optimization::Prefilters,
    ],
};

/// A DFA must take no more flash than the program of `expr` would, with its engine.
fn dfas(maker: &Maker, expr: &Expr) -> Dfas {
    let program = maker.simulation(&Job { exprs: std::slice::from_ref(expr), ..Job::default() });
    program.map_or(Dfas::Optional, |own| Dfas::SmallerThan(own.bytecode.code.len() + flash::INTERPRETER))
}

fn whole_by_paths(subject: &Subject) -> Planned<Choice<Whole>> {
    let choice = subject.maker.interpreter(subject.job(), subject.dfas, subject.dfas.reason())?;
    Ok(choice.within(&[], Whole::Interpreter))
}

fn search_by_paths(subject: &Subject) -> Planned<Choice<Search>> {
    let choice = subject.maker.interpreter(subject.search_job(), subject.dfas, subject.dfas.reason())?;
    Ok(choice.within(&[], Search::Interpreter))
}

/// The engine for groups does the search too, so that `captures` links no other. Fixed offsets need a DFA to find the
/// match, so they come after direct code that needs no simulation.
fn groups(subject: &Subject, count: usize, search: Option<&Search>) -> Planned<GroupsPlan> {
    let (maker, job) = (subject.maker, subject.groups_job(count, search.is_some()));
    let is_small =
        maker.options.engine == Engine::Auto && maker.direct(&job).is_some_and(|code| !code.budgeted.search);
    let offsets = (!is_small).then(|| fixed_groups(subject, count)).flatten();
    offsets.map_or_else(|| moving_groups(subject, job), Ok)
}

/// Direct code is the only walk.
fn walk(maker: &Maker, _: Dfas, job: &Job, _: &Simulation) -> Planned<WalkOrReason> {
    Ok(maker.direct(job).map(|code| maker.direct_walk(code)).transpose()?.ok_or(Reason::OneEngine))
}

/// The bytes of flash that `dfa` takes in its smallest form, with its flags.
pub(super) fn flash_of(dfa: &Dfa) -> usize {
    smallest_form(dfa).1 + dfa.labels.len()
}

/// The form of `dfa` that takes the least flash, and its bytes. A nested `match` counts as the most that it can have.
fn smallest_form(dfa: &Dfa) -> (Form, usize) {
    let states = dfa.labels.len();
    let table_bytes = 256 + dfa.next.len() * if states <= 256 { 1 } else { 2 };
    let match_bytes = table_bytes.min(flash::SMALL_MATCH);
    if dfa.has_at_most_ranges(match_bytes.saturating_sub(states * flash::STATE) / flash::RANGE) {
        (Form::Match, match_bytes)
    } else if let Some(sparse) = layout::sparse(dfa).filter(|sparse| sparse.nodes.len() < table_bytes) {
        (Form::Sparse, sparse.nodes.len())
    } else {
        (Form::Table, table_bytes)
    }
}
