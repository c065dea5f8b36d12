//! Rewriting atomic groups as look-ahead.
//!
//! Input: a tree. Output: one with the same matches and groups, in which an atomic group is left only where
//! some choice in it cannot be settled on the spot. [`nfa`](crate::nfa) deals with those. Invariant: a rewritten
//! body has at most one path from any offset. Cost: bounded by a budget of nodes.
//!
//! A body takes its preferred path. So a less preferred way is guarded by a negative look-ahead: that no better
//! way leads to the end of the body. `(?>a|ab)` becomes `a|(?!a)ab`, and `\d++` becomes `\d+(?!\d)`. A guard
//! is left out where the two ways cannot both match. A guard has a bounded length, unless `linear = false`.

use super::runs::are_apart;
use super::{Around, Direction, Expr, Kind, Limit, Look, Repeat, UnitSet, Word, simplify, without_groups};

/// The nodes that guards may copy in all. Nested groups could else take exponential time.
const BUDGET: usize = 20_000;

/// The most rounds of counted loops that are written out one inside the other. Each deepens the tree.
const MOST_UNROLLED: usize = 40;

/// `expr` with as many of its atomic groups rewritten as can be.
pub(super) fn resolve(expr: &Expr) -> Expr {
    Resolver { budget: BUDGET, may_be_unbounded: false, unrolls_left: 0 }.resolve(expr)
}

/// `expr`, which [`resolve`] gave, with the rest of its atomic groups rewritten where guards of any length can do that.
pub(super) fn resolve_unbounded(expr: &Expr) -> Expr {
    let resolved = Resolver { budget: BUDGET, may_be_unbounded: true, unrolls_left: 0 }.resolve_rest(expr);
    if Limit::passed_by(&resolved).is_none() { resolved } else { expr.clone() }
}

fn may_need_probe(expr: &Expr) -> bool {
    expr.any(&|node| match node.kind() {
        Kind::Around(_, body) => !matches!(body.kind(), Kind::Class(class) if !class.has_wide_chars()),
        kind => matches!(kind, Kind::Atomic(_) | Kind::Look(Look::Word(_, Word::Unicode))),
    })
}

struct Resolver {
    budget: usize,
    may_be_unbounded: bool,
    /// How many more rounds may be written out around the node at hand.
    unrolls_left: usize,
}

impl Resolver {
    /// A group under `&` or `!` is left as it is, since the DFA of a product could not ask its guards.
    fn resolve_rest(&mut self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Atomic(body) => {
                // A DFA of the body is smaller than a guard for each round, unless probes multiply its states.
                self.unrolls_left = if may_need_probe(body) { MOST_UNROLLED } else { 0 };
                self.one_path(body, &[]).unwrap_or_else(|| expr.clone())
            }
            Kind::Intersect(_) | Kind::Complement(_) => expr.clone(),
            _ => expr.map(|child| self.resolve_rest(child)),
        }
    }

    fn resolve(&mut self, expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Atomic(body) if let Some(plain) = self.one_path(body, &[]) => plain,
            // An error finds the place of a look-around by the identity of its node.
            _ if !expr.any(&|node| matches!(node.kind(), Kind::Atomic(_))) => expr.clone(),
            _ => expr.map(|child| self.resolve(child)),
        }
    }

    /// `expr` cut down to the first path after which `rest` matches.
    fn one_path(&mut self, expr: &Expr, rest: &[Expr]) -> Option<Expr> {
        Some(match expr.kind() {
            Kind::Empty | Kind::Class(_) | Kind::Look(_) | Kind::Around(..) | Kind::Atomic(_) => {
                self.resolve(expr)
            }
            Kind::Group(index, body) => Expr::new(Kind::Group(*index, self.one_path(body, rest)?)),
            Kind::Concat(parts) => {
                let row = [parts, rest].concat();
                let parts =
                    parts.iter().enumerate().map(|(index, part)| self.one_path(part, &row[index + 1..]));
                Expr::concat(parts.collect::<Option<Vec<_>>>()?)
            }
            Kind::Alternate(branches) => {
                let ways: Vec<_> = branches.iter().map(|branch| [branch.parts(), rest].concat()).collect();
                let mut guarded = Vec::new();
                for (index, branch) in branches.iter().enumerate() {
                    let guards = ways[..index]
                        .iter()
                        .map(|better| self.guard(better, &ways[index]))
                        .collect::<Option<Vec<_>>>()?;
                    guarded.push(Expr::concat(guards.into_iter().chain([self.one_path(branch, rest)?])));
                }
                Expr::alternate(guarded)
            }
            Kind::Repeat(repeat, body) => self.repetition(*repeat, body, rest)?,
            Kind::Intersect(_) | Kind::Complement(_) => return None,
        })
    }

    fn repetition(
        &mut self,
        repeat @ Repeat { min, max, greedy }: Repeat,
        body: &Expr,
        rest: &[Expr],
    ) -> Option<Expr> {
        let rounds = |min, max, body: &Expr| simplify::repeat(Repeat { min, max, greedy }, body.clone());
        let rest = if rest.iter().all(always_matches) { &[] } else { rest };
        // What follows a round must be the same for all rounds, unless a round has no choice to make.
        let again = (max != Some(1) && !rest.is_empty()).then(|| rounds(0, None, body));
        let after_round = [again.as_slice(), rest].concat();
        let is_uniform = max == Some(1) || min <= 1 && (max.is_none() || rest.is_empty());
        if body.min_len() == 0 && max != Some(1) {
            return max.and_then(|_| self.unrolled(repeat, body, rest));
        }
        if !is_uniform && has_choice(body) {
            return self.unrolled(repeat, body, rest);
        }
        let (round, more) = (self.one_path(body, &after_round)?, [body.parts(), &after_round].concat());
        if max == Some(min) || are_exclusive(&more, rest) {
            return Some(simplify::repeat(repeat, round));
        }
        Some(match max {
            _ if !greedy && rest.is_empty() => rounds(min, Some(min), &round),
            _ if !greedy => {
                let further = Expr::concat([self.guard(rest, &more)?, round.clone()]);
                Expr::concat([rounds(min, Some(min), &round), rounds(0, max.map(|max| max - min), &further)])
            }
            None => Expr::concat([rounds(min, None, &round), self.guard(&more, rest)?]),
            Some(max) if max == 1 || rest.is_empty() => {
                let fewer = Expr::concat([rounds(min, Some(max - 1), &round), self.guard(&more, rest)?]);
                Expr::alternate(vec![rounds(max, Some(max), &round), fewer])
            }
            Some(_) => return self.unrolled(repeat, body, rest),
        })
    }

    /// [`Self::one_path`] for a counted loop whose rounds need different guards: `a{0,3}` is `(?:aa{0,2})?`.
    fn unrolled(&mut self, Repeat { min, max, greedy }: Repeat, body: &Expr, rest: &[Expr]) -> Option<Expr> {
        self.budget = self.budget.checked_sub(usize::from(self.unrolls_left > 0))?;
        self.unrolls_left = self.unrolls_left.checked_sub(1)?;
        let others = Repeat { min: min.saturating_sub(1), max: max.map(|max| max - 1), greedy };
        let rounds = Expr::concat([body.clone(), simplify::repeat(others, body.clone())]);
        let path =
            self.one_path(&simplify::repeat(Repeat { min: min.min(1), max: Some(1), greedy }, rounds), rest);
        self.unrolls_left += 1;
        path
    }

    /// What makes the way `own` fail where the way `better` matches, if an allowed look-ahead can tell.
    fn guard(&mut self, better: &[Expr], own: &[Expr]) -> Option<Expr> {
        self.budget = self.budget.checked_sub(1)?;
        if are_exclusive(better, own) {
            return Some(Expr::new(Kind::Empty));
        }
        let witness = without_groups(&shortest(better));
        self.budget = self.budget.checked_sub(witness.size())?;
        let is_allowed = self.may_be_unbounded || witness.max_len().is_some();
        is_allowed
            .then(|| Expr::new(Kind::Around(Around::new(Direction::Ahead, true), self.resolve(&witness))))
    }
}

fn has_choice(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Around(..) | Kind::Atomic(_) => false,
        Kind::Repeat(repeat, body) => repeat.max != Some(repeat.min) || has_choice(body),
        kind => matches!(kind, Kind::Alternate(_)) || kind.children().iter().any(has_choice),
    }
}

fn always_matches(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Repeat(repeat, body) => repeat.min == 0 || always_matches(body),
        Kind::Alternate(branches) => branches.iter().any(always_matches),
        Kind::Empty | Kind::Group(..) | Kind::Atomic(_) | Kind::Concat(_) => {
            expr.kind().children().iter().all(always_matches)
        }
        _ => false,
    }
}

/// A pattern that matches at the same offsets as `row`, without the parts at its end that cannot fail.
fn shortest(row: &[Expr]) -> Expr {
    let needed = row.iter().rposition(|part| !always_matches(part)).map_or(0, |last| last + 1);
    let Some((last, before)) = row[..needed].split_last() else { return Expr::new(Kind::Empty) };
    let last = match last.kind() {
        Kind::Group(_, body) | Kind::Atomic(body) => shortest(body.parts()),
        Kind::Alternate(_) => last.map(|branch| shortest(branch.parts())),
        Kind::Repeat(repeat, body) => {
            let earlier = Repeat { min: repeat.min - 1, max: Some(repeat.min - 1), greedy: true };
            Expr::concat([simplify::repeat(earlier, body.clone()), shortest(body.parts())])
        }
        _ => last.clone(),
    };
    Expr::concat(before.iter().cloned().chain([last]))
}

/// Whether the first few units show that the two rows never match at one offset.
fn are_exclusive(mut a: &[Expr], mut b: &[Expr]) -> bool {
    while let (Some(first_a), Some(first_b)) = (first(a), first(b)) {
        if are_apart(&first_a, &first_b) {
            return true;
        }
        let is_unit = |row: &[Expr]| matches!(row[0].kind(), Kind::Class(class) if !class.has_raw_bytes());
        if !(is_unit(a) && is_unit(b)) {
            break;
        }
        (a, b) = (&a[1..], &b[1..]);
    }
    false
}

/// The units with which `row` can begin, unless it can match the empty string.
fn first(row: &[Expr]) -> Option<UnitSet> {
    fn of(expr: &Expr) -> UnitSet {
        match expr.kind() {
            Kind::Class(class) => class.clone(),
            Kind::Around(..) => UnitSet::default(),
            Kind::Complement(_) => UnitSet::default().complement(),
            Kind::Concat(parts) => of_all(
                &parts
                    [..parts.iter().position(|part| part.min_len() > 0).map_or(parts.len(), |last| last + 1)],
            ),
            kind => of_all(kind.children()),
        }
    }
    fn of_all(exprs: &[Expr]) -> UnitSet {
        exprs.iter().fold(UnitSet::default(), |all, expr| all.union(&of(expr)))
    }
    row.iter().position(|part| part.min_len() > 0).map(|last| of_all(&row[..=last]))
}
