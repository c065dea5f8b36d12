//! A looser pattern, whose DFA is small where that of the pattern is not.
//!
//! Counts are opened, large classes take any byte above ASCII, and what a DFA over bytes cannot test is left out:
//! `\bkey.{0,80}(?<!no)=\w{8,20}` becomes about `key.*=\w{8,}`.
//!
//! Invariant: whatever the pattern matches, the looser one does too. Cost: linear in the tree.

use super::{Expr, Haystack, Kind, Look, Repeat, UnitSet};

/// The most rounds that a loosened repetition still requires.
const MOST_REQUIRED: u32 = 64;
/// The most characters above ASCII that a class still spells out.
const MOST_SPELT: usize = 4;

/// A pattern over bytes that matches all that `expr` does.
pub fn loosened(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Look(Look::Word(..)) | Kind::Around(..) => Expr::new(Kind::Empty),
        Kind::Group(_, body) | Kind::Atomic(body) => loosened(body),
        Kind::Intersect(parts) => loosened(&parts[0]),
        Kind::Complement(_) => Expr::anything(Haystack::Bytes),
        Kind::Class(class) if is_large(class) => {
            let wide_char = Expr::concat([bytes(0xC0, 0xFF), at_least(1, bytes(0x80, 0xBF))]);
            Expr::alternate(vec![Expr::new(Kind::Class(ascii_part(class))), wide_char])
        }
        Kind::Repeat(repeat, body)
            if repeat.max.is_none_or(|max| max > (repeat.min + 1).min(MOST_REQUIRED)) =>
        {
            let round = match body.kind() {
                // Each byte of a character is a round then, which only makes more of them.
                Kind::Class(class) if class.has_wide_chars() => {
                    Expr::new(Kind::Class(ascii_part(class).union(&UnitSet::bytes([(0x80, 0xFF)]))))
                }
                _ => loosened(body),
            };
            at_least(repeat.min.min(MOST_REQUIRED), round)
        }
        _ => expr.map(loosened),
    }
}

fn is_large(class: &UnitSet) -> bool {
    class.has_wide_chars() && class.len() > ascii_part(class).len() + MOST_SPELT
}

fn ascii_part(class: &UnitSet) -> UnitSet {
    UnitSet::bytes([(0, 0x7F)]).intersection(class)
}

fn bytes(first: u8, last: u8) -> Expr {
    Expr::new(Kind::Class(UnitSet::bytes([(first, last)])))
}

fn at_least(min: u32, round: Expr) -> Expr {
    Expr::new(Kind::Repeat(Repeat { min, max: None, greedy: true }, round))
}
