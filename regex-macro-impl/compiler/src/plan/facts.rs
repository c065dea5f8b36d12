//! What the tree of a pattern tells, before any automaton is made. A wrong estimate only costs time.

use crate::alphabet::ByteSet;
use crate::cost;
use crate::prefilter::Text;
use crate::syntax::{Expr, Kind, Look, Normalized, is_anchored};

/// A part that fewer attempts than this share reach adds nothing to an estimate.
const NEGLIGIBLE: f64 = 0.001;

/// The facts that rules ask about.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Whether every match begins at the start of the input.
    pub at_start: bool,
    /// Whether every match ends at its end.
    pub at_end: bool,
    /// The bytes of every match, if all have as many.
    pub length: Option<usize>,
    /// The tests that a walk makes at one offset of ordinary text, on average: one for each class that it gets to. That
    /// is little more than 1 for `Chrome/[0-9]+`, and about 80 for a lexer with 80 branches.
    pub tests_per_attempt: f64,
}

impl Facts {
    /// The facts of `tree`. It tells where matches begin and end only if the plan `uses_anchors`.
    pub(super) fn new(Normalized { body, tail, .. }: &Normalized, uses_anchors: bool) -> Self {
        // A search reads a closing look-ahead too, so it does not stop where the match does.
        let knows_end = uses_anchors && tail.is_empty();
        Self {
            at_start: uses_anchors && is_anchored(body, Look::Start),
            at_end: knows_end && is_anchored(body, Look::End),
            length: body.max_len().filter(|&most| knows_end && most == body.min_len()),
            tests_per_attempt: Trial::of(body).tests,
        }
    }
}

/// What becomes of attempts at a part of a pattern.
struct Trial {
    /// The tests that one makes. A run of a class counts as one, since a vector passes it.
    tests: f64,
    /// The share that get through.
    passing: f64,
}

impl Trial {
    fn of(expr: &Expr) -> Self {
        let parts = expr.kind().children().iter();
        match expr.kind() {
            Kind::Class(class) => Self { tests: 1.0, passing: Text::Ascii.share(ByteSet::narrow(class)) },
            Kind::Look(_) | Kind::Around(..) => Self { tests: 1.0, passing: 1.0 },
            Kind::Repeat(repeat, body) if repeat.min == 0 => Self { passing: 1.0, ..Self::of(body) },
            Kind::Alternate(_) => parts.map(Self::of).fold(Self { tests: 0.0, passing: 0.0 }, |all, own| {
                Self { tests: all.tests + own.tests, passing: (all.passing + own.passing).min(1.0) }
            }),
            _ => parts.fold(Self { tests: 0.0, passing: 1.0 }, Self::then),
        }
    }

    fn then(self, part: &Expr) -> Self {
        if self.passing < NEGLIGIBLE {
            return self;
        }
        let own = Self::of(part);
        Self { tests: self.tests + self.passing * own.tests, passing: self.passing * own.passing }
    }
}

/// Whether a counted repetition in `expr` can read what follows it, so that its DFAs would be large.
///
/// A DFA must remember the count while it follows whatever else can match the same text. In `[^;]{1,100}? Build` each
/// of 100 counts pairs with each prefix of ` Build`.
pub(super) fn is_explosive(expr: &Expr) -> bool {
    explodes_before(expr, ByteSet::EMPTY)
}

/// Whether a repetition with many counts has a member that can come next. `next` can follow `expr`.
fn explodes_before(expr: &Expr, mut next: ByteSet) -> bool {
    match expr.kind() {
        Kind::Repeat(repeat, body) if let Kind::Class(class) = body.kind() => {
            let has_many_counts = repeat.max.is_some_and(|max| max - repeat.min >= cost::build::MANY_COUNTS);
            has_many_counts && !(ByteSet::narrow(class) & next).is_empty()
        }
        Kind::Repeat(repeat, body) if repeat.max != Some(1) => explodes_before(body, next | first(body)),
        Kind::Concat(parts) => parts.iter().rev().any(|part| {
            let after = next;
            next = first(part) | if part.min_len() == 0 { next } else { ByteSet::EMPTY };
            explodes_before(part, after)
        }),
        Kind::Around(..) | Kind::Intersect(_) | Kind::Complement(_) => false,
        kind => kind.children().iter().any(|child| explodes_before(child, next)),
    }
}

/// The units of one byte with which `expr` can begin.
fn first(expr: &Expr) -> ByteSet {
    let children = expr.kind().children();
    let reached = match expr.kind() {
        Kind::Class(class) => return ByteSet::narrow(class),
        Kind::Around(..) => 0,
        Kind::Concat(parts) => {
            parts.iter().position(|part| part.min_len() > 0).map_or(parts.len(), |last| last + 1)
        }
        _ => children.len(),
    };
    children[..reached].iter().fold(ByteSet::EMPTY, |all, child| all | first(child))
}
