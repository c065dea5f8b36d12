//! The choice of what a search looks for first.
//!
//! Input: a pattern without groups. Output: the prefilter with the least expected cost, if any beats
//! having none. Invariant: every match holds a hit of the scan, with no more than the gap before it.
//! Cost: a few extractions of prefixes, and a few more for each branch of a leading alternation.
//!
//! A concatenation can be *cut* before any part. Every match then holds a prefix of the parts after the
//! cut, and the parts before it are the gap. `\w+@\w+` is cut before `@`.

use super::prefixes::all_bytes;
use super::scans::{self, Estimate, Scan};
use super::{Gap, Prefilter, Prefix, Text, prefixes};
use crate::alphabet::ByteSet;
use crate::cost::search as cost;
use crate::optimization::{Allowed, Optimization};
use crate::order;
use crate::syntax::{Around, Direction, Expr, Kind, UnitSet};

/// The inner cuts that are costed in full, which is slow. They are picked by [`rough_share`].
const MOST_CUTS: usize = 3;
/// The parts, or the branches, among which cuts are looked for. This bounds the build time.
const MOST_PARTS: usize = 256;
/// The parts after a cut, or the bytes of a prefix, that judge its rarity: as many as a scan can test.
const TESTED: usize = scans::MOST_OFFSETS;
/// The fewest bytes for which a scan for a run is tried. A shorter run is as well found by its prefixes.
const SHORTEST_RUN: usize = 4;
/// The most characters that a scan counts. More bytes than that are rare in any script.
const MOST_COUNTED: usize = 20;
/// The share of offsets above which a part is too common to cut before.
const COMMON: f64 = 0.5;
/// The share of offsets that one character above ASCII is taken to have, in text of its script.
const WIDE_CHAR_SHARE: f64 = 0.03;
/// The least share that a part is taken to have: what a pattern names does occur in its input.
const LEAST_SHARE: f64 = 0.001;
/// The cycles a byte up to which a branch keeps its own prefix without looking for a better cut.
const CHEAP_BRANCH: f64 = 0.05;
/// How many times cheaper an inner cut must make one branch. All branches share one gap, so a cut in
/// one makes the hits of all the others step back too.
const INNER_CUT_GAIN: f64 = 4.0;

/// The best prefilter for `expr`, whose prefixes are `leading` and whose matches begin with one of the
/// bytes `first`.
pub fn choose(expr: &Expr, leading: &[Prefix], first: ByteSet, allowed: Allowed) -> Option<Prefilter> {
    let text = scans::text_for(leading);
    let (mut best, mut least) = (None, cost::UNFILTERED_BYTE + cost::UNFILTERED_HIT * text.share(first));
    let mut consider = |estimate: Option<Estimate>, gap: Gap| {
        if let Some(Estimate { scan, cost }) = estimate.filter(|estimate| estimate.cost < least) {
            (best, least) = (Some(Prefilter { scan, gap }), cost);
        }
    };
    consider(scans::for_prefixes(leading, cost::FALSE_HIT, allowed), Gap::default());
    consider(run(expr, text, cost::FALSE_HIT, allowed), Gap::default());
    let parts = first_round(expr).parts();
    consider(look_behind(parts, allowed), Gap::default());
    if allowed.has(Optimization::InnerLiterals) {
        for cut in cuts(parts) {
            let gap = Gap::of(&parts[..cut]);
            consider(scans::for_prefixes(&prefixes(&parts[cut..]), gap.hit_cost(), allowed), gap);
        }
        let longest = (0..parts.len()).max_by_key(|&cut| parts[cut].min_len());
        if let Some(cut) = longest.filter(|_| parts.len() > 1) {
            let gap = Gap::of(&parts[..cut]);
            consider(run(&parts[cut], text, gap.hit_cost(), allowed), gap);
        }
        if allowed.has(Optimization::BranchLiterals)
            && let Some((literals, gap)) = by_branch(parts)
        {
            consider(scans::for_prefixes(&literals, gap.hit_cost(), allowed), gap);
        }
    }
    best
}

/// What every match of `expr` begins with a match of: one round, if it is a loop over more than a class.
fn first_round(expr: &Expr) -> &Expr {
    match expr.kind() {
        Kind::Repeat(repeat, body) if repeat.min > 0 && !matches!(body.kind(), Kind::Class(_)) => {
            first_round(body)
        }
        _ => expr,
    }
}

fn run(expr: &Expr, text: Text, hit_cost: f64, allowed: Allowed) -> Option<Estimate> {
    let bytes =
        (allowed.has(Optimization::RunScans) && expr.min_len() >= SHORTEST_RUN).then(|| all_bytes(expr))?;
    let has = |test: fn(&UnitSet) -> bool| {
        expr.any(&|node| matches!(node.kind(), Kind::Class(class) if test(class)))
    };
    // If a character can be ASCII, the least length in bytes is that of a short word in any other script.
    let counts_chars = allowed.has(Optimization::CharRunScans)
        && has(UnitSet::has_wide_chars)
        && !has(UnitSet::has_raw_bytes)
        && fewest_chars(expr) == expr.min_len()
        && expr.min_len() <= MOST_COUNTED;
    Some(scans::for_run(bytes, expr.min_len(), counts_chars, text, hit_cost))
}

/// The scan for a leading look-behind of one length, such as `(?<=id=)`, after which a match begins.
fn look_behind(parts: &[Expr], allowed: Allowed) -> Option<Estimate> {
    let body =
        parts.iter().take_while(|part| part.max_len() == Some(0)).find_map(|part| match part.kind() {
            Kind::Around(Around { direction: Direction::Behind, negated: false, .. }, body) => Some(body),
            _ => None,
        })?;
    (allowed.has(Optimization::LookBehindScans) && body.max_len() == Some(body.min_len())).then_some(())?;
    let literals = prefixes(&[body.parts(), parts].concat());
    let Estimate { scan, cost } = scans::for_prefixes(&literals, cost::FALSE_HIT, allowed)?;
    Some(Estimate { scan: Scan::After(body.min_len(), Box::new(scan)), cost })
}

/// No match has fewer characters.
fn fewest_chars(expr: &Expr) -> usize {
    let each = expr.kind().children().iter().map(fewest_chars);
    match expr.kind() {
        Kind::Class(_) => 1,
        Kind::Repeat(repeat, body) => fewest_chars(body).saturating_mul(repeat.min as usize),
        Kind::Concat(_) => each.fold(0, usize::saturating_add),
        Kind::Around(..) | Kind::Complement(_) => 0,
        _ => each.min().unwrap_or(0),
    }
}

/// The share of offsets at which `part` matches, judged without extracting its prefixes.
fn rough_share(part: &Expr) -> f64 {
    match part.kind() {
        _ if part.min_len() == 0 => 1.0,
        Kind::Class(class) if class.ranges().len() <= 4 && class.len() <= 4 && class.has_wide_chars() => {
            WIDE_CHAR_SHARE
        }
        Kind::Class(class) => Text::Ascii.share(ByteSet::narrow(class)).max(LEAST_SHARE),
        _ => Text::Ascii.share(all_bytes(part)).powi(part.min_len().min(3) as i32).max(LEAST_SHARE),
    }
}

/// The few inner cuts after which the parts look rarest.
fn cuts(parts: &[Expr]) -> Vec<usize> {
    let shares: Vec<f64> = parts.iter().take(MOST_PARTS).map(rough_share).collect();
    let after_start =
        parts.iter().position(|part| part.max_len() != Some(0)).map_or(parts.len(), |first| first + 1);
    // A prefix ends at the first part of unbounded length.
    let share_after = |cut: usize| {
        let tested = (cut..shares.len()).take(TESTED);
        let in_prefix = tested.take_while(|&at| at == cut || parts[at - 1].max_len().is_some());
        in_prefix.map(|at| shares[at]).product::<f64>()
    };
    let rare = (after_start..shares.len()).filter(|&cut| shares[cut] < COMMON);
    let mut ranked: Vec<_> = rare.map(|cut| (share_after(cut), cut)).collect();
    order::sort_by(&mut ranked, |a, b| a.0.total_cmp(&b.0));
    ranked.into_iter().take(MOST_CUTS).map(|(_, cut)| cut).collect()
}

/// One branch of an alternation, cut before a literal.
struct BranchCut<'e> {
    before: &'e [Expr],
    literals: Vec<Prefix>,
    /// The cycles a byte that its false hits cost.
    cost: f64,
}

impl<'e> BranchCut<'e> {
    fn new(parts: &'e [Expr], cut: usize) -> Self {
        let (before, literals) = (&parts[..cut], prefixes(&parts[cut..]));
        Self { before, cost: scans::hit_rate(&literals, TESTED) * Gap::of(before).hit_cost(), literals }
    }

    fn best(parts: &'e [Expr]) -> Self {
        let leading = Self::new(parts, 0);
        if leading.cost <= CHEAP_BRANCH {
            return leading;
        }
        let inner = cuts(parts).into_iter().map(|cut| Self::new(parts, cut));
        let inner = inner.min_by(|a, b| a.cost.total_cmp(&b.cost));
        inner.filter(|inner| INNER_CUT_GAIN * inner.cost < leading.cost).unwrap_or(leading)
    }
}

/// A literal from each branch of the largest alternation among `parts`, if some are not at the start of their branch.
fn by_branch(parts: &[Expr]) -> Option<(Vec<Prefix>, Gap)> {
    let choices =
        (0..parts.len().min(MOST_PARTS)).filter(|&at| matches!(parts[at].kind(), Kind::Alternate(_)));
    let at = choices.rev().max_by_key(|&at| parts[at].size())?;
    let branches = parts[at].kind().children();
    if branches.len() > MOST_PARTS {
        return None;
    }
    let (mut literals, mut befores) = (Vec::new(), Vec::new());
    for branch in branches {
        let cut = BranchCut::best(branch.parts());
        literals.extend(cut.literals);
        befores.push(cut.before);
    }
    befores.iter().any(|before| !before.is_empty()).then(|| (literals, Gap::of_any(&parts[..at], &befores)))
}
