//! Groups that lie at a fixed distance from an end of the match.
//!
//! Input: a tree. Output: both bounds of every group, unless one can move. Invariant: only groups that are
//! in every match get bounds. Cost: linear in the tree.
//!
//! In `(a)b+(cd)`, group 1 is the first byte and group 2 the last two.

use crate::syntax::{Expr, Kind};

/// Where a slot is in every match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// This many bytes after the start.
    Start(usize),
    /// This many bytes before the end.
    End(usize),
}

/// The bounds of the `count` groups of `expr` in every match.
pub fn fixed_offsets(expr: &Expr, count: usize) -> Option<Vec<[Anchor; 2]>> {
    let mut anchors = vec![None; count];
    locate(expr, [Some(0); 2], &mut anchors);
    anchors.into_iter().collect()
}

/// The bytes that a part of a pattern takes, if that is fixed.
fn length(part: &Expr) -> Option<usize> {
    part.max_len().filter(|&most| most == part.min_len())
}

/// Notes the groups that are in every match at a fixed distance from one of its ends. `before` and
/// `after` are the bytes between `expr` and those ends, if they are fixed.
fn locate(expr: &Expr, [before, after]: [Option<usize>; 2], anchors: &mut [Option<[Anchor; 2]>]) {
    let plus = |distance: Option<usize>, expr: &Expr| Some(distance? + length(expr)?);
    match expr.kind() {
        Kind::Group(index, body) => {
            let start = before.map(Anchor::Start).or(plus(after, body).map(Anchor::End));
            let end = plus(before, body).map(Anchor::Start).or(after.map(Anchor::End));
            anchors[index - 1] = start.zip(end).map(Into::into);
            locate(body, [before, after], anchors);
        }
        Kind::Concat(parts) => {
            let mut afters = vec![after];
            parts.iter().rev().for_each(|part| afters.push(plus(afters[afters.len() - 1], part)));
            let mut before = before;
            for (part, &after) in parts.iter().zip(afters.iter().rev().skip(1)) {
                locate(part, [before, after], anchors);
                before = plus(before, part);
            }
        }
        _ => {}
    }
}
