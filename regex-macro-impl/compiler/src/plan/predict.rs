//! Telling from the tree that a pattern's DFAs would be large, before any is started.
//!
//! A DFA must remember the count of a repetition while it follows whatever else can match the same text. So the
//! counts multiply its states if the repetition can read what comes next: in `[^;]{1,100}? Build` each of 100 counts
//! pairs with each prefix of ` Build`. A wrong guess only costs time, at build time or at run time.

use crate::alphabet::ByteSet;
use crate::syntax::{Expr, Kind, Repeat};

/// The counts to choose among from which a repetition is a danger.
const MANY_COUNTS: u32 = 10;

/// Whether a counted repetition in `expr` can read what follows it.
pub(super) fn is_explosive(expr: &Expr) -> bool {
    has_rival(expr, ByteSet::EMPTY, &|repeat, _| {
        repeat.max.is_some_and(|max| max - repeat.min >= MANY_COUNTS)
    })
}

pub(super) fn tests_per_attempt(expr: &Expr) -> f64 {
    tests(expr).0
}

fn tests(expr: &Expr) -> (f64, f64) {
    let each = expr.kind().children().iter();
    match expr.kind() {
        Kind::Class(class) => (1.0, crate::prefilter::Text::Ascii.share(ByteSet::narrow(class))),
        Kind::Alternate(_) => {
            each.map(tests).fold((0.0, 0.0), |all, own| (all.0 + own.0, (all.1 + own.1).min(1.0)))
        }
        Kind::Repeat(repeat, body) if repeat.min == 0 => (tests(body).0, 1.0),
        Kind::Look(_) | Kind::Around(..) => (1.0, 1.0),
        _ => {
            let mut all = (0.0, 1.0);
            for part in each {
                if all.1 < 0.001 {
                    break;
                }
                let own = tests(part);
                all = (all.0 + all.1 * own.0, all.1 * own.1);
            }
            all
        }
    }
}

/// Whether a repetition of one class that passes `test` has a member that can come next. `next` can follow `expr`.
fn has_rival(expr: &Expr, mut next: ByteSet, test: &dyn Fn(Repeat, ByteSet) -> bool) -> bool {
    match expr.kind() {
        Kind::Repeat(repeat, body) if let Kind::Class(class) = body.kind() => {
            let class = ByteSet::narrow(class);
            !(class & next).is_empty() && test(*repeat, class)
        }
        Kind::Repeat(repeat, body) if repeat.max != Some(1) => has_rival(body, next | first(body), test),
        Kind::Concat(parts) => parts.iter().rev().any(|part| {
            let after = next;
            next = first(part) | if part.min_len() == 0 { next } else { ByteSet::EMPTY };
            has_rival(part, after, test)
        }),
        Kind::Around(..) | Kind::Intersect(_) | Kind::Complement(_) => false,
        kind => kind.children().iter().any(|child| has_rival(child, next, test)),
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
