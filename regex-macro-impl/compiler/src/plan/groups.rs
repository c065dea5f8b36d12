//! The engine for the groups of a match: fixed offsets, else one that follows the pattern's paths.

use regex_macro_format::Passes;

use super::interpreter::Job;
use super::{Choice, Interpreter, Optimization, Planner, Reason, Search};
use crate::layout::{self, Anchor};
use crate::limits::Refusal;
use crate::options::Optimize;
use crate::syntax::{self, Direction, Expr, Kind, Normalized};

/// An engine that finds the groups of a match.
#[derive(Clone, Debug)]
pub enum Groups {
    /// Each group, from group 1, is at the same place in every match.
    Offsets(Vec<[Anchor; 2]>),
    /// Direct code or a program.
    Interpreter(Interpreter),
    /// An engine that also says where look-arounds with groups held, and what to run there.
    LookArounds(Box<Groups>, Vec<Capturing>),
}

/// A look-around with groups.
#[derive(Clone, Debug)]
pub struct Capturing {
    /// The indices of its groups.
    pub groups: Vec<usize>,
    /// The program of a look-ahead, or that of each branch of a look-behind with its fewest and most bytes.
    pub bodies: Vec<(Interpreter, Option<(usize, usize)>)>,
}

/// The engine for groups, and what else it does in the same pass.
#[derive(Clone, Debug)]
pub struct GroupsPlan {
    /// The engine.
    pub choice: Choice<Groups>,
    /// What it needs of the other engines.
    pub passes: Passes,
}

impl Planner<'_> {
    /// The engine for the `count` groups of `tree` besides group 0, whose matches `search` finds.
    pub fn groups(
        &mut self,
        tree: &Normalized,
        count: usize,
        search: &Search,
    ) -> Result<GroupsPlan, Refusal> {
        let mut plan = self.outer_groups(tree, count, search)?;
        if !tree.capturing.is_empty() {
            let inner =
                tree.capturing.iter().map(|around| self.capturing(around)).collect::<Result<_, _>>()?;
            plan.choice = plan
                .choice
                .within(&[Reason::GroupsInLookAround], |outer| Groups::LookArounds(Box::new(outer), inner));
        }
        Ok(plan)
    }

    fn capturing(
        &mut self,
        syntax::Capturing { direction, body, groups }: &syntax::Capturing,
    ) -> Result<Capturing, Refusal> {
        let ends_early = *direction == Direction::Behind;
        let branches = if let (Kind::Alternate(branches), true) = (body.kind(), ends_early) {
            branches
        } else {
            std::slice::from_ref(body)
        };
        let program = |branch: &Expr| {
            let job = Job { exprs: std::slice::from_ref(branch), ends_early, groups: 1, ..Job::default() };
            let lengths = ends_early.then(|| (branch.min_len(), branch.max_len().unwrap_or(usize::MAX)));
            Ok((self.interpreter(job, Reason::GroupsInLookAround)?.engine, lengths))
        };
        Ok(Capturing {
            groups: groups.clone(),
            bodies: branches.iter().map(program).collect::<Result<_, _>>()?,
        })
    }

    fn outer_groups(
        &mut self,
        tree: &Normalized,
        count: usize,
        search: &Search,
    ) -> Result<GroupsPlan, Refusal> {
        let expr = &tree.grouped;
        let only = |choice| GroupsPlan { choice, passes: Passes::Two };
        if count == 0 {
            return Ok(only(Choice::new(Groups::Offsets(Vec::new()), Reason::NoGroups)));
        }
        let (exprs, decides) = (std::slice::from_ref(expr), tree.tail.is_empty());
        let mut job = Job { exprs, ends_early: !decides, groups: count, ..Job::default() };
        // Offsets need a DFA to find the match, which takes more flash than direct code does.
        let is_smaller = self.picks_for_size() && self.direct(&job).is_some_and(|code| !code.budgeted.search);
        let uses_offsets = self.may(Optimization::FixedGroups) && self.against_dfas != Some(Reason::Option);
        if let Some(anchors) =
            (uses_offsets && !is_smaller).then(|| layout::fixed_offsets(expr, count)).flatten()
        {
            return Ok(only(Choice::new(Groups::Offsets(anchors), Reason::FixedGroups)));
        }
        let search = if let Search::FinalNewline(own) = search { &own.search } else { search };
        let (saves_a_pass, prefilter) = match search {
            Search::Resumed(_) => (false, None),
            Search::Interpreter(Interpreter::DepthFirst(own)) => (true, own.prefilter.clone()),
            Search::Interpreter(_) => (true, None),
            _ if self.options.optimize == Optimize::Size => (true, None),
            Search::Attempts(attempts) => (
                self.direct(&job).is_some(),
                Some(attempts.prefilter.clone()).filter(|own| own.scan.is_some()),
            ),
            Search::Whole(_) | Search::TwoPass(..) => (self.direct(&job).is_some(), None),
            Search::Literal(..) | Search::FromEnd(_) | Search::Trimmed(..) | Search::FinalNewline(..) => {
                (false, None)
            }
        };
        (job.floats, job.prefilter) =
            (decides && saves_a_pass, prefilter.filter(|_| decides && saves_a_pass));
        job.may_miss = job.floats;
        job.search_dfa = if let Search::TwoPass(forward, _) = search.core() { Some(forward) } else { None };
        let passes = match (job.floats, decides) {
            (true, _) => Passes::One,
            (false, true) => Passes::TwoToSearch,
            (false, false) => Passes::Two,
        };
        let choice = self.interpreter(job, Reason::MovingGroups)?.within(&[], Groups::Interpreter);
        Ok(GroupsPlan { choice, passes })
    }
}
