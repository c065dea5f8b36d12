//! The engines that take one code at a time.

use std::rc::Rc;

use super::interpreter::Job;
use super::{Choice, Decider, Planner, Reason, Search};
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
    /// A program.
    Simulation {
        /// The program and its room.
        simulation: Simulation,
        /// Whether a match must begin where the input does.
        anchored: bool,
    },
}

impl Stepper {
    /// How it reads the input.
    pub fn encoding(&self) -> &Encoding {
        match self {
            Self::Dfa(dfa) => &dfa.encoding,
            Self::Simulation { simulation, .. } => &simulation.bytecode.encoding,
        }
    }
}

impl Planner<'_> {
    /// The streams of a pattern, unless it has to look at input that a stream does not have.
    pub fn streams(
        &mut self,
        tree: &Normalized,
        nfa: Option<&Nfa>,
        listing: Option<&Rc<Dfa>>,
        whole: &Decider,
        search: &Search,
    ) -> Result<Option<Streams>, Refusal> {
        if !tree.tail.is_empty() || matches!(search, Search::FinalNewline(..)) {
            return Ok(None);
        }
        let probes = match nfa {
            Some(nfa) => !nfa.probes.is_empty(),
            None => {
                matches!(whole, Decider::Simulation { simulation, .. } if !simulation.bytecode.probes.is_empty())
            }
        };
        if probes {
            return Ok(self.streams_of_chars(tree));
        }
        // The engines of the other methods serve where they can, so a program links them once.
        let whole = match (listing, whole) {
            (Some(dfa), _) | (None, Decider::Dfa { dfa, .. }) => by_dfa(dfa.clone()),
            (None, Decider::Simulation { .. }) => self.by_simulation(tree, true)?,
        };
        let search = match search.core() {
            Search::Whole(_) => whole.clone(),
            Search::TwoPass(forward, _) | Search::Literal(_, forward) => by_dfa(forward.clone()),
            Search::Interpreter(_) => self.by_simulation(tree, false)?,
            Search::FromEnd(_)
            | Search::Attempts(_)
            | Search::Trimmed(..)
            | Search::FinalNewline(..)
            | Search::Resumed(_) => self.stepper(tree, nfa, Goal::Shortest)?,
        };
        Ok(Some(Streams { whole, search }))
    }

    /// Over bytes `(?=é)` takes a probe, which a stream cannot ask. Over characters it takes none.
    fn streams_of_chars(&self, tree: &Normalized) -> Option<Streams> {
        if tree.body.any(
            &|node| matches!(node.kind(), Kind::Around(_, body) if !matches!(body.kind(), Kind::Class(_))),
        ) {
            return None;
        }
        let mut planner = self.with_encoding(Encoding::of_chars(&tree.body, self.haystack)?);
        planner.against_dfas = self.against_dfas;
        planner.program_flash = self.program_flash;
        planner.program_encoding = Some(planner.encoding.clone());
        let nfa = planner.thompson().patterns(std::slice::from_ref(&tree.body)).ok()?;
        let [whole, search] =
            [Goal::Whole, Goal::Shortest].map(|goal| planner.stepper(tree, Some(&nfa), goal).ok());
        nfa.probes.is_empty().then_some(Streams { whole: whole?, search: search? })
    }

    /// A DFA for `goal` if there is one within the budget, else the simulation. A pattern that is never
    /// streamed must not fail to compile over a DFA that only a stream needs.
    fn stepper(
        &mut self,
        tree: &Normalized,
        nfa: Option<&Nfa>,
        goal: Goal,
    ) -> Result<Choice<Stepper>, Refusal> {
        let whole = goal == Goal::Whole;
        let Some(nfa) = nfa else { return self.by_simulation(tree, whole) };
        match if whole { self.dfa(nfa, goal) } else { self.dfa(&nfa.floating(), goal) } {
            Ok(Some(dfa)) => self.tables_without_skips(nfa, &dfa).map(by_dfa),
            _ => self.by_simulation(tree, whole),
        }
    }

    fn by_simulation(&mut self, tree: &Normalized, whole: bool) -> Result<Choice<Stepper>, Refusal> {
        let job = Job { exprs: std::slice::from_ref(&tree.grouped), floats: !whole, ..Job::default() };
        let mut simulation = self.simulation(&job)?;
        // Its threads do not remember where they began.
        simulation.room.slots = 0;
        let anchored = whole || simulation.bytecode.anchored;
        Ok(Choice::new(Stepper::Simulation { simulation, anchored }, self.why_no_dfa()))
    }
}

fn by_dfa(dfa: Rc<Dfa>) -> Choice<Stepper> {
    Choice::new(Stepper::Dfa(dfa), Reason::SmallState)
}
