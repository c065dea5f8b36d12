//! Telling from the tree that a pattern's DFAs would be large, before any is started.
//!
//! A DFA must remember the count of a repetition while it follows whatever else can match the same text. So the
//! counts multiply its states if the repetition can read what comes next: in `[^;]{1,100}? Build` each of 100 counts
//! pairs with each prefix of ` Build`. A wrong guess only costs time, at build time or at run time.

use crate::alphabet::ByteSet;
use crate::syntax::{Expr, Kind, Repeat};

/// The counts to choose among from which a repetition is a danger.
const MANY_COUNTS: u32 = 10;
/// The branches from which trying each costs more than the scans of a program save.
const MANY_BRANCHES: usize = 16;
/// The distinct letters that a validator may name, as that of a URL does with `https`.
const MANY_LETTERS: usize = 4;

/// Whether a counted repetition in `expr` can read what follows it.
pub(super) fn is_explosive(expr: &Expr) -> bool {
    has_rival(expr, ByteSet::EMPTY, &|repeat, _| {
        repeat.max.is_some_and(|max| max - repeat.min >= MANY_COUNTS)
    })
}

/// Whether `expr` is a choice among many branches, as a lexer is. A program tries them one by one.
pub(super) fn is_wide_choice(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Alternate(branches) => branches.len() >= MANY_BRANCHES,
        Kind::Group(_, body) => is_wide_choice(body),
        _ => false,
    }
}

/// Whether `expr` names many letters one by one. Such a pattern is searched for more often than it validates, and
/// most input fails on its first bytes. So tables and code that speed up a whole match are seldom repaid.
pub(super) fn spells_words(expr: &Expr) -> bool {
    fn letters(expr: &Expr) -> ByteSet {
        match expr.kind() {
            // In any case, `k` and `s` have a third form.
            Kind::Class(class) if class.ranges().len() <= 3 && class.len() <= 3 => {
                ByteSet::narrow(class).first().filter(u8::is_ascii_alphabetic).into_iter().collect()
            }
            kind => kind.children().iter().fold(ByteSet::EMPTY, |all, child| all | letters(child)),
        }
    }
    letters(expr).len() > MANY_LETTERS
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
