//! What can follow each place in a pattern, and so which of its choices are never taken back.
//!
//! A part is *settled* if, once it has matched in its preferred way, no other way could make the rest of the pattern
//! match. In `[0-9]+,` a digit that is given back is no comma, so the run is settled. In `[a-z]+ing` it is not.
//!
//! Invariant: the sets only err on the generous side, so a part is at worst taken for unsettled. Cost: quadratic in
//! the depth of the tree.

use crate::alphabet::{ByteSet, Encoding};
use crate::nfa::{Side, neighbours};
use crate::syntax::{Around, Direction, Expr, Kind, Repeat, UnitSet};

/// What the rest of a pattern can do at an offset. The same code answers for the whole input and for a search.
#[derive(Clone, Copy, Debug)]
pub struct Follow {
    /// The codes that it can read first.
    reads: ByteSet,
    /// The codes before which it can end a search's match, having read nothing.
    stops: ByteSet,
    /// Whether it can match at the end of the input.
    pub at_end: bool,
    /// Whether it never fails in a search.
    is_sure: bool,
}

impl Follow {
    /// What follows the whole pattern.
    pub const END: Self = Self { reads: ByteSet::EMPTY, stops: ByteSet::ALL, at_end: true, is_sure: true };

    /// The codes before which it can match.
    pub fn codes(self) -> ByteSet {
        self.reads | self.stops
    }

    /// The codes before which it can match, having failed further on. If it is sure, that is no search.
    fn rivals(self) -> ByteSet {
        if self.is_sure { self.reads } else { self.codes() }
    }

    fn reading(codes: ByteSet) -> Self {
        Self { reads: codes, stops: ByteSet::EMPTY, at_end: false, is_sure: false }
    }

    fn or(self, other: Self) -> Self {
        Self {
            reads: self.reads | other.reads,
            stops: self.stops | other.stops,
            at_end: self.at_end || other.at_end,
            is_sure: self.is_sure || other.is_sure,
        }
    }

    /// What can follow when an assertion before it needs `side` ahead.
    fn only_before(self, Side { codes, edge }: Side) -> Self {
        Self {
            reads: self.reads & codes,
            stops: self.stops & codes,
            at_end: self.at_end && edge,
            is_sure: false,
        }
    }
}

/// Answers questions about the parts of a pattern in one encoding.
#[derive(Clone, Copy)]
pub struct Analysis<'a>(pub &'a Encoding);

impl Analysis<'_> {
    /// What `expr` and then `next` can do.
    pub fn first(self, expr: &Expr, next: Follow) -> Follow {
        match expr.kind() {
            Kind::Empty => next,
            Kind::Class(class) => Follow::reading(self.codes(class)),
            Kind::Look(_) | Kind::Around(..) => {
                let pairs =
                    neighbours(expr, self.0).unwrap_or_else(|| vec![[Side::ANY, self.before_probe(expr)]]);
                let none = Follow::reading(ByteSet::EMPTY);
                pairs.into_iter().fold(none, |all, [_, ahead]| all.or(next.only_before(ahead)))
            }
            Kind::Group(_, body) => self.first(body, next),
            Kind::Concat(parts) => {
                // Nothing after the first part that reads something bears on the answer.
                let reached =
                    parts.iter().position(|part| part.min_len() > 0).map_or(parts.len(), |last| last + 1);
                let next = if reached < parts.len() { Follow::reading(ByteSet::ALL) } else { next };
                parts[..reached].iter().rfold(next, |next, part| self.first(part, next))
            }
            Kind::Alternate(branches) => branches
                .iter()
                .fold(Follow::reading(ByteSet::EMPTY), |all, branch| all.or(self.first(branch, next))),
            Kind::Repeat(repeat, body) if repeat.min == 0 => self.first(body, next).or(next),
            Kind::Repeat(_, body) => self.first(body, next),
            Kind::Atomic(_) | Kind::Intersect(_) | Kind::Complement(_) => {
                next.or(Follow::reading(ByteSet::ALL))
            }
        }
    }

    /// What must lie ahead for an `assertion` that takes a probe to hold.
    fn before_probe(self, assertion: &Expr) -> Side {
        match assertion.kind() {
            Kind::Around(Around { direction: Direction::Ahead, negated: false, .. }, body) => {
                let first = self.first(body, Follow::END);
                Side { codes: first.codes(), edge: first.at_end }
            }
            _ => Side::ANY,
        }
    }

    /// What follows one round of a loop.
    pub fn after_round(self, repeat: Repeat, body: &Expr, next: Follow) -> Follow {
        Follow { is_sure: next.is_sure && repeat.min <= 1, ..self.first(body, next).or(next) }
    }

    /// Whether `expr` is settled before `next`, as it stands or by a fence.
    pub fn is_settled(self, expr: &Expr, next: Follow) -> bool {
        self.is_fenced(expr, next) || self.is_settled_unfenced(expr, next)
    }

    /// Whether `expr` has no code with which `next` begins. Every way to match it then has the same end, if `next` can
    /// go on at all: `(?:IP|IPV6)"` ends at the first quote. So the first way that gets there is the one to keep.
    pub fn is_fenced(self, expr: &Expr, next: Follow) -> bool {
        let crosses = |node: &Expr| match node.kind() {
            Kind::Class(class) => self.0.codes(class).is_none_or(|codes| !(codes & next.codes()).is_empty()),
            // A way that is given up would leave its groups behind.
            kind => matches!(kind, Kind::Group(..)),
        };
        !expr.any(&crosses)
    }

    /// Whether each choice in `expr` is settled by the code that comes next.
    pub fn is_settled_unfenced(self, expr: &Expr, next: Follow) -> bool {
        match expr.kind() {
            Kind::Group(_, body) => self.is_settled(body, next),
            Kind::Concat(parts) => {
                let settle = |next, part| self.is_settled(part, next).then(|| self.first(part, next));
                parts.iter().try_rfold(next, settle).is_some()
            }
            Kind::Alternate(branches) => self.is_choice_settled(branches, next),
            Kind::Repeat(repeat, body) => match as_choice(*repeat, body) {
                Some(branches) => self.is_choice_settled(&branches, next),
                None => {
                    self.is_count_settled(*repeat, body, next)
                        && self.is_settled(body, self.after_round(*repeat, body, next))
                }
            },
            _ => true,
        }
    }

    /// Whether a repetition takes all the rounds that it can, or none would do.
    pub fn is_count_settled(self, repeat: Repeat, body: &Expr, next: Follow) -> bool {
        let rivals = if repeat.greedy { next.rivals() } else { next.codes() };
        repeat.max == Some(repeat.min) || (self.first(body, next).codes() & rivals).is_empty()
    }

    /// Whether at most one of `branches` is worth matching, and that in one way.
    pub fn is_choice_settled(self, branches: &[Expr], next: Follow) -> bool {
        let firsts: Vec<_> = branches.iter().map(|branch| self.first(branch, next)).collect();
        let are_apart = |a: usize, b: usize| {
            let (first, second) = (firsts[a], firsts[b]);
            let common =
                if next.is_sure { first.reads & second.reads } else { first.codes() & second.codes() };
            common.is_empty() || self.differ(&branches[a], &branches[b])
        };
        // A branch that has read nothing has ruled out no later one.
        branches.iter().rev().skip(1).all(|branch| branch.min_len() > 0)
            && (0..branches.len())
                .all(|a| self.is_settled(&branches[a], next) && (0..a).all(|b| are_apart(a, b)))
    }

    /// Whether two branches begin with rows of classes that no text can match both of, as `POST` and `PUT` do.
    fn differ(self, a: &Expr, b: &Expr) -> bool {
        let codes =
            |part: &Expr| if let Kind::Class(class) = part.kind() { self.0.codes(class) } else { None };
        let mut pairs = a.parts().iter().map_while(codes).zip(b.parts().iter().map_while(codes));
        pairs.any(|(a, b)| (a & b).is_empty())
    }

    /// The codes with which a member of `class` can begin.
    fn codes(self, class: &UnitSet) -> ByteSet {
        self.0.codes(class).unwrap_or_else(|| ByteSet::narrow(class) | !ByteSet::ASCII)
    }
}

/// `body?` as its two branches, unless it is a run of one class.
pub fn as_choice(repeat: Repeat, body: &Expr) -> Option<[Expr; 2]> {
    let is_option = (repeat.min, repeat.max) == (0, Some(1)) && !matches!(body.kind(), Kind::Class(_));
    let (body, nothing) = (body.clone(), Expr::new(Kind::Empty));
    is_option.then_some(if repeat.greedy { [body, nothing] } else { [nothing, body] })
}

/// The bytes before which a match of `expr` can begin.
pub fn first_bytes(expr: &Expr) -> ByteSet {
    Analysis(&Encoding::Bytes).first(expr, Follow::END).codes()
}
