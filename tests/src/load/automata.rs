//! The runtime's automata, from the plan's.

use std::rc::Rc;

use regex_macro::__private::engine::{
    Accept, Capture, Chars, Dfa, Find, Nodes, Occurs, Owner, Pike, Positions, Probe, Reader, Reporter, Table,
};
use regex_macro::__private::scan::Ranges;
use regex_macro::__private::unicode::{self, CharSet};
use regex_macro_impl::alphabet::{Encoding, Shared};
use regex_macro_impl::plan::{self, BitParallel, Machine, Simulation};

use super::{array, bytes, leak, leak_all};

/// All that a simulation can do.
pub trait Simulated: Accept + Find + Capture + Owner + Occurs {}
impl<const T: usize, const F: usize, const W: usize, const S: usize> Simulated for Pike<T, F, W, S> {}

/// Always a table: only the macro can make a nested `match`.
pub fn dfa(machine: &Machine) -> Dfa<Table> {
    let table = plan::Table::new(&machine.dfa);
    let ranges = |ranges: &[(u8, u8); 4]| Ranges {
        low: ranges.map(|range| range.0),
        high: ranges.map(|range| range.1),
    };
    Dfa {
        step: Table { columns: leak(table.columns), cells: table.cells.leak(), states: table.states },
        reader: reader(&machine.encoding),
        start: machine.dfa.start.index(),
        entry: machine.dfa.entry.map(|entry| entry.index()),
        plain: machine.plain,
        flags: bytes(&machine.flags),
        used: machine.used_flags(),
        skips: leak_all(machine.skips.iter().map(ranges)),
        probes: probes(&machine.probes),
    }
}

pub fn reporter(reporter: &plan::Reporter) -> Reporter<Table> {
    Reporter {
        dfa: dfa(&reporter.machine),
        outcomes: bytes(&reporter.outcomes),
        patterns: bytes(&reporter.patterns),
    }
}

pub fn simulation(simulation: &Simulation) -> &'static dyn Simulated {
    let nodes = Nodes {
        code: bytes(&simulation.code),
        start: simulation.start,
        anchored: simulation.anchored,
        classes: bytes(&simulation.classes),
        probes: probes(&simulation.probes),
        reader: reader(&simulation.encoding),
    };
    match simulation.threads.max(simulation.forks).max(simulation.words) {
        ..=8 => leak(Pike::<8, 8, 8, 32>(nodes)),
        9..=128 => leak(Pike::<128, 128, 128, 3>(nodes)),
        129..=8192 => leak(Pike::<8192, 8192, 8192, 2>(nodes)),
        size => panic!("no simulation of size {size} is compiled in"),
    }
}

pub fn positions<const WORDS: usize>(automaton: &BitParallel) -> Positions<WORDS> {
    Positions {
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

fn probes(probes: &[Rc<plan::Probe>]) -> &'static [&'static Probe] {
    leak_all(probes.iter().map(|probe| leak(Probe { dfa: dfa(&probe.machine), backward: probe.backward })))
}

fn reader(encoding: &Encoding) -> Reader {
    let Encoding::Chars(codes) = encoding else { return Reader::Bytes };
    Reader::Chars(leak(Chars {
        shared: leak_all(codes.shared.iter().map(|&set| shared(set))),
        row_starts: leak_all(codes.row_starts.iter().flat_map(|start| start.to_le_bytes())),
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
