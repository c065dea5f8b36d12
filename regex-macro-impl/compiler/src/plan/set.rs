//! The engines of a set of patterns.
//!
//! Searching treats the set as one alternation, and then asks which pattern the match belongs to.
//!
//! "Which patterns occur?" is answered by *sweeps*: floating DFAs that report every match. One DFA
//! for all patterns must track the progress of each at once, which soon explodes. Then a pattern
//! with a rare literal lets that stand in for it, and is checked by a DFA of its own only where the
//! literal occurs. What still does not fit is halved until it does.
//!
//! Invariant: a sweep reports every pattern that occurs, and one that it may report wrongly has a check.
//! Cost: a budget for each DFA that is tried.

use std::rc::Rc;

use super::interpreter::Job;
use super::{Interpreter, Planner, Search};
use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::layout::{self, Dfa, Reporter};
use crate::limits::Refusal;
use crate::options::Engine;
use crate::prefilter::rarest_literal;
use crate::syntax::{Expr, Kind, Normalized};

/// The engines of a set.
#[derive(Clone, Debug)]
pub struct SetPlan {
    /// Finds the leftmost-first match of any pattern.
    pub search: Search,
    /// Says which pattern a match belongs to.
    pub owner: Owner,
    /// Together they report every pattern that may occur.
    pub sweeps: Vec<Reporter>,
    /// For each pattern that a sweep can report wrongly, the engine that decides.
    pub checks: Vec<Option<Check>>,
}

/// An engine that names the pattern of a known match.
#[derive(Clone, Debug)]
pub enum Owner {
    /// The anchored leftmost-first DFA.
    Dfa(Reporter),
    /// A program.
    Interpreter(Interpreter),
}

/// An engine that says whether one pattern occurs.
#[derive(Clone, Debug)]
pub enum Check {
    /// Its floating DFA.
    Dfa(Rc<Dfa>),
    /// Its program.
    Interpreter(Interpreter),
}

/// A pattern's number and what a sweep looks for on its behalf.
type Entry = (u32, Expr);

impl Planner<'_> {
    /// The engines for `exprs`, which have no groups and no closing unbounded look-ahead.
    pub fn set(&mut self, exprs: &[Expr]) -> Result<SetPlan, Refusal> {
        let tree = Normalized::new(&Expr::alternate(exprs.to_vec()));
        let nfa = self.thompson().patterns(std::slice::from_ref(&tree.body))?;
        let search = self.search(&tree, &nfa, None)?.engine;
        let nfa = self.thompson().patterns(exprs)?;
        let owner = match self.dfa(&nfa, Goal::First)? {
            Some(dfa) => Owner::Dfa(layout::reporter(self.tables(&nfa, &dfa)?, |pattern| pattern)),
            None => Owner::Interpreter(
                self.interpreter(Job { exprs, ..Job::default() }, self.why_no_dfa())?.engine,
            ),
        };
        let mut plan = SetPlan { search, owner, sweeps: Vec::new(), checks: vec![None; exprs.len()] };
        self.sweep(exprs, &mut plan)?;
        Ok(plan)
    }

    fn sweep(&self, exprs: &[Expr], plan: &mut SetPlan) -> Result<(), Refusal> {
        let mut entries: Vec<Entry> = (0..).zip(exprs.iter().cloned()).collect();
        if let Some(sweep) = self.reporter(&entries)? {
            plan.sweeps.push(sweep);
            return Ok(());
        }
        let anywhere = Expr::new(Kind::Empty);
        for (entry, check) in entries.iter_mut().zip(&mut plan.checks) {
            let row = if !self.may_build_dfas() { Some(anywhere.clone()) } else { rarest_literal(&entry.1) };
            if row.as_ref() != Some(&entry.1) {
                let own = self.check(&entry.1)?;
                if let Some(stand_in) =
                    row.or_else(|| matches!(own, Check::Interpreter(_)).then(|| anywhere.clone()))
                {
                    (entry.1, *check) = (stand_in, Some(own));
                }
            }
        }
        // Rows of classes seldom explode together, so they are kept apart from the rest.
        let (rows, others) = entries.into_iter().partition(|entry: &Entry| entry.1.max_len().is_some());
        let mut pending: Vec<Vec<Entry>> = vec![rows, others];
        pending.retain(|entries| !entries.is_empty());
        // A sweep that does not fit is halved, so it is no error under any engine.
        let mut planner = self.with_encoding(self.encoding.clone());
        planner.options.engine = Engine::Auto;
        while let Some(mut entries) = pending.pop() {
            match planner.reporter(&entries)? {
                Some(sweep) => plan.sweeps.push(sweep),
                None if entries.len() > 1 => pending.extend([entries.split_off(entries.len() / 2), entries]),
                None => {
                    let pattern = entries[0].0;
                    plan.checks[pattern as usize] = Some(planner.check(&exprs[pattern as usize])?);
                    // The DFA of the empty pattern is within the default budget.
                    let mut unlimited = planner.with_encoding(Encoding::Bytes);
                    unlimited.options.state_limit = None;
                    plan.sweeps.extend(unlimited.reporter(&[(pattern, anywhere.clone())])?);
                }
            }
        }
        Ok(())
    }

    /// One sweep for all of `entries`, if it is within the budget.
    fn reporter(&self, entries: &[Entry]) -> Result<Option<Reporter>, Refusal> {
        let exprs: Vec<_> = entries.iter().map(|entry| entry.1.clone()).collect();
        let mut planner = self.with_encoding(Encoding::for_search(&exprs, self.haystack));
        let nfa = planner.thompson().patterns(&exprs)?;
        let Ok(Some(dfa)) = planner.dfa(&nfa.floating(), Goal::All) else { return Ok(None) };
        Ok(Some(layout::reporter(planner.tables(&nfa, &dfa)?, |pattern| entries[pattern as usize].0)))
    }

    fn check(&self, expr: &Expr) -> Result<Check, Refusal> {
        let exprs = std::slice::from_ref(expr);
        let mut planner = self.with_encoding(Encoding::for_search(exprs, self.haystack));
        let nfa = planner.thompson().patterns(exprs)?;
        Ok(match planner.dfa(&nfa.floating(), Goal::Shortest)? {
            Some(dfa) => Check::Dfa(planner.tables(&nfa, &dfa)?),
            None => Check::Interpreter(
                planner.interpreter(Job { exprs, floats: true, ..Job::default() }, self.why_no_dfa())?.engine,
            ),
        })
    }
}
