//! The depth-first walk of a fast program.
//!
//! Input: a program and a query. Output: the preferred match and its slots, unless the budget or the stack
//! runs out. Invariant: the stack holds the choices not yet taken, the most preferred on top, and between
//! them the writes that undo the path. Cost: at most the budget, and one path beyond it.

use regex_macro_format::bytecode::{FAST_LITERAL, LEADING_RUN, NO_START, START, op, words};

use super::runs::{Cursor, Run, is_barred};
use super::stack::{Cell, Frame, Stack};
use super::{Job, Overflow};
use crate::engine::budget::CREDIT;
use crate::engine::bytecode::Fast;
use crate::engine::fast_code::{FastCode, Window};
use crate::engine::{self, Budget, Found, Goal, Outcome, Prefilter, Query};
use crate::generated::{UNSET, saturate};
use crate::scan::{self, Lanes, LanesJob};
use crate::work;

/// What a jump is charged. Every loop has one, so the instructions between two need no counting.
const STEPS_PER_JUMP: u64 = 2;
/// What a path that fails is charged.
const STEPS_PER_FAILURE: u64 = 3;
/// The steps of the budget that take as long as one of these.
const BUDGET_STEPS: usize = 6;
/// The steps that a byte of progress pays for. So many take about as long as the simulation does for a byte.
const STEPS_PER_BYTE: usize = 32;
/// A program earns one more for so many of its bytes: a large one also gives the simulation more to do.
const BYTES_PER_EXTRA_STEP: usize = 64;

impl Job<'_> {
    #[inline(never)]
    pub(super) fn walk(&mut self) -> Result<Outcome, Overflow> {
        scan::with_lanes(self.query.haystack, self)
    }
}

impl LanesJob for &mut Job<'_> {
    type Output = Result<Outcome, Overflow>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let window = self.window;
        Machine::new(self, lanes).search(window)
    }
}

struct Machine<'a, L> {
    cursor: Cursor<'a, L>,
    prefilter: Option<&'a Prefilter>,
    query: &'a Query<'a>,
    first_slot: usize,
    budget: Option<&'a mut Budget>,
    /// The count of steps at which its credit ends.
    limit: u64,
    stack: Stack<'a>,
    cells: &'a mut [Cell],
    slots: &'a mut [usize],
    /// Whether a slot may hold an offset from a path that has failed.
    has_stale_slots: bool,
    furthest: usize,
}

/// Why an attempt ends before all its paths have failed.
enum End {
    Match(Found),
    NoSteps,
    NoFrames,
}

/// Where a path goes on.
#[derive(Clone, Copy)]
struct Thread {
    pc: usize,
    at: usize,
}

impl<'a, L: Lanes> Machine<'a, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(job: &'a mut Job, lanes: L) -> Self {
        let Job {
            bytecode,
            prefilter,
            query,
            ref mut budget,
            ref mut frames,
            ref mut cells,
            ref mut slots,
            ..
        } = *job;
        let cursor =
            Cursor { bytecode, code: FastCode(bytecode.code), haystack: query.haystack, lanes, steps: 0 };
        let limit = (CREDIT / BUDGET_STEPS) as u64;
        let (stack, furthest) = (Stack::new(frames), query.start);
        Self {
            cursor,
            prefilter,
            query,
            first_slot: query.first_slot,
            budget: budget.as_deref_mut(),
            limit,
            stack,
            cells,
            slots,
            has_stale_slots: false,
            furthest,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(mut self, window: engine::Window) -> Result<Outcome, Overflow> {
        let (haystack, floats) = (self.query.haystack, self.query.floats(self.cursor.bytecode.anchored));
        let engine::Window { mut start, end: mut window_end } = window;
        let outcome = loop {
            if floats {
                let Some(next) = self.cursor.lanes.apart(
                    #[inline(always)]
                    || self.next_start(start, &mut window_end),
                ) else {
                    break None;
                };
                start = next;
            }
            // The prefilter has read that far, and would do so again for a walk that began before.
            let furthest = |this: &Self| this.furthest.max(window_end);
            match self.attempt(start) {
                None => {}
                Some(End::Match(found)) => break Some(Ok(Outcome::Match(found))),
                Some(End::NoSteps) => break Some(Ok(Outcome::Stuck { start, furthest: furthest(&self) })),
                Some(End::NoFrames) => break Some(Err(Overflow { start, furthest: furthest(&self) })),
            }
            if !floats || start >= haystack.len() {
                break None;
            }
            start = self.cursor.bytecode.ahead::<Fast>(haystack, start).1.max(self.after_leading_run(start));
        };
        work::count(saturate(self.cursor.steps));
        outcome.unwrap_or(Ok(Outcome::NoMatch { furthest: self.furthest }))
    }

    /// The first offset from `at` on that the prefilter and the first byte allow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_start(&mut self, mut at: usize, window_end: &mut usize) -> Option<usize> {
        let Cursor { bytecode, haystack, .. } = self.cursor;
        let no_start = self.cursor.code.at(0).word(NO_START);
        let Some(prefilter) = self.prefilter else {
            return Some(self.cursor.pass(no_start, at, haystack.len()));
        };
        loop {
            if at >= *window_end {
                engine::Window { start: at, end: *window_end } = prefilter.later_window(haystack, at)?;
            }
            at = self.cursor.pass(no_start, at, *window_end);
            let splits = bytecode.reads_chars() && matches!(haystack.get(at), Some(0x80..0xC0));
            if splits {
                at += 1;
            } else if at < *window_end {
                return Some(at);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_leading_run(&mut self, start: usize) -> usize {
        match self.cursor.code.at(0).word(LEADING_RUN) {
            0 => start,
            class => self.cursor.many(class, start, usize::MAX, usize::MAX).0,
        }
    }

    /// Tries every path from `start`. Gives `None` if all fail.
    ///
    /// The loop does what takes a few instructions itself, and the rest apart, so that it stays in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt(&mut self, start: usize) -> Option<End> {
        if core::mem::take(&mut self.has_stale_slots) {
            self.slots.fill(UNSET);
        }
        let Cursor { code, haystack, lanes, .. } = self.cursor;
        let (mut pc, mut at) = (code.at(0).word(START), start);
        // Goes on after an instruction of so many words, which has read so many bytes or none.
        macro_rules! next {
            ($words:expr) => {
                next!($words, 0)
            };
            ($words:expr, $bytes:expr) => {{
                (pc, at) = (pc + $words, at + $bytes);
                continue;
            }};
        }
        loop {
            work::count(1);
            let instruction = code.get(pc)?;
            let operand = instruction.word(1);
            match instruction.word(0) as u8 {
                op::MATCH if !matches!(self.query.goal, Goal::Exact(end) if end != at) => {
                    return Some(End::Match(Found { start, end: at, pattern: operand }));
                }
                op::BYTE if haystack.get(at) == Some(&(operand as u8)) => next!(words::BYTE, 1),
                op::LITERAL if has_literal(haystack, at, instruction) => {
                    next!(words::literal(operand), operand)
                }
                op::CLASS if let Some(after) = self.cursor.one(operand, at) => {
                    next!(words::CLASS, after - at)
                }
                op::RUN => {
                    let len =
                        (!lanes.members(at, code.get(operand)?.ascii(), false)).trailing_zeros() as usize;
                    if len < L::COUNT && haystack.get(at + len).is_none_or(u8::is_ascii) {
                        if len >= Run(instruction).min() {
                            next!(words::RUN, len.min(Run(instruction).max()));
                        }
                    } else if let Some(end) = self.apart(
                        #[inline(always)]
                        move |this| this.cursor.most(Run(instruction), at),
                    ) {
                        next!(words::RUN, end - at);
                    }
                }
                op::GREEDY | op::LAZY
                    if let Some(exit) = self.apart(
                        #[inline(always)]
                        move |this| this.enter(Run(instruction), Thread { pc, at }),
                    ) =>
                {
                    next!(words::CHOOSING_RUN, exit - at)
                }
                op::JUMP => {
                    (pc, self.cursor.steps) = (operand, self.cursor.steps + STEPS_PER_JUMP);
                    continue;
                }
                op::BRANCH | op::FORK if is_barred(code, haystack, instruction.word(2), at) => {
                    (pc, self.cursor.steps) = (operand, self.cursor.steps + STEPS_PER_JUMP);
                    continue;
                }
                op::BRANCH => next!(words::BRANCH),
                op::FORK => {
                    if !is_barred(code, haystack, instruction.word(3), at) {
                        self.stack.push(pc, at, 0);
                    }
                    next!(words::FAST_FORK);
                }
                op::SWITCH => {
                    let index =
                        haystack.get(at).map_or(usize::MAX, |&byte| usize::from(byte).wrapping_sub(operand));
                    let count = instruction.word(2);
                    pc = if index < count {
                        code.at(pc + words::SWITCH + index).word(0)
                    } else {
                        pc + words::SWITCH + count
                    };
                    continue;
                }
                op::SAVE => {
                    if let Some(slot) = self.slots.get_mut(operand.wrapping_sub(self.first_slot)) {
                        *slot = at;
                    }
                    next!(words::SAVE);
                }
                op::MARK => {
                    if let Some(slot) = self.slots.get_mut(operand.wrapping_sub(self.first_slot)) {
                        let old = core::mem::replace(slot, at);
                        if self.stack.is_empty() {
                            self.has_stale_slots = true
                        } else {
                            self.stack.push(pc, old, 0)
                        }
                    }
                    next!(words::SAVE);
                }
                op::AHEAD if code.has(operand, self.cursor.bytecode.ahead::<Fast>(haystack, at).0) => {
                    next!(words::ASSERTION)
                }
                op::BEHIND if code.has(operand, self.cursor.bytecode.behind::<Fast>(haystack, at)) => {
                    next!(words::ASSERTION)
                }
                op::PROBE if self.cursor.bytecode.passes(operand, instruction.word(2), haystack, at) => {
                    next!(words::PROBE)
                }
                op::ONCE
                    if let Some(cell) = self.cells.get_mut(operand.wrapping_sub(1))
                        && cell.end != at + 1 =>
                {
                    self.stack.push(pc, core::mem::replace(&mut cell.end, at + 1), 0);
                    next!(words::ONCE);
                }
                _ => {}
            }
            self.furthest = self.furthest.max(at);
            self.cursor.steps += STEPS_PER_FAILURE;
            if self.cursor.steps > self.limit && self.is_spent(start) {
                return Some(End::NoSteps);
            }
            let Some(thread) = self.backtrack() else {
                return (!self.stack.is_empty()).then_some(End::NoFrames);
            };
            Thread { pc, at } = thread;
        }
    }

    /// See [`Lanes::apart`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apart<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        self.cursor.lanes.apart(
            #[inline(always)]
            move || job(self),
        )
    }

    /// Asks for more credit for the attempt at `start`, and says whether that was refused.
    #[cold]
    fn is_spent(&mut self, start: usize) -> bool {
        let Cursor { code, haystack, steps, .. } = self.cursor;
        let Some(budget) = &mut self.budget else {
            self.limit = u64::MAX;
            return false;
        };
        budget.start = start;
        let rate = BUDGET_STEPS * (STEPS_PER_BYTE + code.0.len() / BYTES_PER_EXTRA_STEP);
        let overdraft = saturate(steps - self.limit).saturating_mul(BUDGET_STEPS);
        let credit = budget.renew::<true>(haystack, self.furthest, overdraft, rate);
        credit.map(|credit| self.limit = steps + (credit / BUDGET_STEPS) as u64).is_none()
    }

    /// Undoes the path as far as its last open choice, and takes that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn backtrack(&mut self) -> Option<Thread> {
        loop {
            let frame = self.stack.pop()?;
            let instruction = self.cursor.code.at(frame.pc);
            let operand = instruction.word(1);
            self.cursor.steps += 1;
            let overwritten = match instruction.word(0) as u8 {
                op::FORK => return Some(Thread { pc: operand, at: frame.at }),
                op::MARK => self.slots.get_mut(operand.wrapping_sub(self.first_slot)),
                op::ONCE => self.cells.get_mut(operand.wrapping_sub(1)).map(|cell| &mut cell.end),
                _ => match self.apart(
                    #[inline(always)]
                    move |this| this.resume(Run(instruction), frame),
                ) {
                    Some(at) => return Some(Thread { pc: frame.pc + words::CHOOSING_RUN, at }),
                    None => None,
                },
            };
            if let Some(value) = overwritten {
                *value = frame.at;
            }
        }
    }

    /// The offset at which to leave a greedy or a lazy run first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, run: Run, Thread { pc, at }: Thread) -> Option<usize> {
        if run.is_lazy() {
            let at = self.cursor.least(run, at)?;
            return self.leave_lazy(
                run,
                Frame { pc, at, bound: at.saturating_add(run.max() - run.min()) },
                false,
            );
        }
        let mut spare = Cell::EMPTY;
        let cell = self.cells.get_mut(run.cell().wrapping_sub(1)).unwrap_or(&mut spare);
        let (first, mut last) = self.cursor.greedy_range(run, at, cell)?;
        self.furthest = self.furthest.max(last);
        if self.cursor.is_barred(run.guard(), last) {
            last = self.cursor.last_exit(run, first, last)?;
        }
        Some(self.leave_greedy(Frame { pc, at: last, bound: first }))
    }

    /// The next offset at which to leave a run that was left at that of `frame`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resume(&mut self, run: Run, frame: Frame) -> Option<usize> {
        if run.is_lazy() {
            return self.leave_lazy(run, frame, true);
        }
        let at = self.cursor.last_exit(run, frame.bound, frame.at)?;
        Some(self.leave_greedy(Frame { at, ..frame }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave_greedy(&mut self, Frame { pc, at, bound }: Frame) -> usize {
        if at > bound {
            self.stack.push(pc, at, bound);
        }
        at
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave_lazy(&mut self, run: Run, Frame { pc, at, mut bound }: Frame, was_tried: bool) -> Option<usize> {
        let mut spare = Cell::EMPTY;
        let cell = self.cells.get_mut(run.cell().wrapping_sub(1)).unwrap_or(&mut spare);
        let exit = self.cursor.next_exit(run, (at, was_tried), &mut bound, cell);
        if let Err(end) = exit {
            self.furthest = self.furthest.max(end);
            // A lazy run seldom fails on the way to a match, so this hastens the screen.
            self.cursor.steps += (CREDIT / BUDGET_STEPS) as u64;
        }
        let at = exit.ok()?;
        self.stack.push(pc, at, bound);
        Some(at)
    }
}

/// Whether the bytes of a `LITERAL` stand at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_literal(haystack: &[u8], at: usize, literal: Window) -> bool {
    let (text, len, [_, _, _, _, wanted @ .., _, _, _, _, _, _]) =
        (haystack.get(at..).unwrap_or_default(), literal.word(1), *literal.0);
    match text.first_chunk::<FAST_LITERAL>() {
        Some(&text) => {
            (u64::from_le_bytes(text) ^ u64::from_le_bytes(wanted)).trailing_zeros() as usize >= 8 * len
        }
        None => text.get(..len).is_some_and(|text| text.iter().zip(wanted).all(|(&a, b)| a == b)),
    }
}
