//! The proof that direct code takes linear time.
//!
//! Input: the steps. Output: whether each is taken a bounded number of times for a byte of input, and cells for the runs
//! that need one for that. Cost: linear in the steps, times the small counts of their loops.
//!
//! The steps are followed in order, with a bound on how often each is reached at one offset. That is once, until a
//! choice or a search lets the code arrive at many offsets. From then on a run could read the same text from each of
//! them. It does not if the code before it is outside its class, as in `.*: ([0-9]+)`: two arrivals then have that code
//! between them. Any other run without a bound gets a cell, which remembers the last stretch that it has read.
//!
//! One stretch is enough. A run reads a stretch again only after it has been in another, and to get there some earlier
//! step has to cross an end of the first anew. Each of those steps crosses an offset a bounded number of times.

use super::{Class, Run, Step};
use crate::alphabet::ByteSet;
use crate::syntax::Repeat;

/// The most cells. All are cleared before each query.
const MOST_CELLS: usize = 24;
/// The most rounds of a loop that are followed one by one.
const MOST_FOLLOWED: u32 = 8;

/// How the code arrives at a step.
#[derive(Clone, Copy)]
struct Arrivals {
    /// The most of them at one offset or, unless they are `scattered`, in all.
    most: u64,
    /// Whether there is no bound on the offsets.
    scattered: bool,
    /// The codes that can lie just behind.
    behind: ByteSet,
}

impl Arrivals {
    const NONE: Self = Self { most: 0, scattered: false, behind: ByteSet::EMPTY };

    fn and(self, other: Self) -> Self {
        Self {
            most: self.most.saturating_add(other.most),
            scattered: self.scattered || other.scattered,
            behind: self.behind | other.behind,
        }
    }

    fn after(self, behind: ByteSet) -> Self {
        Self { behind, ..self }
    }

    fn times(self, factor: u32) -> Self {
        Self { most: self.most.saturating_mul(factor.into()), ..self }
    }
}

pub(super) struct Proof<'a> {
    classes: &'a [Class],
    most_work: u64,
    /// The cells that were given out.
    pub cells: usize,
    /// The arrivals at each part.
    calls: Vec<Arrivals>,
    has_failed: bool,
}

impl<'a> Proof<'a> {
    pub fn new(classes: &'a [Class], most_work: u64) -> Self {
        Self { classes, most_work, cells: 0, calls: Vec::new(), has_failed: false }
    }

    /// Whether `parts` take linear time from one offset or, if the query `floats`, from all. Gives cells to their runs.
    pub fn holds(&mut self, parts: &mut [Vec<Step>], floats: bool) -> bool {
        (self.calls, self.has_failed) = (vec![Arrivals::NONE; parts.len() - 1], false);
        self.calls.push(Arrivals { most: 1, scattered: floats, behind: ByteSet::ALL });
        for (index, part) in parts.iter_mut().enumerate().rev() {
            self.steps(part, self.calls[index]);
        }
        !self.has_failed
    }

    /// The ways out of `steps`.
    fn steps(&mut self, steps: &mut [Step], arrivals: Arrivals) -> Arrivals {
        steps.iter_mut().fold(arrivals, |arrivals, step| {
            self.require(arrivals.most);
            let exits = self.step(step, arrivals);
            // Whatever a step tries inside, it matches at most once.
            if arrivals.scattered { exits } else { arrivals.after(exits.behind) }
        })
    }

    fn step(&mut self, step: &mut Step, arrivals: Arrivals) -> Arrivals {
        match step {
            Step::Literal(bytes) => arrivals.after(match bytes.last() {
                Some(&byte @ ..0x80) => ByteSet::of(byte),
                _ => !ByteSet::ASCII,
            }),
            Step::Letter(small) => arrivals.after(ByteSet::of(*small) | ByteSet::of(*small ^ 0x20)),
            Step::Run(run) => self.run(run, arrivals),
            Step::Lengths(run, _, rest) => {
                let exits = self.run(run, arrivals);
                self.steps(rest, Arrivals { scattered: true, ..exits })
            }
            Step::Undoing(_, steps) => self.steps(steps, arrivals),
            Step::Choice(branches) => branches
                .iter_mut()
                .fold(Arrivals::NONE, |exits, branch| exits.and(self.steps(branch, arrivals))),
            Step::Rounds(repeat, round) => self.rounds(*repeat, round, arrivals),
            Step::Counts { repeat, round, rest, .. } => {
                // A greedy loop is run again for each count.
                let runs = if repeat.greedy { repeat.max.unwrap_or(u32::MAX) } else { 1 };
                let exits = self.rounds(*repeat, round, arrivals.times(runs));
                self.steps(rest, Arrivals { scattered: true, ..exits })
            }
            Step::Call(part) => {
                self.calls[*part] = self.calls[*part].and(arrivals);
                // A part that ends at a fence comes back, from any of its ways.
                Arrivals { most: u64::MAX, scattered: true, behind: ByteSet::ALL }
            }
            Step::Between(_) | Step::Probe(..) | Step::Mark(_) | Step::Unset(_) | Step::Finish => arrivals,
            Step::Row(_) => unreachable!("rows are made after the proof"),
        }
    }

    /// The offsets at which `run` can be left.
    fn run(&mut self, run: &mut Run, arrivals: Arrivals) -> Arrivals {
        let (codes, Repeat { min, max, .. }) = (self.classes[run.class.0].codes, run.repeat);
        let exits = arrivals.after(if min == 0 { codes | arrivals.behind } else { codes });
        if !arrivals.scattered || (codes & arrivals.behind).is_empty() {
            return exits;
        }
        self.require(arrivals.times(max.unwrap_or(min)).most);
        if let Some(max) = max {
            return exits.times(max - min + 1);
        }
        if run.cell.is_none() && run.takes_cell && self.cells < MOST_CELLS {
            run.cell = Some(self.cells);
            self.cells += 1;
        }
        self.has_failed |= run.cell.is_none();
        // An offset where two stretches meet is tried from both.
        exits.times(2)
    }

    /// The offsets at which a loop can be left.
    fn rounds(&mut self, repeat: Repeat, round: &mut [Step], arrivals: Arrivals) -> Arrivals {
        let mut exits = arrivals.after(ByteSet::ALL);
        match repeat.max {
            // From one offset, the rounds read one stretch after another.
            _ if !arrivals.scattered => _ = self.steps(round, exits),
            Some(max @ ..=MOST_FOLLOWED) => {
                let mut reached = arrivals;
                exits = if repeat.min == 0 { arrivals } else { Arrivals::NONE };
                for count in 1..=max {
                    reached = self.steps(round, reached);
                    exits = if count >= repeat.min { exits.and(reached) } else { exits };
                }
            }
            _ => self.has_failed = true,
        }
        exits
    }

    /// Notes that a byte of input can take so many steps.
    fn require(&mut self, work: u64) {
        self.has_failed |= work > self.most_work;
    }
}
