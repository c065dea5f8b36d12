//! The most stack that a method can take in an optimised build.
//!
//! Arrays are counted exactly, for a 64-bit target. The frames around them are allowances in bytes, which
//! `tests/guarantees/tests/stack.rs` holds against real use.

use std::collections::HashMap;
use std::rc::Rc;

use regex_macro_format::{INLINE_GROUPS, groups_in_a_pass, memo_bytes};

use super::{Decider, Groups, Interpreter, Plan, Search, Starts, Stepper, Verifier, Whole};
use crate::layout::{Dfa, Probe, Simulation};

/// A public method with the values that it holds while it searches: an iterator, the state of a replacement.
const METHOD: usize = 608;
/// The same beyond that, for a pattern with groups: a `Captures`, and the array that it is made from.
const GROUPS: usize = 1536;
/// A method that runs no engine, such as one that expands a template.
const LEAST: usize = 1664;
/// The same for one with more than the inline groups, besides their array.
const MANY_GROUPS: usize = 1280;
/// The loops of a DFA or of attempts, with the vector scan that they call.
const LOOP: usize = 512;
/// A depth-first walk besides its arrays.
const WALK: usize = 1280;
/// A simulation besides its arrays.
const SIMULATION: usize = 624;
/// One level of look-around.
const PROBE: usize = 256;
/// A frame of the backtracker.
const FRAME: usize = 24;
/// A cell of the backtracker, or the bounds of a group.
const PAIR: usize = 16;

impl Plan {
    /// The most bytes of stack that any method takes, for a pattern with `groups` groups besides group 0.
    pub fn stack_size(&self, groups: usize) -> usize {
        let mut stack = Stack::default();
        let held = match groups {
            0 => 0,
            1..=INLINE_GROUPS => GROUPS,
            _ => GROUPS + MANY_GROUPS + PAIR * groups_in_a_pass(groups),
        };
        let steppers = self.streams.iter().flat_map(|streams| [&streams.whole, &streams.search]);
        let streams = steppers.map(|choice| stack.stepper(&choice.engine)).max().unwrap_or(0);
        let engines = [
            stack.decider(&self.whole_const.engine),
            stack.decider(&self.search_const),
            held + stack.search(&self.search.engine),
            held + stack.groups(&self.groups.choice.engine),
            held + stack.whole(&self.whole.engine),
            streams,
        ];
        (METHOD + engines.into_iter().max().unwrap_or(0)).max(LEAST)
    }
}

/// Remembers what each probe takes, since nests share them.
#[derive(Default)]
struct Stack(HashMap<*const Probe, usize>);

impl Stack {
    fn whole(&mut self, whole: &Whole) -> usize {
        match whole {
            Whole::Listing(_) | Whole::Kernel(_) | Whole::Fixed(_) => LOOP,
            Whole::Dfa(dfa) | Whole::AsciiFirst(_, dfa) => self.dfa(dfa),
            Whole::Bitwise(_, general) => self.whole(general),
            Whole::Interpreter(interpreter) => self.interpreter(interpreter),
        }
    }

    fn search(&mut self, search: &Search) -> usize {
        match search {
            Search::Whole(whole) => self.whole(whole),
            Search::FromEnd(dfa) | Search::TwoPass(dfa, Starts::FromStart | Starts::FixedLength(_)) => {
                self.dfa(dfa)
            }
            Search::TwoPass(forward, Starts::Reverse(reverse)) => self.dfa(forward).max(self.dfa(reverse)),
            Search::Interpreter(interpreter) => self.interpreter(interpreter),
            Search::Attempts(attempts) => match &attempts.verifier {
                Verifier::Literal(_) => LOOP + self.search(&attempts.fallback),
                Verifier::Dfa(dfa) => LOOP + self.search(&attempts.fallback).max(self.dfa(dfa)),
            },
            Search::Trimmed(search, body) => LOOP + self.search(search).max(self.interpreter(body)),
        }
    }

    fn groups(&mut self, groups: &Groups) -> usize {
        match groups {
            Groups::Offsets(_) => 0,
            Groups::Shortest(.., general) => self.groups(general),
            Groups::LookArounds(outer, inner) => {
                let bodies =
                    inner.iter().flat_map(|around| &around.bodies).map(|(body, _)| self.interpreter(body));
                LOOP + bodies.max().unwrap_or(0).max(self.groups(outer))
            }
            Groups::Tagged(tagged) => LOOP + 8 * tagged.registers,
            Groups::Parsed(_, interpreter) | Groups::Interpreter(interpreter) => {
                self.interpreter(interpreter)
            }
        }
    }

    fn decider(&mut self, decider: &Decider) -> usize {
        match decider {
            Decider::Dfa { dfa, .. } => self.dfa(dfa),
            Decider::Simulation { simulation, .. } => self.simulation(simulation),
        }
    }

    fn stepper(&mut self, stepper: &Stepper) -> usize {
        match stepper {
            Stepper::Dfa(_) => LOOP,
            // A search stream holds two states, and each of its methods may copy them.
            Stepper::Simulation { simulation, .. } => {
                self.simulation(simulation) + simulation.bytecode.needs.states.div_ceil(2)
            }
        }
    }

    fn interpreter(&mut self, interpreter: &Interpreter) -> usize {
        let simulation = self.simulation(interpreter.simulation());
        let Interpreter::Backtracker(backtracker) = interpreter else { return simulation };
        let arrays = FRAME * backtracker.frames + PAIR * backtracker.cells;
        simulation.max(WALK + arrays + self.probes(&backtracker.simulation.bytecode.probes))
    }

    fn simulation(&mut self, Simulation { bytecode, room }: &Simulation) -> usize {
        SIMULATION + room.bytes() + self.probes(&bytecode.probes)
    }

    fn dfa(&mut self, dfa: &Dfa) -> usize {
        LOOP + self.probes(&dfa.probes)
    }

    fn probes(&mut self, probes: &[Rc<Probe>]) -> usize {
        probes.iter().map(|probe| self.probe(probe) + memo(probe)).max().unwrap_or(0)
    }

    /// What `probe` takes but for a memo. Within a nest only its head has one.
    fn probe(&mut self, probe: &Probe) -> usize {
        if let Some(&known) = self.0.get(&std::ptr::from_ref(probe)) {
            return known;
        }
        let inner = &probe.dfa.probes;
        let inner = if probe.reach > 0 {
            inner.iter().map(|inner| self.probe(inner)).max().unwrap_or(0)
        } else {
            self.probes(inner)
        };
        self.0.insert(probe, PROBE + inner);
        PROBE + inner
    }
}

fn memo(probe: &Probe) -> usize {
    if probe.reach == 0 {
        0
    } else {
        PROBE + memo_bytes((2 * probe.reach + 1).saturating_mul(probe.number).div_ceil(4))
    }
}
