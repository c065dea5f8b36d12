//! The tests that rule an input out before any engine runs: its length and, for an anchored pattern, its first byte.

use crate::alphabet::ByteSet;
use crate::direct::first_bytes;
use crate::syntax::{Expr, Look, is_anchored};

/// The arguments of the runtime's `Gate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gate {
    /// The fewest bytes of a match.
    pub least: usize,
    /// The most, if there is a bound.
    pub most: Option<usize>,
    /// What else is known if every match begins where the input does.
    pub anchored: Option<Anchored>,
}

/// The part of a [`Gate`] for a pattern that is anchored at its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Anchored {
    /// A bit for each ASCII byte with which no input that has a match begins.
    pub barred: u128,
    /// Whether every match also ends where the input does.
    pub whole: bool,
}

/// The gate of `expr`, which has no groups.
pub fn gate(expr: &Expr) -> Gate {
    let anchored = is_anchored(expr, Look::Start).then(|| Anchored {
        barred: (ByteSet::ASCII & !first_bytes(expr))
            .ranges()
            .into_iter()
            .fold(0, |bits, (first, last)| bits | u128::MAX << first & u128::MAX >> (0x7F - last)),
        whole: is_anchored(expr, Look::End),
    });
    // The bounds are capped so that they are the same on every host.
    let most = expr.max_len().filter(|&most| u32::try_from(most).is_ok());
    Gate { least: expr.min_len().min(u32::MAX as usize), most, anchored }
}
