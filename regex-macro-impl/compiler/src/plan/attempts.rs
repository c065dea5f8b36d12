//! The choice to search by anchored attempts.

use std::rc::Rc;

use super::planner::minimal_dfa;
use super::{Choice, Interpreter, Optimization, Planner, Reason, Search, Starts};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Budget, Goal, determinize_likeliest, minimize};
use crate::direct::Budgeted;
use crate::layout::{self, Dfa, LeadingLoop, Literal, Prefilter, flag};
use crate::limits::{MOST_DFA_STATES, Refusal};
use crate::nfa::Nfa;
use crate::prefilter::{self, Text};
use crate::syntax::{Expr, Haystack, Kind, Normalized, Repeat, UnitSet, rereads_lines};

/// The cycles that a byte costs a DFA, with its second pass over the share of the input that matches.
const DFA_RATE: usize = 7;
/// The same for an interpreter, on input that makes attempts fail.
const INTERPRETER_RATE: usize = 160;
/// The same for a walk with a screen, which is as fast as a DFA between matches.
const SCREENED_RATE: usize = 12;
/// The steps of an attempt from which failing, and so reading all again, is a greater risk than a second pass.
const DFA_PATIENCE: usize = 1024;
/// A class with this many ranges came from a Unicode table, and so lacks some character above ASCII.
const MANY_RANGES: usize = 64;

/// The nodes of a pattern that the backtracker walks about as fast as the built part of a DFA reads it.
const SMALL_PROGRAM: usize = 100;

/// A search by anchored attempts.
#[derive(Clone, Debug)]
pub struct Attempts {
    /// Says where to make them.
    pub prefilter: Rc<Prefilter>,
    /// Makes them.
    pub verifier: Verifier,
    /// The cycles that the fallback takes for a byte.
    pub rate: usize,
    /// The steps after which an attempt gives way to the fallback, if it ever does.
    pub patience: Option<usize>,
    /// Takes over when too many fail.
    pub fallback: Search,
}

/// An anchored matcher.
#[derive(Clone, Debug)]
pub enum Verifier {
    /// A comparison.
    Literal(Literal),
    /// The leftmost-first DFA, or as much of it as the budget allowed.
    Dfa(Rc<Dfa>),
}

impl Verifier {
    /// Whether it decides every attempt by itself.
    pub(super) fn is_complete(&self) -> bool {
        !matches!(self, Self::Dfa(dfa) if dfa.used_flags() & flag::UNKNOWN != 0)
    }
}

impl Planner<'_> {
    /// Where matches can begin, if it is worth telling. Its scan is `None` if no literal is rare enough.
    pub(super) fn prefilter(&self, tree: &Normalized) -> Option<Rc<Prefilter>> {
        if !self.may_grow(Optimization::Attempts) || tree.body.min_len() == 0 || rereads_lines(&tree.body) {
            return None;
        }
        let outline = tree.outline();
        let prefixes = prefilter::prefixes(outline.parts());
        let mut first = prefixes
            .iter()
            .fold(ByteSet::EMPTY, |all, prefix| all | *prefix.bytes.first().unwrap_or(&ByteSet::ALL));
        if self.haystack == Haystack::Str || matches!(self.encoding, Encoding::Chars(_)) {
            first = first & !ByteSet::range(0x80, 0xBF);
        }
        let inner = self.may(Optimization::InnerLiterals);
        let prefilter = self
            .may(Optimization::Prefilters)
            .then(|| prefilter::choose(&outline, &prefixes, first, inner))
            .flatten();
        Some(Rc::new(layout::prefilter(&self.encoding, prefilter, first, self.leading_loop(tree))))
    }

    /// `fallback`, behind attempts if they can be made and promise to be faster.
    pub(super) fn attempts(
        &mut self,
        tree: &Normalized,
        nfa: &Nfa,
        prefilter: Rc<Prefilter>,
        fallback: Choice<Search>,
    ) -> Result<Choice<Search>, Refusal> {
        // One pass finds both ends already.
        let is_one_pass = matches!(fallback.engine, Search::TwoPass(_, Starts::FixedLength(_)));
        if prefilter.scan.is_none() && is_one_pass {
            return Ok(fallback);
        }
        let rival = match &fallback.engine {
            Search::Interpreter(Interpreter::DepthFirst(own))
                if tree.body.size() <= SMALL_PROGRAM && self.may(Optimization::Prediction) =>
            {
                Some(own.budgeted)
            }
            _ => None,
        };
        let Some(verifier) = self.verifier(tree, nfa, rival)? else { return Ok(fallback) };
        let reason = if prefilter.scan.is_some() { Reason::RareBytes } else { Reason::NoRareBytes };
        Ok(fallback.within(&[reason, Reason::Fallback], |fallback| {
            let (rate, patience) = match fallback {
                Search::Interpreter(Interpreter::DepthFirst(ref own)) if own.screen.is_some() => {
                    (SCREENED_RATE, None)
                }
                Search::Interpreter(_) => (INTERPRETER_RATE, None),
                _ => (DFA_RATE, Some(DFA_PATIENCE)),
            };
            Search::Attempts(Box::new(Attempts { prefilter, verifier, rate, patience, fallback }))
        }))
    }

    /// The likeliest states of a DFA will do, unless its `rival` is the walk of a small pattern. That is as fast where
    /// it needs no budget for an attempt, and elsewhere a few states are enough to beat it.
    fn verifier(
        &mut self,
        tree: &Normalized,
        nfa: &Nfa,
        rival: Option<Budgeted>,
    ) -> Result<Option<Verifier>, Refusal> {
        let compares = tree.tail.is_empty() && self.may(Optimization::Literals);
        if let Some(literal) = layout::literal(&tree.body).filter(|_| compares) {
            return Ok(Some(Verifier::Literal(literal)));
        }
        let mut budget = self.budget(nfa);
        // A state can add a successor for each symbol after the last check of the budget.
        budget.raw_states = budget.raw_states.min(MOST_DFA_STATES - 256);
        let likeliest = |budget: Budget| {
            let part = determinize_likeliest(nfa, Goal::First, budget, |codes| Text::Ascii.surprise(codes));
            budget.admit(minimize(&part))
        };
        let dfa = match rival {
            None => likeliest(budget),
            Some(Budgeted { attempt: false, .. }) => minimal_dfa(nfa, Goal::First, budget),
            Some(_) => minimal_dfa(nfa, Goal::First, budget).or_else(|_| likeliest(Budget::SMALL)),
        };
        match dfa {
            Ok(dfa) => Ok(Some(Verifier::Dfa(self.tables(nfa, &dfa)?))),
            Err(_) => Ok(None),
        }
    }

    /// A loop over one class that is all of the pattern, or is unbounded and begins it, with those of its members that are one code.
    fn leading_loop(&self, tree: &Normalized) -> (LeadingLoop, ByteSet) {
        let is_alone = tree.body.parts().len() == 1 && tree.tail.is_empty();
        if let Kind::Repeat(repeat, body) = tree.body.parts()[0].kind()
            && (repeat.max.is_none() || is_alone)
            && let Kind::Class(class) = innermost(body).kind()
            && self.may(Optimization::LeadingLoops)
        {
            let Some(codes) = self.encoding.codes(class) else {
                let wide = UnitSet::chars([('\u{80}', char::MAX)]);
                let takes_all_wide = self.haystack == Haystack::Str
                    && class.ranges().len() < MANY_RANGES
                    && class.intersection(&wide) == wide;
                let wide = if takes_all_wide { !ByteSet::ASCII } else { ByteSet::EMPTY };
                return (LeadingLoop::Marked, ByteSet::narrow(class) | wide);
            };
            return (if is_alone { LeadingLoop::Alone } else { LeadingLoop::Marked }, codes);
        }
        (LeadingLoop::Absent, ByteSet::EMPTY)
    }
}

/// The body of a loop without the repetitions that add nothing to it: `(?:a+)*` loops over `a`.
fn innermost(body: &Expr) -> &Expr {
    match body.kind() {
        Kind::Repeat(Repeat { min: 0 | 1, max: None, .. }, inner) => innermost(inner),
        _ => body,
    }
}
