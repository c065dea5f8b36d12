//! The runtime's automata, spelt as constants.

use std::rc::Rc;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::{Emitter, Value, array, number, option};
use crate::layout::{BitParallel, Dfa, Probe, Simulation, Step};

impl Emitter {
    /// A `Dfa`.
    pub fn dfa(&mut self, dfa: &Rc<Dfa>) -> Value {
        self.once(&**dfa, |this| {
            let Value { ty, expr: step } = this.step(dfa);
            let reader = this.reader(&dfa.encoding);
            let (start, plain) = (number(dfa.automaton.start.index()), number(dfa.plain));
            let entry = option(dfa.automaton.entry.map(|entry| number(entry.index())));
            let (flags, used) = (this.table(&dfa.flags), number(dfa.used_flags().into()));
            let skips = dfa.skips.iter().map(|ranges| {
                let (low, high) = (array(ranges.low), array(ranges.high));
                quote!(Ranges { low: #low, high: #high })
            });
            let probes = this.probes(&dfa.probes);
            let expr = quote!(Dfa {
                step: #step, reader: #reader, start: #start, entry: #entry, plain: #plain,
                flags: #flags, used: #used, skips: &[#(#skips),*], probes: #probes,
            });
            this.constant("DFA", Value { ty: quote!(Dfa<#ty>), expr })
        })
    }

    /// The transition function of `dfa`.
    pub fn step(&mut self, dfa: &Dfa) -> Value {
        self.once(&dfa.step, |this| match &dfa.step {
            Step::Match(cases) => {
                let (name, state) = this.step_function(dfa, cases);
                Value { ty: quote!(fn(#state, u8) -> #state), expr: quote!(#name) }
            }
            Step::Table(table) => {
                let (columns, cells) = (this.table(&table.columns), this.table(&table.cells));
                let states = number(table.states);
                Value {
                    ty: quote!(Table),
                    expr: quote!(Table { columns: #columns, cells: #cells, states: #states }),
                }
            }
            Step::Sparse(sparse) => {
                let (nodes, node_size) = (this.table(&sparse.nodes), number(sparse.node_size));
                this.constant("EDGES", Value { ty: quote!(Sparse<#node_size>), expr: quote!(Sparse(#nodes)) })
            }
        })
    }

    /// A `const` expression for whether `dfa` finds a match in `haystack`.
    pub fn decision(&mut self, dfa: &Rc<Dfa>, backward: bool) -> TokenStream {
        let value = self.dfa(dfa);
        let at = if backward { quote!(haystack.len()) } else { quote!(0) };
        match dfa.step {
            Step::Table(_) => quote!(#value.decide(haystack, #at, #backward)),
            Step::Sparse(_) => {
                let edges = self.step(dfa);
                quote!(decide!(&#value, haystack, #at, #backward, |state, code| #edges.next(state, code)))
            }
            Step::Match(_) => {
                let step = self.step(dfa);
                quote!(
                    decide!(&#value, haystack, #at, #backward, |state, code| #step(state as _, code) as usize)
                )
            }
        }
    }

    fn probes(&mut self, probes: &[Rc<Probe>]) -> TokenStream {
        let probes = probes.iter().map(|probe| {
            self.once(&**probe, |this| {
                let (dfa, backward) = (this.dfa(&probe.dfa), probe.backward);
                this.constant(
                    "PROBE",
                    Value { ty: quote!(&Probe), expr: quote!(&Probe { dfa: #dfa, backward: #backward }) },
                )
            })
        });
        quote!(&[#(#probes),*])
    }

    /// A `Simulation`.
    pub fn simulation(&mut self, simulation: &Rc<Simulation>) -> Value {
        self.once(&**simulation, |this| {
            let Simulation { anchored, threads, forks, words, slots, .. } = **simulation;
            let sizes = [threads, forks, words, slots].map(number);
            let (code, start, classes) = (this.table(&simulation.code), simulation.start, this.table(&simulation.classes));
            let (probes, reader) = (this.probes(&simulation.probes), this.reader(&simulation.encoding));
            let expr = quote!(Simulation(Nodes {
                code: #code, start: #start, anchored: #anchored, classes: #classes, probes: #probes, reader: #reader,
            }));
            this.constant("NFA", Value { ty: quote!(Simulation<#(#sizes),*>), expr })
        })
    }

    /// A `BitParallel`.
    pub fn bit_parallel(&mut self, automaton: &BitParallel) -> Value {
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
        let [symbols, reads, targets] = [symbols, reads, targets].map(|table| self.table(table));
        let [shifts, loops, jumps, accepting, accepting_at_end] =
            [shifts, loops, jumps, accepting, accepting_at_end].map(|set| {
                let words = set.iter().map(|&word| Literal::u64_unsuffixed(word));
                quote!([#(#words),*])
            });
        let (reader, words) = (self.reader(&automaton.encoding), number(automaton.words));
        let expr = quote!(BitParallel {
            reader: #reader, symbols: #symbols, reads: #reads, shifts: #shifts, loops: #loops, jumps: #jumps,
            targets: #targets, accepting: #accepting, accepting_at_end: #accepting_at_end, anchored: #anchored,
        });
        Value { ty: quote!(BitParallel<#words>), expr }
    }
}
