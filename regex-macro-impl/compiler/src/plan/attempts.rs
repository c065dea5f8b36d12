//! The choice to search by anchored attempts.

use std::rc::Rc;

use super::{Choice, Optimization, Planner, Reason, Search, Starts};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Goal, determinize_likeliest, minimize};
use crate::layout::{self, Dfa, Literal};
use crate::limits::{MOST_DFA_STATES, Refusal};
use crate::nfa::Nfa;
use crate::options::Engine;
use crate::prefilter::{self, Text};
use crate::syntax::{Expr, Haystack, Kind, Normalized, Repeat, UnitSet};

/// What a byte costs two passes of a DFA, in bytes read by an attempt.
const DFA_RATE: usize = 2;
/// The same for each word of the position automaton.
const BIT_PARALLEL_RATE: usize = 4;
/// The same for the simulation, with a few threads alive.
const SIMULATION_RATE: usize = 64;
/// The steps into which each halving of a state's likelihood is cut, since the queue orders integers.
const STEPS_PER_BIT: f64 = 4.0;
/// A class with this many ranges came from a Unicode table, and so lacks some character above ASCII.
const MANY_RANGES: usize = 64;

/// An anchored matcher.
#[derive(Clone, Debug)]
pub enum Verifier {
    /// A comparison.
    Literal(Literal),
    /// The leftmost-first DFA, or as much of it as the budget allowed.
    Dfa(Rc<Dfa>),
}

impl Planner<'_> {
    /// `fallback`, behind attempts if they can be made and promise to be faster.
    pub(super) fn attempts(
        &mut self,
        tree: &Normalized,
        nfa: &Nfa,
        fallback: Choice<Search>,
    ) -> Result<Choice<Search>, Refusal> {
        if !self.may_grow(Optimization::Attempts)
            || self.options.engine == Engine::Nfa
            || tree.body.min_len() == 0
        {
            return Ok(fallback);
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
        // One pass finds both ends already.
        if prefilter.is_none() && matches!(fallback.engine, Search::TwoPass(_, Starts::FixedLength(_))) {
            return Ok(fallback);
        }
        let Some(verifier) = self.verifier(tree, nfa)? else { return Ok(fallback) };
        let reason = if prefilter.is_some() { Reason::RareBytes } else { Reason::NoRareBytes };
        let attempts =
            layout::attempts(prefilter, first, self.leading_loop(&tree.body), rate(&fallback.engine));
        Ok(fallback.within(&[reason, Reason::Fallback], |fallback| {
            Search::Attempts(Box::new(attempts), verifier, Box::new(fallback))
        }))
    }

    fn verifier(&mut self, tree: &Normalized, nfa: &Nfa) -> Result<Option<Verifier>, Refusal> {
        let compares = tree.tail.is_empty() && self.may(Optimization::Literals);
        if let Some(literal) = layout::literal(&tree.body).filter(|_| compares) {
            return Ok(Some(Verifier::Literal(literal)));
        }
        let mut budget = self.budget(nfa);
        // A state can add a successor for each symbol after the last check of the budget.
        budget.raw_states = budget.raw_states.min(MOST_DFA_STATES - 256);
        let surprise = |codes| (-STEPS_PER_BIT * Text::Ascii.share(codes).log2()) as u32;
        match budget.admit(minimize(&determinize_likeliest(nfa, Goal::First, budget, surprise))) {
            Ok(dfa) => Ok(Some(Verifier::Dfa(self.tables(nfa, &dfa)?))),
            Err(_) => Ok(None),
        }
    }

    /// The bytes of an unbounded loop over one class at the very start of `expr`.
    fn leading_loop(&self, expr: &Expr) -> ByteSet {
        if let Kind::Repeat(Repeat { max: None, .. }, body) = expr.parts()[0].kind()
            && let Kind::Class(class) = body.kind()
            && self.may(Optimization::LeadingLoops)
        {
            let wide = UnitSet::chars([('\u{80}', char::MAX)]);
            let takes_all_wide = self.haystack == Haystack::Str
                && class.ranges().len() < MANY_RANGES
                && class.intersection(&wide) == wide;
            return ByteSet::narrow(class) | if takes_all_wide { !ByteSet::ASCII } else { ByteSet::EMPTY };
        }
        ByteSet::EMPTY
    }
}

/// How many bytes of failed attempts cost as much as one byte of `fallback`.
fn rate(fallback: &Search) -> usize {
    match fallback {
        Search::Simulation(_, None) => SIMULATION_RATE,
        Search::Simulation(_, Some(automaton)) => BIT_PARALLEL_RATE * automaton.words.next_power_of_two(),
        Search::Whole(_) | Search::FromEnd(_) | Search::TwoPass(..) => DFA_RATE,
        Search::Attempts(_, _, inner) | Search::Trimmed(inner, _) => rate(inner),
    }
}
