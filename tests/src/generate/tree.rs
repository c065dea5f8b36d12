//! Random patterns with any look-around, atomic groups, `\G` and `(?|…)`, as trees.

use super::Rng;

/// The pattern of `seed`, the number of its groups besides group 0, and inputs for it.
pub fn sample(seed: u64) -> (Tree, usize, Vec<String>) {
    let rng = &mut Rng::new(seed);
    let haystacks = haystacks(rng);
    let mut maker = Maker { rng, groups: 0, has_empty_rounds: false };
    (maker.pattern(), maker.groups, haystacks)
}

/// Short inputs of the letters that a [`Maker`] uses.
pub fn haystacks(rng: &mut Rng) -> Vec<String> {
    rng.several(12..=12, |rng| rng.several(0..=7, |rng| rng.pick(&["a", "a", "b", "b", "é", " "])).concat())
}

/// A pattern.
#[allow(missing_docs, reason = "`Tree::text` shows what each is")]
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
    /// Makes its choices.
    pub rng: &'r mut Rng,
    /// The groups so far.
    pub groups: usize,
    /// Whether a loop's round can be empty. Engines disagree about those, so the naive matcher takes none.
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
