//! The rules of a scanner.

use regex_macro_format::action;

use super::{Expr, Kind, Repeat};

/// What a scanner does with a match. Several rules may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action(pub u16);

impl Action {
    /// No rule matches.
    pub const NONE: Self = Self(action::NONE);
    /// The match is passed over. The greater numbers are the caller's to give out.
    pub const SKIP: Self = Self(action::SKIP);
}

/// One rule of a scanner.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it matches. It has no groups and does not end in unbounded look-ahead.
    pub expr: Expr,
    /// Of two matches of one length, that with the greater priority wins.
    pub priority: usize,
    /// Whether it is a `#[token]`, which beats the others of its length and priority.
    pub is_token: bool,
    /// What its matches cause.
    pub action: Action,
}

/// The priority that logos gives a pattern: two for each character of its shortest match.
pub fn default_priority(expr: &Expr) -> usize {
    let children = expr.kind().children().iter().map(default_priority);
    match expr.kind() {
        Kind::Class(_) => 2,
        Kind::Around(..) | Kind::Complement(_) => 0,
        Kind::Repeat(repeat, body) => repeat.min as usize * default_priority(body),
        Kind::Alternate(_) => children.min().unwrap_or(0),
        Kind::Intersect(_) => children.max().unwrap_or(0),
        Kind::Empty | Kind::Look(_) | Kind::Group(..) | Kind::Atomic(_) | Kind::Concat(_) => children.sum(),
    }
}

/// `expr` with every repetition greedy, so that as a rule it takes its longest match.
pub fn without_laziness(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Repeat(repeat, body) => {
            Expr::new(Kind::Repeat(Repeat { greedy: true, ..*repeat }, without_laziness(body)))
        }
        _ => expr.map(without_laziness),
    }
}
