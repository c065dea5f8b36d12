//! The engine for the groups of a match: fixed offsets, else a program.

use super::interpreter::Job;
use super::{Choice, Interpreter, Optimization, Planner, Reason, Search, Starts};
use crate::layout::{self, Anchor};
use crate::limits::Refusal;
use crate::options::Optimize;
use crate::syntax::{Expr, Kind, Normalized};

/// An engine that finds the groups of a match.
#[derive(Clone, Debug)]
pub enum Groups {
    /// Each group, from group 1, is at the same place in every match.
    Offsets(Vec<[Anchor; 2]>),
    /// The same for matches of the least length, which is given, and a program for the others.
    Shortest(usize, Vec<[Anchor; 2]>, Interpreter),
    /// A program.
    Interpreter(Interpreter),
}

impl Planner<'_> {
    /// Whether a program that finds groups should do their search too, and so save a pass.
    pub fn groups_search(&self, tree: &Normalized, search: &Search) -> bool {
        tree.tail.is_empty()
            && match search {
                Search::Whole(_) | Search::TwoPass(_, Starts::FromStart) | Search::Interpreter(_) => true,
                Search::Attempts(attempts) if attempts.prefilter.scan.is_some() => true,
                // A DFA passes over the input between matches far faster, but takes flash.
                Search::FromEnd(_) | Search::TwoPass(..) | Search::Attempts(_) | Search::Trimmed(..) => {
                    self.options.optimize == Optimize::Size
                }
            }
    }

    /// The engine for the `count` groups of `tree` besides group 0. It is to do the work of `search`, if that is given.
    pub fn groups(
        &mut self,
        tree: &Normalized,
        count: usize,
        search: Option<&Search>,
    ) -> Result<Choice<Groups>, Refusal> {
        let expr = &tree.grouped;
        if count == 0 {
            return Ok(Choice::new(Groups::Offsets(Vec::new()), Reason::NoGroups));
        }
        let uses_offsets = self.may(Optimization::FixedGroups) && self.may_build_dfas();
        if uses_offsets && let Some(anchors) = layout::fixed_offsets(expr, count) {
            return Ok(Choice::new(Groups::Offsets(anchors), Reason::FixedGroups));
        }
        let prefilter = match search {
            Some(Search::Interpreter(Interpreter::Backtracker(own))) => own.prefilter.as_deref().cloned(),
            Some(Search::Attempts(attempts)) => Some(attempts.prefilter.clone()),
            _ => None,
        };
        let job = Job {
            exprs: std::slice::from_ref(expr),
            tail: &[],
            ends_early: !tree.tail.is_empty(),
            floats: search.is_some(),
            groups: count,
            prefilter,
        };
        let general = self.interpreter(job, Reason::MovingGroups)?;
        let varies =
            |node: &Expr| matches!(node.kind(), Kind::Repeat(repeat, _) if repeat.max != Some(repeat.min));
        let mostly_shortest = uses_offsets && self.may_grow(Optimization::FixedGroups) && !expr.any(&varies);
        Ok(match mostly_shortest.then(|| layout::shortest_offsets(expr, count)).flatten() {
            Some(anchors) => Choice::new(
                Groups::Shortest(expr.min_len(), anchors, general.engine),
                Reason::FixedWhenShortest,
            ),
            None => general.within(&[], Groups::Interpreter),
        })
    }
}
