//! Marks the unbounded look-arounds that are asked where they stand, as bounded ones are.
//!
//! Input: the tree of a whole pattern. Output: one with the same matches. Cost: linear in the tree for each level of it.
//!
//! Such a look-around may read the whole input each time that it is asked. That is linear if few paths lead to it from
//! the start of the input or of the search, as in `^https?://(?!.*@).+`, and else needs `linear = false`.

use super::placement::{all_bounded, only_captures};
use super::{Around, Direction, Expr, Kind, Look, Repeat, UnitSet};

/// The most paths to a look-ahead that count as few. Each can ask it once.
const MOST_PATHS: usize = 256;
/// The most bytes on such a path. Each is a state in the DFA of the look-ahead's guard.
const MOST_BYTES: usize = 1024;

/// `expr` with all its unbounded look-arounds marked.
pub(super) fn everywhere(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Around(around, body) => {
            let in_place = body.max_len().is_none();
            Expr::new(Kind::Around(Around { in_place, ..*around }, everywhere(body)))
        }
        Kind::Intersect(_) | Kind::Complement(_) => expr.clone(),
        _ => expr.map(everywhere),
    }
}

/// `expr` with the unbounded look-aheads marked that few paths reach from a `\A`, or from a `\G`.
pub(super) fn near_a_start(expr: &Expr) -> Expr {
    let has_raw_bytes = expr.any(&|node| matches!(node.kind(), Kind::Class(set) if set.has_raw_bytes()));
    let unit = &Expr::new(Kind::Class(if has_raw_bytes { UnitSet::any_byte() } else { UnitSet::any_char() }));
    let from_start = Marker { anchor: Look::Start, unit }.mark(expr, None).0;
    Marker { anchor: Look::SearchStart, unit }.mark(&from_start, None).0
}

/// The ways from an anchor to a position.
#[derive(Clone, Copy)]
struct Near {
    paths: usize,
    /// The most bytes that one reads.
    bytes: usize,
}

struct Marker<'a> {
    anchor: Look,
    /// Matches any one step of a path.
    unit: &'a Expr,
}

impl Marker<'_> {
    /// Marks `expr`, which is entered at `at`, and says where it is left. `None` is any offset.
    fn mark(&self, expr: &Expr, at: Option<Near>) -> (Expr, Option<Near>) {
        let (marked, left) = match expr.kind() {
            Kind::Look(look) if *look == self.anchor => {
                (expr.clone(), at.or(Some(Near { paths: 1, bytes: 0 })))
            }
            Kind::Around(around @ Around { direction: Direction::Ahead, in_place: false, .. }, body)
                if let Some(near) = at
                    && body.max_len().is_none()
                    && all_bounded(body).is_ok()
                    && !only_captures(expr) =>
            {
                (Expr::new(Kind::Around(Around { in_place: true, ..*around }, self.guarded(body, near))), at)
            }
            Kind::Group(..) | Kind::Concat(_) => {
                let mut left = at;
                let marked = expr.map(|part| {
                    let marked;
                    (marked, left) = self.mark(part, left);
                    marked
                });
                (marked, left)
            }
            Kind::Alternate(_) => {
                let mut left = Some(Near { paths: 0, bytes: 0 });
                let marked = expr.map(|branch| {
                    let (marked, own) = self.mark(branch, at);
                    left = left
                        .zip(own)
                        .map(|(a, b)| Near { paths: a.paths + b.paths, bytes: a.bytes.max(b.bytes) });
                    marked
                });
                (marked, left)
            }
            Kind::Repeat(Repeat { max: Some(1), .. }, body) => {
                let marked = self.mark(body, at).0;
                (expr.map(|_| marked.clone()), after(at, expr))
            }
            _ => (expr.clone(), after(at, expr)),
        };
        (marked, left.filter(|near| near.paths <= MOST_PATHS && near.bytes <= MOST_BYTES))
    }

    /// The `body` of a look-ahead, made to fail at once far from the start of the input. A reversed DFA asks it there,
    /// before it has seen the `\A`. No DFA searches with a `\G`.
    fn guarded(&self, body: &Expr, near: Near) -> Expr {
        if self.anchor == Look::SearchStart {
            return body.clone();
        }
        let steps = Repeat { min: 0, max: Some(near.bytes as u32), greedy: true };
        let path = Expr::concat([
            Expr::new(Kind::Look(Look::Start)),
            super::simplify::repeat(steps, self.unit.clone()),
        ]);
        Expr::concat([Expr::new(Kind::Around(Around::new(Direction::Behind, false), path)), body.clone()])
    }
}

/// Where `expr` is left.
fn after(at: Option<Near>, expr: &Expr) -> Option<Near> {
    let Near { paths: before, bytes } = at?;
    Some(Near { bytes: bytes.checked_add(expr.max_len()?)?, paths: before.checked_mul(paths(expr)?)? })
}

/// The paths through `expr`, unless they are too many to count.
fn paths(expr: &Expr) -> Option<usize> {
    let mut each = expr.kind().children().iter().map(paths);
    match expr.kind() {
        Kind::Around(..) | Kind::Atomic(_) => Some(1),
        // A DFA has one path for each length.
        Kind::Intersect(_) | Kind::Complement(_) => expr.max_len()?.checked_add(1),
        Kind::Alternate(_) => each.try_fold(0, |sum, own| own?.checked_add(sum)),
        Kind::Repeat(repeat, body) => {
            let round = paths(body)?;
            (repeat.min..=repeat.max?).try_fold(0, |sum, count| round.checked_pow(count)?.checked_add(sum))
        }
        _ => each.try_fold(1, |product, own| own?.checked_mul(product)),
    }
}
