//! One step of the simulation: from the threads at an offset to those after its code.
//!
//! A *state* is an instruction, in its high bits, and how many codes of its run or literal have been read.
//! Invariant: an instruction is entered once an offset, by the preferred thread. A state with a count has
//! one way in and needs no such check, but for the last count of an unbounded run. Cost: linear in the
//! program and its live counts.

use core::marker::PhantomData;

use regex_macro_format::bytecode::{STATE_BITS, op, set_words, words};

use crate::engine::bytecode::{Dialect, EDGE, Instruction};
use crate::engine::{Bytecode, get_or};
use crate::generated::UNSET;
use crate::work;

/// An entry of the path that holds a state which is yet to read: that of a lazy run.
const READS: u32 = 1 << STATE_BITS;
/// One that holds the column of a slot that the path has set.
const SETS: u32 = 2 << STATE_BITS;
/// What stands for the code ahead while that is not known. No test of it passes.
pub const UNKNOWN: usize = EDGE + 1;
/// The row of a new thread, which has none.
pub const NO_ROW: usize = usize::MAX / 2;

/// What to do on reaching a match.
#[derive(Clone, Copy)]
pub enum OnMatch {
    /// No match may end here.
    Ignore,
    /// Report it and drop the paths that it is preferred to.
    Stop,
    /// Report it and follow them too.
    GoOn,
}

/// A simulation at one offset.
///
/// Its two lists of threads take turns, in order of priority, at the even and the odd places. The thread at
/// place `n` has its state in word `n`, and its start and its slots in row `n + 1` of the offsets. Row 0 is
/// that of the last match.
pub struct Closure<'a, D> {
    pub bytecode: &'a Bytecode,
    /// The lists, a bit for each word of the program, and the path.
    pub words: &'a mut [u32],
    pub offsets: &'a mut [usize],
    /// The offsets in a row.
    pub width: usize,
    /// The slot that has column 1.
    pub first_slot: usize,
    /// Where the bits begin in `words`.
    visited: usize,
    /// Where the path begins. It holds the ways yet to be tried and, between them, the slots that were set.
    path: usize,
    /// The words of bits that may be in use, so that a step of a large program pays only for those.
    dirty: (usize, usize),
    /// The place of the next thread.
    pub next: usize,
    pub haystack: &'a [u8],
    pub at: usize,
    pub behind: usize,
    pub ahead: usize,
    /// The code that threads read: that ahead, or [`EDGE`] if none may.
    pub offered: usize,
    pub on_match: OnMatch,
    /// The pattern of the last match.
    pub pattern: usize,
    /// Whether a thread had no room for its row.
    pub overflowed: bool,
    dialect: PhantomData<D>,
}

impl<'a, D: Dialect> Closure<'a, D> {
    /// One for lists of at most `threads` threads, which have no rows.
    #[inline(always)]
    pub const fn new(bytecode: &'a Bytecode, threads: usize, words: &'a mut [u32]) -> Self {
        let path = 2 * threads + set_words(bytecode.code.len(), bytecode.width);
        Self {
            bytecode,
            words,
            offsets: &mut [],
            width: 0,
            first_slot: 0,
            visited: 2 * threads,
            path,
            dirty: (2 * threads, path),
            next: 0,
            haystack: &[],
            at: 0,
            behind: EDGE,
            ahead: EDGE,
            offered: EDGE,
            on_match: OnMatch::GoOn,
            pattern: 0,
            overflowed: false,
            dialect: PhantomData,
        }
    }

    /// Forgets which instructions were entered.
    #[inline(always)]
    pub const fn clear(&mut self) {
        let (mut word, end) = if D::FAST { self.dirty } else { (self.visited, self.path) };
        while word < end {
            self.set(word, 0);
            word += 1;
        }
        self.dirty = (usize::MAX, 0);
    }

    /// Follows the ε-edges from a thread whose row begins at `row`, and adds the threads that read the code
    /// offered. Says whether a path matched.
    #[inline(always)]
    pub const fn follow(&mut self, mut entry: u32, row: usize) -> bool {
        let (bytecode, mut depth, mut matched) = (self.bytecode, self.path, false);
        loop {
            work::count(1);
            let (pc, count) = self.unpack(entry & !READS);
            let (mut reads, mut goes_to, mut pushes, mut writes) = (entry & READS != 0, None, None, None);
            let instruction = bytecode.at::<D>(pc);
            let (operation, operand) = (instruction.word(0) as u8, instruction.word(1));
            if !reads && (count > 0 || self.visit(pc)) {
                match operation {
                    op::FAIL => {}
                    op::MATCH if matches!(self.on_match, OnMatch::Ignore) => {}
                    op::MATCH => {
                        (self.pattern, matched) = (operand, true);
                        writes = Some(0);
                    }
                    op::RUN | op::GREEDY | op::LAZY => {
                        reads = true;
                        let is_barred =
                            D::FAST && operation != op::RUN && self.is_barred(instruction.word(4));
                        if count >= instruction.word(2) && !is_barred {
                            goes_to = Some(pc + run_words::<D>(operation));
                            if operation == op::LAZY {
                                (reads, pushes) = (false, Some(entry | READS));
                            }
                        }
                    }
                    op::JUMP => goes_to = Some(operand),
                    op::BRANCH | op::FORK if D::FAST && self.is_barred(instruction.word(2)) => {
                        goes_to = Some(operand)
                    }
                    op::BRANCH if D::FAST && self.ahead != UNKNOWN => goes_to = Some(pc + words::BRANCH),
                    op::BRANCH | op::FORK => {
                        pushes = Some(self.pack(operand, 0));
                        let fork = if D::FAST { words::FAST_FORK } else { words::COMPACT_FORK };
                        goes_to = Some(pc + if operation == op::BRANCH { words::BRANCH } else { fork });
                    }
                    op::SWITCH if D::FAST => {
                        let (index, targets) = (self.ahead.wrapping_sub(operand), instruction.word(2));
                        goes_to = Some(if index < targets {
                            bytecode.at::<D>(pc + words::SWITCH + index).word(0)
                        } else {
                            pc + words::SWITCH + targets
                        });
                    }
                    op::SAVE | op::MARK => {
                        let column = operand.wrapping_sub(self.first_slot);
                        if column < self.width.saturating_sub(1) {
                            pushes = Some(SETS | (column as u32 + 1));
                        }
                        goes_to = Some(pc + words::SAVE);
                    }
                    op::AHEAD | op::BEHIND => {
                        let code = if operation == op::AHEAD { self.ahead } else { self.behind };
                        if code != UNKNOWN && bytecode.has::<D>(operand, code) {
                            goes_to = Some(pc + words::ASSERTION);
                        }
                    }
                    op::PROBE => {
                        if !D::PLAIN && bytecode.passes(operand, instruction.word(2), self.haystack, self.at)
                        {
                            goes_to = Some(pc + words::PROBE);
                        }
                    }
                    op::ONCE => goes_to = Some(pc + words::ONCE),
                    _ => reads = true,
                }
            }
            if reads && let Some(state) = self.read(&instruction, (operation, operand), (pc, count)) {
                self.set(self.next, state);
                writes = Some(self.next + 1);
                debug_assert!(
                    self.next < self.visited,
                    "a bug in regex-macro: a list of threads is too long"
                );
                self.next += 2;
            }
            if let Some(index) = writes {
                self.write_row(index * self.width, row, depth);
                if matched && matches!(self.on_match, OnMatch::Stop) {
                    return true;
                }
            }
            if let Some(pushed) = pushes {
                self.set(depth, pushed);
                depth += 1;
            }
            entry = if let Some(pc) = goes_to { self.pack(pc, 0) } else { SETS };
            while entry & SETS != 0 {
                if depth == self.path {
                    return matched;
                }
                depth -= 1;
                entry = get_or(self.words, depth, SETS);
            }
        }
    }

    /// The state to which an instruction goes by reading the code offered, if it does.
    #[inline(always)]
    const fn read(
        &mut self,
        instruction: &Instruction<D>,
        (operation, operand): (u8, usize),
        (pc, count): (usize, usize),
    ) -> Option<u32> {
        let (code, count) = (self.offered, count + 1);
        let (pc, count) = match operation {
            op::FIRST_BYTE.. if !D::FAST && code == operation as usize => (pc + words::BARE_BYTE, 0),
            op::BYTE if code == operand => (pc + words::BYTE, 0),
            op::LITERAL if D::FAST && code == instruction.literal(count - 1) => {
                if count == operand {
                    (pc + words::literal(operand), 0)
                } else {
                    (pc, count)
                }
            }
            op::CLASS..=op::LAZY if self.bytecode.has::<D>(operand, code) => match operation {
                op::CLASS => (pc + words::CLASS, 0),
                _ => match (instruction.word(2), instruction.word(3)) {
                    (_, max) if count == max => (pc + run_words::<D>(operation), 0),
                    // The last count of an unbounded run loops. The bit of an operand marks it as taken.
                    (min, 0) if count >= min => {
                        if self.visit(pc + 1) {
                            (pc, min)
                        } else {
                            return None;
                        }
                    }
                    _ => (pc, count),
                },
            },
            _ => return None,
        };
        Some(self.pack(pc, count))
    }

    /// Writes the row that begins at `to`: that at `from`, with the slots that the path has set since.
    #[inline(always)]
    const fn write_row(&mut self, to: usize, from: usize, mut depth: usize) {
        let mut column = 0;
        if D::FAST
            && let Some((source, target)) = two_rows(self.offsets, from, to, self.width)
        {
            target.copy_from_slice(source);
            column = self.width;
        }
        while column < self.width {
            self.put(
                to + column,
                get_or(self.offsets, from + column, if column == 0 { self.at } else { UNSET }),
            );
            column += 1;
        }
        while depth > self.path && self.width > 1 {
            depth -= 1;
            let entry = get_or(self.words, depth, 0);
            if entry & SETS != 0 {
                self.put(to + (entry ^ SETS) as usize, self.at);
            }
        }
    }

    #[inline(always)]
    const fn put(&mut self, index: usize, offset: usize) {
        if index < self.offsets.len() { self.offsets[index] = offset } else { self.overflowed = true }
    }

    #[inline(always)]
    const fn set(&mut self, index: usize, word: u32) {
        debug_assert!(index < self.words.len(), "a bug in regex-macro: the simulation outgrew its bounds");
        if index < self.words.len() {
            self.words[index] = word;
        }
    }

    #[inline(always)]
    const fn is_barred(&self, guard: usize) -> bool {
        self.ahead != UNKNOWN && self.bytecode.has::<D>(guard, self.ahead)
    }

    /// Marks a word of the program, and says whether it was new.
    #[inline]
    const fn visit(&mut self, pc: usize) -> bool {
        let (index, bit) = (self.visited + pc / 32, 1 << (pc % 32));
        let word = get_or(self.words, index, u32::MAX);
        self.set(index, word | bit);
        if D::FAST && word == 0 {
            self.dirty.0 = if index < self.dirty.0 { index } else { self.dirty.0 };
            self.dirty.1 = if index >= self.dirty.1 { index + 1 } else { self.dirty.1 };
        }
        word & bit == 0
    }

    /// The state of an instruction and a count.
    #[inline(always)]
    pub const fn pack(&self, pc: usize, count: usize) -> u32 {
        (pc as u32).wrapping_shl(self.bytecode.count_bits as u32) | count as u32
    }

    /// The instruction and the count of a state.
    #[inline(always)]
    pub const fn unpack(&self, state: u32) -> (usize, usize) {
        let pc = state.wrapping_shr(self.bytecode.count_bits as u32) as usize;
        (pc, (state ^ self.pack(pc, 0)) as usize)
    }
}

#[inline(always)]
const fn run_words<D: Dialect>(operation: u8) -> usize {
    if D::FAST && operation != op::RUN { words::CHOOSING_RUN } else { words::RUN }
}

/// The `width` offsets from `from` on and those from `to` on, if both are there.
#[inline(always)]
const fn two_rows(
    offsets: &mut [usize],
    from: usize,
    to: usize,
    width: usize,
) -> Option<(&[usize], &mut [usize])> {
    let (low, high) = if from < to { (from, to) } else { (to, from) };
    let Some((head, tail)) = offsets.split_at_mut_checked(high) else { return None };
    let Some((_, head)) = head.split_at_mut_checked(low) else { return None };
    let (Some((low, _)), Some((high, _))) =
        (head.split_at_mut_checked(width), tail.split_at_mut_checked(width))
    else {
        return None;
    };
    Some(if from < to { (low, high) } else { (high, low) })
}
