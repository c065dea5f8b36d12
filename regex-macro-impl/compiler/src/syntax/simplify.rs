//! Constructors that give each node its simplest form.

use super::{Expr, Kind, Repeat, UnitSet};
use crate::order;

/// `body` repeated.
pub fn repeat(mut repeat: Repeat, body: Expr) -> Expr {
    if body.max_len() == Some(0) {
        // A second round at the same position could change nothing.
        repeat.min = repeat.min.min(1);
        repeat.max = Some(repeat.max.map_or(1, |max| max.min(1)));
    }
    match (repeat.min, repeat.max) {
        (_, Some(0)) => Expr::new(Kind::Empty),
        (1, Some(1)) => body,
        _ => Expr::new(Kind::Repeat(repeat, body)),
    }
}

/// Builds the alternations of one pattern.
#[derive(Default)]
pub struct Merger {
    /// The ranges copied so far. Merging is optional, so it stops where it would get costly.
    copied: usize,
}

impl Merger {
    const BUDGET: usize = 200_000;

    /// One that has no budget left.
    pub(super) fn idle() -> Self {
        Self { copied: Self::BUDGET }
    }

    /// Any of `branches`, with nested alternations flattened. Branches that are all classes become one.
    pub fn alternate(&mut self, branches: Vec<Expr>) -> Expr {
        let mut flat = Vec::with_capacity(branches.len());
        for branch in branches {
            match branch.kind() {
                Kind::Alternate(inner) => flat.extend_from_slice(inner),
                _ => flat.push(branch),
            }
        }
        self.union(&flat).map_or_else(|| Expr::alternate(flat), |set| Expr::new(Kind::Class(set)))
    }

    fn union(&mut self, branches: &[Expr]) -> Option<UnitSet> {
        let mut sets = Vec::new();
        for branch in branches {
            let Kind::Class(set) = branch.kind() else { return None };
            sets.push(set.ranges());
        }
        let copied = self.copied + sets.iter().map(|ranges| ranges.len()).sum::<usize>();
        if sets.len() < 2 || copied > Self::BUDGET {
            return None;
        }
        self.copied = copied;
        let mut ranges = sets.concat();
        order::sort(&mut ranges);
        Some(UnitSet::new(ranges)).filter(|set| !(set.has_raw_bytes() && set.has_wide_chars()))
    }
}

/// The parts in turn. Raw bytes that spell a character become that character.
pub(super) fn concat_decoding(parts: Vec<Expr>) -> Expr {
    let joined = Expr::concat(parts);
    let Kind::Concat(parts) = joined.kind() else { return joined };
    let mut decoded = Vec::with_capacity(parts.len());
    let mut rest = parts.as_slice();
    while let Some(first) = rest.first() {
        let bytes: Vec<u8> = rest.iter().take(4).map_while(raw_byte).collect();
        let (part, length) = match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
            Some(c) => (Expr::new(Kind::Class(UnitSet::of(c.into()))), c.len_utf8()),
            None => (first.clone(), 1),
        };
        decoded.push(part);
        rest = &rest[length..];
    }
    Expr::concat(decoded)
}

/// The byte, if `expr` is one raw byte.
pub(super) fn raw_byte(expr: &Expr) -> Option<u8> {
    let Kind::Class(set) = expr.kind() else { return None };
    match *set.ranges() {
        [(low, high)] if low == high => u8::try_from(low.checked_sub(UnitSet::RAW)?).ok(),
        _ => None,
    }
}
