//! The sizes of the arrays that the backtracker and the simulation keep on the stack.
//!
//! Sizes are rounded up, so that patterns of like size share one copy of the runtime's generic code.

use std::rc::Rc;

use super::Bytecode;

/// The offsets that threads carry in all, 64 KiB of them, unless two lists of one each need more. Beyond
/// this, groups take more passes rather than more stack.
const COMFORTABLE_SLOTS: usize = 8 << 10;
/// The offsets of a compact program, which is likely to have little stack. Each with groups gets that many, so
/// that the patterns of a driver have one type of engine.
const COMPACT_SLOTS: usize = 96;
/// The words that each of those gets.
const COMPACT_WORDS: usize = 64;
/// The frames of a program that loops. A path with more open choices is seldom taken back to the first.
const MOST_FRAMES: usize = 256;
/// The most cells of a backtracker. They are cleared before each search, and each loop whose round can be
/// empty takes a few.
const MOST_CELLS: usize = 256;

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

/// The arrays of a backtracker.
#[derive(Clone, Copy, Debug)]
pub struct Backtracker {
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

/// The backtracker of a program, if that is fast and needs few cells.
pub fn backtracker(Bytecode { needs, fast, .. }: &Bytecode) -> Option<Backtracker> {
    let frames = needs.frames.map_or(MOST_FRAMES, |frames| frames.next_power_of_two().clamp(4, MOST_FRAMES));
    (*fast && needs.cells <= MOST_CELLS)
        .then_some(Backtracker { frames, cells: needs.cells.next_multiple_of(4) })
}

/// `size`, or up to a sixteenth more. Small arrays come in multiples of 16.
fn round_up(size: usize) -> usize {
    size.next_multiple_of(if size <= 64 { 16 } else { (size.next_power_of_two() / 32).min(512) })
}
