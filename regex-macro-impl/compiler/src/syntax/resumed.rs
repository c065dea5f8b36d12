//! `\G`, the offset at which a search began.
//!
//! Input: a tree in which nothing is read before a `\G`. Output: trees without one. Invariant: a `\G` is then asked only
//! where the match begins, so it holds throughout the attempt at the search's start, and in no other. Cost: linear in
//! the tree for each level of it.
//!
//! `\Ga|(?!\G)b|c` is `a|c` for the first attempt, and `b|c` beyond it.

use regex_macro_format::INLINE_GROUPS;

use super::placement::Misplaced;
use super::{Direction, ErrorKind, Expr, Kind, Look, UnitSet};

/// The readings of a pattern with a `\G`.
pub struct Resumed {
    /// For the attempt at the start of a search.
    pub first: Expr,
    /// For the attempts after that, unless none can match.
    pub beyond: Option<Expr>,
    /// For all that starts at offset 0, where `\G` is `\A`.
    pub from_zero: Expr,
}

impl Resumed {
    /// The readings of `expr`, if it has a `\G`.
    pub fn new(expr: &Expr) -> Option<Self> {
        let with = |stand_in| read(expr, Some(&Expr::new(stand_in))).unwrap_or_else(never);
        has_search_start(expr).then(|| Self {
            first: with(Kind::Empty),
            beyond: read(expr, None),
            from_zero: with(Kind::Look(Look::Start)),
        })
    }
}

/// Whether `expr` has a `\G`.
pub fn has_search_start(expr: &Expr) -> bool {
    expr.any(&|node| matches!(node.kind(), Kind::Look(Look::SearchStart)))
}

/// Checks that the two readings say all that each `\G` of a whole pattern does.
pub(super) fn check(expr: &Expr) -> Result<(), Misplaced> {
    let mut marks = Vec::new();
    collect(expr, true, Direction::Ahead, &mut marks);
    if let Some((late, _)) = marks.iter().find(|(_, is_first)| !is_first) {
        return Err((late.clone(), ErrorKind::LateSearchStart));
    }
    // The groups that a `Captures` has no room for are found again from its span, which does not tell the reading.
    let has_many_groups =
        |node: &Expr| matches!(*node.kind(), Kind::Group(index, _) if index > INLINE_GROUPS);
    match marks.pop() {
        Some((mark, _)) if expr.any(&has_many_groups) && read(expr, None).is_some() => {
            Err((mark, ErrorKind::ManyGroupsWithSearchStart))
        }
        _ => Ok(()),
    }
}

/// Notes each `\G` of `expr`, and whether it comes before anything is read. `is_first` says that of `expr` itself.
fn collect(expr: &Expr, mut is_first: bool, direction: Direction, marks: &mut Vec<(Expr, bool)>) {
    match expr.kind() {
        Kind::Look(Look::SearchStart) => marks.push((expr.clone(), is_first)),
        Kind::Around(around, body) => collect(body, is_first, around.direction, marks),
        Kind::Repeat(repeat, body) => collect(body, is_first && repeat.max == Some(1), direction, marks),
        Kind::Concat(parts) => {
            for index in 0..parts.len() {
                let part =
                    &parts[if direction == Direction::Ahead { index } else { parts.len() - 1 - index }];
                collect(part, is_first, direction, marks);
                is_first &= part.max_len() == Some(0);
            }
        }
        kind => kind.children().iter().for_each(|child| collect(child, is_first, direction, marks)),
    }
}

/// `expr` with `stand_in` for each `\G`. As a stand-in and as the result, `None` is what never matches.
fn read(expr: &Expr, stand_in: Option<&Expr>) -> Option<Expr> {
    if !has_search_start(expr) {
        return Some(expr.clone());
    }
    let children: Vec<_> = expr.kind().children().iter().map(|child| read(child, stand_in)).collect();
    let empty = Expr::new(Kind::Empty);
    match (expr.kind(), &children[..]) {
        (Kind::Look(_), _) => stand_in.cloned(),
        (Kind::Around(around, _), [None]) => around.negated.then_some(empty),
        (Kind::Around(around, _), [Some(body)]) if *body == empty => (!around.negated).then_some(empty),
        (Kind::Repeat(repeat, _), [None]) => (repeat.min == 0).then_some(empty),
        (Kind::Complement(_), [None]) => Some(Expr::new(Kind::Complement(never()))),
        (Kind::Alternate(_), _) => {
            let left: Vec<_> = children.into_iter().flatten().collect();
            (!left.is_empty()).then(|| Expr::alternate(left))
        }
        _ => {
            let mut children = children.into_iter().collect::<Option<Vec<_>>>()?.into_iter();
            Some(expr.map(|old| children.next().unwrap_or_else(|| old.clone())))
        }
    }
}

fn never() -> Expr {
    Expr::new(Kind::Class(UnitSet::default()))
}
