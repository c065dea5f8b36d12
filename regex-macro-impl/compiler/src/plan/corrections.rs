//! What no DFA can tell by itself: where a closing look-ahead begins, a final newline, `\G`, and groups in look-around.
//!
//! Each is planned as a plainer pattern by the rules of the aim, with a small engine that corrects the answer.

use super::automata::Dfas;
use super::walks::Job;
use super::{
    Capturing, Choice, FinalNewline, Groups, GroupsPlan, Interpreter, Maker, Passes, Plan, Planned, Reason,
    Resumed, Search, Subject,
};
use crate::cost;
use crate::optimization::Optimization;
use crate::syntax::{self, Direction, Dollar, Expr, Kind, Normalized};

impl Subject<'_> {
    /// The pattern that decides the whole input, if that is a plainer one. There a closing look-ahead or `$` has only
    /// the end to look at.
    pub fn for_whole_input(&self) -> Option<Self> {
        let tree = &self.tree;
        let without_tail = (!tree.tail.is_empty()).then(|| Normalized {
            body: tree.whole(),
            grouped: tree.whole_grouped(),
            tail: Vec::new(),
            capturing: Vec::new(),
        });
        without_tail
            .map(|tree| Self::with_dfas(self.maker, tree, self.dfas))
            .or_else(|| self.with_dollars_as(Dollar::AtEnd))
    }

    /// The pattern with another form of PCRE's `$` where that ends a match, if it does anywhere.
    fn with_dollars_as(&self, form: Dollar) -> Option<Self> {
        let is_wanted = self.maker.may(Optimization::FinalNewlines)
            && self.tree.body.size() <= cost::build::PLANNED_TWICE;
        Some(Self::with_dfas(self.maker, is_wanted.then(|| self.tree.with_dollars_as(form))??, self.dfas))
    }

    /// The engine that searches.
    pub fn search(&self) -> Planned<Choice<Search>> {
        if let Some(reading) = self.with_dollars_as(Dollar::Read) {
            let search = reading.search()?;
            let decider = reading.search_const(&search.engine)?;
            let exact = self.maker.interpreter(self.search_job(), self.dfas, Reason::FinalNewline)?.engine;
            return Ok(search.within(&[Reason::FinalNewline], |search| {
                Search::FinalNewline(Box::new(FinalNewline { search, decider, exact }))
            }));
        }
        let search = self.maker.aim.search.choose(self)?;
        if self.tree.tail.is_empty() {
            return Ok(search);
        }
        let trim = self.first_attempt(Reason::MovingGroups)?.engine;
        Ok(search.within(&[Reason::ClosingLookAhead], |search| Search::Trimmed(Box::new(search), trim)))
    }

    /// The engine for a match at one offset. It reads a closing look-ahead too, and then has the match as its group 1.
    fn first_attempt(&self, reason: Reason) -> Planned<Choice<Interpreter>> {
        let job = Job { groups: usize::from(!self.tree.tail.is_empty()), ..self.job() };
        self.maker.interpreter(job, self.dfas, reason)
    }

    /// The engine for the `count` groups besides group 0, in a match that is known. It may also stand in for `search`.
    pub fn groups(&self, count: usize, search: Option<&Search>) -> Planned<GroupsPlan> {
        if count == 0 {
            return Ok(GroupsPlan {
                choice: Choice::new(Groups::Offsets(Vec::new()), Reason::NoGroups),
                passes: Passes::Two,
            });
        }
        let GroupsPlan { mut choice, passes } = (self.maker.aim.groups)(self, count, search)?;
        if !self.tree.capturing.is_empty() {
            let inner =
                self.tree.capturing.iter().map(|around| self.capturing(around)).collect::<Planned<_>>()?;
            choice = choice
                .within(&[Reason::GroupsInLookAround], |outer| Groups::LookArounds(Box::new(outer), inner));
        }
        Ok(GroupsPlan { choice, passes })
    }

    fn capturing(
        &self,
        syntax::Capturing { direction, body, groups }: &syntax::Capturing,
    ) -> Planned<Capturing> {
        let ends_early = *direction == Direction::Behind;
        let branches = match body.kind() {
            Kind::Alternate(branches) if ends_early => branches,
            _ => std::slice::from_ref(body),
        };
        let engine = |branch: &Expr| {
            let job = Job { exprs: std::slice::from_ref(branch), ends_early, groups: 1, ..Job::default() };
            let lengths = ends_early.then(|| (branch.min_len(), branch.max_len().unwrap_or(usize::MAX)));
            Ok((self.maker.interpreter(job, self.dfas, Reason::GroupsInLookAround)?.engine, lengths))
        };
        Ok(Capturing { groups: groups.clone(), bodies: branches.iter().map(engine).collect::<Planned<_>>()? })
    }
}

/// The search for a pattern with a `\G`, and the engine for the `count` groups of its `first` attempt, in which the `\G`
/// holds. `beyond` is the plan of the pattern in which it does not.
pub fn resumed(
    maker: &Maker,
    first: &Expr,
    count: usize,
    beyond: Option<Plan>,
) -> Planned<(Choice<Search>, GroupsPlan)> {
    let subject = Subject::with_dfas(maker, Normalized::new(first), Dfas::by_options(maker));
    let (trims, haystack) = (!subject.tree.tail.is_empty(), maker.haystack);
    let beyond = beyond.map(|plan| (plan.search.engine, plan.groups.choice.engine));
    let first = subject.first_attempt(Reason::SearchStart)?;
    let search =
        first.within(&[], |first| Search::Resumed(Box::new(Resumed { first, trims, haystack, beyond })));
    let groups = subject.groups(count, None)?;
    Ok((search, groups))
}
