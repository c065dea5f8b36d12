//! The runtime's DFAs, spelt as constants.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, number, option};
use crate::alphabet::Encoding;
use crate::layout::{Dfa, Kernel, Probe, Step, Stride};

impl Emitter {
    /// A `Dfa`.
    pub fn dfa(&mut self, dfa: &Dfa) -> Value {
        self.once(dfa, |this| {
            let (step, start, flags) =
                (this.step(dfa), number(dfa.automaton.start.index()), this.table(&dfa.flags));
            let cast = matches!(dfa.step, Step::Match(_)).then_some(&step.ty).map(|ty| quote!(as #ty));
            let mut value = quote!(Dfa::new(#step #cast, #start, #flags));
            value.extend(this.reading(&dfa.encoding));
            if let Some(entry) = dfa.automaton.entry.map(|entry| number(entry.index())) {
                value.extend(quote!(.entered_by(#entry)));
            }
            if !dfa.skips.is_empty() {
                let skips = dfa.skips.iter().map(|ranges| this.ranges(ranges));
                value.extend(quote!(.skipping(&[#(#skips),*])));
            }
            value.extend(this.asking(&dfa.probes));
            let step = step.ty;
            this.constant("DFA", Value::new(quote!(Dfa<#step>), value))
        })
    }

    /// The call that makes a DFA or a program read characters, if it does.
    pub(super) fn reading(&mut self, encoding: &Encoding) -> Option<TokenStream> {
        matches!(encoding, Encoding::Chars(_))
            .then(|| self.reader(encoding))
            .map(|reader| quote!(.reading(#reader)))
    }

    /// The call that gives it its probes, if it has any.
    pub(super) fn asking(&mut self, probes: &[Rc<Probe>]) -> Option<TokenStream> {
        (!probes.is_empty()).then(|| self.probes(probes)).map(|probes| quote!(.asking(#probes)))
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
                    (this.columns(&table.columns), this.table(&table.cells), number(table.states));
                Value::of("Table", &[], quote!(::new(#columns, #cells, #states)))
            }
            Step::Sparse(sparse) => {
                let nodes = this.table(&sparse.nodes);
                Value::of("Sparse", &[&number(sparse.node_size)], quote!((#nodes)))
            }
        })
    }

    /// A slice of references to probes.
    pub fn probes(&mut self, probes: &[Rc<Probe>]) -> TokenStream {
        let probes = probes.iter().map(|probe| self.probe(probe));
        quote!(&[#(#probes),*])
    }

    /// A reference to a `Probe`.
    pub fn probe(&mut self, probe: &Probe) -> TokenStream {
        let probe = self.once(probe, |this| {
            let (dfa, backward) = (this.dfa(&probe.dfa), probe.backward);
            let nest = option(probe.nest.map(|reach| {
                let (behind, ahead) = (number(reach.behind), number(reach.ahead));
                quote!(Reach { behind: #behind, ahead: #ahead })
            }));
            let number = number(probe.number);
            let fields = quote!({ dfa: #dfa, backward: #backward, number: #number, nest: #nest });
            this.constant("PROBE", Value::of("Probe", &[], fields))
        });
        probe.reference
    }

    /// A `Kernel`.
    pub fn kernel(&mut self, kernel: &Kernel) -> Value {
        let stride = match &kernel.stride {
            Stride::Shift(words) => {
                let words = self.spread(words);
                Value::of("ShiftTable", &[], quote!((#words)))
            }
            Stride::Pairs { columns, firsts, cells } => {
                let [columns, firsts] = [columns, firsts].map(|table| self.spread(table));
                let cells = self.table(cells);
                Value::of("PairTable", &[], quote!({ columns: #columns, firsts: #firsts, cells: #cells }))
            }
        };
        let (start, undecided, accepting) =
            (number(kernel.start as usize), number(kernel.undecided), self.by_byte(&kernel.accepting));
        let fields = quote!({ stride: #stride, start: #start, undecided: #undecided, accepting: #accepting });
        Value::of("Kernel", &[&stride.ty], fields)
    }
}
