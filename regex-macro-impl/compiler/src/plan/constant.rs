//! The engines of the `const fn` methods, which the library runs from tables.

use std::rc::Rc;

use super::{Choice, Interpreter, Planner, Reason, Search, Whole};
use crate::dfa::Dfa;
use crate::layout::{self, Simulation, Step};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::Optimize;

/// An engine that a `const fn` can run.
#[derive(Clone, Debug)]
pub enum Decider {
    /// A DFA that is no nested `match`.
    Dfa {
        /// Its tables.
        dfa: Rc<layout::Dfa>,
        /// Whether it reads back from the end.
        backward: bool,
    },
    /// A program.
    Simulation {
        /// The program and its room.
        simulation: Simulation,
        /// Whether it must match the whole input.
        whole: bool,
    },
}

impl Decider {
    /// The words that it simulates in.
    pub fn words(&self) -> usize {
        match self {
            Self::Dfa { .. } => 0,
            Self::Simulation { simulation, .. } => simulation.room.words,
        }
    }
}

impl Planner<'_> {
    /// The twin of `whole`, which has these automata if it has a DFA.
    pub fn whole_const(
        &mut self,
        automata: Option<(&Nfa, &Dfa)>,
        whole: &Choice<Whole>,
    ) -> Result<Choice<Decider>, Refusal> {
        let tables = match (whole.engine.general(), automata) {
            (Whole::Interpreter(interpreter), _) => {
                let reasons =
                    whole.reasons.iter().copied().filter(|&reason| reason != Reason::RunsOfClasses).collect();
                return Ok(Choice { engine: simulated(interpreter, true), reasons });
            }
            (Whole::Listing(tables) | Whole::Dfa(tables) | Whole::AsciiFirst(_, tables), _) => tables.clone(),
            (_, Some((nfa, dfa))) => self.tables_without_skips(nfa, dfa)?,
            (_, None) => unreachable!("a kernel is made from a DFA"),
        };
        Ok(Choice::new(self.by_dfa(&tables, false), Reason::ConstRunsData))
    }

    /// The twin of `search`.
    pub fn search_const(&self, search: &Search, whole: &Decider) -> Decider {
        match search {
            Search::Whole(_) => whole.clone(),
            Search::FromEnd(reverse) => self.by_dfa(reverse, true),
            Search::TwoPass(forward, _) | Search::Literal(_, forward) => self.by_dfa(forward, false),
            Search::Interpreter(interpreter) => simulated(interpreter, false),
            Search::Attempts(attempts) => self.search_const(&attempts.fallback, whole),
            Search::Trimmed(inner, _) => self.search_const(inner, whole),
            Search::Resumed(_) => {
                unreachable!("a `const fn` starts at 0, so it has the plan of `\\A` for `\\G`")
            }
            Search::FinalNewline(own) => own.decider.clone(),
        }
    }

    fn by_dfa(&self, dfa: &Rc<layout::Dfa>, backward: bool) -> Decider {
        let dfa = match dfa.step {
            Step::Match(_) => Rc::new(layout::as_data(dfa, self.options.optimize == Optimize::Size)),
            Step::Table(_) | Step::Sparse(_) => dfa.clone(),
        };
        Decider::Dfa { dfa, backward }
    }
}

fn simulated(interpreter: &Interpreter, whole: bool) -> Decider {
    Decider::Simulation { simulation: interpreter.simulation().clone(), whole }
}
