//! Constructors that give each node its simplest form.

use super::{Expr, Kind, Repeat, UnitSet};

/// `body` repeated.
pub(crate) fn repeat(mut repeat: Repeat, body: Expr) -> Expr {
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

/// Any of `branches`, with nested alternations flattened. Branches that are all classes become one.
pub(crate) fn alternate(branches: Vec<Expr>) -> Expr {
    let mut flat = Vec::with_capacity(branches.len());
    for branch in branches {
        match branch.kind() {
            Kind::Alternate(inner) => flat.extend_from_slice(inner),
            _ => flat.push(branch),
        }
    }
    union_of_classes(&flat).map_or_else(|| Expr::alternate(flat), |set| Expr::new(Kind::Class(set)))
}

fn union_of_classes(branches: &[Expr]) -> Option<UnitSet> {
    // The union is a copy. Large classes stay apart and shared, so memory is linear in the text.
    let budget = 16 * branches.len();
    let mut ranges = Vec::new();
    for branch in branches {
        match branch.kind() {
            Kind::Class(set) if ranges.len() + set.ranges().len() <= budget => {
                ranges.extend_from_slice(set.ranges());
            }
            _ => return None,
        }
    }
    ranges.sort();
    Some(UnitSet::new(ranges)).filter(|set| !(set.has_raw_bytes() && set.has_wide_chars()))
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
