//! The literals that a pattern requires, by which one pass picks among many patterns.
//!
//! Input: patterns without groups. Output: for each, a few literals of which every match holds one, if it has
//! such. Invariant: bytes are folded as the sieve folds them. Cost: linear in the trees.
//!
//! `; *(?:SM|GT)-\w+ Build` requires `sm-` or `gt-`, and also ` build`. The longer literal looks rarer, but one
//! that hundreds of patterns name is in most of their input, so the first two are taken.

use std::collections::HashMap;

use regex_macro_format::literals::FOLD;

use super::Text;
use crate::alphabet::ByteSet;
use crate::syntax::{Expr, Kind, Unit, UnitSet};

/// Some literals, of which any may be the one that occurs.
pub type AnyOf = Vec<Vec<u8>>;

/// The most literals that two rows of several each are multiplied out to.
const MOST_PRODUCT: usize = 32;
/// The most members of a class that is spelt out.
const MOST_MEMBERS: usize = 6;
/// The bytes from which a literal is not extended.
const LONGEST: usize = 24;
/// The fewest bytes of a literal that is worth looking for.
const SHORTEST: usize = 2;
/// The offsets in an input, roughly: a line.
const INPUT_LEN: f64 = 100.0;
/// The exponent on the share of a literal's bytes. They come together far more often than by chance.
const DEPENDENCE: f64 = 0.75;
/// The share of inputs that have a literal, for each share of the other patterns that name it.
const POPULARITY: f64 = 5.0;

/// For each of `exprs`, its rarest required literals.
pub fn required_literals(exprs: &[Expr]) -> Vec<Option<AnyOf>> {
    let candidates: Vec<_> = exprs.iter().map(candidates).collect();
    let mut named_by = HashMap::<&[u8], usize>::new();
    for literal in candidates.iter().flatten().flat_map(|candidate| &candidate.literals) {
        *named_by.entry(literal).or_default() += 1;
    }
    let popularity =
        |literal: &Vec<u8>| POPULARITY * (named_by[&literal[..]] - 1) as f64 / exprs.len() as f64;
    let cost =
        |candidate: &Candidate| candidate.share + candidate.literals.iter().map(popularity).sum::<f64>();
    candidates
        .iter()
        .map(|own| {
            least(own.iter(), |candidate| cost(candidate))
                .map(|best| [&best.literals[..], &best.escapes].concat())
        })
        .collect()
}

fn least<T>(items: impl Iterator<Item = T>, cost: impl Fn(&T) -> f64) -> Option<T> {
    items.map(|item| (cost(&item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

/// Every match holds one of the literals or one of the escapes.
#[derive(Clone, Default)]
struct Candidate {
    literals: AnyOf,
    /// Characters that stand for an ASCII letter, as the Kelvin sign does for `k`. Spelling them out in
    /// place would double the literals for each such letter.
    escapes: AnyOf,
    /// The share of inputs that are expected to hold one.
    share: f64,
}

impl Candidate {
    fn empty_string() -> Self {
        Self { literals: vec![Vec::new()], ..Self::default() }
    }

    fn or(mut self, other: Self) -> Self {
        self.literals.extend(other.literals);
        self.escape(other.escapes);
        Self { share: self.share + other.share, ..self }
    }

    fn escape(&mut self, escapes: AnyOf) {
        for escape in escapes {
            if !self.escapes.contains(&escape) {
                self.escapes.push(escape);
            }
        }
    }

    /// Appends each of `next` to each literal, unless that would give too many.
    fn extend(&mut self, next: &Self) -> bool {
        let (stems, ends) = (&mut self.literals, &next.literals);
        match &ends[..] {
            _ if stems.iter().all(|stem| stem.len() >= LONGEST) => return false,
            [only] => stems.iter_mut().for_each(|stem| stem.extend_from_slice(only)),
            _ if stems.len() > 1 && stems.len() * ends.len() > MOST_PRODUCT => return false,
            _ => {
                *stems = stems
                    .iter()
                    .flat_map(|stem| ends.iter().map(move |end| [&stem[..], end].concat()))
                    .collect()
            }
        }
        self.escape(next.escapes.clone());
        true
    }

    /// With its share worked out, if all its literals are long enough.
    fn finish(mut self) -> Option<Self> {
        self.literals.iter_mut().for_each(|literal| literal.truncate(LONGEST));
        let share = |&byte: &u8| {
            if byte.is_ascii() { Text::Ascii } else { Text::Native }.share(ByteSet::range(byte, byte))
        };
        let of_literal = |literal: &Vec<u8>| {
            INPUT_LEN * literal.iter().take(8).map(share).product::<f64>().powf(DEPENDENCE)
        };
        self.literals
            .iter()
            .all(|literal| literal.len() >= SHORTEST)
            .then(|| Self { share: self.literals.iter().map(of_literal).sum(), ..self })
    }
}

/// Candidates of which each is required.
fn candidates(expr: &Expr) -> Vec<Candidate> {
    let (mut found, mut row) = (Vec::new(), Candidate::empty_string());
    for part in expr.parts() {
        if let Some(next) = spelling(part) {
            if !row.extend(&next) {
                found.extend(std::mem::replace(&mut row, next).finish());
            }
            continue;
        }
        // The first round of a loop ends one row, and its last round begins the next.
        let round = match part.kind() {
            Kind::Repeat(repeat, body) if repeat.min > 0 => {
                spelling(body).filter(|round| round.literals.len() == 1)
            }
            _ => None,
        };
        round.iter().for_each(|round| _ = row.extend(round));
        found.extend(std::mem::replace(&mut row, round.unwrap_or_else(Candidate::empty_string)).finish());
        match part.kind() {
            Kind::Repeat(repeat, body) if repeat.min > 0 => found.extend(candidates(body)),
            Kind::Intersect(parts) => found.extend(parts.iter().flat_map(candidates)),
            Kind::Alternate(branches) => {
                let best = |branch| least(candidates(branch).into_iter(), |candidate| candidate.share);
                found.extend(
                    branches.iter().try_fold(Candidate::default(), |all, branch| Some(all.or(best(branch)?))),
                );
            }
            _ => {}
        }
    }
    found.extend(row.finish());
    found
}

/// All the strings of `expr`, if they are few.
fn spelling(expr: &Expr) -> Option<Candidate> {
    expr.max_len()?;
    match expr.kind() {
        Kind::Empty | Kind::Look(_) | Kind::Around(..) => Some(Candidate::empty_string()),
        Kind::Class(class) => members(class),
        Kind::Repeat(repeat, body) if repeat.max == Some(1) => {
            Some(spelling(body)?.or(Candidate::empty_string()))
        }
        Kind::Concat(parts) => parts
            .iter()
            .try_fold(Candidate::empty_string(), |mut row, part| row.extend(&spelling(part)?).then_some(row)),
        Kind::Alternate(branches) => {
            branches.iter().try_fold(Candidate::default(), |all, branch| Some(all.or(spelling(branch)?)))
        }
        Kind::Repeat(..) | Kind::Group(..) | Kind::Atomic(_) | Kind::Intersect(_) | Kind::Complement(_) => {
            None
        }
    }
}

fn members(class: &UnitSet) -> Option<Candidate> {
    if class.ranges().len() > MOST_MEMBERS || class.len() > MOST_MEMBERS {
        return None;
    }
    let spell = |unit: Unit| match char::from_u32(unit) {
        Some(c) => c.encode_utf8(&mut [0; 4]).bytes().map(|byte| byte | FOLD).collect(),
        None => vec![unit as u8 | FOLD],
    };
    let mut all = Candidate::default();
    for member in class.iter().map(spell) {
        let list = if member.len() > 1 && all.literals.first().is_some_and(|first| first.len() == 1) {
            &mut all.escapes
        } else {
            &mut all.literals
        };
        if !list.contains(&member) {
            list.push(member);
        }
    }
    Some(all)
}
