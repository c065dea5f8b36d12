//! The search for a pattern with a `\G`: one attempt where it holds, and then a search in which it does not.

use super::interpreter::Job;
use super::{Choice, Groups, GroupsPlan, Interpreter, Plan, Planner, Reason, Search};
use crate::limits::Refusal;
use crate::syntax::{Expr, Haystack, Kind, Normalized};

/// The engines for the [two readings](crate::syntax::Resumed) of a pattern.
#[derive(Clone, Debug)]
pub struct Resumed {
    /// Makes the attempt at the start of the search.
    pub first: Interpreter,
    /// Whether that reads a closing look-ahead too, and has the match as its group 1.
    pub trims: bool,
    /// What is searched.
    pub haystack: Haystack,
    /// The search after that offset and the engine for its groups, unless it can find nothing.
    pub beyond: Option<(Search, Groups)>,
}

impl Planner<'_> {
    /// The search and the engine for the `count` groups of its `first` attempt. `beyond` is the plan of the other reading.
    pub fn resumed(
        &mut self,
        first: &Expr,
        count: usize,
        beyond: Option<Plan>,
    ) -> Result<(Choice<Search>, GroupsPlan), Refusal> {
        let tree = Normalized::new(first);
        let trims = !tree.tail.is_empty();
        let expr = if trims { Expr::new(Kind::Group(1, tree.body.clone())) } else { tree.grouped.clone() };
        let job = Job {
            exprs: std::slice::from_ref(&expr),
            tail: &tree.tail,
            groups: trims.into(),
            ..Job::default()
        };
        let beyond = beyond.map(|plan| (plan.search.engine, plan.groups.choice.engine));
        let search = self.interpreter(job, Reason::SearchStart)?.within(&[], |first| {
            Search::Resumed(Box::new(Resumed { first, trims, haystack: self.haystack, beyond }))
        });
        let groups = self.groups(&tree, count, &search.engine)?;
        Ok((search, groups))
    }
}
