//! Random patterns as trees, and their meaning by plain backtracking, with no parser or automaton in between.

use regex_macro_tests::generate::Rng;
use regex_macro_tests::{Groups, Span};

/// A pattern.
pub enum Tree {
    /// Any of these characters.
    Class(&'static str),
    Start,
    End,
    SearchStart,
    Row(Vec<Tree>),
    /// Any branch, and how the group opens: `?:` or `?|`.
    Or(Vec<Tree>, &'static str),
    Repeat {
        body: Box<Tree>,
        min: usize,
        max: Option<usize>,
        lazy: bool,
    },
    Group(usize, Box<Tree>),
    Atomic(Box<Tree>),
    Around {
        body: Box<Tree>,
        behind: bool,
        negated: bool,
    },
}

/// Makes a [`Tree`], and numbers its groups.
pub struct Maker<'r> {
    pub rng: &'r mut Rng,
    pub groups: usize,
    /// Whether a loop's round can be empty. Engines disagree about those, so [`Naive`] takes none.
    pub has_empty_rounds: bool,
}

impl Maker<'_> {
    /// A pattern of one or two branches, which may begin with a `\G` or an anchor.
    pub fn pattern(&mut self) -> Tree {
        let branch = |maker: &mut Self| {
            let around =
                |behind, negated| Tree::Around { body: Box::new(Tree::SearchStart), behind, negated };
            let first = match maker.rng.below(12) {
                0 | 1 => Tree::SearchStart,
                2 => around(maker.rng.one_in(2), !maker.rng.one_in(3)),
                3 => Tree::Or(vec![Tree::SearchStart, maker.class()], "?:"),
                4 | 5 => Tree::Start,
                _ => Tree::Row(Vec::new()),
            };
            Tree::Row(vec![first, maker.row(3, true)])
        };
        Tree::Or((0..self.rng.within(1..=2)).map(|_| branch(self)).collect(), "?:")
    }

    fn class(&mut self) -> Tree {
        Tree::Class(self.rng.pick(&["a", "a", "b", "b", "ab", "aé", "abé "]))
    }

    /// One or two pieces, nested at most `depth` deep.
    pub fn row(&mut self, depth: usize, captures: bool) -> Tree {
        Tree::Row((0..self.rng.within(1..=2)).map(|_| self.piece(depth, captures)).collect())
    }

    fn piece(&mut self, depth: usize, captures: bool) -> Tree {
        match self.rng.below(if depth == 0 { 5 } else { 16 }) {
            2..=4 => {
                let body = self.class();
                self.repeat(body)
            }
            5 | 6 if captures => {
                self.groups += 1;
                Tree::Group(self.groups, Box::new(self.row(depth - 1, true)))
            }
            7 | 8 => {
                let (resets, before) = (self.rng.one_in(2), self.groups);
                let first = self.row(depth - 1, captures);
                let between = self.groups;
                self.groups = if resets { before } else { between };
                let second = self.row(depth - 1, captures);
                self.groups = self.groups.max(between);
                Tree::Or(vec![first, second], if resets { "?|" } else { "?:" })
            }
            0 | 9 if self.has_empty_rounds && depth > 0 => {
                let round = self.row(depth - 1, captures);
                self.repeat(round)
            }
            9 => {
                let round = Tree::Row(vec![self.piece(depth - 1, captures), self.class()]);
                self.repeat(round)
            }
            10..=12 => {
                Tree::Atomic(Box::new(Tree::Row(vec![self.row(depth - 1, captures), self.piece(0, false)])))
            }
            13 | 14 => {
                let (behind, negated) = (self.rng.one_in(3), self.rng.one_in(2));
                Tree::Around { body: Box::new(self.row(depth - 1, captures && !negated)), behind, negated }
            }
            15 if self.rng.one_in(3) => Tree::End,
            _ => self.class(),
        }
    }

    fn repeat(&mut self, body: Tree) -> Tree {
        let (min, max) =
            self.rng.pick(&[(0, None), (0, None), (1, None), (2, None), (0, Some(1)), (1, Some(3))]);
        Tree::Repeat { body: Box::new(body), min, max, lazy: self.rng.one_in(4) }
    }
}

impl Tree {
    /// The pattern.
    pub fn text(&self) -> String {
        match self {
            Self::Class(members) => format!("[{members}]"),
            Self::Start => "^".into(),
            Self::End => r"\z".into(),
            Self::SearchStart => r"\G".into(),
            Self::Row(parts) => parts.iter().map(Self::text).collect(),
            Self::Or(branches, opener) => {
                format!("({opener}{})", branches.iter().map(Self::text).collect::<Vec<_>>().join("|"))
            }
            Self::Repeat { body, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", body.text(), if *lazy { "?" } else { "" })
            }
            Self::Group(_, body) => format!("({})", body.text()),
            Self::Atomic(body) => format!("(?>{})", body.text()),
            Self::Around { body, behind, negated } => {
                format!(
                    "(?{}{}{})",
                    if *behind { "<" } else { "" },
                    if *negated { '!' } else { '=' },
                    body.text()
                )
            }
        }
    }
}

/// One search.
pub struct Naive<'h> {
    pub haystack: &'h str,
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
