//! An NFA in flat form, for the simulation.
//!
//! Input: an NFA. Output: eight bytes a state, and the sizes of the simulation's arrays. Invariant: no run
//! needs more room than those. Cost: linear.

use std::rc::Rc;

use regex_macro_format::op;

use super::Probe;
use crate::alphabet::Encoding;
use crate::nfa::{Nfa, NfaState, Node};
use crate::syntax::Direction;

/// Threads carry fewer slots, and groups take more passes, rather than use more bytes of stack than this.
const COMFORTABLE_STACK: usize = 64 << 10;

/// An NFA in the runtime's flat form, with the room that simulating it takes.
#[derive(Clone, Debug)]
pub struct Simulation {
    /// Eight bytes a state.
    pub code: Vec<u8>,
    /// The first state.
    pub start: u32,
    /// Whether matches begin only where the run does.
    pub anchored: bool,
    /// A bitmap for each class.
    pub classes: Vec<u8>,
    /// The probes.
    pub probes: Vec<Rc<Probe>>,
    /// How it reads the input.
    pub encoding: Encoding,
    /// The most threads alive after a step.
    pub threads: usize,
    /// The most untaken branches during a step.
    pub forks: usize,
    /// The 32-bit words in a set of its states.
    pub words: usize,
    /// The slots that a thread carries when it looks for groups.
    pub slots: usize,
}

impl Simulation {
    /// The bytes of its arrays on a 64-bit target, when threads carry `slots` slots.
    pub fn stack_size(&self, slots: usize) -> usize {
        2 * self.threads * (4 + 8 * slots) + 8 * self.forks + 4 * self.words
    }

    /// The same for a search, whose threads remember where they began.
    pub fn search_stack_size(&self) -> usize {
        self.stack_size(usize::from(!self.anchored))
    }
}

/// The simulation of `nfa`, whose patterns have `groups` groups besides group 0.
pub fn simulation(
    nfa: &Nfa,
    encoding: &Encoding,
    probes: Vec<Rc<Probe>>,
    anchored: bool,
    groups: usize,
) -> Simulation {
    let code = flatten(nfa);
    let mut simulation = Simulation {
        start: nfa.start.0,
        anchored,
        classes: nfa.classes.iter().flat_map(|class| class.bitmap()).collect(),
        probes,
        encoding: encoding.clone(),
        threads: round_up(nfa.most_threads(anchored)),
        forks: round_up(nfa.most_forks()),
        words: round_up(code.len().div_ceil(32)),
        slots: (2 * groups).min(32),
        code: code.into_flattened(),
    };
    while simulation.slots > 1 && simulation.stack_size(simulation.slots) > COMFORTABLE_STACK {
        simulation.slots /= 2;
    }
    simulation
}

/// Each state keeps its number. A split of many branches goes on in a chain of new states.
fn flatten(nfa: &Nfa) -> Vec<[u8; 8]> {
    let encode = |operation: u8, argument: u32, next: NfaState| {
        (u64::from(operation) | u64::from(argument) << 8 | u64::from(next.0) << 32).to_le_bytes()
    };
    let mut code = vec![[0; 8]; nfa.nodes.len()];
    for (state, node) in nfa.nodes.iter().enumerate() {
        code[state] = match *node {
            Node::Consume(class, next) => encode(op::CONSUME, class.0, next),
            Node::Assert(test, next) => {
                let operation = if test.direction == Direction::Ahead { op::AHEAD } else { op::BEHIND };
                encode(operation, 2 * test.class.0 + u32::from(test.edge), next)
            }
            Node::Probe(probe, wanted, next) => encode(op::PROBE, 2 * probe + u32::from(wanted), next),
            Node::Save(slot, next) => encode(op::SAVE, slot.0, next),
            Node::Match(pattern) => encode(op::MATCH, pattern, NfaState(0)),
            Node::Split(ref branches) => match branches[..] {
                [] => encode(op::FAIL, 0, NfaState(0)),
                [only] => encode(op::SPLIT, only.0, only),
                [first, ref middle @ .., last] => {
                    let others = middle.iter().rfold(last.0, |others, &branch| {
                        code.push(encode(op::SPLIT, others, branch));
                        code.len() as u32 - 1
                    });
                    encode(op::SPLIT, others, first)
                }
            },
        };
    }
    code
}

/// Patterns of like size then share one copy of the runtime's generic code.
fn round_up(size: usize) -> usize {
    size.next_power_of_two().max(4).min(size.max(1).next_multiple_of(256))
}
