//! The engines of a set of patterns.
//!
//! Searching treats the set as one alternation, and then asks which pattern the match belongs to. A program for that
//! would try every pattern at every offset, so without a DFA each pattern is searched for by itself.
//!
//! "Which patterns occur?" is answered by a *sweep*: a floating DFA that reports every match. It must track the
//! progress of all its patterns at once, which soon explodes. Then those with required literals go through a
//! sieve instead, and each that passes is checked by an engine of its own. What still does not fit is halved
//! until it does.
//!
//! Invariant: each pattern is in one sweep or has a check. Cost: a budget for each DFA that is tried.

use super::automata::Dfas;
use super::table::rule_alone;
use super::walks::Job;
use super::{Interpreter, Maker, Planned, Search, Subject};
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::layout::{self, Reporter, Sieve};
use crate::limits::{Blame, Refusal};
use crate::optimization::Optimization;
use crate::prefilter::required_literals;
use crate::syntax::{Expr, Normalized};

/// The engines of a set.
#[derive(Clone, Debug)]
pub struct SetPlan {
    /// The engines for all patterns as one alternation. Without them each pattern has a check,
    /// and those search.
    pub union: Option<Union>,
    /// Each reports those of its patterns that occur.
    pub sweeps: Vec<Reporter>,
    /// They pick the checks to run. With none, all run.
    pub sieves: Vec<Sieve>,
    /// The engine of each pattern that is in no sweep.
    pub checks: Vec<Option<Interpreter>>,
}

/// The engines for the alternation of a set.
#[derive(Clone, Debug)]
pub struct Union {
    /// Finds the leftmost-first match of any pattern.
    pub search: Search,
    /// Says which pattern a match belongs to.
    pub owner: Owner,
}

/// An engine that names the pattern of a known match.
#[derive(Clone, Debug)]
pub enum Owner {
    /// The anchored leftmost-first DFA.
    Dfa(Reporter),
    /// A program.
    Interpreter(Interpreter),
}

/// The engines for `exprs`, which have no groups and no closing unbounded look-ahead.
pub fn set(maker: &Maker, exprs: &[Expr]) -> Result<SetPlan, Blame> {
    let union = match union(maker, exprs) {
        Ok(union) => union,
        Err(Refusal::StackTooLarge(_)) => None,
        Err(refusal) => return Err(blame(maker, exprs, refusal)),
    };
    let mut plan = SetPlan { union, sweeps: Vec::new(), sieves: Vec::new(), checks: vec![None; exprs.len()] };
    let all: Vec<usize> = (0..exprs.len()).collect();
    if let Some(sweep) = plan.union.as_ref().and_then(|_| sweep(maker, exprs, &all)) {
        plan.sweeps.push(sweep);
        return Ok(plan);
    }
    let mut required = required_literals(exprs);
    let (unsifted, mut checked): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|&index| plan.union.is_some() && required[index].is_none());
    // A sweep that does not fit is halved, so it is no error under any engine.
    let mut pending = vec![unsifted];
    while let Some(mut members) = pending.pop().filter(|members| !members.is_empty()) {
        match sweep(maker, exprs, &members) {
            Some(sweep) => {
                plan.sweeps.push(sweep);
                members.iter().for_each(|&index| required[index] = Some(Vec::new()));
            }
            None if members.len() > 1 => pending.extend([members.split_off(members.len() / 2), members]),
            None => checked.extend(members),
        }
    }
    for index in checked {
        let check = rule_alone(maker, Normalized::new(&exprs[index]), 0, false);
        plan.checks[index] = Some(check.map_err(|refusal| refusal.of(index))?);
    }
    if maker.may(Optimization::Prefilters) {
        plan.sieves = layout::sieves(&required);
    }
    Ok(plan)
}

/// The engines for the alternation of `exprs`, if that is the better way to search.
fn union(maker: &Maker, exprs: &[Expr]) -> Planned<Option<Union>> {
    let maker = &maker.with_encoding(Encoding::for_search(exprs, maker.haystack));
    let subject = Subject::new(maker, Normalized::new(&Expr::alternate(exprs.to_vec())));
    if !(maker.aim.unites)(&subject, exprs)? {
        return Ok(None);
    }
    let (search, dfas) = (subject.search()?.engine, subject.dfas);
    let owner = if let Some(nfa) = dfas.are_tried().then(|| maker.thompson().patterns(exprs)).transpose()?
        && let Some(dfa) = dfas.make(maker, &nfa, Goal::First)?
    {
        Owner::Dfa(layout::reporter(maker.tables(&nfa, &dfa)?, |pattern| pattern))
    } else {
        Owner::Interpreter(maker.interpreter(Job { exprs, ..Job::default() }, dfas, dfas.reason())?.engine)
    };
    Ok(Some(Union { search, owner }))
}

/// The first pattern that is refused alone, or else all of them for `refusal`.
fn blame(maker: &Maker, exprs: &[Expr], refusal: Refusal) -> Blame {
    let alone = |(index, expr)| Some(union(maker, std::slice::from_ref(expr)).err()?.of(index));
    exprs.iter().enumerate().find_map(alone).unwrap_or(Blame { refusal, pattern: None })
}

/// One sweep for the `members` of `exprs`, if it is within the budget.
fn sweep(maker: &Maker, exprs: &[Expr], members: &[usize]) -> Option<Reporter> {
    let exprs: Vec<_> = members.iter().map(|&index| exprs[index].clone()).collect();
    let maker = &maker.with_encoding(Encoding::for_search(&exprs, maker.haystack));
    let dfas = Dfas::predicted(maker, &Normalized::new(&Expr::alternate(exprs.clone())).body, None);
    let nfa = dfas.are_tried().then(|| maker.thompson().patterns(&exprs))?.ok()?;
    let dfa = dfas.make(maker, &nfa.floating(), Goal::All).ok()??;
    Some(layout::reporter(maker.tables(&nfa, &dfa).ok()?, |pattern| members[pattern as usize] as u32))
}
