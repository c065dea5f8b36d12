//! From the rules of a scanner to its tables and its direct code.
//!
//! All rules go into one DFA whose states know the winning rule. That DFA alone is a complete scanner.
//! For speed, the states that ordinary tokens pass through are also laid out as [direct code](Direct),
//! which hands every token that it cannot finish back to the DFA.

mod audit;
mod direct;
mod keywords;
mod structure;

use std::cmp::Reverse;
use std::rc::Rc;

pub use audit::Flaw;
pub use direct::{Arm, Block, Direct, Exit, Jump, Run};
pub use keywords::{Keyword, Keywords};

use crate::alphabet::Encoding;
use crate::dfa::{Budget, Dfa, DfaState, Goal, determinize, minimize};
use crate::layout;
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::optimization::Allowed;
use crate::options::{Engine, Optimize, Options};
use crate::order;
use crate::plan::Maker;
use crate::syntax::{Haystack, Rule};

/// The engines of one scanner.
#[derive(Clone, Debug)]
pub struct LexerPlan {
    /// The DFA of all the rules.
    pub dfa: Rc<layout::Dfa>,
    /// For each state, the action of a match that ends there and of one that ended a code before.
    /// Each is two bytes, little-endian.
    pub actions: Vec<u8>,
    /// The faster way for most tokens, if the options want speed.
    pub direct: Option<Direct>,
    /// The rules with these indices never win.
    pub idle: Vec<(usize, Flaw)>,
}

/// Why well-formed rules make no scanner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LexerRefusal {
    /// An automaton passes a limit.
    Limit(Refusal),
    /// The rules with these indices match the empty string.
    Flaws(Vec<(usize, Flaw)>),
}

impl From<Refusal> for LexerRefusal {
    fn from(refusal: Refusal) -> Self {
        Self::Limit(refusal)
    }
}

/// Plans the scanner of `rules`, of which the earlier wins a tie between two of a kind.
pub fn compile(rules: &[Rule], haystack: Haystack, options: Options) -> Result<LexerPlan, LexerRefusal> {
    let exprs: Vec<_> = rules.iter().map(|rule| rule.expr.clone()).collect();
    let maker = Maker::new(haystack, options, Encoding::for_search(&exprs, haystack), Allowed::ALL);
    let (nfa, all_rules) = union(&maker, rules)?;
    let idle = audit::flaws(&all_rules, rules, &maker.encoding, haystack);
    if idle.iter().any(|(_, flaw)| *flaw == Flaw::Empty) {
        return Err(LexerRefusal::Flaws(idle));
    }
    let wants_direct = options.optimize == Optimize::Speed && options.engine == Engine::Auto;
    let keywords = if wants_direct { keywords::extract(&all_rules, rules) } else { None };

    let dfa = budget(&maker, &nfa).admit(decide(all_rules, rules)).map_err(Refusal::ScannerTooLarge)?;
    let direct = match keywords {
        Some((keywords, others)) => {
            let (_, other_rules) = union(&maker, &others)?;
            direct::direct(&maker, &decide(other_rules, &others), Some(keywords))
        }
        None if wants_direct => direct::direct(&maker, &dfa, None),
        None => None,
    };
    let dfa = maker.tables(&nfa, &dfa)?;
    let outcomes = dfa.automaton.labels.iter().flat_map(|label| [label.at_end, label.before]);
    let actions = outcomes.flat_map(|outcome| (outcome.0 as u16).to_le_bytes()).collect();
    Ok(LexerPlan { dfa, actions, direct, idle })
}

/// The automata that know every rule that matches.
fn union(maker: &Maker, rules: &[Rule]) -> Result<(Nfa, Dfa), Refusal> {
    let exprs: Vec<_> = rules.iter().map(|rule| rule.expr.clone()).collect();
    let nfa = maker.thompson().rules(&exprs)?;
    let dfa = determinize(&nfa, Goal::All, budget(maker, &nfa)).map_err(Refusal::ScannerTooLarge)?;
    Ok((nfa, dfa))
}

/// A scanner has no NFA to fall back to.
fn budget(maker: &Maker, nfa: &Nfa) -> Budget {
    match maker.options.engine {
        Engine::Match => maker.budget(nfa),
        _ => Budget::required(nfa, maker.options.state_limit),
    }
}

/// The rule that wins among some that match the same input.
fn winner(matched: &[u32], rules: &[Rule]) -> Option<usize> {
    matched
        .iter()
        .map(|&rule| rule as usize)
        .min_by_key(|&rule| (Reverse(rules[rule].priority), !rules[rule].is_token, rule))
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
