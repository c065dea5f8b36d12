//! Plain forms of PCRE's `$` where it ends a match.
//!
//! That `$` is the look-ahead `(?=\n?\z)`, which a DFA would have to ask at every offset that can end a match.
//!
//! Invariant: only a `$` after which the pattern has nothing more is replaced. Cost: linear in the tree.

use super::{Around, Direction, Expr, Kind, Look, Normalized, Repeat, UnitSet, without_groups};

/// What stands in for a closing `$`.
#[derive(Clone, Copy)]
pub enum Dollar {
    /// `\z`. The same inputs match as a whole.
    AtEnd,
    /// `\n?\z`. A search finds the same match, but for a final newline that it takes in.
    Read,
}

impl Normalized {
    /// The pattern with `form` for each closing `$`, unless it has none.
    pub fn with_dollars_as(&self, form: Dollar) -> Option<Self> {
        let end = Expr::new(Kind::Look(Look::End));
        let newline = Expr::new(Kind::Class(UnitSet::of('\n'.into())));
        let optional = Expr::new(Kind::Repeat(Repeat { min: 0, max: Some(1), greedy: true }, newline));
        let read = Expr::concat([optional, end.clone()]);
        let dollar = Expr::new(Kind::Around(Around::new(Direction::Ahead, false), read.clone()));
        if !self.tail.is_empty() || !self.body.any(&|node| *node == dollar) {
            return None;
        }
        let grouped =
            replace_last(&self.grouped, &dollar, if let Dollar::Read = form { &read } else { &end });
        (grouped != self.grouped).then(|| Self { body: without_groups(&grouped), grouped, ..self.clone() })
    }
}

/// `expr` with `new` wherever it ends in `old`.
fn replace_last(expr: &Expr, old: &Expr, new: &Expr) -> Expr {
    match expr.kind() {
        _ if expr == old => new.clone(),
        Kind::Concat(parts) if let [before @ .., last] = &parts[..] => {
            Expr::concat(before.iter().cloned().chain([replace_last(last, old, new)]))
        }
        Kind::Group(..) | Kind::Alternate(_) => expr.map(|child| replace_last(child, old, new)),
        _ => expr.clone(),
    }
}
