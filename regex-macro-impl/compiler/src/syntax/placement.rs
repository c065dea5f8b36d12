//! Decides where a look-around of unbounded length may stand.
//!
//! Input: the tree of a whole pattern. Output: an equivalent tree, or the first look-around that would
//! make a search quadratic. Cost: linear in the tree. Invariant: in the output, each unbounded
//! look-around is a look-ahead outside any repetition, look-around, intersection and complement, and
//!
//! - is reached only at the start of the input, or at the start of a line that its loops cannot
//!   leave; or
//! - is one of the last parts of the root concatenation, or the root itself.
//!
//! The exceptions are one that [`only_captures`], and one that [`in_place`](super::in_place) has marked.
//!
//! `(\w+(?=\s*=))` becomes `(\w+)(?=\s*=)`, and `a(?=.*b)c` is refused.

use super::groups::always_sets;
use super::{Around, Direction, ErrorKind, Expr, Kind, Look, Obstacle, atomic, in_place, resumed};

/// A look-around that cannot stay, and why.
pub(super) type Misplaced = (Expr, ErrorKind);

/// What is known of a position, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Anywhere,
    CrlfLineStart,
    LineStart,
    Start,
}

/// Checks the look-arounds and each `\G` of a whole pattern, and moves the unbounded look-aheads that end it to the
/// root. If a search may be `polynomial`, every look-around can stay where it is.
pub fn place_look_arounds(expr: &Expr, polynomial: bool) -> Result<Expr, Misplaced> {
    steady_groups(expr, false)?;
    resumed::check(expr)?;
    if polynomial {
        let expr = atomic::resolve_unbounded(expr);
        return Ok(if walk(&expr, Position::Anywhere).is_ok() { expr } else { in_place::everywhere(&expr) });
    }
    place(expr).or_else(|_| place(&in_place::near_a_start(expr)))
}

fn place(expr: &Expr) -> Result<Expr, Misplaced> {
    if all_bounded(expr).is_ok() {
        return Ok(expr.clone());
    }
    let (rest, tail) = without_tail(expr);
    walk(&rest, Position::Anywhere)?;
    for around in &tail {
        around.kind().children().iter().try_for_each(all_bounded).map_err(inside(Obstacle::Nesting))?;
    }
    Ok(if tail.is_empty() { rest } else { Expr::concat([rest].into_iter().chain(tail)) })
}

/// Parts a checked pattern into the rest and the unbounded look-aheads that end it.
///
/// In the rest, each unbounded look-ahead begins with a copy of the anchor that it follows. A DFA may
/// ask a probe before it has checked that anchor, as a reversed one does, and the probe then fails
/// at once.
pub fn anchor_look_aheads(expr: &Expr) -> (Expr, Vec<Expr>) {
    if all_bounded(expr).is_ok() {
        return (expr.clone(), Vec::new());
    }
    let (rest, tail) = without_tail(expr);
    (walk(&rest, Position::Anywhere).map_or(rest, |(anchored, _)| anchored), tail)
}

fn without_tail(expr: &Expr) -> (Expr, Vec<Expr>) {
    if walk(expr, Position::Anywhere).is_ok() {
        return (expr.clone(), Vec::new());
    }
    let mut tail = Vec::new();
    let (rest, _) = split_tail(expr, &mut tail);
    tail.reverse();
    (rest, tail)
}

/// Moves the unbounded look-aheads that only assertions follow into `tail`, last first.
///
/// Returns the rest, and whether that is nothing but assertions.
fn split_tail(expr: &Expr, tail: &mut Vec<Expr>) -> (Expr, bool) {
    match expr.kind() {
        Kind::Around(Around { direction: Direction::Ahead, in_place: false, .. }, body)
            if body.max_len().is_none() && !only_captures(expr) =>
        {
            tail.push(expr.clone());
            (Expr::new(Kind::Empty), true)
        }
        Kind::Group(index, body) => {
            let (body, zero_width) = split_tail(body, tail);
            (Expr::new(Kind::Group(*index, body)), zero_width)
        }
        Kind::Concat(parts) => {
            let mut parts = parts.clone();
            let zero_width = parts.iter_mut().rev().all(|part| {
                let zero_width;
                (*part, zero_width) = split_tail(part, tail);
                zero_width
            });
            (Expr::concat(parts), zero_width)
        }
        kind => (expr.clone(), matches!(kind, Kind::Empty | Kind::Look(_) | Kind::Around(..))),
    }
}

/// Checks `expr`, which is entered at `at`. Returns it with its unbounded look-aheads anchored, and
/// where it is left.
fn walk(expr: &Expr, at: Position) -> Result<(Expr, Position), Misplaced> {
    let left = match expr.kind() {
        Kind::Class(_) => Position::Anywhere,
        Kind::Look(Look::Start) => Position::Start,
        Kind::Look(Look::LineStart) => at.max(Position::LineStart),
        Kind::Look(Look::CrlfLineStart) => at.max(Position::CrlfLineStart),
        Kind::Group(..) | Kind::Concat(_) => return walk_parts(expr, at),
        Kind::Alternate(_) => return walk_parts(expr, at).map_err(inside(Obstacle::Alternation)),
        Kind::Around(around @ Around { direction: Direction::Ahead, in_place: false, .. }, body)
            if body.max_len().is_none() && at != Position::Anywhere && !only_captures(expr) =>
        {
            if !runs_once(body, at) {
                return Err((expr.clone(), ErrorKind::UnboundedLookAhead(Obstacle::LineEnd)));
            }
            all_bounded(body).map_err(inside(Obstacle::Nesting))?;
            let anchor = match at {
                Position::Start => Look::Start,
                Position::LineStart => Look::LineStart,
                _ => Look::CrlfLineStart,
            };
            let body = Expr::concat([Expr::new(Kind::Look(anchor)), body.clone()]);
            return Ok((Expr::new(Kind::Around(*around, body)), at));
        }
        _ => all_bounded(expr).map(|()| if expr.max_len() == Some(0) { at } else { Position::Anywhere })?,
    };
    Ok((expr.clone(), left))
}

fn walk_parts(expr: &Expr, at: Position) -> Result<(Expr, Position), Misplaced> {
    let in_turn = !matches!(expr.kind(), Kind::Alternate(_));
    let (mut left, mut parts) = (if in_turn { at } else { Position::Start }, Vec::new());
    for part in expr.kind().children() {
        let (anchored, after) = walk(part, if in_turn { left } else { at })?;
        left = if in_turn { after } else { left.min(after) };
        parts.push(anchored);
    }
    let mut parts = parts.into_iter();
    Ok((expr.map(|part| parts.next().unwrap_or_else(|| part.clone())), left))
}

/// Whether runs of `body` from all positions like `at` read each byte a bounded number of times.
fn runs_once(body: &Expr, at: Position) -> bool {
    match at {
        Position::Anywhere => false,
        Position::CrlfLineStart => !loops_over(body, '\n', false) && !loops_over(body, '\r', false),
        Position::LineStart => !loops_over(body, '\n', false),
        Position::Start => true,
    }
}

fn loops_over(expr: &Expr, c: char, in_loop: bool) -> bool {
    match expr.kind() {
        Kind::Class(set) => in_loop && set.contains(c.into()),
        Kind::Repeat(repeat, body) => loops_over(body, c, in_loop || repeat.max.is_none()),
        // It consumes nothing, and is bounded or refused on its own account.
        Kind::Around(..) => false,
        kind => kind.children().iter().any(|child| loops_over(child, c, in_loop)),
    }
}

/// Checks that each group of a look-around in a loop is set in every round. Only the last round is run again
/// for its groups, so what an earlier one has set would be lost.
fn steady_groups(expr: &Expr, in_loop: bool) -> Result<(), Misplaced> {
    match expr.kind() {
        Kind::Around(_, body)
            if in_loop
                && body.any(
                    &|node| matches!(*node.kind(), Kind::Group(index, _) if !always_sets(body, &[index])),
                ) =>
        {
            Err((expr.clone(), ErrorKind::OptionalGroupInLookAround))
        }
        Kind::Repeat(repeat, body) => steady_groups(body, in_loop || repeat.max != Some(1)),
        kind => kind.children().iter().try_for_each(|child| steady_groups(child, in_loop)),
    }
}

/// Whether `expr` is a look-ahead that holds everywhere and is there for its groups, as `(?=(.*))` is. No search
/// runs it, so its length does not matter.
pub(super) fn only_captures(expr: &Expr) -> bool {
    fn matches_anywhere(expr: &Expr) -> bool {
        match expr.kind() {
            Kind::Repeat(repeat, body) => repeat.min == 0 || matches_anywhere(body),
            Kind::Alternate(branches) => branches.iter().any(matches_anywhere),
            Kind::Empty | Kind::Group(..) | Kind::Concat(_) => {
                expr.kind().children().iter().all(matches_anywhere)
            }
            _ => false,
        }
    }
    matches!(expr.kind(), Kind::Around(Around { direction: Direction::Ahead, negated: false, .. }, body) if body.has_groups() && matches_anywhere(body))
}

pub(super) fn all_bounded(expr: &Expr) -> Result<(), Misplaced> {
    match expr.kind() {
        Kind::Around(around, _) if around.in_place => Ok(()),
        Kind::Around(_, body) if only_captures(expr) => all_bounded(body).map_err(inside(Obstacle::Nesting)),
        Kind::Around(around, body) if body.max_len().is_none() => Err(match around.direction {
            Direction::Ahead => (expr.clone(), ErrorKind::UnboundedLookAhead(Obstacle::Middle)),
            Direction::Behind => (expr.clone(), ErrorKind::UnboundedLookBehind),
        }),
        Kind::Around(_, body) | Kind::Atomic(body) => all_bounded(body).map_err(inside(Obstacle::Nesting)),
        Kind::Repeat(_, body) => all_bounded(body).map_err(inside(Obstacle::Repetition)),
        kind => kind.children().iter().try_for_each(all_bounded),
    }
}

/// Names `obstacle` in the error for a look-ahead, unless that names a nearer one.
fn inside(obstacle: Obstacle) -> impl Fn(Misplaced) -> Misplaced {
    move |(around, kind)| match kind {
        ErrorKind::UnboundedLookAhead(Obstacle::Middle) => (around, ErrorKind::UnboundedLookAhead(obstacle)),
        kind => (around, kind),
    }
}

/// Whether a look-ahead of a checked pattern can read on from one line start past any number of others. Only a
/// complement lets it: that is a loop over any character, which [`place_look_arounds`] accepts.
pub fn leaves_its_line(expr: &Expr) -> bool {
    fn crosses_lines(expr: &Expr) -> bool {
        match expr.kind() {
            Kind::Complement(_) => true,
            Kind::Intersect(parts) => {
                parts.iter().all(|part| crosses_lines(part) || loops_over(part, '\n', false))
            }
            kind => kind.children().iter().any(crosses_lines),
        }
    }
    anchor_look_aheads(expr).0.any(&|node| match node.kind() {
        Kind::Around(around, body) => {
            !around.in_place && *body.parts()[0].kind() != Kind::Look(Look::Start) && crosses_lines(body)
        }
        _ => false,
    })
}
