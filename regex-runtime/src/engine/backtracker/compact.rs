//! The depth-first walk of a compact program from one offset, a code at a time and in little code.
//!
//! Invariant: the frames hold the choices not yet taken, the most preferred on top, and between them the writes
//! that undo the path. A run's frame holds its count. Cost: at most the budget.

use regex_macro_format::bytecode::op;

use super::stack::Frame;
use super::{Outcome, Walk};
use crate::engine::bytecode::{Dialect, Found, Goal, Query};
use crate::work;

/// The steps that a byte of the input pays for. So many take about as long as the simulation does for a byte.
const STEPS_PER_BYTE: usize = 16;
/// The bytes of input that are paid for in any case.
const INITIAL_BUDGET: usize = 64;

impl Walk<'_> {
    #[inline]
    pub(super) fn compact<D: Dialect>(self) -> Outcome {
        let Walk {
            bytecode, query: &Query { haystack, start, goal, first_slot }, frames, cells, slots, ..
        } = self;
        let end = if let Goal::Exact(end) = goal { end } else { haystack.len() };
        let mut budget = (end - start).saturating_add(INITIAL_BUDGET).saturating_mul(STEPS_PER_BYTE);
        let (mut pc, mut at, mut count, mut depth) = (0, start, 0, 0usize);
        // Whether the instruction is one to which the walk has come back.
        let mut returns = false;
        while budget > 0 || !self.budgeted {
            work::count(1);
            budget = budget.saturating_sub(1);
            let instruction = bytecode.at::<D>(pc);
            let (operation, operand) = (instruction.word(0) as u8, instruction.word(1));
            let (ahead, after) = bytecode.ahead::<D>(haystack, at);
            let mut frame = None;
            let next = match operation {
                op::MATCH if at == end || !matches!(goal, Goal::Exact(_)) => {
                    return Outcome::Match(Found { start, end: at, pattern: operand });
                }
                op::BYTE | op::CLASS | op::FIRST_BYTE.. => {
                    at = after;
                    match operation {
                        op::CLASS => bytecode.has::<D>(operand, ahead).then_some(pc + 2),
                        op::BYTE => (ahead == operand).then_some(pc + 2),
                        _ => (ahead == operation.into()).then_some(pc + 1),
                    }
                }
                op::GREEDY if returns => {
                    at -= 1;
                    while bytecode.reads_chars() && matches!(haystack.get(at), Some(0x80..0xC0)) {
                        at -= 1;
                    }
                    frame = (count > 1).then_some(Frame { pc, at, bound: count - 1 });
                    Some(pc + op::RUN_WORDS)
                }
                op::RUN | op::GREEDY | op::LAZY => {
                    let (min, max) = (instruction.word(2), instruction.word(3).wrapping_sub(1));
                    let wants = operation != op::LAZY || returns || count < min;
                    if wants && count <= max && at < end && bytecode.has::<D>(operand, ahead) {
                        (at, count, returns) = (after, count + 1, false);
                        continue;
                    }
                    let is_left = count >= min && !returns;
                    frame = match operation {
                        op::GREEDY if count > min => Some(Frame { pc, at, bound: count - min }),
                        op::LAZY if is_left => Some(Frame { pc, at, bound: count }),
                        _ => None,
                    };
                    is_left.then_some(pc + op::RUN_WORDS)
                }
                op::FORK if !returns => {
                    frame = Some(Frame { pc, at, bound: 0 });
                    Some(pc + 2)
                }
                op::JUMP | op::FORK => Some(operand),
                op::BRANCH => {
                    Some(if bytecode.has::<D>(instruction.word(2), ahead) { operand } else { pc + 3 })
                }
                op::SAVE | op::MARK | op::ONCE => {
                    let (place, value) = match operation {
                        op::ONCE => (cells.get_mut(operand - 1).map(|cell| &mut cell.end), at + 1),
                        _ => (slots.get_mut(operand.wrapping_sub(first_slot)), at),
                    };
                    let old =
                        place.map(|place| core::mem::replace(place, if returns { count } else { value }));
                    frame = old.filter(|_| !returns && operation != op::SAVE).map(|bound| Frame {
                        pc,
                        at,
                        bound,
                    });
                    (!returns && (operation != op::ONCE || old != Some(value))).then_some(pc + 2)
                }
                op::AHEAD | op::BEHIND => {
                    let code =
                        if operation == op::AHEAD { ahead } else { bytecode.behind::<D>(haystack, at) };
                    bytecode.has::<D>(operand, code).then_some(pc + 2)
                }
                op::PROBE if !D::PLAIN && bytecode.passes(operand, instruction.word(2), haystack, at) => {
                    Some(pc + 3)
                }
                _ => None,
            };
            (count, returns) = (0, next.is_none());
            match (next, frame) {
                (Some(next), None) => pc = next,
                (Some(next), Some(frame)) => {
                    let Some(top) = frames.get_mut(depth) else { break };
                    (*top, depth, pc) = (frame, depth + 1, next);
                }
                (None, _) => {
                    depth = depth.wrapping_sub(1);
                    let Some(&top) = frames.get(depth) else { return Outcome::NoMatch { furthest: end } };
                    Frame { pc, at, bound: count } = top;
                }
            }
        }
        Outcome::Stuck { start, furthest: end, overflowed: false }
    }
}
