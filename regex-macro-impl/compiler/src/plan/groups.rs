//! The engine for the groups of a match: fixed offsets, else a small tagged DFA, else a program.

use std::rc::Rc;

use super::interpreter::Job;
use super::predict::{has_open_fields, is_wide_choice};
use super::{Choice, Interpreter, Optimization, Planner, Reason, Search, Starts};
use crate::dfa::{self, Budget, DfaState};
use crate::layout::{self, Anchor, Tagged};
use crate::limits::Refusal;
use crate::options::{Engine, Optimize};
use crate::syntax::{self, Direction, Expr, Kind, Normalized};

/// An engine that finds the groups of a match.
#[derive(Clone, Debug)]
pub enum Groups {
    /// Each group, from group 1, is at the same place in every match.
    Offsets(Vec<[Anchor; 2]>),
    /// The same for matches of the least length, which is given, and an engine for the others.
    Shortest(usize, Vec<[Anchor; 2]>, Box<Groups>),
    /// Offsets for a match that is known, and a program for the whole input.
    Parsed(Vec<[Anchor; 2]>, Interpreter),
    /// A tagged DFA.
    Tagged(Rc<Tagged>),
    /// A program.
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
    /// Whether it decides `full_captures`.
    pub decides: bool,
    /// Whether it does the search of `captures`.
    pub searches: bool,
}

impl Planner<'_> {
    /// The engine for the `count` groups of `tree` besides group 0, whose matches `search` finds. `language` is
    /// the DFA for the whole input, if there is one.
    pub fn groups(
        &mut self,
        tree: &Normalized,
        count: usize,
        search: &Search,
        language: Option<&dfa::Dfa>,
    ) -> Result<GroupsPlan, Refusal> {
        let mut plan = self.outer_groups(tree, count, search)?;
        if let Groups::Offsets(anchors) = &plan.choice.engine
            && count > 0
            && tree.capturing.is_empty()
            && tree.tail.is_empty()
            && self.loses_to_a_shared_program(language)
        {
            let job = Job { exprs: std::slice::from_ref(&tree.grouped), groups: count, ..Job::default() };
            let program = self.interpreter(job, Reason::SharedEngine)?;
            let choice =
                program.within(&plan.choice.reasons, |program| Groups::Parsed(anchors.clone(), program));
            return Ok(GroupsPlan { choice, decides: true, searches: false });
        }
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
            let lengths = branch.max_len().filter(|_| ends_early).map(|most| (branch.min_len(), most));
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
        let only = |choice| GroupsPlan { choice, decides: false, searches: false };
        if count == 0 {
            return Ok(only(Choice::new(Groups::Offsets(Vec::new()), Reason::NoGroups)));
        }
        let uses_offsets = self.may(Optimization::FixedGroups) && self.against_dfas != Some(Reason::Option);
        if uses_offsets && let Some(anchors) = layout::fixed_offsets(expr, count) {
            return Ok(only(Choice::new(Groups::Offsets(anchors), Reason::FixedGroups)));
        }
        let general = match self.tagged(expr, count, search)? {
            Some(tagged) => {
                let decides = tree.tail.is_empty() && !tagged.dfa.flags.is_empty();
                let reason = if tagged.one_pass { Reason::OnePass } else { Reason::LateBounds };
                let searches = decides && matches!(search, Search::Whole(_));
                GroupsPlan { choice: Choice::new(Groups::Tagged(Rc::new(tagged)), reason), decides, searches }
            }
            None => self.groups_by_program(tree, count, search)?,
        };
        let varies =
            |node: &Expr| matches!(node.kind(), Kind::Repeat(repeat, _) if repeat.max != Some(repeat.min));
        let mostly_shortest = uses_offsets && self.may_grow(Optimization::FixedGroups) && !expr.any(&varies);
        Ok(match mostly_shortest.then(|| layout::shortest_offsets(expr, count)).flatten() {
            Some(anchors) => only(general.choice.within(&[Reason::FixedWhenShortest], |general| {
                Groups::Shortest(expr.min_len(), anchors, Box::new(general))
            })),
            None => general,
        })
    }

    fn groups_by_program(
        &mut self,
        tree: &Normalized,
        count: usize,
        search: &Search,
    ) -> Result<GroupsPlan, Refusal> {
        let decides = tree.tail.is_empty();
        let (saves_a_pass, prefilter) = match search {
            Search::Whole(_)
            | Search::TwoPass(_, Starts::FromStart)
            | Search::Interpreter(Interpreter::Simulation(_)) => (true, None),
            Search::Interpreter(Interpreter::Backtracker(own)) => (true, own.prefilter.clone()),
            Search::Attempts(attempts) if attempts.prefilter.scan.is_some() => {
                (true, Some(attempts.prefilter.clone()))
            }
            // A DFA passes over the input between matches far faster, but takes flash.
            Search::FromEnd(_) | Search::TwoPass(..) | Search::Attempts(_) | Search::Trimmed(..) => {
                (self.options.optimize == Optimize::Size, None)
            }
        };
        let (exprs, searches) = (std::slice::from_ref(&tree.grouped), decides && saves_a_pass);
        let job = Job { exprs, tail: &[], ends_early: !decides, floats: searches, groups: count, prefilter };
        let choice = self.interpreter(job, Reason::MovingGroups)?.within(&[], Groups::Interpreter);
        Ok(GroupsPlan { choice, decides, searches })
    }

    /// The tagged DFA of `expr`, if it is small and promises to beat a program.
    fn tagged(&mut self, expr: &Expr, count: usize, search: &Search) -> Result<Option<Tagged>, Refusal> {
        let is_asked_for = matches!(self.options.engine, Engine::Match | Engine::Table);
        let has_dfas = !matches!(search.core(), Search::Interpreter(_));
        let is_faster = self.options.optimize == Optimize::Speed
            && has_dfas
            && (is_wide_choice(expr) || !has_open_fields(expr));
        if !self.may(Optimization::TaggedDfa) || !(is_asked_for || is_faster) {
            return Ok(None);
        }
        let Some(nfa) = self.nfa(std::slice::from_ref(expr), &[])? else { return Ok(None) };
        let budget = Budget::tagged(&nfa, count, self.options.state_limit);
        let Some(tagged) = dfa::Tagged::new(&nfa, count, budget) else { return Ok(None) };
        let (dfa, flags) = (&tagged.dfa, layout::tagged_flags(&tagged));
        let idle =
            |&state: &DfaState| state != DfaState::DEAD && tagged.on_entry(dfa.label(state)).is_empty();
        let skips = dfa.states().map(|state| self.skip(dfa, Some(state).filter(idle)?, 0, &flags)).collect();
        let tables = self.lay_out(&nfa, dfa, flags, skips)?;
        Ok(layout::tagged(&tagged, tables, count, self.may_grow(Optimization::TaggedDfa)))
    }
}
