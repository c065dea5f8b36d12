//! The engines of the `const fn` methods and of streams. They share the tables of the other methods where they can, so
//! that a program links them once.

use std::rc::Rc;

use super::walks::Job;
use super::{Choice, Interpreter, Maker, Planned, Reason, Search, Subject, Whole};
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::layout::{self, Simulation, Step};
use crate::nfa::Nfa;
use crate::syntax::Kind;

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
    Dfa(Rc<layout::Dfa>),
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

impl Subject<'_> {
    /// The twin of the engine for the whole input.
    pub fn whole_const(&self) -> Planned<&Choice<Decider>> {
        self.whole_const.get(|| {
            let tables = match (self.whole()?.engine.general(), self.language()?) {
                (Whole::Interpreter(engine), _) => {
                    return Ok(Choice::new(simulated(engine, true), self.dfas.reason()));
                }
                (Whole::Listing(tables) | Whole::Dfa(tables) | Whole::AsciiFirst(_, tables), _) => {
                    tables.clone()
                }
                (_, dfa) => {
                    self.maker.tables_without_skips(self.nfa()?, dfa.expect("a kernel is made of a DFA"))?
                }
            };
            Ok(Choice::new(self.decider(&tables, false), Reason::ConstRunsData))
        })
    }

    /// The twin of `search`.
    pub fn search_const(&self, search: &Search) -> Planned<Decider> {
        Ok(match search {
            Search::Whole(_) => self.whole_const()?.engine.clone(),
            Search::FromEnd(reverse) => self.decider(reverse, true),
            Search::TwoPass(..) | Search::Literal(_) => {
                self.decider(self.forward()?.expect("the rule has asked for it"), false)
            }
            Search::Interpreter(engine) => simulated(engine, false),
            Search::Attempts(attempts) => self.search_const(&attempts.fallback)?,
            Search::Trimmed(inner, _) => self.search_const(inner)?,
            Search::FinalNewline(own) => own.decider.clone(),
            Search::Resumed(_) => {
                unreachable!("a `const fn` starts at 0, so it has the plan of `\\A` for `\\G`")
            }
        })
    }

    fn decider(&self, dfa: &Rc<layout::Dfa>, backward: bool) -> Decider {
        let dfa = match dfa.step {
            Step::Match(_) => Rc::new(layout::as_data(dfa, self.maker.aim.const_form)),
            Step::Table(_) | Step::Sparse(_) => dfa.clone(),
        };
        Decider::Dfa { dfa, backward }
    }

    /// The streams of a pattern with this `search`, unless it has to look at input that a stream does not have.
    pub fn streams(&self, search: &Search) -> Planned<Option<Streams>> {
        if matches!(search, Search::Trimmed(..) | Search::FinalNewline(_)) {
            return Ok(None);
        }
        let decider = &self.whole_const()?.engine;
        let has_probes = match decider {
            Decider::Simulation { simulation, .. } if !self.dfas.are_tried() => {
                !simulation.bytecode.probes.is_empty()
            }
            _ => !self.nfa()?.probes.is_empty(),
        };
        if has_probes {
            return Ok(self.streams_of_chars());
        }
        let whole = match (self.listing()?, decider) {
            (Some(dfa), _) | (None, Decider::Dfa { dfa, .. }) => by_dfa(dfa.clone()),
            (None, Decider::Simulation { .. }) => self.by_simulation(Goal::Whole)?,
        };
        let search = match search.core() {
            Search::Whole(_) => whole.clone(),
            Search::TwoPass(..) | Search::Literal(_) if let Some(dfa) = self.forward()? => {
                by_dfa(dfa.clone())
            }
            Search::Interpreter(_) => self.by_simulation(Goal::Shortest)?,
            _ => self.stepper(Goal::Shortest)?,
        };
        Ok(Some(Streams { whole, search }))
    }

    /// Over bytes `(?=é)` takes a probe, which a stream cannot ask. Over characters it takes none.
    fn streams_of_chars(&self) -> Option<Streams> {
        let body = &self.tree.body;
        if body.any(
            &|node| matches!(node.kind(), Kind::Around(_, inner) if !matches!(inner.kind(), Kind::Class(_))),
        ) {
            return None;
        }
        let encoding = Encoding::of_chars(body, self.maker.haystack)?;
        let maker = Maker { has_one_encoding: true, ..self.maker.with_encoding(encoding) };
        let subject = Subject::with_dfas(&maker, self.tree.clone(), self.dfas);
        subject.nfa().ok()?.probes.is_empty().then_some(())?;
        Some(Streams {
            whole: subject.stepper(Goal::Whole).ok()?,
            search: subject.stepper(Goal::Shortest).ok()?,
        })
    }

    /// A DFA for `goal` if there is one within the budget, else the simulation. A pattern that is never
    /// streamed must not fail to compile over a DFA that only a stream needs.
    fn stepper(&self, goal: Goal) -> Planned<Choice<Stepper>> {
        match self.dfa((goal != Goal::Whole).then_some(Nfa::floating), goal) {
            Ok(Some(dfa)) => self.maker.tables_without_skips(self.nfa()?, &dfa).map(by_dfa),
            _ => self.by_simulation(goal),
        }
    }

    fn by_simulation(&self, goal: Goal) -> Planned<Choice<Stepper>> {
        let mut simulation = self.maker.simulation(&Job { floats: goal != Goal::Whole, ..self.job() })?;
        // Its threads do not remember where they began.
        simulation.room.slots = 0;
        let anchored = goal == Goal::Whole || simulation.bytecode.anchored;
        Ok(Choice::new(Stepper::Simulation { simulation, anchored }, self.dfas.reason()))
    }
}

fn simulated(interpreter: &Interpreter, whole: bool) -> Decider {
    Decider::Simulation { simulation: interpreter.simulation().clone(), whole }
}

fn by_dfa(dfa: Rc<layout::Dfa>) -> Choice<Stepper> {
    Choice::new(Stepper::Dfa(dfa), Reason::SmallState)
}
