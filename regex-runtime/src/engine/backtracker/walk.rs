//! The depth-first walk itself.
//!
//! Input: a program and a query. Output: the preferred match and its slots, unless the budget or the stack
//! runs out. Invariant: the stack holds the choices not yet taken, the most preferred on top, and between
//! them the writes that undo the path. Cost: at most the budget, and one path beyond it.

use regex_macro_format::bytecode::{FAST_LITERAL, LEADING_RUN, NO_START, START, op};

use super::runs::{Cursor, Run};
use super::stack::{Cell, Frame, Stack};
use crate::engine::bytecode::{Found, Goal, Instruction, Query};
use crate::engine::{Bytecode, Reader, Windows};
use crate::program::{UNSET, saturate};
use crate::scan::{self, Lanes, LanesJob, OneLane};
use crate::work;

/// The steps that a byte of progress pays for. So many take about as long as the simulation does for a byte.
const STEPS_PER_BYTE: usize = 32;
/// A program earns one more for so many of its bytes: a large one also gives the simulation more to do.
const BYTES_PER_EXTRA_STEP: usize = 64;
/// The bytes of progress that a walk begins with.
const INITIAL_BUDGET: u64 = 64;

/// A query, and the room to answer it in.
pub struct Walk<'a> {
    pub bytecode: &'a Bytecode,
    pub prefilter: Option<&'a dyn Windows>,
    pub query: &'a Query<'a>,
    /// Whether to give up on too many steps.
    pub budgeted: bool,
    pub frames: &'a mut [Frame],
    pub cells: &'a mut [Cell],
    pub slots: &'a mut [usize],
}

pub enum Outcome {
    Match(Found),
    NoMatch {
        furthest: usize,
    },
    /// No match begins before `start`. There the budget ran out or, if `overflowed`, the stack.
    Stuck {
        start: usize,
        furthest: usize,
        overflowed: bool,
    },
}

impl Walk<'_> {
    /// Runs a program that is laid out for speed.
    #[inline(never)]
    pub fn fast(self) -> Outcome {
        scan::with_lanes(self.query.haystack, self)
    }

    /// Runs any program, in little code.
    #[inline(never)]
    pub fn small(self) -> Outcome {
        let lanes = OneLane(self.query.haystack);
        Machine::<_, false>::new(self, lanes).search()
    }
}

impl LanesJob for Walk<'_> {
    type Output = Outcome;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Outcome {
        Machine::<_, true>::new(self, lanes).search()
    }
}

struct Machine<'a, L, const FAST: bool> {
    cursor: Cursor<'a, L>,
    prefilter: Option<&'a dyn Windows>,
    query: Query<'a>,
    budgeted: bool,
    stack: Stack<'a>,
    cells: &'a mut [Cell],
    slots: &'a mut [usize],
    /// Whether a slot may hold an offset from a path that has failed.
    has_stale_slots: bool,
    furthest: usize,
}

/// Where a path goes on.
#[derive(Clone, Copy)]
struct Thread {
    pc: usize,
    at: usize,
}

impl<'a, L: Lanes, const FAST: bool> Machine<'a, L, FAST> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(Walk { bytecode, prefilter, query, budgeted, frames, cells, slots }: Walk<'a>, lanes: L) -> Self {
        let cursor = Cursor { bytecode: *bytecode, haystack: query.haystack, lanes, steps: 0 };
        let (stack, furthest) = (Stack::new(frames), query.start);
        Self {
            cursor,
            prefilter,
            query: *query,
            budgeted,
            stack,
            cells,
            slots,
            has_stale_slots: true,
            furthest,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(mut self) -> Outcome {
        let Query { haystack, mut start, goal, .. } = self.query;
        let floats = matches!(goal, Goal::Search) && !self.cursor.bytecode.anchored;
        // The offset after the last start that the prefilter has let through.
        let mut window_end = 0;
        let outcome = loop {
            if FAST && floats {
                let Some(next) = self.next_start(start, &mut window_end) else { break None };
                start = next;
            }
            match self.attempt(start) {
                None => {}
                // The prefilter has read that far, and would do so again for a walk that began before.
                Some(Outcome::Stuck { start, furthest, overflowed }) => {
                    break Some(Outcome::Stuck { start, furthest: furthest.max(window_end), overflowed });
                }
                outcome => break outcome,
            }
            let Some((_, len)) = self.cursor.bytecode.reader.ahead(haystack, start).filter(|_| floats) else {
                break None;
            };
            start = (start + len).max(self.after_leading_run(start));
        };
        work::count(saturate(self.cursor.steps));
        outcome.unwrap_or(Outcome::NoMatch { furthest: self.furthest })
    }

    /// The first offset from `at` on that the prefilter and the first byte allow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_start(&mut self, mut at: usize, window_end: &mut usize) -> Option<usize> {
        let Cursor { bytecode, haystack, .. } = self.cursor;
        let no_start = bytecode.at::<FAST>(0).word(NO_START);
        let Some(prefilter) = self.prefilter else {
            return Some(self.cursor.pass(no_start, at, haystack.len()));
        };
        loop {
            if at >= *window_end {
                (at, *window_end) = prefilter.next(haystack, at)?;
            }
            at = self.cursor.pass(no_start, at, *window_end);
            let splits =
                matches!(bytecode.reader, Reader::Chars(_)) && matches!(haystack.get(at), Some(0x80..0xC0));
            if splits {
                at += 1;
            } else if at < *window_end {
                return Some(at);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_leading_run(&mut self, start: usize) -> usize {
        match self.cursor.bytecode.at::<FAST>(0).word(LEADING_RUN) {
            0 => start,
            class => self.cursor.many(class, start, usize::MAX, usize::MAX).0,
        }
    }

    /// Tries every path from `start`. Gives `None` if all fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt(&mut self, start: usize) -> Option<Outcome> {
        if core::mem::take(&mut self.has_stale_slots) {
            self.slots.fill(UNSET);
        }
        let mut thread = Thread { pc: START, at: start };
        loop {
            match self.advance(thread) {
                Ok((end, pattern)) => return Some(Outcome::Match(Found { start, end, pattern })),
                Err(failed_at) => self.furthest = self.furthest.max(failed_at),
            }
            let rate = STEPS_PER_BYTE + self.cursor.bytecode.code.len() / BYTES_PER_EXTRA_STEP;
            let budget =
                ((self.furthest - self.query.start) as u64 + INITIAL_BUDGET).wrapping_mul(rate as u64);
            let is_spent = self.budgeted && self.cursor.steps > budget;
            match if is_spent { None } else { self.backtrack() } {
                Some(next) => thread = next,
                None if !is_spent && !self.stack.has_lost => return None,
                None => {
                    return Some(Outcome::Stuck { start, furthest: self.furthest, overflowed: !is_spent });
                }
            }
        }
    }

    /// Follows one path. Gives the end and the pattern of its match, or the offset at which it failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, Thread { mut pc, mut at }: Thread) -> Result<(usize, usize), usize> {
        let Cursor { bytecode, haystack, .. } = self.cursor;
        loop {
            let instruction = bytecode.at::<FAST>(pc);
            let operand = instruction.word(1);
            self.cursor.steps += 1;
            match instruction.op() {
                op::MATCH if !matches!(self.query.goal, Goal::Exact(end) if end != at) => {
                    return Ok((at, operand));
                }
                op::BYTE if haystack.get(at) == Some(&(operand as u8)) => (pc, at) = (pc + 2, at + 1),
                op::LITERAL if has_literal(haystack, at, instruction, operand) => {
                    (pc, at) = (pc + instruction.literal_words(operand), at + operand);
                }
                op::CLASS => (pc, at) = (pc + 2, self.cursor.one(operand, at).ok_or(at)?),
                op::RUN => (pc, at) = (pc + op::RUN_WORDS, self.cursor.most(Run(instruction), at).ok_or(at)?),
                op::GREEDY => Thread { pc, at } = self.enter_greedy(Run(instruction), Thread { pc, at })?,
                op::LAZY => {
                    let run = Run(instruction);
                    let first = self.cursor.least(run, at).ok_or(at)?;
                    let limit = first.saturating_add(run.max() - run.min());
                    Thread { pc, at } = self.leave_lazy(run, Frame { pc, at: first, bound: limit }, false)?;
                }
                op::JUMP => pc = operand,
                op::BRANCH => {
                    pc = if self.cursor.is_barred(instruction.word(2), at) { operand } else { pc + 3 }
                }
                op::FORK if FAST && self.cursor.is_barred(instruction.word(2), at) => pc = operand,
                op::FORK => {
                    if !(FAST && self.cursor.is_barred(instruction.word(3), at)) {
                        self.stack.push(pc, at, 0);
                    }
                    pc += 4;
                }
                op::SWITCH if FAST => {
                    let index =
                        haystack.get(at).map_or(usize::MAX, |&byte| usize::from(byte).wrapping_sub(operand));
                    let count = instruction.word(2);
                    pc = if index < count {
                        bytecode.at::<FAST>(pc + 3 + index).word(0)
                    } else {
                        pc + 3 + count
                    };
                }
                operation @ (op::SAVE | op::MARK) => {
                    if let Some(slot) = self.slots.get_mut(operand.wrapping_sub(self.query.first_slot)) {
                        let old = core::mem::replace(slot, at);
                        match operation {
                            op::SAVE => {}
                            _ if self.stack.is_empty() => self.has_stale_slots = true,
                            _ => self.stack.push(pc, old, 0),
                        }
                    }
                    pc += 2;
                }
                operation @ (op::AHEAD | op::BEHIND)
                    if neighbour_passes(&bytecode, haystack, at, operation, operand) =>
                {
                    pc += 2
                }
                op::PROBE if bytecode.passes(instruction, haystack, at) => pc += 3,
                op::ONCE
                    if let Some(cell) = self.cells.get_mut(operand.wrapping_sub(1))
                        && cell.end != at + 1 =>
                {
                    self.stack.push(pc, core::mem::replace(&mut cell.end, at + 1), 0);
                    pc += 2;
                }
                _ => return Err(at),
            }
        }
    }

    /// Undoes the path as far as its last open choice, and takes that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn backtrack(&mut self) -> Option<Thread> {
        loop {
            let frame = self.stack.pop()?;
            let instruction = self.cursor.bytecode.at::<FAST>(frame.pc);
            let operand = instruction.word(1);
            self.cursor.steps += 1;
            let overwritten = match instruction.op() {
                op::FORK => return Some(Thread { pc: operand, at: frame.at }),
                op::GREEDY => match self.cursor.last_exit(Run(instruction), frame.bound, frame.at) {
                    Some(at) => return Some(self.leave_greedy(Frame { at, ..frame })),
                    None => None,
                },
                op::LAZY => match self.leave_lazy(Run(instruction), frame, true) {
                    Ok(thread) => return Some(thread),
                    Err(end) => {
                        self.furthest = self.furthest.max(end);
                        None
                    }
                },
                op::MARK => self.slots.get_mut(operand.wrapping_sub(self.query.first_slot)),
                _ => self.cells.get_mut(operand.wrapping_sub(1)).map(|cell| &mut cell.end),
            };
            if let Some(value) = overwritten {
                *value = frame.at;
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_greedy(&mut self, run: Run<FAST>, Thread { pc, at }: Thread) -> Result<Thread, usize> {
        let mut spare = Cell::EMPTY;
        let cell = self.cells.get_mut(run.cell().wrapping_sub(1)).filter(|_| FAST).unwrap_or(&mut spare);
        let (first, mut last) = self.cursor.greedy_range(run, at, cell).ok_or(at)?;
        self.furthest = self.furthest.max(last);
        if FAST && self.cursor.is_barred(run.guard(), last) {
            last = self.cursor.last_exit(run, first, last).ok_or(at)?;
        }
        Ok(self.leave_greedy(Frame { pc, at: last, bound: first }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave_greedy(&mut self, Frame { pc, at, bound }: Frame) -> Thread {
        if at > bound {
            self.stack.push(pc, at, bound);
        }
        Thread { pc: pc + op::CHOOSING_RUN_WORDS, at }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn leave_lazy(
        &mut self,
        run: Run<FAST>,
        Frame { pc, at, mut bound }: Frame,
        was_tried: bool,
    ) -> Result<Thread, usize> {
        let mut spare = Cell::EMPTY;
        let cell = self.cells.get_mut(run.cell().wrapping_sub(1)).filter(|_| FAST).unwrap_or(&mut spare);
        let at = self.cursor.next_exit(run, (at, was_tried), &mut bound, cell)?;
        self.stack.push(pc, at, bound);
        Ok(Thread { pc: pc + op::CHOOSING_RUN_WORDS, at })
    }
}

/// Whether the `len` bytes of a `LITERAL` stand at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_literal<const FAST: bool>(haystack: &[u8], at: usize, literal: Instruction<FAST>, len: usize) -> bool {
    let (text, wanted) = (haystack.get(at..).unwrap_or_default(), literal.after(2));
    if FAST && let (Some(&text), Some(&wanted)) = (text.first_chunk::<FAST_LITERAL>(), wanted.first_chunk()) {
        let difference = u64::from_le_bytes(text) ^ u64::from_le_bytes(wanted);
        return difference.trailing_zeros() as usize >= 8 * len;
    }
    text.get(..len).is_some_and(|text| text.iter().zip(wanted).all(|(a, b)| a == b))
}

/// Whether an `AHEAD` or a `BEHIND` passes at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn neighbour_passes(bytecode: &Bytecode, haystack: &[u8], at: usize, operation: u8, class: usize) -> bool {
    let behind = operation == op::BEHIND;
    let code = match haystack.get(at.wrapping_sub(behind.into())) {
        Some(0x80..) => wide_neighbour(bytecode.reader, haystack, at, behind),
        ascii => ascii.copied(),
    };
    bytecode.has(class, code)
}

#[inline(never)]
fn wide_neighbour(reader: Reader, haystack: &[u8], at: usize, behind: bool) -> Option<u8> {
    if behind { reader.behind(haystack, at) } else { reader.ahead(haystack, at) }.map(|(code, _)| code)
}
