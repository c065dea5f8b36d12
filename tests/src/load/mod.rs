//! Running a plan without generating code.
//!
//! This builds at run time the values that the macro spells as constants, so a test can put
//! thousands of patterns through the real compiler and the real runtime in seconds. The tables are
//! leaked, since the runtime wants them `'static`.

mod automata;
mod engines;
mod erased;
mod lexer;

use regex_macro::__private::engine::{Accept, Capture, Checks, Find, Occurs, Owner, Reporter};
use regex_macro::__private::program::{self, UNSET};
use regex_macro_impl::plan::{self, Plan, SetPlan};
use regex_macro_impl::syntax::Haystack;

use crate::compare::Engines;
use crate::{Form, Groups, Span};
use erased::Erased;
pub use lexer::LoadedLexer;

impl From<Form> for Haystack {
    fn from(form: Form) -> Self {
        if form == Form::Str { Haystack::Str } else { Haystack::Bytes }
    }
}

/// The engines of one pattern.
pub struct Loaded {
    whole: [Erased<dyn Accept>; 2],
    search: Erased<dyn Find>,
    groups: Erased<dyn Capture>,
    group_count: usize,
}

impl Loaded {
    /// Loads the plan of a pattern that has `group_count` groups besides group 0.
    pub fn new(plan: &Plan, group_count: usize) -> Self {
        let whole = [&plan.whole.engine, &plan.whole_const.engine.clone().into()].map(engines::whole);
        Self {
            whole,
            search: engines::search(&plan.search.engine),
            groups: engines::groups(&plan.groups.engine),
            group_count,
        }
    }
}

impl Engines for Loaded {
    fn is_full_match(&self, haystack: &[u8]) -> bool {
        let [fast, constant] = self.whole.each_ref().map(|engine| engine.accepts(haystack));
        assert_eq!(fast, constant, "the kernel and the engine for `const` disagree");
        fast
    }

    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.search.is_match(haystack, start)
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.search.earliest_end(haystack, start)
    }

    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.search.find(haystack, start).map(|span| (span.start, span.end))
    }

    fn groups(&self, haystack: &[u8], (start, end): Span) -> Groups {
        let mut groups = vec![[0; 2]; self.group_count];
        // In two windows, as a `Captures` of many groups asks.
        let (front, back) = groups.split_at_mut(self.group_count / 2);
        self.groups.groups(haystack, program::Span { start, end }, 1 + front.len(), back);
        self.groups.groups(haystack, program::Span { start, end }, 1, front);
        groups.into_iter().map(|[start, end]| (start != UNSET).then_some((start, end))).collect()
    }
}

/// The engines of a set.
pub struct LoadedSet {
    search: Erased<dyn Find>,
    owner: &'static dyn Owner,
    sweeps: Vec<Reporter<automata::AnyStep>>,
    checks: Checks,
}

impl LoadedSet {
    /// Loads the plan of a set.
    pub fn new(plan: &SetPlan) -> Self {
        let owner: &dyn Owner = match &plan.owner {
            plan::Owner::Dfa(reporter) => leak(automata::reporter(reporter)),
            plan::Owner::Simulation(simulation) => automata::simulation(simulation),
        };
        let check = |check: &plan::Check| -> &'static dyn Occurs {
            match check {
                plan::Check::Dfa(dfa) => leak(automata::dfa(dfa)),
                plan::Check::Simulation(simulation) => automata::simulation(simulation),
            }
        };
        let checks = Checks(leak_all(plan.checks.iter().map(|slot| slot.as_ref().map(check))));
        Self {
            search: engines::search(&plan.search),
            owner,
            sweeps: plan.sweeps.iter().map(automata::reporter).collect(),
            checks,
        }
    }

    /// The patterns that have a match from `start` on.
    pub fn matches(&self, haystack: &[u8], start: usize) -> Vec<usize> {
        let mut found = vec![0; self.checks.0.len().div_ceil(64)];
        self.sweeps.iter().for_each(|sweep| sweep.sweep(haystack, start, &mut found));
        self.checks.confirm(haystack, start, &mut found);
        (0..64 * found.len()).filter(|index| found[index / 64] >> (index % 64) & 1 == 1).collect()
    }

    /// The leftmost-first match from `start` on, after its pattern.
    pub fn find(&self, haystack: &[u8], start: usize) -> Option<(usize, Span)> {
        let span = self.search.find(haystack, start)?;
        Some((self.owner.owner(haystack, span), (span.start, span.end)))
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn leak_all<T>(values: impl IntoIterator<Item = T>) -> &'static [T] {
    values.into_iter().collect::<Vec<_>>().leak()
}

fn bytes(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

fn array<T: Copy, const N: usize>(values: impl IntoIterator<Item = T>) -> [T; N] {
    let values: Vec<T> = values.into_iter().collect();
    // Repeating a test or a range changes nothing, so one size serves for all smaller ones.
    std::array::from_fn(|index| values[index.min(values.len() - 1)])
}
