//! The part of a pattern that a search should look for first.
//!
//! Cutting a concatenation before any part gives a *factor*: every match contains one of the grams
//! of the parts after the cut, and only the parts before it lie between that and the match's start.
//! `\w+@\w+` is cut before `@`. An alternation takes a factor from each branch.

use super::frequency::Text;
use super::grams::{Gram, all_bytes, grams};
use super::scanner::{self, Bid, Scanner};
use crate::alphabet::ByteSet;
use crate::order;
use crate::syntax::{Around, Direction, Expr, Kind};

/// The cycles that a false hit costs, mostly in mispredicted branches.
const HIT_COST: f64 = 45.0;
/// The cuts that are looked into, besides the one at the start.
const MOST_CUTS: usize = 3;
const MOST_STRETCHES: usize = 4;
const MOST_BRANCHES: usize = 256;
const SHORTEST_RUN: usize = 4;

/// What can lie between the start of a match and its factor.
#[derive(Clone, Debug, Default)]
pub struct Reach {
    /// The fewest bytes.
    pub distance: usize,
    /// From the factor backwards: some bytes, and the most of them. Empty if the distance is exact.
    pub stretches: Vec<(ByteSet, Option<usize>)>,
}

impl Reach {
    fn over(before: &[Expr]) -> Self {
        let all = Expr::concat(before.iter().cloned());
        let mut stretches: Vec<(ByteSet, Option<usize>)> = Vec::new();
        if all.max_len() != Some(all.min_len()) {
            for part in before.iter().rev().filter(|part| part.max_len() != Some(0)) {
                let (bytes, full) = (all_bytes(part), stretches.len() == MOST_STRETCHES);
                match stretches.last_mut() {
                    Some(last) if full || last.0 == bytes => {
                        *last = (last.0 | bytes, last.1.zip(part.max_len()).map(|(a, b)| a + b));
                    }
                    _ => stretches.push((bytes, part.max_len())),
                }
            }
        }
        Self { distance: all.min_len(), stretches }
    }

    /// A reach that covers what lies before the factor in any of several branches.
    fn over_any(befores: &[&[Expr]]) -> Self {
        let any =
            Expr::alternate(befores.iter().map(|before| Expr::concat(before.iter().cloned())).collect());
        Self::over(&[any])
    }

    /// The cycles that a hit costs with the way back and the attempts along it.
    fn hit_cost(&self) -> f64 {
        let length = |&(bytes, most): &(ByteSet, Option<usize>)| {
            (1.0 / (1.002 - Text::Ascii.share(bytes))).min(most.map_or(f64::MAX, |most| most as f64))
        };
        HIT_COST + self.stretches.iter().map(|stretch| 15.0 + 6.0 * length(stretch)).sum::<f64>()
    }
}

/// The best scan for `expr`, if any beats trying every offset that has one of the `first` bytes.
/// `prefixes` are its grams. Only with `inner` may the factor be anything but a prefix.
pub fn choose(expr: &Expr, prefixes: &[Gram], first: ByteSet, inner: bool) -> Option<(Scanner, Reach)> {
    let text = scanner::text_for(prefixes);
    let mut best = (None, 1.5 + 0.6 * HIT_COST * text.share(first));
    let mut consider = |bid: Option<Bid>, reach: Reach| {
        if let Some((scanner, cost)) = bid.filter(|bid| bid.1 < best.1) {
            best = (Some((scanner, reach)), cost);
        }
    };
    consider(scanner::for_grams(prefixes, HIT_COST), Reach::default());
    consider(run(expr, text, HIT_COST), Reach::default());
    let parts = expr.parts();
    if inner {
        consider(look_behind(parts), Reach::default());
        for cut in cuts(parts) {
            let reach = Reach::over(&parts[..cut]);
            consider(scanner::for_grams(&grams(&parts[cut..]), reach.hit_cost()), reach);
        }
        if let Some(cut) =
            (0..parts.len()).max_by_key(|&cut| parts[cut].min_len()).filter(|_| parts.len() > 1)
        {
            let reach = Reach::over(&parts[..cut]);
            consider(run(&parts[cut], text, reach.hit_cost()), reach);
        }
        if let Some((grams, reach)) = by_branch(parts) {
            consider(scanner::for_grams(&grams, reach.hit_cost()), reach);
        }
    }
    best.0
}

/// A row of small classes that every match of `expr` contains, if it has one that is rare.
pub fn rarest_row(expr: &Expr) -> Option<Expr> {
    const LONGEST: usize = 24;
    const RARE: f64 = 1e-3;
    let share = |part: &Expr| match part.kind() {
        Kind::Class(class) if class.len() <= 4 => Some(Text::Ascii.share(ByteSet::narrow(class)).max(0.002)),
        _ => None,
    };
    let parts = expr.parts();
    if parts.iter().all(|part| share(part).is_some()) {
        return Some(expr.clone());
    }
    let rows = (0..parts.len()).map(|start| {
        let shares: Vec<_> = parts[start..].iter().take(LONGEST).map_while(share).collect();
        (shares.iter().product::<f64>(), &parts[start..start + shares.len()])
    });
    let (share, row) = rows.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (share < RARE).then(|| Expr::concat(row.iter().cloned()))
}

fn run(expr: &Expr, text: Text, hit_cost: f64) -> Option<Bid> {
    (expr.min_len() >= SHORTEST_RUN)
        .then(|| scanner::for_run(all_bytes(expr), expr.min_len(), text, hit_cost))
}

/// The scan for a leading look-behind of one length, with the start of the match after it.
fn look_behind(parts: &[Expr]) -> Option<Bid> {
    parts.iter().take_while(|part| part.max_len() == Some(0)).find_map(|part| match part.kind() {
        Kind::Around(Around { direction: Direction::Behind, negated: false }, body)
            if body.max_len() == Some(body.min_len()) =>
        {
            let (scanner, cost) = scanner::for_grams(&grams(&[body.parts(), parts].concat()), HIT_COST)?;
            Some((Scanner::After(body.min_len(), Box::new(scanner)), cost))
        }
        _ => None,
    })
}

/// The few inner cuts after which the parts look rarest.
fn cuts(parts: &[Expr]) -> Vec<usize> {
    let share = |part: &Expr| match part.kind() {
        _ if part.min_len() == 0 => 1.0,
        Kind::Class(class) if class.ranges().len() <= 4 && class.len() <= 4 && class.has_wide_chars() => 0.03,
        Kind::Class(class) => Text::Ascii.share(ByteSet::narrow(class)).max(0.001),
        _ => Text::Ascii.share(all_bytes(part)).powi(part.min_len().min(3) as i32).max(0.001),
    };
    let shares: Vec<f64> = parts.iter().take(256).map(share).collect();
    let after_start =
        parts.iter().position(|part| part.max_len() != Some(0)).map_or(parts.len(), |first| first + 1);
    let rarity = |cut: usize| {
        let solid =
            (cut..shares.len()).take(4).take_while(|&at| at == cut || parts[at - 1].max_len().is_some());
        solid.map(|at| shares[at]).product::<f64>()
    };
    let mut cuts: Vec<_> =
        (after_start..shares.len()).filter(|&cut| shares[cut] < 0.5).map(|cut| (rarity(cut), cut)).collect();
    order::sort_by(&mut cuts, |a, b| a.0.total_cmp(&b.0));
    cuts.into_iter().take(MOST_CUTS).map(|cut| cut.1).collect()
}

/// A factor from each branch, if the pattern begins with an alternation and some are not prefixes.
fn by_branch(whole: &[Expr]) -> Option<(Vec<Gram>, Reach)> {
    let Kind::Alternate(branches) = whole.iter().find(|part| part.max_len() != Some(0))?.kind() else {
        return None;
    };
    if branches.len() > MOST_BRANCHES {
        return None;
    }
    let (mut all, mut befores) = (Vec::new(), Vec::new());
    for branch in branches {
        let parts = branch.parts();
        let factor = |cut: usize| {
            let grams = grams(&parts[cut..]);
            (scanner::hit_rate(&grams, 4) * Reach::over(&parts[..cut]).hit_cost(), cut, grams)
        };
        let mut best = factor(0);
        // The reach is shared, so one inner cut taxes the hits of all branches. It must be worth it.
        if best.0 > 0.05 {
            let inner = cuts(parts).into_iter().map(factor).min_by(|a, b| a.0.total_cmp(&b.0));
            best = inner.filter(|inner| 4.0 * inner.0 < best.0).unwrap_or(best);
        }
        all.extend(best.2);
        befores.push(&parts[..best.1]);
    }
    befores.iter().any(|before| !before.is_empty()).then(|| (all, Reach::over_any(&befores)))
}
