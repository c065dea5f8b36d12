//! The sizes of the arrays that the backtracker and the simulation keep on the stack.
//!
//! Sizes are rounded up, so that patterns of like size share one copy of the runtime's generic code.

use std::rc::Rc;

use super::{Bytecode, Prefilter};

/// The offsets that threads carry in all, 64 KiB of them, unless two lists of one each need more. Beyond
/// this, groups take more passes rather than more stack.
const COMFORTABLE_SLOTS: usize = 8 << 10;
/// The same for a compact program, which is likely to have little stack. Each with groups gets that many, so
/// that the patterns of a driver have one type of engine.
const COMPACT_SLOTS: usize = 96;
/// The words that each of those gets.
const COMPACT_WORDS: usize = 64;
/// The frames of a fast program that loops. A path with more open choices is seldom taken back to the first.
const FAST_FRAMES: usize = 256;
/// The same for a compact one.
const COMPACT_FRAMES: usize = 16;
/// With no more paths from one offset than this, a walk is linear without a budget.
const FEW_PATHS: usize = 1 << 12;

/// The arrays of a simulation.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// The most threads in a list.
    pub threads: usize,
    /// The 32-bit words for its states.
    pub words: usize,
    /// The offsets that its threads carry.
    pub slots: usize,
}

impl Room {
    /// Its bytes on a 64-bit target.
    pub fn bytes(self) -> usize {
        4 * self.words + 8 * self.slots
    }
}

/// A program that is always simulated.
#[derive(Clone, Debug)]
pub struct Simulation {
    /// The program.
    pub bytecode: Rc<Bytecode>,
    /// Its arrays.
    pub room: Room,
}

/// A program that is run depth first.
#[derive(Clone, Debug)]
pub struct Backtracker {
    /// The program, and the room to simulate it in.
    pub simulation: Simulation,
    /// Says where matches can begin.
    pub prefilter: Option<Rc<Prefilter>>,
    /// Whether it can run out of steps or frames.
    pub budgeted: bool,
    /// The frames of its stack.
    pub frames: usize,
    /// Its cells.
    pub cells: usize,
}

/// The simulation of `bytecode` for `groups` groups besides group 0. It `floats` if it is to search.
pub fn simulation(bytecode: &Rc<Bytecode>, floats: bool, groups: usize) -> Simulation {
    let needs = bytecode.needs;
    let threads = if floats { needs.floating_threads } else { needs.anchored_threads }.max(1);
    // There is a row for each thread of two lists, and one for the match. It has a start, and a slot at least.
    let rows = 2 * threads + 1;
    let least = rows * if groups > 0 { 2 } else { usize::from(floats && !bytecode.anchored) };
    let comfortable = if bytecode.fast { COMFORTABLE_SLOTS } else { COMPACT_SLOTS };
    let wanted = if groups > 0 { (1 + 2 * groups).saturating_mul(rows).min(comfortable) } else { 0 };
    let (words, slots) = (2 * threads + needs.closure_words, least.max(wanted));
    let (usual_words, usual_slots) =
        if groups > 0 && !bytecode.fast { (COMPACT_WORDS, COMPACT_SLOTS) } else { (0, 0) };
    let room =
        Room { threads, words: round_up(words.max(usual_words)), slots: round_up(slots.max(usual_slots)) };
    Simulation { bytecode: bytecode.clone(), room }
}

/// The backtracker in front of `simulation`, which `floats` if it is to search.
pub fn backtracker(simulation: Simulation, floats: bool, prefilter: Option<Rc<Prefilter>>) -> Backtracker {
    let Bytecode { needs, fast, anchored, .. } = *simulation.bytecode;
    let most = if fast { FAST_FRAMES } else { COMPACT_FRAMES };
    let frames = needs.frames.filter(|&frames| frames <= most);
    Backtracker {
        budgeted: frames.is_none() || needs.paths > FEW_PATHS || fast && floats && !anchored,
        frames: frames.map_or(most, |frames| frames.next_power_of_two().max(if fast { 4 } else { most })),
        cells: needs.cells.next_multiple_of(4),
        prefilter,
        simulation,
    }
}

/// The next of 16, 32, 48, 64, 68, 72 and so on, in ever larger steps, and from 2,048 on the next multiple of 512.
fn round_up(size: usize) -> usize {
    size.next_multiple_of(match size {
        ..=64 => 16,
        65..=80 => 4,
        _ => (size.next_power_of_two() / 16).min(512),
    })
}
