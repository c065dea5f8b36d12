//! Turning loops that mostly go round one class into runs of it, which a program scans by vectors.
//!
//! Input: a tree. Output: one with the same matches, in the same order, with the same groups. Invariant: a class
//! is taken out of a loop only if no other branch can begin with a member of it. Cost: linear in the output.
//!
//! `(?:[^"]|"")*` becomes `[^"]*(?:""[^"]*)*`.

use super::{Expr, Kind, Repeat, UnitSet};

/// The most nodes in a loop that is copied for its first round.
const MOST_COPIED: usize = 16;

/// `expr` with every such loop rewritten.
pub fn with_runs(expr: &Expr) -> Expr {
    let is_loop = |node: &Expr| matches!(node.kind(), Kind::Repeat(_, body) if matches!(body.kind(), Kind::Alternate(_)));
    if expr.any(&is_loop) { rewrite(expr) } else { expr.clone() }
}

fn rewrite(expr: &Expr) -> Expr {
    unrolled(expr).unwrap_or_else(|| expr.map(rewrite))
}

fn unrolled(expr: &Expr) -> Option<Expr> {
    let Kind::Repeat(Repeat { min: min @ 0..=1, max: None, greedy: true }, body) = expr.kind() else {
        return None;
    };
    let Kind::Alternate(branches) = body.kind() else { return None };
    let index = branches.iter().position(|branch| class_of(branch).is_some())?;
    let (mut others, class) = (branches.clone(), class_of(&branches[index])?);
    others.remove(index);
    let is_apart = |other: &Expr| first_class(other).is_some_and(|first| are_apart(first, class));
    if body.size() > MOST_COPIED || !others.iter().all(is_apart) {
        return None;
    }
    let many = |body| Expr::new(Kind::Repeat(Repeat { min: 0, max: None, greedy: true }, body));
    let (one, others) = (Expr::new(Kind::Class(class.clone())), Expr::alternate(others));
    let first = (*min == 1).then(|| Expr::alternate(vec![one.clone(), others.clone()]));
    let run = many(one);
    Some(Expr::concat(first.into_iter().chain([run.clone(), many(Expr::concat([others, run]))])))
}

/// The class of a branch that is one class, or a greedy `+` of one.
fn class_of(branch: &Expr) -> Option<&UnitSet> {
    match branch.kind() {
        Kind::Class(class) => Some(class),
        Kind::Repeat(Repeat { min: 1, max: None, greedy: true }, body)
            if let Kind::Class(class) = body.kind() =>
        {
            Some(class)
        }
        _ => None,
    }
}

fn first_class(branch: &Expr) -> Option<&UnitSet> {
    class_of(&branch.parts()[0])
}

/// A raw byte can begin a character, so a class with one is apart only from ASCII.
pub(super) fn are_apart(a: &UnitSet, b: &UnitSet) -> bool {
    let mixes = |a: &UnitSet, b: &UnitSet| a.has_raw_bytes() && b.has_wide_chars();
    a.intersection(b).ranges().is_empty() && !mixes(a, b) && !mixes(b, a)
}
