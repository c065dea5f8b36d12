//! The meaning of a [`Tree`] by plain backtracking, with no parser or automaton in between.

use crate::generate::tree::Tree;
use crate::{Groups, Span};

/// One search.
pub struct Naive<'h> {
    /// The input.
    pub haystack: &'h str,
    /// Where the search begins.
    pub start: usize,
}

/// What is left to match after a part: it takes the offset and the groups so far, and gives those of the whole match.
type Rest<'a> = &'a dyn Fn(usize, Groups) -> Option<Groups>;

impl Naive<'_> {
    /// The preferred match among those whose span is `wanted`, with its `count` groups besides group 0.
    pub fn captures(&self, tree: &Tree, count: usize, wanted: impl Fn(Span) -> bool) -> Option<Groups> {
        (self.start..=self.haystack.len()).filter(|&at| self.haystack.is_char_boundary(at)).find_map(
            |start| {
                self.run(tree, start, vec![None; count + 1], &|end, groups| {
                    wanted((start, end)).then(|| with(groups, 0, (start, end)))
                })
            },
        )
    }

    fn run(&self, tree: &Tree, at: usize, groups: Groups, rest: Rest) -> Option<Groups> {
        match tree {
            Tree::Class(members) => {
                let next = self.haystack[at..].chars().next().filter(|&next| members.contains(next))?;
                rest(at + next.len_utf8(), groups)
            }
            Tree::Start => (at == 0).then(|| rest(at, groups))?,
            Tree::End => (at == self.haystack.len()).then(|| rest(at, groups))?,
            Tree::SearchStart => (at == self.start).then(|| rest(at, groups))?,
            Tree::Row(parts) => self.row(parts, at, groups, rest),
            Tree::Or(branches, _) => {
                branches.iter().find_map(|branch| self.run(branch, at, groups.clone(), rest))
            }
            Tree::Repeat { .. } => self.rounds(tree, 0, at, groups, rest),
            Tree::Group(index, body) => {
                self.run(body, at, groups, &|end, groups| rest(end, with(groups, *index, (at, end))))
            }
            Tree::Atomic(body) => {
                // Group 0 is free until the match ends, so it carries the end of the body.
                let groups = self.run(body, at, groups, &|end, groups| Some(with(groups, 0, (at, end))))?;
                rest(groups[0]?.1, groups)
            }
            Tree::Around { body, behind, negated } => {
                let starts = if *behind { 0..=at } else { at..=at };
                let found = starts.filter(|&start| self.haystack.is_char_boundary(start)).find_map(|start| {
                    self.run(body, start, groups.clone(), &|end, groups| {
                        (!behind || end == at).then_some(groups)
                    })
                });
                rest(at, if *negated { found.is_none().then_some(groups)? } else { found? })
            }
        }
    }

    fn row(&self, parts: &[Tree], at: usize, groups: Groups, rest: Rest) -> Option<Groups> {
        let Some((first, others)) = parts.split_first() else { return rest(at, groups) };
        self.run(first, at, groups, &|at, groups| self.row(others, at, groups, rest))
    }

    fn rounds(&self, tree: &Tree, done: usize, at: usize, groups: Groups, rest: Rest) -> Option<Groups> {
        let Tree::Repeat { body, min, max, lazy } = tree else { unreachable!() };
        let again = |at, groups| self.rounds(tree, done + 1, at, groups, rest);
        let more = || (Some(done) != *max).then(|| self.run(body, at, groups.clone(), &again))?;
        let stop = || (done >= *min).then(|| rest(at, groups.clone()))?;
        if *lazy { stop().or_else(more) } else { more().or_else(stop) }
    }
}

fn with(mut groups: Groups, index: usize, span: Span) -> Groups {
    groups[index] = Some(span);
    groups
}
