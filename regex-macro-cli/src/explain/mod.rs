//! `explain`: the automata, the plan and the language of a pattern. The fields are the JSON's keys.

mod advice;
mod engines;
mod facts;
mod prefilter;
mod print;

use regex_macro_impl::alphabet::Encoding;
use regex_macro_impl::codegen::Emitter;
use regex_macro_impl::dfa::{Budget, Goal, determinize, minimize};
use regex_macro_impl::input::Source;
use regex_macro_impl::nfa::Nfa;
use regex_macro_impl::optimization::Allowed;
use regex_macro_impl::plan::Maker;
use regex_macro_impl::syntax::{Haystack, Normalized};
use serde::Serialize;

use crate::Result;
use crate::automaton::Automaton;
use engines::Operation;
use facts::{Facts, Lengths};

#[derive(Serialize)]
pub struct Report {
    pattern: String,
    haystack: &'static str,
    /// What one step of an automaton reads.
    alphabet: &'static str,
    states: States,
    operations: Vec<Operation>,
    /// With a table that several operations share counted once.
    table_bytes: usize,
    stack_bytes: usize,
    match_bytes: Lengths,
    language: Facts,
    advice: Vec<String>,
}

/// The live states of the automaton for the whole input. A stage past the budget has `None`.
#[derive(Serialize)]
struct States {
    nfa: usize,
    epsilon_free: Option<usize>,
    dfa: Option<usize>,
    minimal: Option<usize>,
}

impl Report {
    pub fn new(source: &Source) -> Result<Self> {
        let Source { pattern, options, .. } = source;
        let plan = crate::source::plan(source)?;
        // A plan keeps only what runs, so the earlier stages are made again.
        let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
        let maker = Maker::new(pattern.haystack, *options, encoding, Allowed::ALL);
        let nfa = maker.thompson().patterns(&[Normalized::new(&pattern.expr).whole()])?;
        let states = States::new(&nfa, maker.budget(&nfa));
        let (language, match_bytes) = facts::study(source);
        let mut emitter = Emitter::default();
        emitter.pattern(pattern, &plan);
        Ok(Self {
            pattern: pattern.text.clone(),
            haystack: if pattern.haystack == Haystack::Str { "str" } else { "bytes" },
            alphabet: if let Encoding::Bytes = maker.encoding { "bytes" } else { "characters" },
            operations: engines::operations(&plan),
            table_bytes: emitter.table_bytes,
            stack_bytes: plan.stack_size(pattern.group_names.len() - 1),
            advice: advice::advice(&pattern.expr, &maker, &states),
            states,
            match_bytes,
            language,
        })
    }
}

impl States {
    fn new(nfa: &Nfa, budget: Budget) -> Self {
        let drawn = Automaton::of_nfa(nfa);
        let dfa = determinize(nfa, Goal::Whole, budget).ok();
        Self {
            nfa: drawn.states.len(),
            epsilon_free: drawn.without_epsilon().map(|automaton| automaton.states.len()),
            dfa: dfa.as_ref().map(|dfa| dfa.live_states()),
            minimal: dfa.map(|dfa| minimize(&dfa).live_states()),
        }
    }
}
