//! Which groups have a name, and which take part in every match.

use std::collections::HashMap;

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
        self.one_takes_part(&[index])
    }

    /// Whether the shape of the pattern shows that one of these groups is set in every match.
    pub fn one_takes_part(&self, indices: &[usize]) -> bool {
        indices.contains(&0) || always_sets(&self.expr, indices)
    }

    /// Each name once, in order, with the ascending indices of its groups. At most one of those takes part in a match.
    pub fn names(&self) -> Vec<(&str, Vec<usize>)> {
        let (mut names, mut places) = (Vec::<(&str, Vec<usize>)>::new(), HashMap::new());
        for (index, name) in self.group_names.iter().enumerate() {
            let Some(name) = name.as_deref() else { continue };
            let place = *places.entry(name).or_insert(names.len());
            names.extend((place == names.len()).then_some((name, Vec::new())));
            names[place].1.push(index);
        }
        names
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

pub(super) fn always_sets(expr: &Expr, indices: &[usize]) -> bool {
    let sets = |part| always_sets(part, indices);
    match expr.kind() {
        Kind::Group(own, body) => indices.contains(own) || sets(body),
        Kind::Repeat(repeat, body) => repeat.min > 0 && sets(body),
        Kind::Around(_, body) | Kind::Atomic(body) => sets(body),
        Kind::Concat(parts) => parts.iter().any(sets),
        Kind::Alternate(branches) => !are_counts_of_one_loop(branches) && branches.iter().all(sets),
        _ => false,
    }
}

/// Whether these are the branches that `(?>(a){1,3})` is rewritten to: all three rounds, or fewer. Programs rely on
/// the field of such a group being an `Option`.
fn are_counts_of_one_loop(branches: &[Expr]) -> bool {
    let [all, fewer] = branches else { return false };
    let Kind::Repeat(_, round) = all.kind() else { return false };
    fewer.parts().starts_with(round.parts())
        || matches!(fewer.parts()[0].kind(), Kind::Repeat(_, own) if own == round)
}
