//! The set of strings that a pattern matches as a whole, and how two such sets differ.

mod look_around;
mod shadow;
mod witness;

use std::fmt;

pub use shadow::{Loss, losers};
pub use witness::{Witness, readable_unit};

use crate::alphabet::Encoding;
use crate::dfa::{Budget, Dfa, DfaState, Goal, Outcome, determinize, minimize};
use crate::limits::{MOST_DFA_STATES, Overflow, Refusal};
use crate::nfa::{Builder, Nfa};
use crate::syntax::{Expr, Haystack, Kind, Look, Pattern, UnitSet, Word, without_groups};

/// The inputs for which `is_full_match` holds.
#[derive(Clone, Debug)]
pub struct Language {
    /// Its minimal DFA, which asks no probes.
    pub dfa: Dfa,
    /// What the DFA reads: characters, unless a pattern can stop inside one or tells too many apart.
    pub encoding: Encoding,
    /// What the pattern searches.
    pub haystack: Haystack,
}

/// Why a question about languages has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// A pattern has no NFA.
    Refused(Refusal),
    /// The DFA of a pattern passes the budget.
    TooLarge(Overflow),
    /// The product of two DFAs passes this many states.
    ProductTooLarge(usize),
    /// The input has to be read as bytes, and a Unicode word boundary needs characters.
    BoundaryInBytes,
}

impl Language {
    /// The language of `pattern`.
    pub fn new(pattern: &Pattern, state_limit: Option<usize>) -> Result<Self, Error> {
        Setting::new(&[pattern], state_limit)?.language(pattern)
    }

    /// The languages of two patterns for the same haystack, in one encoding so that they can be compared.
    pub fn pair(patterns: [&Pattern; 2], state_limit: Option<usize>) -> Result<[Self; 2], Error> {
        let setting = Setting::new(&patterns, state_limit)?;
        Ok([setting.language(patterns[0])?, setting.language(patterns[1])?])
    }

    /// Whether an input that ends in `state` is in the language.
    pub fn accepts(&self, state: DfaState) -> bool {
        self.dfa.label(state).at_end != Outcome::NONE
    }
}

/// What all the automata of one question share.
struct Setting {
    encoding: Encoding,
    haystack: Haystack,
    state_limit: Option<usize>,
}

impl Setting {
    fn new(patterns: &[&Pattern], state_limit: Option<usize>) -> Result<Self, Error> {
        let haystack = patterns[0].haystack;
        let has = |test: fn(&Kind) -> bool| patterns.iter().any(|p| p.expr.any(&|node| test(node.kind())));
        let encoding = if haystack == Haystack::Bytes && has(|kind| matches!(kind, Kind::Complement(_))) {
            Encoding::Bytes
        } else {
            // A class this large asks for characters, so that a witness is shortest in characters.
            let any_char = Expr::new(Kind::Class(UnitSet::any_char()));
            let exprs: Vec<_> = patterns.iter().map(|p| p.expr.clone()).chain([any_char]).collect();
            Encoding::for_anchored(&exprs, haystack)
        };
        let is_boundary = |kind: &Kind| matches!(kind, Kind::Look(Look::Word(_, Word::Unicode)));
        if matches!(encoding, Encoding::Bytes) && has(is_boundary) {
            return Err(Error::BoundaryInBytes);
        }
        Ok(Self { encoding, haystack, state_limit })
    }

    fn language(&self, pattern: &Pattern) -> Result<Language, Error> {
        let mut nfa = self.nfa(&without_groups(&pattern.expr))?;
        if !nfa.probes.is_empty() {
            nfa = look_around::eliminate(&nfa, self)?;
        }
        let dfa = self.dfa(&nfa, Goal::Whole)?;
        Ok(Language { dfa, encoding: self.encoding.clone(), haystack: self.haystack })
    }

    fn nfa(&self, expr: &Expr) -> Result<Nfa, Error> {
        // No search is run.
        let builder = Builder::new(&self.encoding, self.haystack, self.state_limit).polynomial(true);
        builder.patterns(std::slice::from_ref(expr)).map_err(Error::Refused)
    }

    fn dfa(&self, nfa: &Nfa, goal: Goal) -> Result<Dfa, Error> {
        let budget = Budget::required(nfa, self.state_limit);
        determinize(nfa, goal, budget).and_then(|dfa| budget.admit(minimize(&dfa))).map_err(Error::TooLarge)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Refused(refusal) => refusal.fmt(f),
            Self::TooLarge(overflow) => write!(
                f,
                "this needs the DFA of a whole pattern, which {overflow}\nhelp: raise the limit with \
                 `state_limit = N` (at most {MOST_DFA_STATES}), or lower the counts of its repetitions"
            ),
            Self::ProductTooLarge(limit) => write!(
                f,
                "the product of the two DFAs passes the limit of {limit} states\nhelp: compare the \
                 patterns part by part, or lower the counts of their repetitions"
            ),
            Self::BoundaryInBytes => f.write_str(
                "a Unicode word boundary cannot be decided here, because the input must be read byte by \
                 byte: a pattern has raw bytes, a complement over bytes, or more than 125 kinds of \
                 non-ASCII character\nhelp: write `(?-u:\\b)` for `\\b`",
            ),
        }
    }
}

impl std::error::Error for Error {}
