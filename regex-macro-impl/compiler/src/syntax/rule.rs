//! The rules of a scanner.

use regex_macro_format::action;

use super::Expr;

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
    /// Whether it is a `#[token]`, which beats all others of its length.
    pub is_token: bool,
    /// What its matches cause.
    pub action: Action,
}
