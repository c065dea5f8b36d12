//! The runtime's DFAs, spelt as constants.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, number, option};
use crate::layout::{Dfa, Kernel, Probe, Step, Stride};

impl Emitter {
    /// A `Dfa`.
    pub fn dfa(&mut self, dfa: &Dfa) -> Value {
        self.once(dfa, |this| {
            let (step, reader) = (this.step(dfa), this.reader(&dfa.encoding));
            let (start, plain) = (number(dfa.automaton.start.index()), number(dfa.plain));
            let entry = option(dfa.automaton.entry.map(|entry| number(entry.index())));
            let (flags, used) = (this.table(&dfa.flags), number(dfa.used_flags().into()));
            let skips = dfa.skips.iter().map(|ranges| {
                let (low, high) = (array(ranges.low), array(ranges.high));
                quote!(Ranges { low: #low, high: #high })
            });
            let (probes, pauses) = (this.probes(&dfa.probes), dfa.pauses);
            let fields = quote!({
                step: #step, reader: #reader, start: #start, entry: #entry, plain: #plain,
                flags: #flags, used: #used, skips: &[#(#skips),*], pauses: #pauses, probes: #probes,
            });
            this.constant("DFA", Value::of("Dfa", &[&step.ty], fields))
        })
    }

    /// The transition function of `dfa`.
    pub fn step(&mut self, dfa: &Dfa) -> Value {
        self.once(&dfa.step, |this| match &dfa.step {
            Step::Match(cases) => {
                let (name, state) = this.step_function(dfa, cases);
                Value::new(quote!(fn(#state, u8) -> #state), quote!(#name))
            }
            Step::Table(table) => {
                let (columns, cells, states) =
                    (this.table(&table.columns), this.table(&table.cells), number(table.states));
                Value::of("Table", &[], quote!({ columns: #columns, cells: #cells, states: #states }))
            }
            Step::Sparse(sparse) => {
                let nodes = this.table(&sparse.nodes);
                Value::of("Sparse", &[&number(sparse.node_size)], quote!((#nodes)))
            }
        })
    }

    /// A slice of references to probes.
    pub fn probes(&mut self, probes: &[Rc<Probe>]) -> TokenStream {
        let probes = probes.iter().map(|probe| {
            let probe = self.once(&**probe, |this| {
                let (dfa, backward) = (this.dfa(&probe.dfa), probe.backward);
                let [number, reach] = [probe.number, probe.reach].map(number);
                let fields = quote!({ dfa: #dfa, backward: #backward, number: #number, reach: #reach });
                this.constant("PROBE", Value::of("Probe", &[], fields))
            });
            probe.reference
        });
        quote!(&[#(#probes),*])
    }

    /// A `Kernel`.
    pub fn kernel(&mut self, kernel: &Kernel) -> Value {
        let stride = match &kernel.stride {
            Stride::Shift(words) => {
                let words = self.table(words);
                Value::of("ShiftTable", &[], quote!((#words)))
            }
            Stride::Pairs { columns, firsts, symbols, cells, width, states } => {
                let [columns, firsts, symbols, cells] =
                    [columns, firsts, symbols, cells].map(|table| self.table(table));
                let pairs =
                    quote!(Pairs { symbols: #symbols, cells: #cells, width: #width, states: #states });
                Value::of("PairTable", &[], quote!({ columns: #columns, firsts: #firsts, pairs: #pairs }))
            }
        };
        let (start, undecided, accepting) =
            (kernel.start, number(kernel.undecided), self.table(&kernel.accepting));
        let fields = quote!({ stride: #stride, start: #start, undecided: #undecided, accepting: #accepting });
        Value::of("Kernel", &[&stride.ty], fields)
    }
}
