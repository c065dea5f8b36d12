//! Direct code: a short pattern as functions that follow it from left to right.
//!
//! Input: a tree with its groups. Output: [`Step`]s, which are to the generated Rust what a syntax tree is to its text.
//! Invariant: the steps find the match that a backtracker would, and no part calls itself. Cost: quadratic in the tree,
//! whose size has a limit.
//!
//! A step matches in at most one way, and is never entered again once it has matched. So where the pattern may have
//! to go back on a choice, the step holds the rest of the pattern. `([a-z]+)ing` is a mark and a greedy run, inside
//! which are the second mark, the literal and the end.
//!
//! | File | Job |
//! |---|---|
//! | `follow` | Tells which choices the next character settles |
//! | `lower` | Writes the steps |
//! | `classes` | Lays their classes out |
//! | `linear` | Proves that they take linear time, or asks for a budget |
//! | `rows` | Joins steps, for code that is to be small |

mod classes;
mod follow;
mod linear;
mod lower;
mod rows;

use std::ops::Range;

pub use classes::{Class, ClassId, High};
pub use follow::first_bytes;

use crate::alphabet::Encoding;
use crate::layout::Ranges;
use crate::nfa;
use crate::syntax::{Expr, Haystack, Look, Repeat, is_anchored};

/// The direct code of a pattern.
#[derive(Clone, Debug)]
pub struct Direct {
    /// The functions. The last is the whole pattern, and each calls only earlier ones.
    pub parts: Vec<Vec<Step>>,
    /// The classes that they name.
    pub classes: Vec<Class>,
    /// The look-arounds that they ask.
    pub probes: Vec<nfa::Probe>,
    /// How the classes read characters above ASCII.
    pub encoding: Encoding,
    /// The bytes before which no match begins.
    pub idle: ClassId,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
    /// Whether it uses vectors, and has the runtime's steps inlined.
    pub fast: bool,
    /// The cells that its runs name.
    pub cells: usize,
    /// The queries that are not proved to take linear time.
    pub budgeted: Budgeted,
}

/// Which queries need a budget, and the simulation behind it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budgeted {
    /// Those about one offset.
    pub attempt: bool,
    /// Searches.
    pub search: bool,
}

/// One call on the runtime's `Cursor`, or a few.
#[derive(Clone, Debug)]
pub enum Step {
    /// Reads these bytes.
    Literal(Vec<u8>),
    /// Reads this small ASCII letter in either case.
    Letter(u8),
    /// Reads as much of a run as it can.
    Run(Run),
    /// Tries the steps after each length of a run, in order of preference. They cannot match before the bytes given.
    Lengths(Run, Ranges, Vec<Step>),
    /// Holds if any of these pairs of tests does.
    Between(Vec<Neighbours>),
    /// Holds if the probe with this index gives this answer.
    Probe(usize, bool),
    /// Notes the offset in this slot.
    Mark(usize),
    /// Notes that these groups take no part.
    Unset(Range<usize>),
    /// Matches the steps. If they fail, this group keeps the bounds that it had.
    Undoing(usize, Vec<Step>),
    /// Takes the first branch that matches.
    Choice(Vec<Vec<Step>>),
    /// Matches a round as often as it can.
    Rounds(Repeat, Vec<Step>),
    /// Tries `rest` after each number of rounds, in order of preference.
    Counts {
        /// The bounds and the preference.
        repeat: Repeat,
        /// The groups in a round.
        groups: Range<usize>,
        /// One round.
        round: Vec<Step>,
        /// The rest of the pattern.
        rest: Vec<Step>,
    },
    /// Matches the part with this index, which is the rest of the pattern.
    Call(usize),
    /// Holds where a match may end.
    Finish,
    /// Several of the steps above, as the argument of one call.
    Row(Vec<u8>),
}

/// A repetition of one class.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The class.
    pub class: ClassId,
    /// The bounds and the preference. In finished code, a run with a cell or a choice has no least count.
    pub repeat: Repeat,
    /// Where it remembers the offsets that it has been over, if it can come to them in many ways.
    pub cell: Option<usize>,
    /// Whether a cell would serve. It would not in a loop, where what follows depends on the round, nor for a lazy run
    /// whose steps end before the pattern does, since that run writes its cell only when they fail.
    pub takes_cell: bool,
}

/// The tests of both sides of an offset. A side without one can be anything.
#[derive(Clone, Copy, Debug)]
pub struct Neighbours {
    /// The test of what lies before.
    pub behind: Option<Test>,
    /// The test of what comes next.
    pub ahead: Option<Test>,
}

/// A test of one side of an offset.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    /// The input ends there.
    Edge,
    /// A member of the class is there.
    In(ClassId),
    /// None is: the input ends, or something else is there.
    NotIn(ClassId),
}

/// What direct code is made for, and how much of it is worth making.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    /// How classes read the input.
    pub encoding: &'a Encoding,
    /// What the input is.
    pub haystack: Haystack,
    /// Whether speed matters more than size.
    pub fast: bool,
    /// The most steps.
    pub most_steps: usize,
    /// The most steps for a byte of input that go without a budget.
    pub most_work: u64,
}

/// The direct code of `expr`, unless that is too long or has a loop whose rounds must be gone back into.
pub fn direct(expr: &Expr, settings: Settings) -> Option<Direct> {
    let lower::Lowered { mut parts, mut classes, probes, idle } = lower::lower(expr, settings)?;
    let (anchored, classes) = (is_anchored(expr, Look::Start), classes.finish());
    // Cells come first, since an attempt has all those of a search.
    let mut proof = linear::Proof::new(&classes, settings.most_work);
    let search = !proof.holds(&mut parts, !anchored);
    let budgeted = Budgeted { search, attempt: search && (anchored || !proof.holds(&mut parts, false)) };
    let (cells, Settings { encoding, fast, .. }) = (proof.cells, settings);
    parts.iter_mut().for_each(|part| rows::finish(part, &classes, !fast));
    Some(Direct { parts, classes, probes, encoding: encoding.clone(), idle, anchored, fast, cells, budgeted })
}

impl Step {
    /// The rows of steps inside it.
    pub fn inner(&self) -> Vec<&[Step]> {
        match self {
            Self::Lengths(_, _, steps) | Self::Undoing(_, steps) | Self::Rounds(_, steps) => vec![steps],
            Self::Choice(branches) => branches.iter().map(Vec::as_slice).collect(),
            Self::Counts { round, rest, .. } => vec![round, rest],
            _ => Vec::new(),
        }
    }

    fn inner_mut(&mut self) -> Vec<&mut Vec<Step>> {
        match self {
            Self::Lengths(_, _, steps) | Self::Undoing(_, steps) | Self::Rounds(_, steps) => vec![steps],
            Self::Choice(branches) => branches.iter_mut().collect(),
            Self::Counts { round, rest, .. } => vec![round, rest],
            _ => Vec::new(),
        }
    }
}

impl Direct {
    /// The number of its steps.
    pub fn steps(&self) -> usize {
        self.parts.iter().map(|part| count(part)).sum()
    }

    /// The most of its functions and closures that run one inside the other.
    pub fn depth(&self) -> usize {
        fn depth(steps: &[Step], of_parts: &[usize]) -> usize {
            let of_step = |step: &Step| {
                let inner = step.inner().into_iter().map(|inner| depth(inner, of_parts)).max();
                match step {
                    Step::Call(part) => of_parts[*part],
                    Step::Choice(_) => inner.unwrap_or(0),
                    _ => inner.map_or(0, |inner| inner + 1),
                }
            };
            steps.iter().map(of_step).max().unwrap_or(0)
        }
        let mut of_parts = Vec::new();
        self.parts.iter().for_each(|part| of_parts.push(1 + depth(part, &of_parts)));
        of_parts.pop().unwrap_or(0)
    }
}

fn count(steps: &[Step]) -> usize {
    steps.iter().map(|step| 1 + step.inner().into_iter().map(count).sum::<usize>()).sum()
}
