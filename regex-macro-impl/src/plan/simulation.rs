//! The data of the two engines that need no DFA.

use std::rc::Rc;

use super::{FRAME_BYTES, Planner, Probe, Tactic};
use crate::alphabet::{Encoding, Symbols};
use crate::limits::{MOST_STACK_BYTES, Refusal};
use crate::nfa::{Nfa, NfaState, Node, Positions};
use crate::syntax::Direction;

/// Threads carry fewer slots, and groups take more passes, rather than use more stack than this.
const COMFORTABLE_STACK: usize = 64 << 10;
const MOST_POSITIONS: usize = 512;

/// The operations of the flat NFA, with the values that the runtime gives them.
#[derive(Clone, Copy)]
enum Operation {
    Fail,
    Match,
    Consume,
    Split,
    Save,
    Ahead,
    Behind,
    Probe,
}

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

/// The position automaton in the runtime's form. Each set of positions has [`Self::words`] words.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "the fields are those of the runtime's `Positions`")]
pub struct BitParallel {
    pub words: usize,
    pub encoding: Encoding,
    pub symbols: Vec<u8>,
    pub reads: Vec<u8>,
    pub shifts: Vec<u64>,
    pub loops: Vec<u64>,
    pub jumps: Vec<u64>,
    pub targets: Vec<u8>,
    pub accepting: Vec<u64>,
    pub accepting_at_end: Vec<u64>,
    pub anchored: bool,
}

impl Planner<'_> {
    /// The simulation of `nfa`, whose patterns have `groups` groups besides group 0.
    pub fn simulation(
        &mut self,
        nfa: &Nfa,
        anchored: bool,
        groups: usize,
    ) -> Result<Rc<Simulation>, Refusal> {
        let code = flatten(nfa);
        let mut simulation = Simulation {
            start: nfa.start.0,
            anchored,
            classes: nfa.classes.iter().flat_map(|class| class.bitmap()).collect(),
            probes: self.probes(nfa)?,
            encoding: self.encoding.clone(),
            threads: round_up(nfa.most_threads(anchored)),
            forks: round_up(nfa.most_forks()),
            words: round_up(code.len().div_ceil(32)),
            slots: (2 * groups).min(32),
            code: code.into_flattened(),
        };
        while simulation.slots > 1 && simulation.stack_size(simulation.slots) > COMFORTABLE_STACK {
            simulation.slots /= 2;
        }
        match FRAME_BYTES + simulation.search_stack_size().max(simulation.stack_size(simulation.slots)) {
            bytes if bytes > MOST_STACK_BYTES => Err(Refusal::StackTooLarge(bytes)),
            _ => Ok(Rc::new(simulation)),
        }
    }

    /// The position automaton of `nfa`, if it has one that is small enough.
    pub fn bit_parallel(&self, nfa: &Nfa, anchored: bool) -> Option<Rc<BitParallel>> {
        if !self.may_grow(Tactic::BitParallel) {
            return None;
        }
        let Positions(positions) = Positions::new(nfa, MOST_POSITIONS)?;
        let words = positions.len().div_ceil(64);
        let set_of = |members: &mut dyn Iterator<Item = usize>| {
            let mut set = vec![0u64; words];
            members.for_each(|position| set[position / 64] |= 1 << (position % 64));
            set
        };
        let those = |test: &dyn Fn(usize) -> bool| {
            set_of(&mut (0..positions.len()).filter(|&position| test(position)))
        };
        let far = |from: usize| {
            positions[from].follow.iter().copied().filter(move |&to| to != from && to != from + 1)
        };
        let jumpers =
            (0..positions.len()).rfind(|&from| far(from).next().is_some()).map_or(0, |last| last + 1);
        let symbols = Symbols::new(&nfa.classes);
        let reads = symbols
            .iter()
            .flat_map(|symbol| those(&|to| !(positions[to].codes & symbols.codes(symbol)).is_empty()));
        Some(Rc::new(BitParallel {
            words,
            encoding: self.encoding.clone(),
            symbols: symbols.by_code().to_vec(),
            reads: reads.flat_map(u64::to_le_bytes).collect(),
            shifts: those(&|from| positions[from].follow.contains(&(from + 1))),
            loops: those(&|from| positions[from].follow.contains(&from)),
            jumps: those(&|from| far(from).next().is_some()),
            targets: (0..jumpers)
                .flat_map(|from| set_of(&mut far(from)))
                .flat_map(u64::to_le_bytes)
                .collect(),
            accepting: those(&|position| positions[position].accepts),
            accepting_at_end: those(&|position| positions[position].accepts_at_end),
            anchored,
        }))
    }
}

/// Each state keeps its number. A split of many branches goes on in a chain of new states.
fn flatten(nfa: &Nfa) -> Vec<[u8; 8]> {
    let encode = |operation: Operation, argument: u32, next: NfaState| {
        (operation as u64 | u64::from(argument) << 8 | u64::from(next.0) << 32).to_le_bytes()
    };
    let mut code = vec![[0; 8]; nfa.nodes.len()];
    for (state, node) in nfa.nodes.iter().enumerate() {
        code[state] = match *node {
            Node::Consume(class, next) => encode(Operation::Consume, class.0, next),
            Node::Assert(test, next) => {
                let operation =
                    if test.direction == Direction::Ahead { Operation::Ahead } else { Operation::Behind };
                encode(operation, 2 * test.class.0 + u32::from(test.edge), next)
            }
            Node::Probe(probe, wanted, next) => encode(Operation::Probe, 2 * probe + u32::from(wanted), next),
            Node::Save(slot, next) => encode(Operation::Save, slot.0, next),
            Node::Match(pattern) => encode(Operation::Match, pattern, NfaState(0)),
            Node::Split(ref branches) => match branches[..] {
                [] => encode(Operation::Fail, 0, NfaState(0)),
                [only] => encode(Operation::Split, only.0, only),
                [first, ref middle @ .., last] => {
                    let others = middle.iter().rfold(last.0, |others, &branch| {
                        code.push(encode(Operation::Split, others, branch));
                        code.len() as u32 - 1
                    });
                    encode(Operation::Split, others, first)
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
