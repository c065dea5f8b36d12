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
//! `(\w+(?=\s*=))` becomes `(\w+)(?=\s*=)`, and `a(?=.*b)c` is refused.

use super::{Around, Direction, ErrorKind, Expr, Kind, Look};

/// A look-around that cannot stay, and why.
type Misplaced = (Expr, ErrorKind);

/// What is known of a position, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Anywhere,
    CrlfLineStart,
    LineStart,
    Start,
}

/// Checks the unbounded look-arounds of a whole pattern, and moves those that end it to the root.
pub(crate) fn place_look_arounds(expr: &Expr) -> Result<Expr, Misplaced> {
    if walk(expr, Position::Anywhere).is_ok() {
        return Ok(expr.clone());
    }
    let mut tail = Vec::new();
    let (rest, _) = split_tail(expr, &mut tail);
    walk(&rest, Position::Anywhere)?;
    for around in tail.iter().rev() {
        around.kind().children().iter().try_for_each(all_bounded)?;
    }
    Ok(Expr::concat([rest].into_iter().chain(tail.into_iter().rev())))
}

/// Moves the unbounded look-aheads that only assertions follow into `tail`, last first.
///
/// Returns the rest, and whether that is nothing but assertions.
fn split_tail(expr: &Expr, tail: &mut Vec<Expr>) -> (Expr, bool) {
    match expr.kind() {
        Kind::Around(Around { direction: Direction::Ahead, .. }, body) if body.max_len().is_none() => {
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

/// Checks `expr`, which is entered at `at`, and returns where it is left.
fn walk(expr: &Expr, at: Position) -> Result<Position, Misplaced> {
    match expr.kind() {
        Kind::Class(_) => Ok(Position::Anywhere),
        Kind::Look(Look::Start) => Ok(Position::Start),
        Kind::Look(Look::LineStart) => Ok(at.max(Position::LineStart)),
        Kind::Look(Look::CrlfLineStart) => Ok(at.max(Position::CrlfLineStart)),
        Kind::Group(_, body) => walk(body, at),
        Kind::Concat(parts) => parts.iter().try_fold(at, |at, part| walk(part, at)),
        Kind::Alternate(branches) => {
            branches.iter().try_fold(Position::Start, |least, branch| Ok(least.min(walk(branch, at)?)))
        }
        Kind::Around(Around { direction: Direction::Ahead, .. }, body) if runs_once(body, at) => {
            all_bounded(body).map(|()| at)
        }
        _ => all_bounded(expr).map(|()| if expr.max_len() == Some(0) { at } else { Position::Anywhere }),
    }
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

fn all_bounded(expr: &Expr) -> Result<(), Misplaced> {
    match expr.kind() {
        Kind::Around(around, body) if body.max_len().is_none() => Err(match around.direction {
            Direction::Ahead => (expr.clone(), ErrorKind::UnboundedLookAhead),
            Direction::Behind => (expr.clone(), ErrorKind::UnboundedLookBehind),
        }),
        kind => kind.children().iter().try_for_each(all_bounded),
    }
}
