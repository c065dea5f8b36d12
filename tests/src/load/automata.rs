//! The runtime's automata, from the plan's.

use std::rc::Rc;

use regex_macro::__private::engine::{self as rt, Accept, Capture, Chars, Find, Occurs, Owner, Reader, Step};
use regex_macro::__private::scan::Ranges;
use regex_macro::__private::unicode::{self, CharSet};
use regex_macro_impl::alphabet::{Encoding, Shared};
use regex_macro_impl::layout::{self, NestedMatch};

use super::{array, bytes, leak, leak_all};

/// Everything that a simulation can do.
pub trait Simulated: Accept + Find + Capture + Owner + Occurs {}
impl<const T: usize, const F: usize, const W: usize, const S: usize> Simulated
    for rt::Simulation<T, F, W, S>
{
}

/// A transition function of any form. The arms of a nested `match` are tried in turn.
#[derive(Clone, Copy)]
pub enum AnyStep {
    Match(&'static NestedMatch),
    Table(rt::Table),
    Narrow(rt::Sparse<4>),
    Wide(rt::Sparse<6>),
}

impl Step for AnyStep {
    fn step(&self, state: usize, code: u8) -> usize {
        match self {
            Self::Match(NestedMatch(cases)) => {
                let Ok(case) = cases.binary_search_by_key(&state, |case| case.state.index()) else {
                    return 0;
                };
                let has_code =
                    |arm: &&layout::Arm| arm.ranges.iter().any(|&(low, high)| (low..=high).contains(&code));
                cases[case].arms.iter().find(has_code).map_or(cases[case].otherwise, |arm| arm.target).index()
            }
            Self::Table(table) => table.step(state, code),
            Self::Narrow(lists) => lists.step(state, code),
            Self::Wide(lists) => lists.step(state, code),
        }
    }
}

pub fn dfa(dfa: &layout::Dfa) -> rt::Dfa<AnyStep> {
    let step = match &dfa.step {
        layout::Step::Match(cases) => AnyStep::Match(leak(cases.clone())),
        layout::Step::Table(cells) => AnyStep::Table(table(cells)),
        layout::Step::Sparse(lists) if lists.node_size == 4 => {
            AnyStep::Narrow(rt::Sparse(bytes(&lists.nodes)))
        }
        layout::Step::Sparse(lists) => AnyStep::Wide(rt::Sparse(bytes(&lists.nodes))),
    };
    dfa_with(dfa, step)
}

fn table(table: &layout::Table) -> rt::Table {
    rt::Table { columns: leak(table.columns), cells: bytes(&table.cells), states: table.states }
}

fn dfa_with<T>(dfa: &layout::Dfa, step: T) -> rt::Dfa<T> {
    rt::Dfa {
        step,
        reader: reader(&dfa.encoding),
        start: dfa.automaton.start.index(),
        entry: dfa.automaton.entry.map(|entry| entry.index()),
        plain: dfa.plain,
        flags: bytes(&dfa.flags),
        used: dfa.used_flags(),
        skips: leak_all(dfa.skips.iter().map(|&layout::Ranges { low, high }| Ranges { low, high })),
        probes: probes(&dfa.probes),
    }
}

pub fn reporter(reporter: &layout::Reporter) -> rt::Reporter<AnyStep> {
    rt::Reporter {
        dfa: dfa(&reporter.dfa),
        outcomes: bytes(&reporter.outcomes),
        patterns: bytes(&reporter.patterns),
    }
}

/// The sizes of the arrays are rounded up. `tests/room.rs` checks the exact ones.
pub fn simulation(simulation: &layout::Simulation) -> &'static dyn Simulated {
    let nodes = rt::Nodes {
        code: bytes(&simulation.code),
        start: simulation.start,
        anchored: simulation.anchored,
        classes: bytes(&simulation.classes),
        probes: probes(&simulation.probes),
        reader: reader(&simulation.encoding),
    };
    match simulation.threads.max(simulation.forks).max(simulation.words) {
        ..=8 => leak(rt::Simulation::<8, 8, 8, 32>(nodes)),
        9..=128 => leak(rt::Simulation::<128, 128, 128, 3>(nodes)),
        129..=8192 => leak(rt::Simulation::<8192, 8192, 8192, 2>(nodes)),
        size => panic!("no simulation of size {size} is compiled in"),
    }
}

pub fn bit_parallel<const WORDS: usize>(automaton: &layout::BitParallel) -> rt::BitParallel<WORDS> {
    rt::BitParallel {
        reader: reader(&automaton.encoding),
        symbols: leak(array(automaton.symbols.clone())),
        reads: bytes(&automaton.reads),
        shifts: array(automaton.shifts.clone()),
        loops: array(automaton.loops.clone()),
        jumps: array(automaton.jumps.clone()),
        targets: bytes(&automaton.targets),
        accepting: array(automaton.accepting.clone()),
        accepting_at_end: array(automaton.accepting_at_end.clone()),
        anchored: automaton.anchored,
    }
}

fn probes(probes: &[Rc<layout::Probe>]) -> &'static [&'static rt::Probe] {
    leak_all(probes.iter().map(|probe| {
        let layout::Step::Table(cells) = &probe.dfa.step else { panic!("a probe is always a table") };
        leak(rt::Probe { dfa: dfa_with(&probe.dfa, table(cells)), backward: probe.backward })
    }))
}

fn reader(encoding: &Encoding) -> Reader {
    let Encoding::Chars(codes) = encoding else { return Reader::Bytes };
    Reader::Chars(leak(Chars {
        shared: leak_all(codes.shared.iter().map(|&set| shared(set))),
        row_starts: bytes(&codes.row_starts),
        rows: bytes(&codes.rows),
        strays: codes.marks_strays.then_some(&unicode::WORD),
    }))
}

fn shared(set: Shared) -> &'static CharSet {
    macro_rules! by_name {
        ($($name:ident)*) => {
            match set.name() {
                $(stringify!($name) => &unicode::$name,)*
                other => panic!("the runtime has no set {other}"),
            }
        };
    }
    by_name!(WORD DIGIT LETTER UPPERCASE_LETTER LOWERCASE_LETTER ALPHABETIC XID_START XID_CONTINUE)
}
