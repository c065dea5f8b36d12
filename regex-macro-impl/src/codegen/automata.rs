//! The runtime's automata, spelt as constants.

use std::rc::Rc;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::{Emitter, Value, array, bytes, number, option};
use crate::plan::{BitParallel, Form, Machine, Probe, Simulation, Sparse, Table};

impl Emitter {
    /// A `Dfa`.
    pub fn machine(&mut self, machine: &Rc<Machine>) -> Value {
        self.once(machine, |this| {
            let Value { ty, expr: step } = this.step(machine);
            let reader = this.reader(&machine.encoding);
            let (start, plain) = (number(machine.dfa.start.index()), number(machine.plain));
            let entry = option(machine.dfa.entry.map(|entry| number(entry.index())));
            let (flags, used) = (bytes(&machine.flags), number(machine.used_flags().into()));
            let skips = machine.skips.iter().map(|ranges| {
                let (low, high) = (array(ranges.map(|range| range.0)), array(ranges.map(|range| range.1)));
                quote!(Ranges { low: #low, high: #high })
            });
            let probes = this.probes(&machine.probes);
            let expr = quote!(Dfa {
                step: #step, reader: #reader, start: #start, entry: #entry, plain: #plain,
                flags: #flags, used: #used, skips: &[#(#skips),*], probes: #probes,
            });
            this.constant("DFA", Value { ty: quote!(Dfa<#ty>), expr })
        })
    }

    /// The transition function of `machine`.
    pub fn step(&mut self, machine: &Machine) -> Value {
        self.once(&machine.dfa, |this| match machine.form {
            Form::Match => {
                let (name, state) = this.step_function(&machine.dfa, &machine.encoding);
                Value { ty: quote!(fn(#state, u8) -> #state), expr: quote!(#name) }
            }
            Form::Table => {
                let table = Table::new(&machine.dfa);
                let (columns, cells, states) =
                    (bytes(&table.columns), bytes(&table.cells), number(table.states));
                Value {
                    ty: quote!(Table),
                    expr: quote!(Table { columns: #columns, cells: #cells, states: #states }),
                }
            }
            Form::Sparse => {
                let sparse = Sparse::new(&machine.dfa).expect("the plan made these lists to measure them");
                let (nodes, node_size) = (bytes(&sparse.nodes), number(sparse.node_size));
                this.constant("EDGES", Value { ty: quote!(Sparse<#node_size>), expr: quote!(Sparse(#nodes)) })
            }
        })
    }

    /// A `const` expression for whether `machine` finds a match in `haystack`.
    pub fn decision(&mut self, machine: &Rc<Machine>, backward: bool) -> TokenStream {
        let dfa = self.machine(machine);
        let at = if backward { quote!(haystack.len()) } else { quote!(0) };
        match machine.form {
            Form::Table => quote!(#dfa.decide(haystack, #at, #backward)),
            Form::Sparse => {
                let edges = self.step(machine);
                quote!(decide!(&#dfa, haystack, #at, #backward, |state, code| #edges.next(state, code)))
            }
            Form::Match => {
                let step = self.step(machine);
                quote!(
                    decide!(&#dfa, haystack, #at, #backward, |state, code| #step(state as _, code) as usize)
                )
            }
        }
    }

    fn probes(&mut self, probes: &[Rc<Probe>]) -> TokenStream {
        let probes = probes.iter().map(|probe| {
            self.once(probe, |this| {
                let (dfa, backward) = (this.machine(&probe.machine), probe.backward);
                this.constant(
                    "PROBE",
                    Value { ty: quote!(&Probe), expr: quote!(&Probe { dfa: #dfa, backward: #backward }) },
                )
            })
        });
        quote!(&[#(#probes),*])
    }

    /// A `Pike`.
    pub fn simulation(&mut self, simulation: &Rc<Simulation>) -> Value {
        self.once(simulation, |this| {
            let Simulation { anchored, threads, forks, words, slots, .. } = **simulation;
            let sizes = [threads, forks, words, slots].map(number);
            let (code, start, classes) = (bytes(&simulation.code), simulation.start, bytes(&simulation.classes));
            let (probes, reader) = (this.probes(&simulation.probes), this.reader(&simulation.encoding));
            let expr = quote!(Pike(Nodes {
                code: #code, start: #start, anchored: #anchored, classes: #classes, probes: #probes, reader: #reader,
            }));
            this.constant("NFA", Value { ty: quote!(Pike<#(#sizes),*>), expr })
        })
    }

    /// A `Positions`.
    pub fn positions(&mut self, automaton: &BitParallel) -> Value {
        let BitParallel {
            symbols,
            reads,
            targets,
            shifts,
            loops,
            jumps,
            accepting,
            accepting_at_end,
            anchored,
            ..
        } = automaton;
        let [symbols, reads, targets] = [symbols, reads, targets].map(|table| bytes(table));
        let [shifts, loops, jumps, accepting, accepting_at_end] =
            [shifts, loops, jumps, accepting, accepting_at_end].map(|set| {
                let words = set.iter().map(|&word| Literal::u64_unsuffixed(word));
                quote!([#(#words),*])
            });
        let (reader, words) = (self.reader(&automaton.encoding), number(automaton.words));
        let expr = quote!(Positions {
            reader: #reader, symbols: #symbols, reads: #reads, shifts: #shifts, loops: #loops, jumps: #jumps,
            targets: #targets, accepting: #accepting, accepting_at_end: #accepting_at_end, anchored: #anchored,
        });
        Value { ty: quote!(Positions<#words>), expr }
    }
}
