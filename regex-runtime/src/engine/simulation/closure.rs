//! One step of the simulation: from the threads at an offset to those after its code.
//!
//! A *state* is an instruction, in its high bits, and how many codes of its run or literal have been read.
//! Invariant: an instruction is entered once an offset, by the preferred thread. A state with a count has
//! one way in and needs no such check, but for the last count of an unbounded run. Cost: linear in the
//! program and its live counts.

use regex_macro_format::bytecode::op;
use regex_macro_format::code::STRAY_AFTER_OTHER;

use crate::engine::bytecode::Instruction;
use crate::engine::{Bytecode, Reader, get_or};
use crate::program::UNSET;
use crate::work;

/// An offset and the codes around it.
pub struct Site<'h> {
    pub haystack: &'h [u8],
    pub at: usize,
    pub behind: Option<u8>,
    pub ahead: Option<u8>,
    /// Whether what lies ahead is not known yet, so that no test of it passes.
    pub blind: bool,
}

/// What to do on reaching a match.
#[derive(Clone, Copy)]
pub enum OnMatch {
    /// Report it and drop the paths that it is preferred to.
    Stop,
    /// Report it and follow them too.
    GoOn,
    /// No match may end here.
    Ignore,
}

/// Threads in order of priority. Each has as many slots as the closure's `best`.
pub struct Threads<'a> {
    pub len: usize,
    pub states: &'a mut [u32],
    pub slots: &'a mut [usize],
}

/// The memory of the walk along ε-edges.
pub struct Closure<'a> {
    pub bytecode: &'a Bytecode,
    /// The states on the path that have a way left to try, and those that set a slot.
    pub path: &'a mut [u32],
    /// A bit for each word of the program.
    pub visited: &'a mut [u32],
    /// The words of `visited` that may be in use, so that a step pays only for those.
    pub dirty: (usize, usize),
    /// The slot that comes first among those that threads carry.
    pub first_slot: usize,
    /// The slots of the last match reported.
    pub best: &'a mut [usize],
    /// Whether a thread or a branch was lost for lack of room.
    pub overflowed: bool,
}

/// One thread, as far as it has been followed.
struct Path<'a> {
    /// The slots that it came with. A new thread has none.
    slots: &'a [usize],
    /// How much of the closure's `path` is in use.
    depth: usize,
}

impl Closure<'_> {
    /// Forgets which instructions were entered.
    #[inline]
    pub const fn clear(&mut self) {
        while self.dirty.0 <= self.dirty.1 && self.dirty.0 < self.visited.len() {
            self.visited[self.dirty.0] = 0;
            self.dirty.0 += 1;
        }
        self.dirty = (usize::MAX, 0);
    }

    /// Follows the ε-edges from one thread, and adds to `next` what reads the code ahead. Gives the
    /// pattern of a path that matches.
    #[inline]
    pub const fn follow(
        &mut self,
        site: &Site,
        state: u32,
        slots: &[usize],
        on_match: OnMatch,
        next: &mut Threads,
    ) -> Option<usize> {
        let (bytecode, mut path, mut found) = (self.bytecode, Path { slots, depth: 0 }, None);
        let (mut pc, mut count) = self.unpack(state);
        loop {
            while count > 0 || self.visit(pc) {
                work::count(1);
                let instruction = bytecode.at::<false>(pc);
                let operand = instruction.word(1);
                pc += match instruction.op() {
                    op::MATCH if !matches!(on_match, OnMatch::Ignore) => {
                        write_slots(self.best, bytecode, self.path, &path, self.first_slot, site.at);
                        found = Some(operand);
                        if let OnMatch::Stop = on_match {
                            return found;
                        }
                        break;
                    }
                    op::BYTE | op::LITERAL | op::CLASS => {
                        self.read(site, (pc, count), &path, next);
                        break;
                    }
                    operation @ (op::RUN | op::GREEDY | op::LAZY) => {
                        let may_leave = count >= instruction.word(2);
                        if may_leave && operation == op::LAZY {
                            self.push(self.pack(pc, count), &mut path);
                        } else {
                            self.read(site, (pc, count), &path, next);
                        }
                        if !may_leave {
                            break;
                        }
                        count = 0;
                        run_words(instruction)
                    }
                    op::JUMP => {
                        pc = operand;
                        continue;
                    }
                    op::BRANCH | op::FORK if !site.blind && bytecode.has(instruction.word(2), site.ahead) => {
                        pc = operand;
                        continue;
                    }
                    op::BRANCH if !site.blind => 3,
                    operation @ (op::BRANCH | op::FORK) => {
                        self.push(self.pack(pc, 0), &mut path);
                        if operation == op::BRANCH { 3 } else { 4 }
                    }
                    op::SWITCH => {
                        let index = if let Some(code) = site.ahead {
                            (code as usize).wrapping_sub(operand)
                        } else {
                            usize::MAX
                        };
                        if index < instruction.word(2) {
                            pc = instruction.word(3 + index);
                            continue;
                        }
                        3 + instruction.word(2)
                    }
                    op::SAVE | op::MARK => {
                        if operand.wrapping_sub(self.first_slot) < self.best.len() {
                            self.push(self.pack(pc, 0), &mut path);
                        }
                        2
                    }
                    op::AHEAD if !site.blind && bytecode.has(operand, site.ahead) => 2,
                    op::BEHIND if bytecode.has(operand, site.behind) => 2,
                    op::PROBE if bytecode.passes(instruction, site.haystack, site.at) => 3,
                    op::ONCE => 2,
                    _ => break,
                };
            }
            (pc, count) = loop {
                let Some(depth) = path.depth.checked_sub(1) else { return found };
                path.depth = depth;
                let (pc, count) = self.unpack(get_or(self.path, depth, 0));
                let instruction = bytecode.at::<false>(pc);
                match instruction.op() {
                    op::BRANCH | op::FORK => break (instruction.word(1), 0),
                    op::LAZY => self.read(site, (pc, count), &path, next),
                    _ => {}
                }
            };
        }
    }

    /// Adds the thread that an instruction leaves by reading the code ahead, if it does.
    #[inline]
    const fn read(&mut self, site: &Site, (pc, count): (usize, usize), path: &Path, next: &mut Threads) {
        let (Some(code), instruction) = (site.ahead, self.bytecode.at::<false>(pc)) else { return };
        let operand = instruction.word(1);
        let state = match instruction.op() {
            op::BYTE if code as usize == operand => self.pack(pc + 2, 0),
            op::LITERAL if code == get_or(instruction.after(2), count, 0) => match count + 1 == operand {
                true => self.pack(pc + instruction.literal_words(operand), 0),
                false => self.pack(pc, count + 1),
            },
            op::BYTE | op::LITERAL => return,
            // A stream of a `str` pattern can be fed bytes that no `str` has.
            _ if code >= STRAY_AFTER_OTHER && matches!(self.bytecode.reader, Reader::Chars(_)) => return,
            _ if !self.bytecode.has(operand, site.ahead) => return,
            op::CLASS => self.pack(pc + 2, 0),
            _ => match (instruction.word(2), instruction.word(3)) {
                (_, max) if count + 1 == max => self.pack(pc + run_words(instruction), 0),
                // The last count of an unbounded run loops. The bit of an operand marks it as taken.
                (min, 0) if count + 1 >= min && !self.visit(pc + 1) => return,
                (min, 0) if count + 1 >= min => self.pack(pc, min),
                _ => self.pack(pc, count + 1),
            },
        };
        let width = self.best.len();
        if next.len < next.states.len()
            && let Some((_, rest)) = next.slots.split_at_mut_checked(next.len * width)
            && let Some((slots, _)) = rest.split_at_mut_checked(width)
        {
            next.states[next.len] = state;
            next.len += 1;
            write_slots(slots, self.bytecode, self.path, path, self.first_slot, site.at);
        } else {
            self.overflowed = true;
        }
    }

    /// Marks a word of the program, and says whether it was new.
    #[inline]
    const fn visit(&mut self, pc: usize) -> bool {
        let (word, bit) = (pc / 32, 1 << (pc % 32));
        debug_assert!(word < self.visited.len(), "a bug in regex-macro: an instruction has no bit");
        if word >= self.visited.len() || self.visited[word] & bit != 0 {
            return false;
        }
        self.visited[word] |= bit;
        if word < self.dirty.0 {
            self.dirty.0 = word;
        }
        if word > self.dirty.1 {
            self.dirty.1 = word;
        }
        true
    }

    #[inline]
    const fn push(&mut self, state: u32, path: &mut Path) {
        if path.depth < self.path.len() {
            self.path[path.depth] = state;
            path.depth += 1;
        } else {
            self.overflowed = true;
        }
    }

    /// The state of an instruction and a count.
    #[inline]
    pub const fn pack(&self, pc: usize, count: usize) -> u32 {
        (pc as u32).wrapping_shl(self.bytecode.count_bits as u32) | count as u32
    }

    /// The instruction and the count of a state.
    #[inline]
    pub const fn unpack(&self, state: u32) -> (usize, usize) {
        let pc = state.wrapping_shr(self.bytecode.count_bits as u32) as usize;
        (pc, (state ^ self.pack(pc, 0)) as usize)
    }
}

#[inline]
const fn run_words(run: Instruction<false>) -> usize {
    if run.op() == op::RUN { op::RUN_WORDS } else { op::CHOOSING_RUN_WORDS }
}

/// Writes the slots that a thread came with, and `at` in those that its path has set since. Slot 0 is
/// where a thread began.
#[inline]
const fn write_slots(
    slots: &mut [usize],
    bytecode: &Bytecode,
    states: &[u32],
    path: &Path,
    first_slot: usize,
    at: usize,
) {
    let mut index = 0;
    while index < slots.len() {
        slots[index] = get_or(path.slots, index, if first_slot == 0 { at } else { UNSET });
        index += 1;
    }
    index = 0;
    while first_slot > 0 && index < path.depth {
        let instruction =
            bytecode.at::<false>(get_or(states, index, 0).wrapping_shr(bytecode.count_bits as u32) as usize);
        let slot = instruction.word(1).wrapping_sub(first_slot);
        if matches!(instruction.op(), op::SAVE | op::MARK) && slot < slots.len() {
            slots[slot] = at;
        }
        index += 1;
    }
}
