//! What can lie between the start of a match and the literal that a prefilter finds.
//!
//! Input: the parts of the pattern before the literal. Output: their least length and, unless that is
//! exact, a few sets of bytes. Invariant: stepping back from the literal over each set in turn reaches
//! or passes the start of the match. Cost: linear in the parts.
//!
//! Before the `@` of `[a-z]+[0-9]?@` lie at most one digit and then any number of letters.

use super::Text;
use super::prefixes::all_bytes;
use crate::alphabet::ByteSet;
use crate::cost::search as cost;
use crate::syntax::{Expr, Kind, UnitSet};

/// The most parts of a gap. Each takes a bit of a table and a loop at every hit, so further ones are merged.
const MOST_PARTS: usize = 4;
/// The least share of the text that is taken to end a run, so that a run of any byte has a finite length.
const RUN_ENDS: f64 = 0.002;

/// The bytes between the start of a match and a literal in it.
#[derive(Clone, Debug, Default)]
pub struct Gap {
    /// The fewest of them.
    pub min_len: usize,
    /// What they can be, from the literal backwards. Empty if there are always `min_len`.
    pub parts: Vec<GapPart>,
    /// The class of the character just before the literal, if there always is one.
    pub last: Option<UnitSet>,
}

/// A run of bytes in a gap.
#[derive(Clone, Debug)]
pub struct GapPart {
    /// What each can be.
    pub bytes: ByteSet,
    /// The parts of the pattern that match them.
    pub exprs: Vec<Expr>,
    /// The most of them, if there is a bound.
    pub max_len: Option<usize>,
}

impl Gap {
    /// The gap that the parts `before` a literal leave.
    pub(super) fn of(before: &[Expr]) -> Self {
        let all = Expr::concat(before.iter().cloned());
        let mut parts: Vec<GapPart> = Vec::new();
        if all.max_len() != Some(all.min_len()) {
            for expr in before.iter().rev().filter(|expr| expr.max_len() != Some(0)) {
                let (bytes, full) = (all_bytes(expr), parts.len() == MOST_PARTS);
                match parts.last_mut() {
                    Some(last) if full || last.bytes == bytes => {
                        last.bytes |= bytes;
                        last.exprs.push(expr.clone());
                        last.max_len = last.max_len.zip(expr.max_len()).map(|(a, b)| a + b);
                    }
                    _ => parts.push(GapPart { bytes, exprs: vec![expr.clone()], max_len: expr.max_len() }),
                }
            }
        }
        Self { min_len: all.min_len(), parts, last: before.last().and_then(last_class) }
    }

    /// A gap that covers those of several branches, which come after the parts `common`.
    pub(super) fn of_any(common: &[Expr], befores: &[&[Expr]]) -> Self {
        let branches = befores.iter().map(|before| Expr::concat(before.iter().cloned()));
        Self::of(&[common, &[Expr::alternate(branches.collect())]].concat())
    }

    /// The cycles that a false hit costs, with the way back and the attempts along it.
    pub(super) fn hit_cost(&self) -> f64 {
        let expected_len = |part: &GapPart| {
            let unbounded = 1.0 / (1.0 + RUN_ENDS - Text::Ascii.share(part.bytes));
            part.max_len.map_or(unbounded, |most| unbounded.min(most as f64))
        };
        let parts = self.parts.iter().map(|part| cost::GAP_PART + cost::GAP_BYTE * expected_len(part));
        cost::FALSE_HIT + parts.sum::<f64>()
    }
}

fn last_class(expr: &Expr) -> Option<UnitSet> {
    match expr.kind() {
        Kind::Class(class) => Some(class.clone()),
        Kind::Repeat(repeat, body) if repeat.min > 0 => last_class(body),
        _ => None,
    }
}
