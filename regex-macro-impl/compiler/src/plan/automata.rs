//! The automata of a pattern. Each is made when a rule first asks for it, and only once.
//!
//! All come from Thompson's construction, the subset construction and Hopcroft's minimisation. They differ in the
//! question that they answer: where the preferred match ends, where it begins, or whether the whole input is one.

use std::cell::OnceCell;
use std::rc::Rc;

use super::facts::is_explosive;
use super::size::flash_of;
use super::walks::Job;
use super::{Maker, Planned, Reason, Starts, Subject};
use crate::cost::build::PLANNED_TWICE;
use crate::dfa::{Budget, Dfa, Goal, determinize, minimize};
use crate::layout::{self, Form};
use crate::limits::{Overflow, Refusal};
use crate::nfa::Nfa;
use crate::optimization::Optimization;
use crate::options::Engine;
use crate::syntax::Expr;

/// Which DFAs a pattern gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dfas {
    /// All, since the options ask for them. One that passes its budget is an error.
    Required,
    /// Those within the budget.
    Optional,
    /// Those within the budget that take at most so many bytes of flash, which is what a program would.
    SmallerThan(usize),
    /// None, since they are predicted to be large.
    Explosive,
    /// None, since the options ask for another engine.
    Declined,
}

impl Dfas {
    /// Those that the options alone give.
    pub fn by_options(maker: &Maker) -> Self {
        match maker.options.engine {
            Engine::Auto => Self::Optional,
            Engine::Match | Engine::Table => Self::Required,
            Engine::Backtrack | Engine::Nfa => Self::Declined,
        }
    }

    /// Those of `expr`. The job `instead` is what would serve without them.
    pub fn predicted(maker: &Maker, expr: &Expr, instead: Option<&Job>) -> Self {
        if !maker.may_pick(Optimization::Prediction) || maker.options.state_limit.is_some() {
            return Self::by_options(maker);
        }
        // A simulation that fits on no stack makes the DFAs worth a try, since they may be small after all.
        let overflows = |job| matches!(maker.simulation(job), Err(Refusal::StackTooLarge(_)));
        if is_explosive(expr) && !instead.is_some_and(overflows) {
            Self::Explosive
        } else {
            (maker.aim.dfas)(maker, expr)
        }
    }

    /// Whether any may be started.
    pub fn are_tried(self) -> bool {
        !matches!(self, Self::Explosive | Self::Declined)
    }

    /// Why one that a rule asked for was not made.
    pub fn reason(self) -> Reason {
        match self {
            Self::Required | Self::Optional => Reason::NoDfa,
            Self::SmallerThan(_) => Reason::SmallestForm,
            Self::Explosive => Reason::Explosive,
            Self::Declined => Reason::Option,
        }
    }

    /// The minimal DFA of `nfa`, or `None` if another engine is to serve.
    pub fn make(self, maker: &Maker, nfa: &Nfa, goal: Goal) -> Planned<Option<Dfa>> {
        let dfa = || minimal_dfa(nfa, goal, maker.budget(nfa));
        match self {
            Self::Required => dfa().map(Some).map_err(Refusal::DfaTooLarge),
            Self::Optional | Self::SmallerThan(_) => Ok(dfa().ok().filter(|dfa| self.have_room_for(&[dfa]))),
            Self::Explosive | Self::Declined => Ok(None),
        }
    }

    fn have_room_for(self, dfas: &[&Dfa]) -> bool {
        !matches!(self, Self::SmallerThan(most) if dfas.iter().copied().map(flash_of).sum::<usize>() > most)
    }
}

/// The subset construction and then Hopcroft's minimisation.
pub(super) fn minimal_dfa(nfa: &Nfa, goal: Goal, budget: Budget) -> Result<Dfa, Overflow> {
    budget.admit(minimize(&determinize(nfa, goal, budget)?))
}

/// Something that is made on demand.
pub(super) struct Lazy<T>(OnceCell<Planned<T>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T> Lazy<T> {
    /// What `make` gives, which is asked only the first time.
    pub fn get(&self, make: impl FnOnce() -> Planned<T>) -> Planned<&T> {
        self.0.get_or_init(make).as_ref().map_err(Refusal::clone)
    }
}

type Tables = Rc<layout::Dfa>;

/// The automata that have been asked for.
#[derive(Default)]
pub(super) struct Automata {
    nfa: Lazy<Nfa>,
    language: Lazy<Option<Rc<Dfa>>>,
    listing: Lazy<Option<Tables>>,
    floating: Lazy<Option<Dfa>>,
    forward: Lazy<Option<Tables>>,
    reverse: Lazy<Option<(Nfa, Dfa)>>,
    two_pass: Lazy<Option<(Tables, Starts)>>,
    pub attempt: Lazy<Option<Tables>>,
}

impl Subject<'_> {
    /// Thompson's NFA. With a closing look-ahead it reads that too.
    pub(super) fn nfa(&self) -> Planned<&Nfa> {
        let expr = if self.tree.tail.is_empty() { &self.tree.body } else { &self.searched };
        self.automata
            .nfa
            .get(|| self.maker.thompson().patterns_with_tail(std::slice::from_ref(expr), &self.tree.tail))
    }

    /// The minimal DFA of the NFA, as `shape` changes it, if the pattern gets one.
    pub(super) fn dfa(&self, shape: Option<fn(&Nfa) -> Nfa>, goal: Goal) -> Planned<Option<Dfa>> {
        if !self.dfas.are_tried() {
            return Ok(None);
        }
        let nfa = self.nfa()?;
        self.dfas.make(self.maker, shape.map(|shape| shape(nfa)).as_ref().unwrap_or(nfa), goal)
    }

    /// The DFA that decides the whole input.
    pub fn language(&self) -> Planned<Option<&Rc<Dfa>>> {
        Ok(self.automata.language.get(|| Ok(self.dfa(None, Goal::Whole)?.map(Rc::new)))?.as_ref())
    }

    /// That DFA as a nested `match`, if it runs as one or is small enough to show.
    pub fn listing(&self) -> Planned<Option<&Tables>> {
        let maker = self.maker;
        let is_listed = |dfa: &&Rc<Dfa>| {
            let is_shown =
                maker.options.engine == Engine::Auto && dfa.has_at_most_ranges(maker.aim.listed_ranges);
            !dfa.has_probes() && (is_shown || maker.form(dfa).engine == Form::Match)
        };
        Ok(self
            .automata
            .listing
            .get(|| Ok(self.language()?.filter(is_listed).map(|dfa| maker.listing(dfa))))?
            .as_ref())
    }

    fn floating(&self) -> Planned<Option<&Dfa>> {
        let shape = (!self.facts.at_start).then_some(Nfa::floating as _);
        Ok(self.automata.floating.get(|| self.dfa(shape, Goal::First))?.as_ref())
    }

    /// The DFA that finds where the leftmost-first match ends.
    pub(super) fn forward(&self) -> Planned<Option<&Tables>> {
        let make = || self.floating()?.map(|dfa| self.maker.tables(self.nfa()?, dfa)).transpose();
        Ok(self.automata.forward.get(make)?.as_ref())
    }

    /// The reversed NFA, and its DFA, which finds where a match with a known end begins.
    pub(super) fn reverse(&self) -> Planned<Option<&(Nfa, Dfa)>> {
        let make = || {
            // Counts that multiply a forward DFA often do not multiply one that is anchored at the end.
            let gets_a_small_one =
                self.dfas == Dfas::Explosive && self.facts.at_end && self.tree.body.size() <= PLANNED_TWICE;
            if !self.dfas.are_tried() && !gets_a_small_one {
                return Ok(None);
            }
            let nfa = self.nfa()?.reversed();
            let dfa = match gets_a_small_one {
                true => minimal_dfa(&nfa, Goal::All, Budget::SMALL).ok(),
                false => self.dfas.make(self.maker, &nfa, Goal::All)?,
            };
            Ok(dfa.map(|dfa| (nfa, dfa)))
        };
        Ok(self.automata.reverse.get(make)?.as_ref())
    }

    /// The forward DFA and the way back to the start of its match, if the pattern gets both.
    pub(super) fn two_pass(&self) -> Planned<Option<&(Tables, Starts)>> {
        let make = || {
            let Some(forward) = self.floating()? else { return Ok(None) };
            let starts = match self.facts.length {
                _ if self.facts.at_start => Starts::FromStart,
                Some(length) => Starts::FixedLength(length),
                None => match self.reverse()? {
                    Some((nfa, dfa)) if self.dfas.have_room_for(&[forward, dfa]) => {
                        Starts::Reverse(self.maker.tables_without_skips(nfa, dfa)?)
                    }
                    _ => return Ok(None),
                },
            };
            Ok(self.forward()?.map(|forward| (forward.clone(), starts)))
        };
        Ok(self.automata.two_pass.get(make)?.as_ref())
    }
}
