//! The numbers and the names of groups.
//!
//! Several groups may have one name if at most one of them takes part in a match, as in `(?<n>a)x|y(?<n>b)`. Each
//! keeps a number of its own. The branches of a `(?|…)` share numbers instead, and so the names of those.

use std::collections::HashMap;

use super::{ErrorKind, Expr, Kind, Span};

/// The groups of a string so far.
#[derive(Default)]
pub(super) struct Numbering {
    /// The number before that of the next group.
    pub(super) last: usize,
    /// The number, the name and the place of each.
    pub(super) written: Vec<(usize, Option<String>, Span)>,
}

impl Numbering {
    /// Gives the group at `span` its number.
    pub(super) fn open(&mut self, name: Option<&str>, span: Span) -> usize {
        self.last += 1;
        self.written.push((self.last, name.map(str::to_owned), span));
        self.last
    }

    /// The names of the groups of `expr` from 1 on, or a fault and its place.
    pub(super) fn names(&self, expr: &Expr) -> Result<Vec<Option<String>>, (ErrorKind, Span)> {
        let mut names = vec![None; self.written.iter().map(|group| group.0).max().unwrap_or(0)];
        for (index, name, span) in &self.written {
            if let Some(name) = name
                && names[index - 1].get_or_insert_with(|| name.clone()) != name
            {
                return Err((ErrorKind::TwoNames, span.clone()));
            }
        }
        let clash = clashing_group(expr, &names.iter().map(Option::as_deref).collect::<Vec<_>>());
        match self.written.iter().find(|group| Some(group.0) == clash) {
            Some((.., span)) => Err((ErrorKind::NameUsedTwice, span.clone())),
            None => Ok(names),
        }
    }
}

/// Whether a look-around in `branch` has a group with a number up to `shared`. A look-around is run again for each of
/// its groups that is set, so no other group may set one.
pub(super) fn shares_look_around(branch: &Expr, shared: usize) -> bool {
    match branch.kind() {
        Kind::Around(_, body) => {
            body.any(&|node| matches!(*node.kind(), Kind::Group(index, _) if index <= shared))
        }
        kind => kind.children().iter().any(|child| shares_look_around(child, shared)),
    }
}

/// The index of a group of `expr` that can take part in a match beside an earlier one of its name. `names` are
/// those of the groups from 1 on.
pub fn clashing_group(expr: &Expr, names: &[Option<&str>]) -> Option<usize> {
    named_groups(expr, names).err()
}

/// The least and the greatest index of each name in `expr`, or the group that clashes.
fn named_groups<'n>(expr: &Expr, names: &[Option<&'n str>]) -> Result<HashMap<&'n str, [usize; 2]>, usize> {
    let mut all = HashMap::new();
    if let Kind::Group(index, _) = *expr.kind()
        && let Some(&Some(name)) = names.get(index - 1)
    {
        all.insert(name, [index; 2]);
    }
    let is_choice = matches!(expr.kind(), Kind::Alternate(_));
    // A group stays set from an earlier round.
    let is_loop = matches!(expr.kind(), Kind::Repeat(repeat, _) if repeat.max != Some(1));
    let mut clash = None;
    for child in expr.kind().children() {
        for (name, own) in named_groups(child, names)? {
            let has_rival = is_loop || !is_choice && all.contains_key(name);
            let [least, most] = all.entry(name).or_insert(own);
            (*least, *most) = (own[0].min(*least), own[1].max(*most));
            if has_rival && least != most {
                // The least, so that the error does not depend on the order of a hash table.
                clash = Some(clash.unwrap_or(*most).min(*most));
            }
        }
    }
    clash.map_or(Ok(all), Err)
}
