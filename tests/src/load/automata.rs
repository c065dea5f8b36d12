//! The runtime's automata, from the plan's.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use regex_macro::__private::engine::{self as rt, Chars, Reader, Step};
use regex_macro::__private::scan::Ranges;
use regex_macro::__private::unicode::{self, CharSet};
use regex_macro_impl::alphabet::{Encoding, Shared};
use regex_macro_impl::layout::{self, NestedMatch};
use regex_macro_impl::plan::Decider;

use super::{bytes, leak, leak_all};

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

/// The DFA of a probe or a screen, which is always a table.
pub fn table_dfa(dfa: &layout::Dfa) -> rt::Dfa<rt::Table> {
    let layout::Step::Table(cells) = &dfa.step else { panic!("this DFA must be a table") };
    dfa_with(dfa, table(cells))
}

fn table(table: &layout::Table) -> rt::Table {
    rt::Table { columns: leak(table.columns), cells: bytes(&table.cells), states: table.states }
}

fn dfa_with<T: Copy>(dfa: &layout::Dfa, step: T) -> rt::Dfa<T> {
    let plain = rt::Dfa::new(step, dfa.automaton.start.index(), bytes(&dfa.flags))
        .reading(reader(&dfa.encoding))
        .skipping(leak_all(dfa.skips.iter().map(|ranges| Ranges::new(&ranges.bounds()))))
        .asking(probes(&dfa.probes));
    dfa.automaton.entry.map_or(plain, |entry| plain.entered_by(entry.index()))
}

pub fn reporter(reporter: &layout::Reporter) -> rt::Reporter<AnyStep> {
    rt::Reporter {
        dfa: dfa(&reporter.dfa),
        outcomes: bytes(&reporter.outcomes),
        patterns: bytes(&reporter.patterns),
    }
}

pub fn decider(decider: &Decider) -> rt::Decider {
    match decider {
        Decider::Dfa { dfa, backward } => match &dfa.step {
            layout::Step::Table(cells) => rt::Decider::Table(leak(dfa_with(dfa, table(cells))), *backward),
            layout::Step::Sparse(lists) if lists.node_size == 4 => {
                rt::Decider::Narrow(leak(dfa_with(dfa, rt::Sparse(bytes(&lists.nodes)))), *backward)
            }
            layout::Step::Sparse(lists) => {
                rt::Decider::Wide(leak(dfa_with(dfa, rt::Sparse(bytes(&lists.nodes)))), *backward)
            }
            layout::Step::Match(_) => panic!("a `const fn` can run no generated code"),
        },
        Decider::Simulation { simulation, whole } => {
            let dialect = match *simulation.bytecode {
                layout::Bytecode { fast: true, .. } => rt::Decider::Fast,
                layout::Bytecode { plain: true, .. } => rt::Decider::Plain,
                layout::Bytecode { .. } => rt::Decider::Compact,
            };
            dialect(bytecode(&simulation.bytecode), simulation.room.threads, *whole)
        }
    }
}

pub fn bytecode(bytecode: &layout::Bytecode) -> &'static rt::Bytecode {
    leak(rt::Bytecode {
        code: bytes(&bytecode.code),
        probes: probes(&bytecode.probes),
        reader: reader(&bytecode.encoding),
        width: bytecode.width,
        count_bits: bytecode.count_bits,
        anchored: bytecode.anchored,
    })
}

pub fn probes(probes: &[Rc<layout::Probe>]) -> &'static [&'static rt::Probe] {
    leak_all(probes.iter().map(probe))
}

/// Each is loaded once: many states ask the same, so a nest would else grow exponentially.
fn probe(probe: &Rc<layout::Probe>) -> &'static rt::Probe {
    thread_local!(static LOADED: RefCell<Vec<(Weak<layout::Probe>, &'static rt::Probe)>> = RefCell::default());
    LOADED.with_borrow_mut(|all| all.retain(|(plan, _)| plan.strong_count() > 0));
    let known =
        LOADED.with_borrow(|all| Some(all.iter().find(|(plan, _)| plan.as_ptr() == Rc::as_ptr(probe))?.1));
    known.unwrap_or_else(|| {
        let loaded = leak(rt::Probe {
            dfa: table_dfa(&probe.dfa),
            backward: probe.backward,
            number: probe.number,
            nest: probe.nest,
        });
        LOADED.with_borrow_mut(|all| all.push((Rc::downgrade(probe), loaded)));
        loaded
    })
}

pub fn reader(encoding: &Encoding) -> Reader {
    let Encoding::Chars(codes) = encoding else { return Reader::Bytes };
    Reader::Chars(leak(Chars {
        shared: leak_all(codes.shared.iter().map(|&set| shared(set))),
        row_starts: bytes(&codes.row_starts),
        rows: bytes(&codes.rows),
        pages: bytes(&codes.pages),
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
