//! The engines that take one code at a time.

use std::rc::Rc;

use super::{Choice, Planner, Reason, Search, WholeConst};
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::layout::{Dfa, Simulation};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::syntax::{Kind, Normalized};

/// The engines of the two kinds of stream.
#[derive(Clone, Debug)]
pub struct Streams {
    /// For the whole input.
    pub whole: Choice<Stepper>,
    /// For searching.
    pub search: Choice<Stepper>,
}

/// An engine whose whole state fits in a value.
#[derive(Clone, Debug)]
pub enum Stepper {
    /// A DFA.
    Dfa(Rc<Dfa>),
    /// The NFA.
    Simulation(Rc<Simulation>),
}

impl Planner<'_> {
    /// The streams of a pattern, unless it has to look at input that a stream does not have.
    pub fn streams(
        &mut self,
        tree: &Normalized,
        nfa: &Nfa,
        whole: &WholeConst,
        search: &Search,
    ) -> Result<Option<Streams>, Refusal> {
        if !tree.tail.is_empty() {
            return Ok(None);
        }
        if !nfa.probes.is_empty() {
            return Ok(self.streams_of_chars(tree, nfa));
        }
        // The engines of the other methods serve where they can, so a program links them once.
        let whole = match whole {
            WholeConst::Listing(dfa) | WholeConst::Dfa(dfa) => by_dfa(dfa.clone()),
            WholeConst::Simulation(simulation) => self.by_simulation(simulation.clone()),
        };
        let search = match search.core() {
            Search::Whole(_) => whole.clone(),
            Search::TwoPass(forward, _) => by_dfa(forward.clone()),
            Search::Simulation(simulation, _) => self.by_simulation(simulation.clone()),
            Search::FromEnd(_) | Search::Attempts(..) | Search::Trimmed(..) => {
                self.stepper(nfa, Goal::Shortest)?
            }
        };
        Ok(Some(Streams { whole, search }))
    }

    /// Over bytes `(?=é)` takes a probe, which a stream cannot ask. Over characters it takes none.
    fn streams_of_chars(&self, tree: &Normalized, nfa: &Nfa) -> Option<Streams> {
        if !nfa.probes.iter().all(|probe| matches!(probe.body.kind(), Kind::Class(_))) {
            return None;
        }
        let mut planner = self.with_encoding(Encoding::of_chars(&tree.body, self.haystack)?);
        let nfa = planner.thompson().patterns(std::slice::from_ref(&tree.body)).ok()?;
        let [whole, search] = [Goal::Whole, Goal::Shortest].map(|goal| planner.stepper(&nfa, goal).ok());
        nfa.probes.is_empty().then_some(Streams { whole: whole?, search: search? })
    }

    /// A DFA for `goal` if there is one within the budget, else the NFA. A pattern that is never
    /// streamed must not fail to compile over a DFA that only a stream needs.
    fn stepper(&mut self, nfa: &Nfa, goal: Goal) -> Result<Choice<Stepper>, Refusal> {
        let anchored = goal == Goal::Whole;
        match if anchored { self.dfa(nfa, goal) } else { self.dfa(&nfa.floating(), goal) } {
            Ok(Some(dfa)) => self.tables_without_skips(nfa, &dfa).map(by_dfa),
            _ => self.simulation(nfa, anchored, 0).map(|simulation| self.by_simulation(simulation)),
        }
    }

    fn by_simulation(&self, simulation: Rc<Simulation>) -> Choice<Stepper> {
        Choice::new(Stepper::Simulation(simulation), self.why_no_dfa())
    }
}

fn by_dfa(dfa: Rc<Dfa>) -> Choice<Stepper> {
    Choice::new(Stepper::Dfa(dfa), Reason::SmallState)
}
