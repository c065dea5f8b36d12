//! Which groups take part in every match.

use super::{Expr, Kind, Pattern};

impl Pattern {
    /// The number of groups in each match, group 0 included, if it is always the same.
    ///
    /// This is `static_captures_len` of the `regex` crate.
    pub fn static_groups(&self) -> Option<usize> {
        Some(static_groups(&self.expr)? + 1)
    }

    /// Whether the shape of the pattern shows that the group is set in every match.
    pub fn always_takes_part(&self, index: usize) -> bool {
        index == 0 || always_sets(&self.expr, index)
    }
}

fn static_groups(expr: &Expr) -> Option<usize> {
    let mut counts = expr.kind().children().iter().map(static_groups);
    match expr.kind() {
        Kind::Group(_, body) => Some(static_groups(body)? + 1),
        Kind::Repeat(repeat, body) => static_groups(body).filter(|&count| count == 0 || repeat.min > 0),
        Kind::Alternate(_) => {
            let first = counts.next()?;
            first.filter(|_| counts.all(|count| count == first))
        }
        _ => counts.sum(),
    }
}

pub(super) fn always_sets(expr: &Expr, index: usize) -> bool {
    match expr.kind() {
        Kind::Group(own, body) => *own == index || always_sets(body, index),
        Kind::Repeat(repeat, body) => repeat.min > 0 && always_sets(body, index),
        Kind::Around(_, body) | Kind::Atomic(body) => always_sets(body, index),
        Kind::Concat(parts) => parts.iter().any(|part| always_sets(part, index)),
        // A group stands in one place, so the other branches of an alternation go round it.
        _ => false,
    }
}
