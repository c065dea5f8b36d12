//! The engines that take one code at a time.

use std::rc::Rc;

use super::{Machine, Planner, Search, Shape, Simulation, Whole};
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::syntax::Kind;

/// The engines of the two kinds of stream.
#[derive(Clone, Debug)]
pub struct Streams {
    /// For the whole input.
    pub whole: Stepper,
    /// For searching.
    pub search: Stepper,
}

/// An engine whose whole state fits in a value.
#[derive(Clone, Debug)]
pub enum Stepper {
    /// A DFA.
    Dfa(Rc<Machine>),
    /// The NFA.
    Nfa(Rc<Simulation>),
}

impl Planner<'_> {
    /// The streams of a pattern, unless it has to look at input that a stream does not have.
    pub fn streams(
        &mut self,
        shape: &Shape,
        nfa: &Nfa,
        whole: &Whole,
        search: &Search,
    ) -> Result<Option<Streams>, Refusal> {
        if !shape.tail.is_empty() {
            return Ok(None);
        }
        if !nfa.probes.is_empty() {
            return Ok(self.streams_of_chars(shape, nfa));
        }
        let whole = match whole {
            Whole::Listing(machine) | Whole::Dfa(machine) => Stepper::Dfa(machine.clone()),
            Whole::Nfa(simulation) => Stepper::Nfa(simulation.clone()),
            _ => self.stepper(nfa, Goal::Whole)?,
        };
        // The engines of the other methods serve where they can, so a program links them once.
        let search = match search.core() {
            Search::Whole(_) => whole.clone(),
            Search::TwoPass(forward, _) => Stepper::Dfa(forward.clone()),
            Search::Nfa(simulation, _) => Stepper::Nfa(simulation.clone()),
            _ => self.stepper(nfa, Goal::Shortest)?,
        };
        Ok(Some(Streams { whole, search }))
    }

    /// Over bytes `(?=é)` takes a probe, which a stream cannot ask. Over characters it takes none.
    fn streams_of_chars(&self, shape: &Shape, nfa: &Nfa) -> Option<Streams> {
        if !nfa.probes.iter().all(|probe| matches!(probe.body.kind(), Kind::Class(_))) {
            return None;
        }
        let mut planner = self.with_encoding(Encoding::of_chars(&shape.body, self.haystack)?);
        let nfa = planner.builder().patterns(std::slice::from_ref(&shape.body)).ok()?;
        let [whole, search] = [Goal::Whole, Goal::Shortest].map(|goal| planner.stepper(&nfa, goal).ok());
        nfa.probes.is_empty().then_some(Streams { whole: whole?, search: search? })
    }

    /// A DFA for `goal` if there is one within the budget, else the NFA. A pattern that is never
    /// streamed must not fail to compile over a DFA that only a stream needs.
    fn stepper(&mut self, nfa: &Nfa, goal: Goal) -> Result<Stepper, Refusal> {
        let anchored = goal == Goal::Whole;
        match if anchored { self.dfa(nfa, goal) } else { self.dfa(&nfa.floating(), goal) } {
            Ok(Some(dfa)) => self.machine_without_skips(nfa, &dfa).map(Stepper::Dfa),
            _ => self.simulation(nfa, anchored, 0).map(Stepper::Nfa),
        }
    }
}
