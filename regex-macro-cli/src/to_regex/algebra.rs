//! The three operators of a regular expression, simplifying as they build.
//!
//! Every rule keeps the language and ignores which match is preferred: `xx*` is `x+`, `x|ε` is `x?`,
//! `xy|xz` is `x(y|z)`, `a|b` is `[ab]` and `(x+)*` is `x*`.

use regex_macro_impl::syntax::{Expr, Kind, Repeat};

/// Any number of `body`.
pub fn star(body: &Expr) -> Expr {
    match counted(body) {
        (inner, 0 | 1, _) => repeat(inner, 0, None),
        _ => repeat(body, 0, None),
    }
}

/// `left` and then `right`.
pub fn then(left: &Expr, right: &Expr) -> Expr {
    let mut row = factors(left).to_vec();
    for part in factors(right) {
        row.push(part.clone());
        while let Some((length, joined)) = join_last(&row) {
            row.truncate(row.len() - length);
            row.push(joined);
        }
    }
    Expr::concat(row)
}

/// `left` or `right`.
pub fn either(left: &Expr, right: &Expr) -> Expr {
    let (mut known, mut optional) = (Vec::new(), false);
    branches(left, &mut known, &mut optional);
    let mut added = Vec::new();
    branches(right, &mut added, &mut optional);
    for branch in added {
        match known.iter().enumerate().find_map(|(index, other)| Some((index, merge(other, &branch)?))) {
            Some((index, merged)) => known[index] = merged,
            None => known.push(branch),
        }
    }
    if known.is_empty() {
        return Expr::new(Kind::Empty);
    }
    let any = Expr::alternate(known);
    match counted(&any) {
        _ if !optional || any.min_len() == 0 => any,
        (inner, 1, max) => repeat(inner, 0, max),
        _ => repeat(&any, 0, Some(1)),
    }
}

/// Adds the alternatives of `expr` to `found`, but for the empty string, which sets `optional`.
fn branches(expr: &Expr, found: &mut Vec<Expr>, optional: &mut bool) {
    match expr.kind() {
        Kind::Empty => *optional = true,
        Kind::Alternate(parts) => found.extend_from_slice(parts),
        Kind::Repeat(Repeat { min: 0, max: Some(1), .. }, body) => {
            *optional = true;
            branches(body, found, optional);
        }
        _ => found.push(expr.clone()),
    }
}

/// One branch in place of two, if they have something in common.
fn merge(left: &Expr, right: &Expr) -> Option<Expr> {
    if let (Kind::Class(left), Kind::Class(right)) = (left.kind(), right.kind()) {
        return Some(Expr::new(Kind::Class(left.union(right))));
    }
    let ((body, left_min, left_max), (other, right_min, right_max)) = (counted(left), counted(right));
    let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max + 1 >= min);
    if body == other && reaches(left_max, right_min) && reaches(right_max, left_min) {
        return Some(repeat(body, left_min.min(right_min), left_max.zip(right_max).map(|(a, b)| a.max(b))));
    }
    let (left, right) = (factors(left), factors(right));
    let head = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    let tail = left[head..].iter().rev().zip(right[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    (head + tail > 0).then(|| {
        let row = |parts: &[Expr]| Expr::concat(parts.iter().cloned());
        let middle = either(&row(&left[head..left.len() - tail]), &row(&right[head..right.len() - tail]));
        then(&then(&row(&left[..head]), &middle), &row(&left[left.len() - tail..]))
    })
}

/// One repetition in place of the last parts of `row`, with their number.
fn join_last(row: &[Expr]) -> Option<(usize, Expr)> {
    let (last, before) = row.split_last()?;
    let (body, min, max) = counted(last);
    let (other, other_min, other_max) = counted(before.last()?);
    if body == other {
        return Some((2, repeat(body, min + other_min, max.zip(other_max).map(|(a, b)| a + b))));
    }
    before
        .ends_with(body.parts())
        .then(|| (body.parts().len() + 1, repeat(body, min + 1, max.map(|max| max + 1))))
}

fn factors(expr: &Expr) -> &[Expr] {
    if let Kind::Empty = expr.kind() { &[] } else { expr.parts() }
}

/// Any pattern as a repetition: its body, and the fewest and the most rounds.
fn counted(expr: &Expr) -> (&Expr, u32, Option<u32>) {
    match expr.kind() {
        Kind::Repeat(repeat, body) => (body, repeat.min, repeat.max),
        _ => (expr, 1, Some(1)),
    }
}

fn repeat(body: &Expr, min: u32, max: Option<u32>) -> Expr {
    match (min, max) {
        (1, Some(1)) => body.clone(),
        _ => Expr::new(Kind::Repeat(Repeat { min, max, greedy: true }, body.clone())),
    }
}
