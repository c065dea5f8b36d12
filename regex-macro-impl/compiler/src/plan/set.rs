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

use super::interpreter::Job;
use super::{Interpreter, Optimization, Planner, Search};
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::layout::{self, Reporter, Sieve};
use crate::limits::{Blame, Refusal};
use crate::options::Engine;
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

impl Planner<'_> {
    /// The engines for `exprs`, which have no groups and no closing unbounded look-ahead.
    pub fn set(&self, exprs: &[Expr]) -> Result<SetPlan, Blame> {
        let mut plan =
            SetPlan { union: None, sweeps: Vec::new(), sieves: Vec::new(), checks: vec![None; exprs.len()] };
        let all: Vec<usize> = (0..exprs.len()).collect();
        match self.with_encoding(Encoding::for_search(exprs, self.haystack)).union(exprs) {
            Ok(union) => plan.union = Some(union).filter(|union| self.beats_checks(union, exprs)),
            Err(Refusal::StackTooLarge(_)) => {}
            Err(refusal) => return Err(self.blame(exprs, refusal)),
        }
        if plan.union.is_some()
            && let Some(sweep) = self.sweep(exprs, &all)
        {
            plan.sweeps.push(sweep);
            return Ok(plan);
        }
        let mut required = required_literals(exprs);
        let (mut pending, mut checked) = (vec![Vec::new()], Vec::new());
        for index in all {
            if plan.union.is_some() && required[index].is_none() {
                pending[0].push(index)
            } else {
                checked.push(index)
            }
        }
        // A sweep that does not fit is halved, so it is no error under any engine.
        while let Some(mut members) = pending.pop() {
            if members.is_empty() {
                continue;
            }
            match self.sweep(exprs, &members) {
                Some(sweep) => {
                    plan.sweeps.push(sweep);
                    members.iter().for_each(|&index| required[index] = Some(Vec::new()));
                }
                None if members.len() > 1 => pending.extend([members.split_off(members.len() / 2), members]),
                None => checked.extend(members),
            }
        }
        for index in checked {
            let check = self.rule_alone(&Normalized::new(&exprs[index]), 0, false);
            plan.checks[index] = Some(check.map_err(|refusal| refusal.of(index))?);
        }
        if self.may_grow(Optimization::Prefilters) {
            plan.sieves = layout::sieves(&required);
        }
        Ok(plan)
    }

    /// Whether `union` is a better way to search than a check for each of `exprs`.
    fn beats_checks(&self, union: &Union, exprs: &[Expr]) -> bool {
        let is_free = self.options.engine == Engine::Auto && self.may_grow(Optimization::Prefilters);
        // Attempts are fast if their DFA is complete, or if tokens follow each other so that each attempt finds one.
        let has_fast_attempts = matches!(&union.search, Search::Attempts(attempts)
            if attempts.dfa.used_flags() & layout::flag::UNKNOWN == 0 || exprs.iter().any(|expr| expr.min_len() <= 1));
        !is_free
            || !(matches!(union.search.core(), Search::Interpreter(_))
                || matches!(union.search.core(), Search::Whole(w) if matches!(w.general(), super::Whole::Interpreter(_))))
            || has_fast_attempts
    }

    fn union(&mut self, exprs: &[Expr]) -> Result<Union, Refusal> {
        let tree = Normalized::new(&Expr::alternate(exprs.to_vec()));
        self.predict(&tree, true);
        let nfa = self.nfa(std::slice::from_ref(&tree.body), &[])?;
        let both = self.may(Optimization::Anchors)
            && [crate::syntax::Look::Start, crate::syntax::Look::End]
                .iter()
                .all(|e| crate::syntax::is_anchored(&tree.body, *e));
        let whole = if both {
            let language = nfa.as_ref().map(|nfa| self.dfa(nfa, Goal::Whole)).transpose()?.flatten();
            Some(self.whole(&tree, nfa.as_ref().zip(language.as_ref()))?.0.engine)
        } else {
            None
        };
        let search = self.search(&tree, nfa.as_ref(), whole.as_ref())?.engine;
        if let Some(nfa) = self.nfa(exprs, &[])?
            && let Some(dfa) = self.dfa(&nfa, Goal::First)?
        {
            return Ok(Union {
                search,
                owner: Owner::Dfa(layout::reporter(self.tables(&nfa, &dfa)?, |pattern| pattern)),
            });
        }
        let owner = self.interpreter(Job { exprs, ..Job::default() }, self.why_no_dfa())?.engine;
        Ok(Union { search, owner: Owner::Interpreter(owner) })
    }

    /// The first pattern that is refused alone, or else all of them for `refusal`.
    fn blame(&self, exprs: &[Expr], refusal: Refusal) -> Blame {
        let alone = |(index, expr)| {
            let exprs = std::slice::from_ref(expr);
            self.with_encoding(Encoding::for_search(exprs, self.haystack))
                .union(exprs)
                .err()
                .map(|own| own.of(index))
        };
        exprs.iter().enumerate().find_map(alone).unwrap_or(Blame { refusal, pattern: None })
    }

    /// One sweep for the `members` of `exprs`, if it is within the budget.
    fn sweep(&self, exprs: &[Expr], members: &[usize]) -> Option<Reporter> {
        let exprs: Vec<_> = members.iter().map(|&index| exprs[index].clone()).collect();
        let mut planner = self.with_encoding(Encoding::for_search(&exprs, self.haystack));
        planner.predict(&Normalized::new(&Expr::alternate(exprs.clone())), false);
        let nfa = planner.nfa(&exprs, &[]).ok()??;
        let dfa = planner.dfa(&nfa.floating(), Goal::All).ok()??;
        Some(layout::reporter(planner.tables(&nfa, &dfa).ok()?, |pattern| members[pattern as usize] as u32))
    }
}
