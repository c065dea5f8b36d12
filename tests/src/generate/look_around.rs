//! Random patterns with look-around, in the forms that the macro accepts.
//!
//! The body of a loop always takes a character: on an empty round, backtracking engines and the
//! regex crate disagree, so neither could judge.

use super::Rng;
use super::term::{Class, Rounds, Term, class};

/// Every encoding tests it as one code, which is all that an unbounded look-ahead may hold.
const ASCII_LETTER: Class = ("a", |c| c == 'a');
const BOUNDED: &[(usize, Option<usize>)] = &[(0, Some(1)), (1, Some(2)), (0, Some(2)), (2, Some(2))];
const UNBOUNDED: &[(usize, Option<usize>)] = &[(0, None), (1, None)];

/// A pattern with at least one look-around. Print it with [`Term::pattern`].
pub fn any(rng: &mut Rng) -> Term {
    let mut parts = rng.several(1..=3, |rng| piece(rng, 2));
    match rng.below(5) {
        0 => {
            let conditions = rng.several(1..=3, unbounded_ahead);
            parts = [vec![Term::Start], conditions, parts].concat();
        }
        1 => parts.push(unbounded_ahead(rng)),
        _ => parts.insert(rng.within(0..=parts.len()), bounded(rng, 1)),
    }
    Term::Sequence(parts)
}

/// A pattern that begins with a look-around that has groups.
pub fn with_groups(rng: &mut Rng) -> Term {
    let group = |body| Term::Group(Box::new(body));
    let first = match rng.below(3) {
        0 => Term::Behind(Box::new(Term::Sequence(vec![group(class(rng)), class(rng)])), true),
        1 => Term::Ahead(Box::new(Term::Or(vec![group(class(rng)), group(run(rng, BOUNDED))])), true),
        _ => Term::Ahead(Box::new(Term::Sequence(vec![group(run(rng, BOUNDED)), class(rng)])), true),
    };
    Term::Sequence(vec![first, any(rng)])
}

fn piece(rng: &mut Rng, depth: usize) -> Term {
    let sequence = |rng: &mut Rng| Term::Sequence(rng.several(1..=2, |rng| piece(rng, depth - 1)));
    match rng.below(14) {
        0 | 1 => bounded(rng, 1),
        2 => assertion(rng),
        3 | 4 if depth > 0 => Term::Group(Box::new(sequence(rng))),
        5 | 6 if depth > 0 => Term::Or(rng.several(2..=2, sequence)),
        7 | 8 if depth > 0 => {
            let mut round = vec![piece(rng, depth - 1)];
            round.insert(rng.below(2), class(rng));
            let round = Term::Sequence(round);
            let round = if rng.one_in(2) { Term::Group(Box::new(round)) } else { round };
            let bounds = rng.pick(&[BOUNDED, UNBOUNDED]);
            repeat(rng, round, bounds)
        }
        9 | 10 => run(rng, UNBOUNDED),
        _ => class(rng),
    }
}

fn bounded(rng: &mut Rng, depth: usize) -> Term {
    let ahead = rng.one_in(2);
    let body = if rng.one_in(3) {
        // fancy-regex takes a look-behind of varying length only if it holds no assertion.
        let branch = |rng: &mut Rng| Term::Sequence(vec![class(rng), run(rng, BOUNDED)]);
        Term::Or(vec![branch(rng), class(rng)])
    } else {
        let mut parts = rng.several(1..=3, class);
        if depth > 0 && rng.one_in(3) {
            let inner = if rng.one_in(2) { assertion(rng) } else { bounded(rng, depth - 1) };
            parts.insert(rng.within(0..=parts.len()), inner);
        }
        Term::Sequence(parts)
    };
    let positive = rng.one_in(2);
    if ahead { Term::Ahead(Box::new(body), positive) } else { Term::Behind(Box::new(body), positive) }
}

fn unbounded_ahead(rng: &mut Rng) -> Term {
    let mut parts = vec![run(rng, UNBOUNDED), class(rng)];
    match rng.below(6) {
        0 => parts.push(Term::End),
        1 => parts.insert(0, class(rng)),
        2 => parts.push(run(rng, BOUNDED)),
        3 => {
            let behind = Term::Behind(Box::new(Term::Class(ASCII_LETTER)), rng.one_in(2));
            parts.insert(0, if rng.one_in(3) { behind } else { assertion(rng) });
        }
        _ => {}
    }
    Term::Ahead(Box::new(Term::Sequence(parts)), !rng.one_in(3))
}

fn assertion(rng: &mut Rng) -> Term {
    match rng.below(4) {
        0 => Term::Start,
        1 => Term::End,
        _ => Term::WordBoundary,
    }
}

fn run(rng: &mut Rng, bounds: &[(usize, Option<usize>)]) -> Term {
    let body = class(rng);
    repeat(rng, body, bounds)
}

fn repeat(rng: &mut Rng, body: Term, bounds: &[(usize, Option<usize>)]) -> Term {
    let (min, max) = rng.pick(bounds);
    Term::Repeat(Box::new(body), Rounds { min, max, lazy: rng.one_in(4) })
}
