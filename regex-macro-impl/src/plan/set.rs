//! The engines of a set of patterns.
//!
//! Searching treats the set as one alternation, and then asks which pattern the match belongs to.
//!
//! "Which patterns occur?" is answered by *sweeps*: floating DFAs that report every match. One DFA
//! for all patterns must track the progress of each at once, which soon explodes. Then a pattern
//! with a rare factor lets that stand in for it, and is checked by a DFA of its own only where the
//! factor occurs. What still does not fit is halved until it does.

use std::rc::Rc;

use super::factor::rarest_row;
use super::{Machine, Planner, Search, Shape, Simulation};
use crate::alphabet::Encoding;
use crate::dfa::{Dfa, Goal};
use crate::limits::Refusal;
use crate::options::Engine;
use crate::syntax::{Expr, Kind};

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

/// A DFA that says which patterns match.
#[derive(Clone, Debug)]
pub struct Reporter {
    /// The automaton.
    pub machine: Rc<Machine>,
    /// For each state, the offsets in `patterns` of its outcome at the end and its outcome before,
    /// in four bytes each, little-endian.
    pub outcomes: Vec<u8>,
    /// Lists of pattern numbers in the same form, each after its length.
    pub patterns: Vec<u8>,
}

/// An engine that names the pattern of a known match.
#[derive(Clone, Debug)]
pub enum Owner {
    /// The anchored leftmost-first DFA.
    Dfa(Reporter),
    /// The NFA.
    Nfa(Rc<Simulation>),
}

/// An engine that says whether one pattern occurs.
#[derive(Clone, Debug)]
pub enum Check {
    /// Its floating DFA.
    Dfa(Rc<Machine>),
    /// Its NFA.
    Nfa(Rc<Simulation>),
}

/// A pattern's number and what a sweep looks for on its behalf.
type Entry = (u32, Expr);

impl Planner<'_> {
    /// The engines for `exprs`, which have no groups and no closing unbounded look-ahead.
    pub fn set(&mut self, exprs: &[Expr]) -> Result<SetPlan, Refusal> {
        let shape = Shape::new(&Expr::alternate(exprs.to_vec()));
        let nfa = self.builder().patterns(std::slice::from_ref(&shape.body))?;
        let search = self.search(&shape, &nfa, None)?;
        let nfa = self.builder().patterns(exprs)?;
        let owner = match self.dfa(&nfa, Goal::First)? {
            Some(dfa) => Owner::Dfa(Reporter::new(self.machine(&nfa, &dfa)?, |pattern| pattern)),
            None => Owner::Nfa(self.simulation(&nfa, true, 0)?),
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
            let row = if self.options.engine == Engine::Nfa {
                Some(anywhere.clone())
            } else {
                rarest_row(&entry.1)
            };
            if row.as_ref() != Some(&entry.1) {
                let own = self.check(&entry.1)?;
                if let Some(stand_in) = row.or_else(|| matches!(own, Check::Nfa(_)).then(|| anywhere.clone()))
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
        let nfa = planner.builder().patterns(&exprs)?;
        let Ok(Some(dfa)) = planner.dfa(&nfa.floating(), Goal::All) else { return Ok(None) };
        Ok(Some(Reporter::new(planner.machine(&nfa, &dfa)?, |pattern| entries[pattern as usize].0)))
    }

    fn check(&self, expr: &Expr) -> Result<Check, Refusal> {
        let exprs = std::slice::from_ref(expr);
        let mut planner = self.with_encoding(Encoding::for_search(exprs, self.haystack));
        let nfa = planner.builder().patterns(exprs)?;
        Ok(match planner.dfa(&nfa.floating(), Goal::Shortest)? {
            Some(dfa) => Check::Dfa(planner.machine(&nfa, &dfa)?),
            None => Check::Nfa(planner.simulation(&nfa, false, 0)?),
        })
    }
}

impl Reporter {
    /// Tabulates the outcomes of `machine`, with each of its patterns renumbered by `number`.
    pub fn new(machine: Rc<Machine>, number: impl Fn(u32) -> u32) -> Self {
        let Dfa { outcomes, labels, .. } = &*machine.dfa;
        let (mut lists, mut offsets) = (Vec::new(), Vec::new());
        for patterns in outcomes {
            offsets.push(lists.len() as u32);
            lists.push(patterns.len() as u32);
            lists.extend(patterns.iter().map(|&pattern| number(pattern)));
        }
        let outcomes = labels.iter().flat_map(|label| [label.at_end, label.before]);
        let outcomes = outcomes.flat_map(|outcome| offsets[outcome.0 as usize].to_le_bytes()).collect();
        Self { outcomes, patterns: lists.into_iter().flat_map(u32::to_le_bytes).collect(), machine }
    }
}
