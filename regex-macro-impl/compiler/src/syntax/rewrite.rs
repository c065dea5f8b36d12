//! The forms of a pattern that the engines are built from.

use super::placement::{anchor_look_aheads, only_captures};
use super::{Around, Direction, Expr, Kind, Look, UnitSet};

/// A pattern taken apart into what it consumes and what it only looks at afterwards.
#[derive(Clone, Debug)]
pub struct Normalized {
    /// What a match consumes, with its groups.
    pub grouped: Expr,
    /// [`Self::grouped`] without its groups.
    pub body: Expr,
    /// The unbounded look-aheads that end the pattern.
    pub tail: Vec<Expr>,
    /// The look-arounds that have groups, each before those inside it.
    pub capturing: Vec<Capturing>,
}

/// A look-around with groups. In the tree around it, each of those is empty and stands just before it.
#[derive(Clone, Debug)]
pub struct Capturing {
    /// Where its body matches.
    pub direction: Direction,
    /// That body.
    pub body: Expr,
    /// The indices of its groups.
    pub groups: Vec<usize>,
}

impl Normalized {
    /// Takes `expr` apart.
    pub fn new(expr: &Expr) -> Self {
        let mut capturing = Vec::new();
        let (grouped, tail) = anchor_look_aheads(&with_markers(expr, &mut capturing));
        capturing.reverse();
        Self { body: without_groups(&grouped), grouped, tail, capturing }
    }

    /// The pattern for matching the whole input, where the tail has only the end to look at.
    pub fn whole(&self) -> Expr {
        self.with_tail_at_end(&self.body)
    }

    /// What [`Self::whole`] gives, with its groups.
    pub fn whole_grouped(&self) -> Expr {
        self.with_tail_at_end(&self.grouped)
    }

    fn with_tail_at_end(&self, body: &Expr) -> Expr {
        if self.tail.is_empty() {
            return body.clone();
        }
        let tail = self.tail.iter().map(|look_ahead| {
            look_ahead.map(|body| Expr::concat([Expr::new(Kind::Look(Look::End)), body.clone()]))
        });
        Expr::concat([body.clone()].into_iter().chain(tail))
    }

    /// A pattern that matches, at the least, from every offset where this one does.
    pub fn outline(&self) -> Expr {
        let positive = self.tail.iter().find_map(|look_ahead| match look_ahead.kind() {
            Kind::Around(around, body) if !around.negated => Some(body.clone()),
            _ => None,
        });
        Expr::concat([self.body.clone()].into_iter().chain(positive))
    }
}

/// `expr` with the groups of its look-arounds moved out to `capturing`, the inner ones first.
fn with_markers(expr: &Expr, capturing: &mut Vec<Capturing>) -> Expr {
    fn indices(expr: &Expr, found: &mut Vec<usize>) {
        found.extend(if let Kind::Group(index, _) = *expr.kind() {
            Some(index).filter(|index| !found.contains(index))
        } else {
            None
        });
        expr.kind().children().iter().for_each(|child| indices(child, found));
    }
    match expr.kind() {
        _ if !expr.any(&|node| matches!(node.kind(), Kind::Around(_, body) if body.has_groups())) => {
            expr.clone()
        }
        Kind::Around(around, body) => {
            let (body, mut groups) = (with_markers(body, capturing), Vec::new());
            indices(&body, &mut groups);
            let markers: Vec<_> =
                groups.iter().map(|&index| Expr::new(Kind::Group(index, Expr::new(Kind::Empty)))).collect();
            let body = if around.direction == Direction::Behind { from_whole_chars(&body) } else { body };
            // Rewriting an atomic group can copy a look-around.
            if !capturing.iter().any(|known| known.groups == groups && known.body == body) {
                capturing.push(Capturing { direction: around.direction, body, groups });
            }
            // With the groups gone, the `$` of `(?=\s*(;|$))` is at the end of the body too.
            let test = (!only_captures(expr)).then(|| match around.direction {
                Direction::Ahead => without_groups(expr).map(|body| reading_on(body, false)),
                Direction::Behind => without_groups(expr),
            });
            Expr::concat(markers.into_iter().chain(test))
        }
        _ => expr.map(|child| with_markers(child, capturing)),
    }
}

/// The `body` of a look-behind, with no branch that can begin inside a character.
///
/// Each branch is tried from every byte within its reach, and a program for a `str` trusts that it starts at a
/// character. It would take the last two bytes of `€` for the two characters of `(?<=(..)|.)`.
fn from_whole_chars(body: &Expr) -> Expr {
    fn reading_nothing(expr: &Expr) -> Expr {
        match expr.kind() {
            Kind::Class(_) => Expr::alternate(Vec::new()),
            Kind::Around(..) => expr.clone(),
            _ => expr.map(reading_nothing),
        }
    }
    let has =
        |test: fn(&UnitSet) -> bool| body.any(&|node| matches!(node.kind(), Kind::Class(set) if test(set)));
    if !has(UnitSet::has_wide_chars) || has(UnitSet::has_raw_bytes) {
        return body.clone();
    }
    let [before_char, before_none] = [false, true].map(|negated| {
        let any_char = Expr::new(Kind::Class(UnitSet::any_char()));
        Expr::new(Kind::Around(Around::new(Direction::Ahead, negated), any_char))
    });
    let mut guarded = Vec::new();
    for branch in
        if let Kind::Alternate(branches) = body.kind() { branches } else { std::slice::from_ref(body) }
    {
        guarded.push(Expr::concat([before_char.clone(), branch.clone()]));
        if branch.min_len() == 0 {
            guarded.push(Expr::concat([before_none.clone(), reading_nothing(branch)]));
        }
    }
    Expr::alternate(guarded)
}

/// The `body` of a look-ahead, made to read what the look-aheads at its end only look at. It matches at the same offsets,
/// and one DFA can run it: `(?=\s*(?:;|(?=\n?\z)))` becomes `(?=\s*(?:;|\n?\z))`.
///
/// An inner look-ahead of unbounded length stays, unless `takes_unbounded`. A bounded result is not taken: such a body
/// can ask probes, and one DFA for `.{0,300}(?=.{0,300}a)` is far larger than two.
pub(super) fn reading_on(body: &Expr, takes_unbounded: bool) -> Expr {
    fn joined(body: &Expr, takes_unbounded: bool) -> Expr {
        match body.kind() {
            Kind::Around(Around { direction: Direction::Ahead, negated: false, .. }, inner)
                if inner.max_len().is_some() || takes_unbounded && !only_captures(body) =>
            {
                joined(inner, takes_unbounded)
            }
            Kind::Concat(parts) if let [before @ .., last] = &parts[..] => {
                Expr::concat(before.iter().cloned().chain([joined(last, takes_unbounded)]))
            }
            Kind::Alternate(_) => body.map(|branch| joined(branch, takes_unbounded)),
            _ => body.clone(),
        }
    }
    let all = joined(body, takes_unbounded);
    match body.kind() {
        _ if all.max_len().is_none() => all,
        // `(?=(?=a))` is `(?=a)`, at no cost.
        Kind::Around(Around { direction: Direction::Ahead, negated: false, .. }, inner)
            if inner.max_len().is_some() =>
        {
            inner.clone()
        }
        _ => body.clone(),
    }
}

/// `expr` with each group replaced by its body.
pub fn without_groups(expr: &Expr) -> Expr {
    fn strip(expr: &Expr) -> Expr {
        if let Kind::Group(_, body) = expr.kind() { strip(body) } else { expr.map(strip) }
    }
    if expr.has_groups() { strip(expr) } else { expr.clone() }
}

/// Whether every match of `expr` passes `edge`, which is `\A` or `\z`, at that end of itself.
pub fn is_anchored(expr: &Expr, edge: Look) -> bool {
    match expr.kind() {
        Kind::Look(look) => *look == edge,
        Kind::Group(_, body) | Kind::Atomic(body) => is_anchored(body, edge),
        Kind::Repeat(repeat, body) => repeat.min > 0 && is_anchored(body, edge),
        // Nothing can be consumed beyond an edge, so it does not matter which part has it.
        Kind::Concat(parts) | Kind::Intersect(parts) => parts.iter().any(|part| is_anchored(part, edge)),
        Kind::Alternate(parts) => parts.iter().all(|part| is_anchored(part, edge)),
        Kind::Empty | Kind::Class(_) | Kind::Around(..) | Kind::Complement(_) => false,
    }
}

/// Whether `expr` can reach an unbounded look-ahead at a line start after it has read something.
///
/// Each attempt, or each path, could then read that line again, as in `(?m)a*\n^(?=.*x)`. Only an engine
/// that goes over the input once is linear on such a pattern.
pub fn rereads_lines(expr: &Expr) -> bool {
    fn visit(expr: &Expr, mut has_read: bool) -> bool {
        match expr.kind() {
            Kind::Around(around, body) => {
                let at_edge = matches!(body.parts()[0].kind(), Kind::Look(Look::Start | Look::End));
                has_read && body.max_len().is_none() && !at_edge && !around.in_place
            }
            Kind::Concat(parts) => parts.iter().any(|part| {
                let before = has_read;
                has_read |= part.max_len() != Some(0);
                visit(part, before)
            }),
            kind => kind.children().iter().any(|child| visit(child, has_read)),
        }
    }
    visit(expr, false)
}
