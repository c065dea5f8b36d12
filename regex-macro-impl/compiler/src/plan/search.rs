//! The engine for searching.

use std::rc::Rc;

use super::interpreter::Job;
use super::planner::minimal_dfa;
use super::{Attempts, Choice, Decider, Interpreter, Optimization, Planner, Reason, Whole};
use crate::dfa::{Budget, Goal};
use crate::layout::Dfa;
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::syntax::{Dollar, Expr, Kind, Look, Normalized, is_anchored};

/// The nodes of a pattern past which even a part of its DFA takes seconds to build.
const MOST_PARTLY_BUILT: usize = 40_000;
/// The nodes of a pattern past which a second set of engines would take too much build time and stack.
const MOST_PLANNED_TWICE: usize = 1_000;

/// An engine that finds the leftmost-first match.
#[derive(Clone, Debug)]
pub enum Search {
    /// Every match is the whole input, so the engine for that serves.
    Whole(Rc<Whole>),
    /// Every match ends at the end of the input: the reversed pattern's DFA runs from there.
    FromEnd(Rc<Dfa>),
    /// A DFA finds the end of the match, and then its start is worked out.
    TwoPass(Rc<Dfa>, Starts),
    /// A program.
    Interpreter(Interpreter),
    /// A scan and a comparison.
    Literal(crate::layout::Literal, Rc<Dfa>),
    /// Anchored attempts, with an engine to fall back on.
    Attempts(Box<Attempts>),
    /// A search that includes the closing look-ahead, and the engine that cuts that off again.
    Trimmed(Box<Search>, Interpreter),
    /// The pattern has a `\G`.
    Resumed(Box<super::Resumed>),
    /// A search for a pattern that ends in PCRE's `$`.
    FinalNewline(Box<FinalNewline>),
}

/// A search that reads the newline before which PCRE's `$` holds.
#[derive(Clone, Debug)]
pub struct FinalNewline {
    /// That search.
    pub search: Search,
    /// Its twin for `const`.
    pub decider: Decider,
    /// The engine of the pattern as it is written, which says whether the newline is part of a match.
    pub exact: Interpreter,
}

/// How the start of a match follows from its end.
#[derive(Clone, Debug)]
pub enum Starts {
    /// It is the start of the input.
    FromStart,
    /// It lies this many bytes back.
    FixedLength(usize),
    /// The reversed pattern's DFA finds it.
    Reverse(Rc<Dfa>),
}

impl Search {
    /// The engine under all that only speeds it up or corrects its bounds.
    pub fn core(&self) -> &Self {
        match self {
            Self::Attempts(attempts) => attempts.fallback.core(),
            Self::Trimmed(inner, _) => inner.core(),
            Self::FinalNewline(own) => own.search.core(),
            Self::Whole(_)
            | Self::Literal(..)
            | Self::FromEnd(_)
            | Self::TwoPass(..)
            | Self::Interpreter(_)
            | Self::Resumed(_) => self,
        }
    }
}

impl Planner<'_> {
    /// The search for a pattern. `nfa` is that of its whole-input form if DFAs may be made, and `whole` its engine, if planned.
    pub fn search(
        &mut self,
        tree: &Normalized,
        nfa: Option<&Nfa>,
        whole: Option<&Whole>,
    ) -> Result<Choice<Search>, Refusal> {
        let anchored = |edge| self.may(Optimization::Anchors) && is_anchored(&tree.body, edge);
        let (at_start, at_end) = (anchored(Look::Start), anchored(Look::End));
        if !tree.tail.is_empty() {
            return self.search_with_tail(tree, at_start);
        }
        if let Some(reading) = self.with_dollars_as(tree, Dollar::Read) {
            return self.search_to_final_newline(tree, &reading);
        }
        if let Some(whole) = whole.filter(|_| at_start && at_end) {
            return Ok(Choice::new(Search::Whole(Rc::new(whole.clone())), Reason::AnchoredAtBoth));
        }
        if at_end
            && !at_start
            && let Some(tables) = self.reversed_dfa(tree, nfa)?
        {
            return Ok(Choice::new(Search::FromEnd(tables), Reason::AnchoredAtEnd));
        }
        let length = tree
            .body
            .max_len()
            .filter(|&most| most == tree.body.min_len() && self.may(Optimization::Anchors));
        self.search_forwards(tree, &tree.grouped, nfa, at_start, length)
    }

    /// The DFA that reads `tree` back from the end. That is anchored, so it is often small where the others are not.
    fn reversed_dfa(&mut self, tree: &Normalized, nfa: Option<&Nfa>) -> Result<Option<Rc<Dfa>>, Refusal> {
        let (reversed, dfa);
        if let Some(nfa) = nfa {
            reversed = nfa.reversed();
            dfa = self.dfa(&reversed, Goal::All)?;
        } else if self.against_dfas == Some(Reason::Explosive)
            && self.may_grow(Optimization::Anchors)
            && tree.body.size() <= MOST_PLANNED_TWICE
        {
            reversed = self.thompson().patterns(std::slice::from_ref(&tree.body))?.reversed();
            dfa = minimal_dfa(&reversed, Goal::All, Budget::SMALL).ok();
        } else {
            return Ok(None);
        }
        dfa.map(|dfa| self.tables_without_skips(&reversed, &dfa)).transpose()
    }

    fn search_with_tail(&mut self, tree: &Normalized, at_start: bool) -> Result<Choice<Search>, Refusal> {
        let (body, tail) = (Expr::new(Kind::Group(1, tree.body.clone())), &tree.tail);
        let exprs = std::slice::from_ref(&body);
        let nfa = self.nfa(exprs, tail)?;
        let search = self.search_forwards(tree, &body, nfa.as_ref(), at_start, None)?;
        let trim =
            self.interpreter(Job { exprs, tail, groups: 1, ..Job::default() }, Reason::MovingGroups)?.engine;
        Ok(search.within(&[Reason::ClosingLookAhead], |search| Search::Trimmed(Box::new(search), trim)))
    }

    /// `tree` with another form of PCRE's `$` where that ends a match, if it does anywhere and speed is wanted.
    pub fn with_dollars_as(&self, tree: &Normalized, form: Dollar) -> Option<Normalized> {
        let is_wanted = self.may_grow(Optimization::Anchors) && tree.body.size() <= MOST_PLANNED_TWICE;
        is_wanted.then(|| tree.with_dollars_as(form)).flatten()
    }

    fn search_to_final_newline(
        &mut self,
        tree: &Normalized,
        reading: &Normalized,
    ) -> Result<Choice<Search>, Refusal> {
        let nfa = self.nfa(std::slice::from_ref(&reading.body), &[])?;
        let language = nfa.as_ref().map(|nfa| self.dfa(nfa, Goal::Whole)).transpose()?.flatten();
        let automata = nfa.as_ref().zip(language.as_ref());
        let (whole, _) = self.whole(reading, automata)?;
        let search = self.search(reading, nfa.as_ref(), Some(&whole.engine))?;
        let whole_const = self.whole_const(automata, &whole)?;
        let decider = self.search_const(&search.engine, &whole_const.engine);
        let job = Job { exprs: std::slice::from_ref(&tree.grouped), floats: true, ..Job::default() };
        let exact = self.interpreter(job, Reason::FinalNewline)?.engine;
        Ok(search.within(&[Reason::FinalNewline], |search| {
            Search::FinalNewline(Box::new(FinalNewline { search, decider, exact }))
        }))
    }

    /// `nfa` is that of `expr` and the tail of `tree`.
    fn search_forwards(
        &mut self,
        tree: &Normalized,
        expr: &Expr,
        nfa: Option<&Nfa>,
        at_start: bool,
        length: Option<usize>,
    ) -> Result<Choice<Search>, Refusal> {
        let prefilter = if at_start { None } else { self.prefilter(tree) };
        let core = match nfa.map(|nfa| self.two_pass(nfa, at_start, length)).transpose()?.flatten() {
            Some(search) => search,
            None => {
                let prefilter = prefilter.clone().filter(|prefilter| prefilter.scan.is_some());
                let job = Job {
                    exprs: std::slice::from_ref(expr),
                    tail: &tree.tail,
                    floats: true,
                    may_miss: true,
                    prefilter,
                    ..Job::default()
                };
                self.interpreter(job, self.why_no_dfa())?.within(&[], Search::Interpreter)
            }
        };
        // The likeliest states of a DFA still beat trying many branches one by one.
        let is_worth_a_part = self.against_dfas == Some(Reason::Explosive)
            && super::predict::tests_per_attempt(&tree.body) >= 16.0
            && tree.body.size() <= MOST_PARTLY_BUILT;
        let own = is_worth_a_part
            .then(|| self.thompson().patterns_with_tail(std::slice::from_ref(expr), &tree.tail).ok())
            .flatten();
        match prefilter.zip(nfa.or(own.as_ref())) {
            Some((prefilter, nfa)) => self.attempts(tree, nfa, prefilter, core),
            None => Ok(core),
        }
    }

    fn two_pass(
        &mut self,
        nfa: &Nfa,
        at_start: bool,
        length: Option<usize>,
    ) -> Result<Option<Choice<Search>>, Refusal> {
        let forward =
            if at_start { self.dfa(nfa, Goal::First)? } else { self.dfa(&nfa.floating(), Goal::First)? };
        let Some(forward) = forward else { return Ok(None) };
        let (starts, reason) = match length {
            _ if at_start => (Starts::FromStart, Reason::AnchoredAtStart),
            Some(length) => (Starts::FixedLength(length), Reason::OneLength),
            None => {
                let reversed = nfa.reversed();
                let dfa = self.dfa(&reversed, Goal::All)?.filter(|dfa| self.beat_a_program(&[&forward, dfa]));
                let Some(dfa) = dfa else { return Ok(None) };
                (Starts::Reverse(self.tables_without_skips(&reversed, &dfa)?), Reason::StartUnknown)
            }
        };
        Ok(Some(Choice::new(Search::TwoPass(self.tables(nfa, &forward)?, starts), reason)))
    }
}
