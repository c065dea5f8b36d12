//! The syntax tree: all that later stages know of a pattern.
//!
//! Flags are gone and a literal is a row of one-unit classes. Nodes are immutable and shared, so a
//! definition that is used twice is stored once. The front end bounds the depth of a tree and its
//! expanded size, so a pass may recurse on it and may unroll its repetitions.

use std::rc::Rc;

use super::UnitSet;

/// What a pattern searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Haystack {
    /// `&str`.
    Str,
    /// `&[u8]`.
    Bytes,
}

/// How the text of a pattern is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// As by the `regex` crate, with look-around and atomic groups.
    #[default]
    Regex,
    /// As by PCRE2: with its UTF and UCP options for a `str`, and without them for bytes.
    Pcre,
}

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What `as_str` returns.
    pub text: String,
    /// What it searches.
    pub haystack: Haystack,
    /// Its tree.
    pub expr: Expr,
    /// The name of each group by index. Group 0, the whole match, has no node in the tree. Groups of which
    /// only one can take part may share a name: see [`Self::names`].
    pub group_names: Vec<Option<String>>,
}

/// A node of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The empty string.
    Empty,
    /// One unit of a set, which has raw bytes or characters of several bytes, never both.
    Class(UnitSet),
    /// An anchor or a word boundary.
    Look(Look),
    /// Look-ahead or look-behind. Only a positive one has groups.
    Around(Around, Expr),
    /// A repetition.
    Repeat(Repeat, Expr),
    /// A capture group with its index.
    Group(usize, Expr),
    /// The preferred match of the body, of which nothing is given back. Most are rewritten while parsing.
    Atomic(Expr),
    /// Each part in turn.
    Concat(Vec<Expr>),
    /// Any part, the earlier preferred.
    Alternate(Vec<Expr>),
    /// What all the parts match. They have no groups, and the longest match is preferred.
    Intersect(Vec<Expr>),
    /// What the body does not match. It has no groups, and the longest match is preferred.
    Complement(Expr),
}

/// An assertion about a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// `\A`.
    Start,
    /// `\G`. An automaton for the whole input reads it as `\A`; for a search it is [rewritten](super::Resumed).
    SearchStart,
    /// `\z`.
    End,
    /// `(?m)^`.
    LineStart,
    /// `(?m)$`.
    LineEnd,
    /// `(?mR)^`.
    CrlfLineStart,
    /// `(?mR)$`.
    CrlfLineEnd,
    /// `\b` and its relatives.
    Word(Boundary, Word),
}

/// The kinds of word boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// `\b`.
    Either,
    /// `\B`.
    Neither,
    /// `\b{start}`.
    Start,
    /// `\b{end}`.
    End,
    /// `\b{start-half}`.
    StartHalf,
    /// `\b{end-half}`.
    EndHalf,
}

/// What counts as a word character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    /// `[0-9A-Za-z_]`.
    Ascii,
    /// Unicode's `\w`.
    Unicode,
}

/// A way to go from a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Towards the end.
    Ahead,
    /// Towards the start.
    Behind,
}

/// One of the four look-around operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Around {
    /// Where the body must match.
    pub direction: Direction,
    /// Whether it must fail instead.
    pub negated: bool,
    /// Whether it is asked where it stands even if its body has no bound. Placement leaves such a one alone.
    pub in_place: bool,
}

impl Around {
    /// The operator as it is written.
    pub const fn new(direction: Direction, negated: bool) -> Self {
        Self { direction, negated, in_place: false }
    }
}

/// The bounds and the preference of a repetition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    /// The fewest rounds.
    pub min: u32,
    /// The most rounds, if there is a bound.
    pub max: Option<u32>,
    /// Whether one more round is preferred to stopping.
    pub greedy: bool,
}

/// A tree, with the measures that every pass asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr(Rc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    min_len: usize,
    max_len: Option<usize>,
    size: usize,
    depth: usize,
    kind: Kind,
}

impl Kind {
    /// The subtrees, in order.
    pub fn children(&self) -> &[Expr] {
        match self {
            Kind::Empty | Kind::Class(_) | Kind::Look(_) => &[],
            Kind::Around(_, body)
            | Kind::Repeat(_, body)
            | Kind::Group(_, body)
            | Kind::Atomic(body)
            | Kind::Complement(body) => std::slice::from_ref(body),
            Kind::Concat(parts) | Kind::Alternate(parts) | Kind::Intersect(parts) => parts,
        }
    }

    fn lengths(&self) -> (usize, Option<usize>) {
        let mins = self.children().iter().map(Expr::min_len);
        let mut maxes = self.children().iter().map(Expr::max_len);
        match self {
            Kind::Empty | Kind::Look(_) | Kind::Around(..) => (0, Some(0)),
            Kind::Class(set) => set.byte_lengths().map_or((1, Some(1)), |(min, max)| (min, Some(max))),
            Kind::Group(_, body) | Kind::Atomic(body) => (body.min_len(), body.max_len()),
            Kind::Repeat(repeat, body) => {
                let max = match (repeat.max, body.max_len()) {
                    (Some(0), _) | (_, Some(0)) => Some(0),
                    (Some(rounds), Some(len)) => len.checked_mul(rounds as usize),
                    _ => None,
                };
                (body.min_len().saturating_mul(repeat.min as usize), max)
            }
            Kind::Concat(_) => {
                (mins.fold(0, usize::saturating_add), maxes.try_fold(0, |sum, len| len?.checked_add(sum)))
            }
            Kind::Alternate(_) => {
                (mins.min().unwrap_or(0), maxes.try_fold(0, |most, len| Some(len?.max(most))))
            }
            Kind::Intersect(_) => (mins.max().unwrap_or(0), maxes.flatten().min()),
            Kind::Complement(_) => (0, None),
        }
    }
}

impl Expr {
    /// A node over finished subtrees.
    pub fn new(kind: Kind) -> Self {
        let (min_len, max_len) = kind.lengths();
        let (mut size, mut depth) = (0usize, 0);
        for child in kind.children() {
            size = size.saturating_add(child.size());
            depth = depth.max(child.depth());
        }
        if let Kind::Repeat(repeat, _) = kind {
            size = size.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize);
        }
        Self(Rc::new(Node { min_len, max_len, size: size.saturating_add(1), depth: depth + 1, kind }))
    }

    /// The parts in turn, with nested concatenations flattened and empty parts dropped.
    pub fn concat(parts: impl IntoIterator<Item = Expr>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part.kind() {
                Kind::Empty => {}
                Kind::Concat(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        match flat.len() {
            0 => Self::new(Kind::Empty),
            1 => flat.remove(0),
            _ => Self::new(Kind::Concat(flat)),
        }
    }

    /// Any of the parts. With none, nothing matches.
    pub fn alternate(mut parts: Vec<Expr>) -> Self {
        match parts.len() {
            0 => Self::new(Kind::Class(UnitSet::default())),
            1 => parts.remove(0),
            _ => Self::new(Kind::Alternate(parts)),
        }
    }

    /// The tree that matches every haystack.
    pub fn anything(haystack: Haystack) -> Self {
        let unit = if haystack == Haystack::Str { UnitSet::any_char() } else { UnitSet::any_byte() };
        Self::new(Kind::Repeat(Repeat { min: 0, max: None, greedy: true }, Self::new(Kind::Class(unit))))
    }

    /// The node at the root.
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// Whether `other` is this very node, and not just an equal one.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The parts of a concatenation, or the tree as its only part.
    pub fn parts(&self) -> &[Expr] {
        if let Kind::Concat(parts) = self.kind() { parts } else { std::slice::from_ref(self) }
    }

    /// No match has fewer bytes.
    pub fn min_len(&self) -> usize {
        self.0.min_len
    }

    /// No match has more bytes.
    pub fn max_len(&self) -> Option<usize> {
        self.0.max_len
    }

    /// The number of nodes once counted repetitions are unrolled.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The number of nodes on the longest path from the root.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// Whether any node passes `test`.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.kind().children().iter().any(|child| child.any(test))
    }

    /// Whether it has a capture group.
    pub fn has_groups(&self) -> bool {
        self.any(&|node| matches!(node.kind(), Kind::Group(..)))
    }

    /// A node of this kind over subtrees that `rewrite` made of the old ones.
    pub fn map(&self, mut rewrite: impl FnMut(&Expr) -> Expr) -> Self {
        Self::new(match self.kind() {
            Kind::Empty | Kind::Class(_) | Kind::Look(_) => return self.clone(),
            Kind::Concat(parts) => return Self::concat(parts.iter().map(rewrite)),
            Kind::Around(around, body) => Kind::Around(*around, rewrite(body)),
            Kind::Repeat(repeat, body) => Kind::Repeat(*repeat, rewrite(body)),
            Kind::Group(index, body) => Kind::Group(*index, rewrite(body)),
            Kind::Atomic(body) => Kind::Atomic(rewrite(body)),
            Kind::Complement(body) => Kind::Complement(rewrite(body)),
            Kind::Alternate(parts) => Kind::Alternate(parts.iter().map(rewrite).collect()),
            Kind::Intersect(parts) => Kind::Intersect(parts.iter().map(rewrite).collect()),
        })
    }
}
