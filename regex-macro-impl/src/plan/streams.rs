//! The engines that take one code at a time.

use std::rc::Rc;

use super::{Machine, Planner, Search, Shape, Simulation, Whole};
use crate::dfa::Goal;
use crate::limits::Refusal;
use crate::nfa::Nfa;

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
        let whole = match whole {
            _ if !shape.tail.is_empty() || !nfa.probes.is_empty() => return Ok(None),
            Whole::Listing(machine) | Whole::Dfa(machine) => Stepper::Dfa(machine.clone()),
            Whole::Nfa(simulation) => Stepper::Nfa(simulation.clone()),
            _ => return Ok(None),
        };
        let search = match search.core() {
            Search::Whole(_) => whole.clone(),
            Search::TwoPass(forward, _) => Stepper::Dfa(forward.clone()),
            Search::Nfa(simulation, _) => Stepper::Nfa(simulation.clone()),
            _ => match self.dfa(&nfa.floating(), Goal::Shortest) {
                Ok(Some(dfa)) => Stepper::Dfa(self.machine_without_skips(nfa, &dfa)?),
                _ => Stepper::Nfa(self.simulation(nfa, false, 0)?),
            },
        };
        Ok(Some(Streams { whole, search }))
    }
}
