//! Finds the loops that PCRE2 runs differently, because a round can be empty.
//!
//! Input: a tree, before its atomic groups are rewritten. Output: the body of such a loop. Invariant: if there is
//! none, every match and group is PCRE2's. Cost: a walk of its body for each level of a loop that can be empty.
//!
//! PCRE2 takes an empty round and then leaves the loop. We, like the `regex` crate, take an empty round only as the
//! first. That can change an answer in three ways:
//!
//! - The empty round sets a group. On `a`, PCRE2 ends `(a*)*` with an empty group, and we with `a`.
//! - The body prefers being empty to a choice that reads, a *late* choice. PCRE2 tries what follows the loop before
//!   that choice, and we after it: on `ab`, it ends `(?:a*|b)*` before the `b`. In `(?:a*|b)*c` the order does not
//!   matter, since `b` and `c` cannot both come next.
//! - A round ends by passing over a late choice. PCRE2 meets that choice again in the next round, and we go back to it
//!   in this one. So on `abc`, the group of `(a?b??)*?c` is `b` there and `ab` here.

use super::{Around, Direction, Expr, Kind, Look, Repeat};

/// A set of characters, a bit for each ASCII one. All others, and raw bytes, share bit 0 with NUL.
type Chars = u128;

const ANY: Chars = Chars::MAX;

/// The body of the first loop in `expr` whose empty round can change an answer.
pub(super) fn first_that_matters(expr: &Expr) -> Option<&Expr> {
    find(expr, ANY, true)
}

/// `follow` is what can come next after `expr`. Without `order_matters`, any match of `expr` is as good as another.
fn find(expr: &Expr, mut follow: Chars, order_matters: bool) -> Option<&Expr> {
    match expr.kind() {
        Kind::Around(_, body) => find(body, ANY, body.has_groups()),
        Kind::Atomic(body) => find(body, ANY, true),
        Kind::Repeat(repeat, body) => {
            if order_matters && repeat.max.is_none() && differs(repeat.greedy, body, follow) {
                return Some(body);
            }
            let again = if repeat.max == Some(1) { 0 } else { first(body, follow) };
            find(body, follow | again, order_matters)
        }
        Kind::Concat(parts) => parts.iter().rev().fold(None, |later, part| {
            let found = find(part, follow, order_matters);
            follow = first(part, follow);
            found.or(later)
        }),
        kind => kind.children().iter().find_map(|child| find(child, follow, order_matters)),
    }
}

/// Whether a loop over `body`, with `follow` after it, can give another answer than in PCRE2.
fn differs(is_greedy: bool, body: &Expr, follow: Chars) -> bool {
    let Some((last, before)) = body.parts().split_last().filter(|_| can_be_empty(body)) else { return false };
    let mut round = EmptyRound::default();
    round.visit_row(before, false);
    // Each round of `(?:a?.*?)*` ends by passing over its one late choice, so we too try what follows first.
    if round.late != 0 || round.sets_group || !is_lazy_run(last) {
        round.visit(last, before.iter().any(reads));
    }
    // A lazy loop has tried what follows it before it begins a round, so an empty one gains it nothing.
    is_greedy && (round.sets_group || round.late & follow != 0)
        || round.passes_over_late && (round.sets_group || round.late_choices_overlap)
}

/// What lies on the ways through a body that read nothing.
#[derive(Default)]
struct EmptyRound {
    sets_group: bool,
    /// The characters with which a late choice can begin.
    late: Chars,
    late_choices_overlap: bool,
    /// Whether a round that has read something can pass over a late choice on its way to the end.
    passes_over_late: bool,
}

impl EmptyRound {
    /// Notes `expr`, which can be empty. With `has_read`, the round may have read something before it.
    fn visit(&mut self, expr: &Expr, mut has_read: bool) {
        let mut late = 0;
        match expr.kind() {
            Kind::Around(_, body) => return self.sets_group |= body.has_groups(),
            // Once it has been empty it makes no other choice, so none is late.
            Kind::Atomic(body) => {
                let mut inside = Self::default();
                inside.visit(body, false);
                return self.sets_group |= inside.sets_group;
            }
            Kind::Concat(parts) => return self.visit_row(parts, has_read),
            Kind::Group(..) => self.sets_group = true,
            Kind::Alternate(branches) => {
                let after_empty = branches.iter().skip_while(|branch| !can_be_empty(branch)).skip(1);
                late = after_empty.fold(0, |late, branch| late | first(branch, 0));
            }
            Kind::Repeat(repeat, body) => {
                has_read |= repeat.max != Some(1);
                late = if repeat.greedy || repeat.max == Some(repeat.min) { 0 } else { first(body, 0) };
            }
            _ => {}
        }
        self.late_choices_overlap |= self.late & late != 0;
        self.passes_over_late |= has_read && late != 0;
        self.late |= late;
        for child in expr.kind().children().iter().filter(|child| can_be_empty(child)) {
            self.visit(child, has_read);
        }
    }

    fn visit_row(&mut self, parts: &[Expr], mut has_read: bool) {
        for part in parts {
            self.visit(part, has_read);
            has_read |= reads(part);
        }
    }
}

fn reads(expr: &Expr) -> bool {
    expr.max_len() != Some(0)
}

/// Whether `expr` is a class under `*?`.
fn is_lazy_run(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Repeat(Repeat { max: None, greedy: false, .. }, body) if matches!(body.kind(), Kind::Class(_)))
}

/// Whether `expr` can be empty in a round that follows another. `\A` cannot hold there.
fn can_be_empty(expr: &Expr) -> bool {
    match expr.kind() {
        _ if expr.min_len() > 0 => false,
        Kind::Look(look) => *look != Look::Start,
        Kind::Around(..) | Kind::Repeat(Repeat { min: 0, .. }, _) => true,
        Kind::Alternate(branches) => branches.iter().any(can_be_empty),
        kind => kind.children().iter().all(can_be_empty),
    }
}

/// The characters that can come next where `expr` matches, if `follow` can come next after it.
fn first(expr: &Expr, follow: Chars) -> Chars {
    match expr.kind() {
        Kind::Class(set) => {
            let ascii = set.ranges().iter().take_while(|range| range.0 < 0x80);
            let bits =
                ascii.fold(0, |bits, &(low, high)| bits | ANY << low & ANY >> 0x7F_u32.saturating_sub(high));
            bits | Chars::from(set.has_wide_chars() || set.has_raw_bytes())
        }
        Kind::Look(Look::End) => 0,
        Kind::Look(Look::LineEnd) => follow & 1 << b'\n',
        Kind::Around(Around { direction: Direction::Ahead, negated: false, .. }, body) => {
            follow & first(body, ANY)
        }
        Kind::Empty | Kind::Look(_) | Kind::Around(..) => follow,
        Kind::Repeat(repeat, body) => first(body, follow) | if repeat.min == 0 { follow } else { 0 },
        Kind::Group(_, body) | Kind::Atomic(body) => first(body, follow),
        Kind::Concat(parts) => parts.iter().rfold(follow, |follow, part| first(part, follow)),
        Kind::Alternate(branches) => branches.iter().fold(0, |all, branch| all | first(branch, follow)),
        Kind::Intersect(_) | Kind::Complement(_) => ANY,
    }
}
