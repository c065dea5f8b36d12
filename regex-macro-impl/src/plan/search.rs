//! The engine for searching.

use std::rc::Rc;

use super::rewrite::is_anchored;
use super::{Attempts, BitParallel, Groups, Machine, Planner, Shape, Simulation, Tactic, Whole};
use crate::dfa::Goal;
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::syntax::{Expr, Kind, Look};

/// An engine that finds the leftmost-first match.
#[derive(Clone, Debug)]
pub enum Search {
    /// Every match is the whole input, so the engine for that serves.
    Whole(Whole),
    /// Every match ends at the end of the input: the reversed pattern's DFA runs from there.
    FromEnd(Rc<Machine>),
    /// A DFA finds the end of the match, and then its start is worked out.
    TwoPass(Rc<Machine>, Starts),
    /// The NFA, behind the position automaton if there is one.
    Nfa(Rc<Simulation>, Option<Rc<BitParallel>>),
    /// Anchored attempts, with an engine to fall back on.
    Attempts(Box<Attempts>, Box<Search>),
    /// A search that includes the closing look-ahead, and the engine that cuts that off again.
    Trimmed(Box<Search>, Groups),
}

/// How the start of a match follows from its end.
#[derive(Clone, Debug)]
pub enum Starts {
    /// It is the start of the input.
    FromStart,
    /// It lies this many bytes back.
    FixedLength(usize),
    /// The reversed pattern's DFA finds it.
    Reverse(Rc<Machine>),
}

impl Search {
    /// The engine under all that only speeds it up or corrects its bounds.
    pub fn core(&self) -> &Self {
        match self {
            Self::Attempts(_, inner) | Self::Trimmed(inner, _) => inner.core(),
            _ => self,
        }
    }

    pub(super) fn stack_size(&self) -> usize {
        match self {
            Self::Whole(Whole::Nfa(simulation)) => simulation.stack_size(0),
            Self::Whole(_) | Self::FromEnd(_) | Self::TwoPass(..) => 0,
            Self::Nfa(simulation, _) => simulation.search_stack_size(),
            Self::Attempts(_, backstop) => backstop.stack_size(),
            Self::Trimmed(search, body) => search.stack_size().max(body.stack_size()),
        }
    }
}

impl Planner<'_> {
    /// The search for a pattern. `nfa` is that of its whole-input form, and `whole` its engine, if planned.
    pub fn search(&mut self, shape: &Shape, nfa: &Nfa, whole: Option<&Whole>) -> Result<Search, Refusal> {
        let anchored = |edge| self.may(Tactic::Anchors) && is_anchored(&shape.body, edge);
        let (at_start, at_end) = (anchored(Look::Start), anchored(Look::End));
        if !shape.tail.is_empty() {
            return self.search_with_tail(shape, at_start);
        }
        if let Some(whole) = whole.filter(|_| at_start && at_end) {
            return Ok(Search::Whole(whole.clone()));
        }
        if at_end && !at_start {
            let reversed = nfa.reversed();
            if let Some(dfa) = self.dfa(&reversed, Goal::All)? {
                return Ok(Search::FromEnd(self.machine_without_skips(&reversed, &dfa)?));
            }
        }
        let length =
            shape.body.max_len().filter(|&most| most == shape.body.min_len() && self.may(Tactic::Anchors));
        self.search_forwards(shape, nfa, at_start, length)
    }

    fn search_with_tail(&mut self, shape: &Shape, at_start: bool) -> Result<Search, Refusal> {
        let body = Expr::new(Kind::Group(1, shape.body.clone()));
        let nfa = self.builder().pattern_with_tail(&body, &shape.tail)?;
        let search = self.search_forwards(shape, &nfa, at_start, None)?;
        Ok(Search::Trimmed(Box::new(search), self.groups_by_automaton(&nfa, 1)?))
    }

    fn search_forwards(
        &mut self,
        shape: &Shape,
        nfa: &Nfa,
        at_start: bool,
        length: Option<usize>,
    ) -> Result<Search, Refusal> {
        let core = match self.two_pass(nfa, at_start, length)? {
            Some(search) => search,
            None => Search::Nfa(self.simulation(nfa, at_start, 0)?, self.bit_parallel(nfa, at_start)),
        };
        let attempts = if at_start { None } else { self.attempts(shape, nfa, &core)? };
        Ok(match attempts {
            Some(attempts) => Search::Attempts(Box::new(attempts), Box::new(core)),
            None => core,
        })
    }

    fn two_pass(
        &mut self,
        nfa: &Nfa,
        at_start: bool,
        length: Option<usize>,
    ) -> Result<Option<Search>, Refusal> {
        let forward =
            if at_start { self.dfa(nfa, Goal::First)? } else { self.dfa(&nfa.floating(), Goal::First)? };
        let Some(forward) = forward else { return Ok(None) };
        let starts = match length {
            _ if at_start => Starts::FromStart,
            Some(length) => Starts::FixedLength(length),
            None => {
                let reversed = nfa.reversed();
                let Some(dfa) = self.dfa(&reversed, Goal::All)? else { return Ok(None) };
                Starts::Reverse(self.machine_without_skips(&reversed, &dfa)?)
            }
        };
        Ok(Some(Search::TwoPass(self.machine(nfa, &forward)?, starts)))
    }
}
