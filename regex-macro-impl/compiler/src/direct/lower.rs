//! From a tree to the steps of direct code.
//!
//! The steps are written from the end of the pattern to its start, since a part that is not settled takes all that
//! follows it inside. Where several branches do that, the rest becomes a function of its own.
//!
//! Invariant: after a match, the groups are those of its path. Outside loops, each branch unsets the groups of the
//! others. A loop unsets its groups first, and each way inside it that fails puts them back.

use std::ops::Range;

use super::classes::Classes;
use super::follow::{Analysis, Follow, as_choice};
use super::{ClassId, Neighbours, Run, Settings, Step, Test, count};
use crate::alphabet::ByteSet;
use crate::layout::Ranges;
use crate::nfa::{Probe, Side, neighbours};
use crate::syntax::{Direction, Expr, Kind, Repeat, UnitSet};

/// A rest of so few steps is copied into each branch, which is no larger than a call.
const MOST_COPIED: usize = 2;
/// The nodes of a tree for each step that it may have. A literal has one for each character.
const NODES_PER_STEP: usize = 6;
/// From so many branches on, one test of the next character comes before them all.
const FEWEST_GUARDED: usize = 5;

pub(super) struct Lowered {
    pub parts: Vec<Vec<Step>>,
    pub classes: Classes,
    pub probes: Vec<Probe>,
    pub idle: ClassId,
}

/// The steps from some place to the end of the pattern, or of a settled part.
#[derive(Clone)]
struct Rest {
    steps: Vec<Step>,
    follow: Follow,
}

impl Rest {
    /// No steps, for a part that ends where `follow` begins.
    fn before(follow: Follow) -> Self {
        Self { steps: Vec::new(), follow }
    }
}

/// Some groups, a bit each.
#[derive(Clone, Copy)]
struct Groups(u64);

struct Writer<'a> {
    analysis: Analysis<'a>,
    classes: Classes,
    probes: Vec<Probe>,
    parts: Vec<Vec<Step>>,
    fast: bool,
    in_loop: bool,
    in_fence: bool,
}

pub(super) fn lower(expr: &Expr, settings: Settings) -> Option<Lowered> {
    let Settings { encoding, haystack, fast, most_steps, .. } = settings;
    has_at_most(expr, &mut (most_steps * NODES_PER_STEP)).then_some(())?;
    Groups::of(expr)?;
    let (analysis, classes) = (Analysis(encoding), Classes::new(encoding, haystack));
    let mut writer = Writer {
        analysis,
        classes,
        probes: Vec::new(),
        parts: Vec::new(),
        fast,
        in_loop: false,
        in_fence: false,
    };
    let Rest { steps, follow } =
        writer.part(expr, Rest { steps: vec![Step::Finish], follow: Follow::END })?;
    let Writer { mut classes, probes, mut parts, .. } = writer;
    parts.push(steps);
    let idle = classes.idle(follow.codes());
    (parts.iter().map(|part| count(part)).sum::<usize>() <= most_steps).then_some(Lowered {
        parts,
        classes,
        probes,
        idle,
    })
}

/// Whether `expr` has no more nodes than are `left`, with its repetitions as they stand.
fn has_at_most(expr: &Expr, left: &mut usize) -> bool {
    let Some(fewer) = left.checked_sub(1) else { return false };
    *left = fewer;
    expr.kind().children().iter().all(|child| has_at_most(child, left))
}

impl Writer<'_> {
    /// `expr`, and then `rest`.
    fn part(&mut self, expr: &Expr, rest: Rest) -> Option<Rest> {
        let (analysis, next) = (self.analysis, rest.follow);
        let is_fenced = matches!(expr.kind(), Kind::Concat(_) | Kind::Alternate(_) | Kind::Repeat(..))
            && analysis.is_fenced(expr, next)
            && !analysis.is_settled_unfenced(expr, next);
        let steps = if is_fenced {
            let (fence, was_in_fence) = (self.guard(next), std::mem::replace(&mut self.in_fence, true));
            let steps = self.unfenced(expr, Rest { steps: vec![fence], follow: next })?;
            self.in_fence = was_in_fence;
            [steps, rest.steps].concat()
        } else {
            self.unfenced(expr, rest)?
        };
        Some(Rest { steps, follow: analysis.first(expr, next) })
    }

    fn unfenced(&mut self, expr: &Expr, mut rest: Rest) -> Option<Vec<Step>> {
        let step = match expr.kind() {
            Kind::Empty => return Some(rest.steps),
            Kind::Class(class) => self.class(class)?,
            Kind::Look(_) | Kind::Around(..) => self.assertion(expr),
            Kind::Group(index, body) => {
                rest.steps.insert(0, Step::Mark(2 * index + 1));
                rest = self.part(body, rest)?;
                Step::Mark(2 * index)
            }
            Kind::Concat(parts) => {
                return Some(parts.iter().try_rfold(rest, |rest, part| self.part(part, rest))?.steps);
            }
            Kind::Alternate(branches) => return self.choice(branches, rest),
            Kind::Repeat(repeat, body) => {
                return match (as_choice(*repeat, body), body.kind()) {
                    (Some(branches), _) => self.choice(&branches, rest),
                    (None, Kind::Class(class)) => self.run(*repeat, (body, class), rest),
                    (None, _) => self.repetition(*repeat, body, rest),
                };
            }
            Kind::Atomic(_) | Kind::Intersect(_) | Kind::Complement(_) => return None,
        };
        match (step, rest.steps.first_mut()) {
            (Step::Literal(bytes), Some(Step::Literal(later))) => *later = [&bytes[..], later].concat(),
            (step, _) => rest.steps.insert(0, step),
        }
        Some(rest.steps)
    }

    fn class(&mut self, class: &UnitSet) -> Option<Step> {
        Some(match *class.ranges() {
            [(unit, last)] if unit == last => Step::Literal(match char::from_u32(unit) {
                Some(character) => character.to_string().into_bytes(),
                None => vec![(unit - UnitSet::RAW) as u8],
            }),
            [(capital @ 0x41..=0x5A, _), (_, small)] if class.len() == 2 && small == capital + 0x20 => {
                Step::Letter(small as u8)
            }
            _ => {
                let class = self.classes.of(self.analysis.0.codes(class)?, false);
                Step::Run(Run {
                    class,
                    repeat: Repeat { min: 1, max: Some(1), greedy: true },
                    cell: None,
                    takes_cell: false,
                })
            }
        })
    }

    fn assertion(&mut self, expr: &Expr) -> Step {
        if let Some(pairs) = neighbours(expr, self.analysis.0) {
            return self.between(&pairs);
        }
        let (probe, wanted) = Probe::of(expr);
        self.probes.push(probe);
        Step::Probe(self.probes.len() - 1, wanted)
    }

    /// The test that `follow` can match here.
    fn guard(&mut self, follow: Follow) -> Step {
        self.between(&[Side { codes: follow.codes(), edge: follow.at_end }.towards(Direction::Ahead)])
    }

    fn between(&mut self, pairs: &[[Side; 2]]) -> Step {
        let mut test = |Side { codes, edge }| match edge {
            true if (self.classes.possible & !codes).is_empty() => None,
            true if codes.is_empty() => Some(Test::Edge),
            true => Some(Test::NotIn(self.classes.of(!codes, false))),
            false => Some(Test::In(self.classes.of(codes, false))),
        };
        let pairs =
            pairs.iter().map(|&[behind, ahead]| Neighbours { behind: test(behind), ahead: test(ahead) });
        Step::Between(pairs.collect())
    }

    fn run(&mut self, repeat: Repeat, (body, class): (&Expr, &UnitSet), mut rest: Rest) -> Option<Vec<Step>> {
        let (codes, counts) = (self.analysis.0.codes(class)?, repeat.max.is_some() || repeat.min > 1);
        let takes_cell = !self.in_loop && (repeat.greedy || !self.in_fence);
        let run = Run { class: self.classes.of(codes, counts), repeat, cell: None, takes_cell };
        if self.analysis.is_count_settled(repeat, body, rest.follow) {
            rest.steps.insert(0, Step::Run(run));
            return Some(rest.steps);
        }
        // A greedy run goes back over its own members, and a lazy one must make sure of them.
        let members = if repeat.greedy { ByteSet::ALL } else { self.classes.whole_bytes(codes, counts) };
        let idle = self.classes.other_bytes(rest.follow.codes()) & members;
        Some(vec![Step::Lengths(run, Ranges::commonest(idle), rest.steps)])
    }

    fn choice(&mut self, branches: &[Expr], rest: Rest) -> Option<Vec<Step>> {
        let is_settled = self.analysis.is_choice_settled(branches, rest.follow);
        let (inside, mut after) = match is_settled {
            true => (Rest::before(rest.follow), rest.steps),
            false => (self.shared(rest), Vec::new()),
        };
        let groups: Vec<Groups> = branches.iter().map(Groups::of).collect::<Option<_>>()?;
        let all = groups.iter().fold(0, |all, own| all | own.0);
        let mut ways = Vec::new();
        for (branch, own) in branches.iter().zip(groups) {
            let mut inside = inside.clone();
            if !self.in_loop {
                inside.steps.splice(..0, Groups(all & !own.0).ranges().map(Step::Unset));
            }
            let steps = self.part(branch, inside)?.steps;
            ways.push(if self.in_loop { own.undoing(steps) } else { steps });
        }
        after.insert(0, Step::Choice(ways));
        if self.fast && branches.len() >= FEWEST_GUARDED {
            let any = self.analysis.first(&Expr::alternate(branches.to_vec()), inside.follow);
            after.insert(0, self.guard(any));
        }
        Some(after)
    }

    /// `rest` in a form that several branches can hold.
    fn shared(&mut self, rest: Rest) -> Rest {
        if count(&rest.steps) <= MOST_COPIED {
            return rest;
        }
        self.parts.push(rest.steps);
        Rest { steps: vec![Step::Call(self.parts.len() - 1)], follow: rest.follow }
    }

    /// A loop over more than one class. Its rounds must be settled and not empty.
    fn repetition(&mut self, repeat: Repeat, body: &Expr, mut rest: Rest) -> Option<Vec<Step>> {
        let (after_round, groups) = (self.analysis.after_round(repeat, body, rest.follow), Groups::of(body)?);
        (body.min_len() > 0 && self.analysis.is_settled(body, after_round)).then_some(())?;
        let was_in_loop = std::mem::replace(&mut self.in_loop, true);
        let round = groups.undoing(self.part(body, Rest::before(after_round))?.steps);
        self.in_loop = was_in_loop;
        let mut steps: Vec<_> = groups.ranges().filter(|_| !was_in_loop).map(Step::Unset).collect();
        if self.analysis.is_count_settled(repeat, body, rest.follow) {
            steps.push(Step::Rounds(repeat, round));
            steps.append(&mut rest.steps);
        } else {
            let mut ranges = groups.ranges();
            let groups = ranges.next().unwrap_or_default();
            ranges.next().is_none().then_some(())?;
            steps.push(Step::Counts { repeat, groups, round, rest: rest.steps });
        }
        Some(steps)
    }
}

impl Groups {
    /// Those of `expr`, unless one has too great an index, or can be set by two of its parts in a row.
    fn of(expr: &Expr) -> Option<Self> {
        let own = if let Kind::Group(index, _) = *expr.kind() { 1u64.checked_shl(index as u32)? } else { 0 };
        let are_branches = matches!(expr.kind(), Kind::Alternate(_));
        let add = |all: u64, child| {
            Self::of(child).filter(|own| are_branches || all & own.0 == 0).map(|own| all | own.0)
        };
        expr.kind().children().iter().try_fold(own, add).map(Self)
    }

    /// The longest ranges that make them up.
    fn ranges(self) -> impl Iterator<Item = Range<usize>> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let first = Some(left.trailing_zeros()).filter(|_| left != 0)?;
            let end = first + (left >> first).trailing_ones();
            left &= u64::MAX.unbounded_shl(end);
            Some(first as usize..end as usize)
        })
    }

    /// `steps`, which leave these groups as they were if they fail.
    fn undoing(self, steps: Vec<Step>) -> Vec<Step> {
        self.ranges().flatten().fold(steps, |steps, group| vec![Step::Undoing(group, steps)])
    }
}
