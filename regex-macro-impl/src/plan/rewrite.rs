//! The forms of a pattern that the engines are built from.

use crate::syntax::{Around, Direction, Expr, Kind, Look};

/// A pattern taken apart for planning.
#[derive(Clone, Debug)]
pub struct Shape {
    /// What a match consumes, with its groups.
    pub grouped: Expr,
    /// The same without groups.
    pub body: Expr,
    /// The look-aheads that end the pattern, from the first unbounded one on.
    pub tail: Vec<Expr>,
}

impl Shape {
    /// Takes `expr` apart.
    pub fn new(expr: &Expr) -> Self {
        let has_unbounded = expr.any(&is_unbounded_look_ahead);
        let mut parts = expr.parts().to_vec();
        let closing = parts.iter().rposition(|part| part.max_len() != Some(0)).map_or(0, |last| last + 1);
        let follows_anchor = closing == 0 && parts.iter().any(|part| anchor(part).is_some());
        let first = parts[closing..].iter().position(is_unbounded_look_ahead).filter(|_| !follows_anchor);
        let mut tail = parts.split_off(first.map_or(parts.len(), |first| closing + first));
        // Assertions at one offset commute, and the bounded ones are cheaper outside the tail.
        parts.extend(tail.extract_if(.., |part| !is_unbounded_look_ahead(part)));
        let grouped = if has_unbounded { guard(&Expr::concat(parts), &mut None) } else { expr.clone() };
        Self { body: without_groups(&grouped), grouped, tail }
    }

    /// The pattern for matching the whole input, where the tail has only the end to look at.
    pub fn whole(&self) -> Expr {
        let tail = self.tail.iter().map(|look_ahead| guard(look_ahead, &mut Some(Look::End)));
        Expr::concat([self.body.clone()].into_iter().chain(tail))
    }

    /// A pattern that matches, at the least, from every offset where this one does.
    pub fn outline(&self) -> Expr {
        let positive = self.tail.iter().find_map(|look_ahead| match look_ahead.kind() {
            Kind::Around(around, body) if !around.negated => Some(body.clone()),
            _ => None,
        });
        Expr::concat([self.body.clone()].into_iter().chain(positive))
    }
}

/// `expr` with each group replaced by its body.
pub fn without_groups(expr: &Expr) -> Expr {
    fn strip(expr: &Expr) -> Expr {
        if let Kind::Group(_, body) = expr.kind() { strip(body) } else { expr.map(strip) }
    }
    if expr.any(&|node| matches!(node.kind(), Kind::Group(..))) { strip(expr) } else { expr.clone() }
}

/// Whether every match of `expr` passes `edge`, which is `\A` or `\z`, at that end of itself.
pub fn is_anchored(expr: &Expr, edge: Look) -> bool {
    match expr.kind() {
        Kind::Look(look) => *look == edge,
        Kind::Group(_, body) => is_anchored(body, edge),
        Kind::Repeat(repeat, body) => repeat.min > 0 && is_anchored(body, edge),
        // Nothing can be consumed beyond an edge, so it does not matter which part has it.
        Kind::Concat(parts) | Kind::Intersect(parts) => parts.iter().any(|part| is_anchored(part, edge)),
        Kind::Alternate(parts) => parts.iter().all(|part| is_anchored(part, edge)),
        Kind::Empty | Kind::Class(_) | Kind::Around(..) | Kind::Complement(_) => false,
    }
}

fn is_unbounded_look_ahead(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Around(Around { direction: Direction::Ahead, .. }, body) if body.max_len().is_none())
}

fn anchor(expr: &Expr) -> Option<Look> {
    match expr.kind() {
        Kind::Look(look @ (Look::Start | Look::LineStart | Look::CrlfLineStart)) => Some(*look),
        _ => None,
    }
}

/// Copies the anchor in force into each unbounded look-ahead. A DFA may ask a probe before it has
/// checked the anchor, as a reversed one does, and the probe then fails at once.
fn guard(expr: &Expr, in_force: &mut Option<Look>) -> Expr {
    match (expr.kind(), *in_force) {
        (Kind::Around(around, body), Some(look)) if is_unbounded_look_ahead(expr) => {
            let body = Expr::concat([Expr::new(Kind::Look(look)), guard(body, &mut Some(look))]);
            Expr::new(Kind::Around(*around, body))
        }
        (Kind::Concat(_) | Kind::Group(..), _) => expr.map(|part| guard(part, in_force)),
        (_, before) => {
            if expr.max_len() != Some(0) {
                *in_force = None;
            } else if before != Some(Look::Start) {
                *in_force = anchor(expr).or(before);
            }
            expr.map(|part| guard(part, &mut { before }))
        }
    }
}
