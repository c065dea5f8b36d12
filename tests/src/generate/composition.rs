//! Random compositions: `|`, `&`, juxtaposition, `!` and postfix operators over small strings.

use super::Rng;
use super::term::{Rounds, Term, class};

/// A composition. Print it with [`Term::tokens`].
pub fn any(rng: &mut Rng) -> Term {
    let depth = rng.within(1..=3);
    composed(rng, depth)
}

fn composed(rng: &mut Rng, depth: usize) -> Term {
    let part = |rng: &mut Rng| {
        if depth == 1 || rng.one_in(3) {
            Term::Quoted(Box::new(string(rng, 2)))
        } else {
            composed(rng, depth - 1)
        }
    };
    match rng.below(9) {
        0 => Term::Or(rng.several(2..=3, part)),
        // Two parts drawn apart seldom share a word, but a part and a complement mostly do.
        1 => Term::And(vec![part(rng), Term::Not(Box::new(part(rng)))]),
        2 | 3 => Term::And(rng.several(2..=2, part)),
        4 | 5 => Term::Sequence(rng.several(2..=3, part)),
        6 | 7 => Term::Not(Box::new(part(rng))),
        _ => Term::Repeat(Box::new(part(rng)), rounds(rng)),
    }
}

fn string(rng: &mut Rng, depth: usize) -> Term {
    let part = |rng: &mut Rng| string(rng, depth - 1);
    match rng.below(10) {
        0 if rng.one_in(2) => Term::Empty,
        1..=3 if depth > 0 => Term::Sequence(rng.several(2..=2, part)),
        4 if depth > 0 => Term::Or(rng.several(2..=2, part)),
        5..=7 => Term::Repeat(Box::new(class(rng)), Rounds { lazy: rng.one_in(4), ..rounds(rng) }),
        _ => class(rng),
    }
}

fn rounds(rng: &mut Rng) -> Rounds {
    let bounds = [(0, None), (0, None), (1, None), (0, Some(1)), (1, Some(2)), (2, Some(2)), (2, None)];
    let (min, max) = rng.pick(&bounds);
    Rounds { min, max, lazy: false }
}
