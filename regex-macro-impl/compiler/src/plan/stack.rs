//! The most stack that a method can take in an optimised build.
//!
//! The bound follows the runtime's calls. Each array that grows with the pattern lives in a function that is never
//! inlined, and is counted exactly, for a 64-bit target. Any other function may be inlined into its caller, so the
//! frames of all that one method can reach are added up. Those are allowances, which `tests/stack` holds against real
//! use at every level of optimisation.

use std::collections::HashMap;
use std::rc::Rc;

use regex_macro_format::literals::MOST_PATTERNS;
use regex_macro_format::{INLINE_GROUPS, NEXT_STARTS, groups_in_a_pass, memo};

use super::{
    Decider, DepthFirst, Groups, Interpreter, Owner, Plan, Rule, Search, SetPlan, Starts, Stepper, TablePlan,
    Walk, Whole,
};
use crate::layout::{Dfa, Probe, Simulation};

/// A public method with the values that it holds while it searches, such as an iterator.
const METHOD: usize = 512;
/// What a replacement holds beyond that.
const REPLACEMENT: usize = 384;
/// What a method holds for a pattern with groups: also a `Captures`, and the array that it is made from.
const GROUPS: usize = 1536;
/// What it holds beyond that for more than the inline groups, besides their array.
const MANY_GROUPS: usize = 1280;
/// A method that runs no engine, such as one that expands a template.
const LEAST: usize = 1664;
/// A loop of a DFA or of attempts.
const LOOP: usize = 256;
/// The function in which attempts and their fallback take turns. It has a loop of attempts of its own.
const TURNS: usize = 768;
/// The vector scan or the decoder that a loop calls.
const SCAN: usize = 384;
/// The cursor of direct code, and the loop that tries it at each offset.
const CURSOR: usize = 384;
/// One level of the functions and closures of direct code.
const LEVEL: usize = 128;
/// The backtracker besides its arrays.
const BACKTRACKER: usize = 1280;
/// A simulation besides its arrays, with the function that turns to it.
const SIMULATION: usize = 720;
/// A budget, with the function that holds it.
const BUDGET: usize = 256;
/// The loop of a screen, which a walk can call at its deepest.
const RACE: usize = 512;
/// One level of look-around.
const PROBE: usize = 256;
/// A frame of the backtracker.
const FRAME: usize = 24;
/// A cell, or the bounds of a group.
const PAIR: usize = 16;

/// The stack that an engine takes.
#[derive(Clone, Copy, Default)]
struct Usage {
    /// The frames that may become part of its caller's.
    inline: usize,
    /// The most that lies below those, in functions that are never inlined.
    below: usize,
}

impl Usage {
    const fn inline(bytes: usize) -> Self {
        Self { inline: bytes, below: 0 }
    }

    const fn below(bytes: usize) -> Self {
        Self { inline: 0, below: bytes }
    }

    /// That of a function which runs this and `other`, one after the other.
    fn and(self, other: Self) -> Self {
        Self { inline: self.inline + other.inline, below: self.below.max(other.below) }
    }

    /// That of this engine behind a pointer, or in a function that is never inlined.
    fn apart(self) -> Self {
        Self::below(self.total())
    }

    fn total(self) -> usize {
        self.inline + self.below
    }
}

/// The bytes that a method holds for so many groups besides group 0.
fn held(groups: usize) -> usize {
    match groups {
        0 => REPLACEMENT,
        1..=INLINE_GROUPS => GROUPS,
        _ => GROUPS + MANY_GROUPS + PAIR * groups_in_a_pass(groups),
    }
}

impl Plan {
    /// The most bytes of stack that any method takes, for a pattern with `groups` groups besides group 0.
    pub fn stack_size(&self, groups: usize) -> usize {
        let mut stack = Stack::default();
        let steppers = self.streams.iter().flat_map(|streams| [&streams.whole, &streams.search]);
        let streams = steppers.map(|choice| stack.stepper(&choice.engine).total()).max().unwrap_or(0);
        let deciders = [&self.whole_const.engine, &self.search_const].map(|own| stack.decider(own).total());
        let (whole, search, capturer) = (&self.whole.engine, &self.search.engine, &self.groups.choice.engine);
        let own = stack.methods(whole, search, capturer, groups);
        let erased = stack.methods(
            self.erased.whole.as_deref().unwrap_or(whole),
            self.erased.search.as_ref().unwrap_or(search),
            self.erased.groups.as_ref().unwrap_or(capturer),
            groups,
        );
        (METHOD + [own, erased, streams].into_iter().chain(deciders).max().unwrap_or(0)).max(LEAST)
    }
}

/// The marks of a sieve, and the loop that runs the patterns which they name.
const SIFTING: Usage = Usage { inline: MOST_PATTERNS / 8 + LOOP, below: SCAN };

impl TablePlan {
    /// The most bytes of stack that any method takes, also of one rule. `groups` has the groups of each rule besides group 0.
    pub fn stack_size(&self, groups: &[usize]) -> usize {
        let mut stack = Stack::default();
        let rule = |(rule, &groups): (&Rule, &usize)| match rule {
            Rule::Interpreter(engine) => stack.interpreter(engine).total(),
            Rule::Pattern(plan) => plan.stack_size(groups),
        };
        let deepest = self.rules.iter().zip(groups).map(rule).max().unwrap_or(0);
        let most_groups = groups.iter().copied().max().unwrap_or(0);
        METHOD + held(most_groups.max(1)) + SIFTING.and(Usage::below(deepest)).total()
    }
}

impl SetPlan {
    /// The most bytes of stack that any method takes.
    pub fn stack_size(&self) -> usize {
        let mut stack = Stack::default();
        let checks = self
            .checks
            .iter()
            .flatten()
            .fold(SIFTING, |all, check| all.and(stack.interpreter(check).apart()));
        let sweeps = self.sweeps.iter().fold(checks, |all, sweep| all.and(stack.dfa(&sweep.dfa)));
        let all = sweeps.and(match &self.union {
            Some(union) => stack.search(&union.search).and(match &union.owner {
                Owner::Dfa(reporter) => stack.dfa(&reporter.dfa),
                Owner::Interpreter(engine) => stack.interpreter(engine),
            }),
            // The iterator's offsets may be made on the stack and then moved.
            None => Usage::inline(4 * NEXT_STARTS),
        });
        // `matches` fills a bit for each pattern before it returns them.
        METHOD + self.checks.len().div_ceil(8) + all.total()
    }
}

/// Remembers what each probe takes, since nests share them.
#[derive(Default)]
struct Stack(HashMap<*const Probe, usize>);

impl Stack {
    /// The most that a method takes which runs these engines, for so many `groups` besides group 0.
    fn methods(&mut self, whole: &Whole, search: &Search, capturer: &Groups, groups: usize) -> usize {
        let capturer = self.groups(capturer).and(Usage::inline(held(groups)));
        let full_capturer = if groups > 0 { capturer } else { Usage::default() };
        // A search that needs no budget has its simulation only for `shortest_match`, which walks apart from it.
        let (search, shortest) = match search {
            Search::Interpreter(Interpreter::DepthFirst(own)) if !own.budgeted.search => {
                (self.walk(own), self.simulation(&own.simulation))
            }
            search => (self.search(search), Usage::default()),
        };
        shortest.total().max(capturer.and(search).total()).max(full_capturer.and(self.whole(whole)).total())
    }

    fn whole(&mut self, whole: &Whole) -> Usage {
        match whole {
            Whole::Listing(_) | Whole::Kernel(_) | Whole::Fixed(_) => Usage { inline: LOOP, below: SCAN },
            Whole::Dfa(dfa) | Whole::AsciiFirst(_, dfa) => self.dfa(dfa),
            Whole::FormulaFirst(_, general) => self.whole(general).and(Usage::below(LOOP + SCAN)),
            Whole::Interpreter(interpreter) => self.interpreter(interpreter),
        }
    }

    fn search(&mut self, search: &Search) -> Usage {
        match search {
            Search::Whole(whole) => self.whole(whole),
            Search::FromEnd(dfa) | Search::TwoPass(dfa, Starts::FromStart | Starts::FixedLength(_)) => {
                self.dfa(dfa)
            }
            Search::TwoPass(forward, Starts::Reverse(reverse)) => self.dfa(forward).and(self.dfa(reverse)),
            Search::Interpreter(interpreter) => self.interpreter(interpreter),
            Search::Literal(..) => Usage { inline: LOOP, below: SCAN },
            Search::Attempts(attempts) => {
                let turns = self.search(&attempts.fallback).and(Usage::inline(TURNS));
                turns.and(self.dfa(&attempts.dfa))
            }
            Search::Trimmed(search, body) => self.search(search).and(self.interpreter(body)),
            Search::Resumed(resumed) => {
                let first = self.interpreter(&resumed.first).and(Usage::inline(LOOP));
                resumed.beyond.iter().fold(first, |all, (search, groups)| {
                    all.and(self.search(search).apart()).and(self.groups(groups).apart())
                })
            }
            Search::FinalNewline(own) => self.search(&own.search).and(self.interpreter(&own.exact)),
        }
    }

    fn groups(&mut self, groups: &Groups) -> Usage {
        match groups {
            Groups::Offsets(_) => Usage::default(),
            Groups::LookArounds(outer, inner) => {
                let outer = self.groups(outer).and(Usage::inline(LOOP));
                let bodies = inner.iter().flat_map(|around| &around.bodies);
                bodies.fold(outer, |all, (body, _)| all.and(self.interpreter(body)))
            }
            Groups::Interpreter(interpreter) => self.interpreter(interpreter),
        }
    }

    fn decider(&mut self, decider: &Decider) -> Usage {
        match decider {
            Decider::Dfa { dfa, .. } => self.dfa(dfa),
            Decider::Simulation { simulation, .. } => self.simulation(simulation),
        }
    }

    fn stepper(&mut self, stepper: &Stepper) -> Usage {
        match stepper {
            Stepper::Dfa(dfa) => self.dfa(dfa).and(Usage::inline(LOOP)),
            // A search stream holds two states, and each of its methods may copy them.
            Stepper::Simulation { simulation, .. } => self
                .simulation(simulation)
                .and(Usage::inline(LOOP + simulation.bytecode.needs.states.div_ceil(2))),
        }
    }

    fn interpreter(&mut self, interpreter: &Interpreter) -> Usage {
        let simulation = self.simulation(interpreter.simulation());
        let Interpreter::DepthFirst(engine) = interpreter else { return simulation };
        simulation.and(self.walk(engine))
    }

    fn walk(&mut self, engine: &DepthFirst) -> Usage {
        let walk = match &engine.walk {
            Walk::Backtracker(own) => {
                let arrays = FRAME * own.frames + PAIR * own.cells;
                Usage::below(BACKTRACKER + arrays + self.probes(&engine.simulation.bytecode.probes))
            }
            Walk::Direct(code, probes) => Usage {
                inline: CURSOR + PAIR * code.cells,
                below: LEVEL * code.depth() + SCAN.max(self.probes(probes)),
            },
        };
        let budget =
            BUDGET * usize::from(engine.budgeted.search) + RACE * usize::from(engine.screen.is_some());
        let walk = Usage { below: walk.below + budget, ..walk };
        if engine.budgeted.attempt { walk.apart() } else { walk }
    }

    fn simulation(&mut self, Simulation { bytecode, room }: &Simulation) -> Usage {
        Usage::below(SIMULATION + room.bytes() + self.probes(&bytecode.probes))
    }

    fn dfa(&mut self, dfa: &Dfa) -> Usage {
        Usage { inline: LOOP, below: SCAN.max(self.probes(&dfa.probes)) }
    }

    fn probes(&mut self, probes: &[Rc<Probe>]) -> usize {
        let memo =
            |probe: &Probe| probe.nest.map_or(0, |reach| PROBE + memo::SIZES[reach.size(probe.number)]);
        probes.iter().map(|probe| self.probe(probe) + memo(probe)).max().unwrap_or(0)
    }

    /// What `probe` takes but for a memo. Within a nest only its head has one.
    fn probe(&mut self, probe: &Probe) -> usize {
        if let Some(&known) = self.0.get(&std::ptr::from_ref(probe)) {
            return known;
        }
        let inner = &probe.dfa.probes;
        let inner = match probe.nest {
            Some(_) => inner.iter().map(|inner| self.probe(inner)).max().unwrap_or(0),
            None => self.probes(inner),
        };
        let bytes = PROBE + inner.max(SCAN);
        self.0.insert(probe, bytes);
        bytes
    }
}
