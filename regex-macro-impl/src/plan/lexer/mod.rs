//! The plan of a scanner.
//!
//! All rules go into one DFA whose states know the winning rule. That DFA alone is a complete scanner.
//! For speed, the states that ordinary tokens pass through are also laid out as [direct code](Direct),
//! which hands every token that it cannot finish back to the DFA.

mod audit;
mod direct;
mod keywords;
mod structure;

use std::rc::Rc;

pub use audit::Flaw;
pub use direct::{Arm, Block, Direct, Exit, Jump, Run};
pub use keywords::Keywords;

use super::{Machine, Planner};
use crate::dfa::{Budget, Dfa, DfaState, Goal, Outcome, Role, determinize, minimize};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::{Engine, Optimize};
use crate::order;
use crate::syntax::Expr;

/// What a scanner does with a match. Several rules may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action(pub u16);

impl Action {
    /// No rule matches.
    pub const NONE: Self = Self(0);
    /// The match is passed over. The greater numbers are the caller's to give out.
    pub const SKIP: Self = Self(1);

    /// The action of an outcome of a DFA whose winners have been chosen.
    fn of(outcome: Outcome) -> Self {
        Self(outcome.0 as u16)
    }
}

/// One rule of a scanner.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it matches. It has no groups and does not end in unbounded look-ahead.
    pub expr: Expr,
    /// Whether it is a `#[token]`, which beats all others of its length.
    pub is_token: bool,
    /// What its matches cause.
    pub action: Action,
}

/// The engines of one scanner.
#[derive(Clone, Debug)]
pub struct LexerPlan {
    /// The DFA of all the rules.
    pub machine: Rc<Machine>,
    /// For each state, the action of a match that ends there and of one that ended a code before.
    pub actions: Vec<[Action; 2]>,
    /// The faster way for most tokens, if the options want speed.
    pub direct: Option<Direct>,
}

/// Why well-formed rules make no scanner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LexerRefusal {
    /// An automaton passes a limit.
    Limit(Refusal),
    /// The rules with these indices are mistakes.
    Flaws(Vec<(usize, Flaw)>),
}

impl From<Refusal> for LexerRefusal {
    fn from(refusal: Refusal) -> Self {
        Self::Limit(refusal)
    }
}

impl Planner<'_> {
    /// Plans the scanner of `rules`, of which the earlier wins a tie between two of a kind.
    pub fn lexer(&mut self, rules: &[Rule]) -> Result<LexerPlan, LexerRefusal> {
        let (nfa, union) = self.union(rules)?;
        let flaws = audit::flaws(&union, rules, &self.encoding, self.haystack);
        if !flaws.is_empty() {
            return Err(LexerRefusal::Flaws(flaws));
        }
        let wants_direct = self.options.optimize == Optimize::Speed && self.options.engine == Engine::Auto;
        let keywords = if wants_direct { keywords::extract(&union, rules) } else { None };

        let dfa = self.lexer_budget(&nfa).admit(decide(union, rules)).map_err(Refusal::ScannerTooLarge)?;
        let direct = match keywords {
            Some((keywords, others)) => self.direct(&decide(self.union(&others)?.1, &others), Some(keywords)),
            None if wants_direct => self.direct(&dfa, None),
            None => None,
        };
        let machine = self.machine(&nfa, &dfa)?;
        let actions =
            machine.dfa.labels.iter().map(|label| [label.at_end, label.before].map(Action::of)).collect();
        Ok(LexerPlan { machine, actions, direct })
    }

    /// The automata that know every rule that matches.
    fn union(&self, rules: &[Rule]) -> Result<(Nfa, Dfa), Refusal> {
        let exprs: Vec<_> = rules.iter().map(|rule| rule.expr.clone()).collect();
        let nfa = self.builder().rules(&exprs)?;
        let dfa = determinize(&nfa, Goal::All, self.lexer_budget(&nfa)).map_err(Refusal::ScannerTooLarge)?;
        Ok((nfa, dfa))
    }

    /// A scanner has no NFA to fall back to.
    fn lexer_budget(&self, nfa: &Nfa) -> Budget {
        match self.options.engine {
            Engine::Match => self.budget(nfa),
            _ => Budget::required(nfa, self.options.state_limit),
        }
    }
}

/// The rule that wins among some that match the same input.
fn winner(matched: &[u32], rules: &[Rule]) -> Option<usize> {
    matched.iter().map(|&rule| rule as usize).min_by_key(|&rule| (!rules[rule].is_token, rule))
}

/// The minimal DFA in which the number of an outcome is that of its winner's action.
fn decide(mut union: Dfa, rules: &[Rule]) -> Dfa {
    union.relabel(|matched| winner(matched, rules).map(|rule| u32::from(rules[rule].action.0) - 1));
    minimize(&union)
}

/// The states in which a token can begin. There are several only if a rule looks behind.
fn starts(dfa: &Dfa) -> Vec<DfaState> {
    let mut starts = vec![dfa.start];
    starts.extend(dfa.entry.iter().flat_map(|&entry| dfa.row(entry)));
    order::sort(&mut starts);
    starts.dedup();
    starts
}

/// The state that `text` leads to from `start`, if no probe is asked on the way.
fn walk(dfa: &Dfa, columns: &[u8; 256], start: DfaState, text: &[u8]) -> Option<DfaState> {
    text.iter().try_fold(start, |state, &code| {
        (dfa.label(state).role == Role::Reads)
            .then(|| dfa.row(state)[usize::from(columns[usize::from(code)])])
    })
}
