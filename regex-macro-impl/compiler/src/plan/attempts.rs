//! The choice to search by anchored attempts.

use std::rc::Rc;

use super::planner::minimal_dfa;
use super::{Choice, Interpreter, Optimization, Planner, Reason, Search, Starts};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Budget, Goal, determinize_likeliest, minimize};
use crate::layout::{self, Dfa, LeadingLoop, Prefilter};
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
/// A class with this many ranges came from a Unicode table, and so lacks some character above ASCII.
const MANY_RANGES: usize = 64;

/// A search by anchored attempts.
#[derive(Clone, Debug)]
pub struct Attempts {
    /// Says where to make them.
    pub prefilter: Rc<Prefilter>,
    /// The anchored leftmost-first DFA, or as much of it as the budget allowed.
    pub dfa: Rc<Dfa>,
    /// The cycles that the fallback takes for a byte.
    pub rate: usize,
    /// The times that the fallback spends what the attempts have wasted, before it hands back. With 0 it never does.
    pub relief: usize,
    /// Takes over when too many fail.
    pub fallback: Search,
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
        if let Search::TwoPass(forward, _) = &fallback.engine
            && tree.tail.is_empty()
            && self.may(Optimization::Literals)
            && let Some(literal) = layout::literal(&tree.body, &prefilter)
        {
            return Ok(Choice::new(Search::Literal(literal, forward.clone()), Reason::OneString));
        }
        // One pass finds both ends already.
        let is_one_pass = matches!(fallback.engine, Search::TwoPass(_, Starts::FixedLength(_)));
        if prefilter.scan.is_none() && is_one_pass {
            return Ok(fallback);
        }
        let dfa = if let Search::TwoPass(..) = fallback.engine {
            minimal_dfa(nfa, Goal::First, self.budget(nfa))
        } else {
            let mut budget = if super::predict::tests_per_attempt(&tree.body) >= 16.0 {
                self.budget(nfa)
            } else {
                Budget::SMALL
            };
            budget.raw_states = budget.raw_states.min(MOST_DFA_STATES - 256);
            budget.admit(minimize(&determinize_likeliest(nfa, Goal::First, budget, |codes| {
                Text::Ascii.surprise(codes)
            })))
        };
        let Ok(dfa) = dfa else { return Ok(fallback) };
        let dfa = self.tables(nfa, &dfa)?;
        let reason = if prefilter.scan.is_some() { Reason::RareBytes } else { Reason::NoRareBytes };
        Ok(fallback.within(&[reason, Reason::Fallback], |fallback| {
            let rate = match fallback {
                Search::Interpreter(Interpreter::DepthFirst(ref own)) if own.screen.is_some() => {
                    SCREENED_RATE
                }
                Search::Interpreter(_) => INTERPRETER_RATE,
                _ => DFA_RATE,
            };
            Search::Attempts(Box::new(Attempts { prefilter, dfa, rate, relief: 8, fallback }))
        }))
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
