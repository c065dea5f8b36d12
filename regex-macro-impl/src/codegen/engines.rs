//! A plan, spelt as constants and the few functions that run them.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, number, option};
use super::listing::state_type;
use super::prefilter::prefilter;
use crate::alphabet::Encoding;
use crate::layout::{Anchor, Attempts, Fixed, GapPart, Kernel, Stride, Tagged};
use crate::plan::{Groups, Plan, Search, Starts, Stepper, Streams, Verifier, Whole, WholeConst};

/// The contents of the module that the shell of a pattern calls into: the engines `WHOLE`, `SEARCH` and
/// `GROUPS`, two `const fn`s, and the type `Engines`, which has those of the streams.
pub fn engines(plan: &Plan) -> Emitter {
    let mut emitter = Emitter::default();
    let constant = emitter.whole_const(&plan.whole_const.engine);
    let is_full_match_const = match &plan.whole_const.engine {
        WholeConst::Listing(_) => quote!(#constant(haystack)),
        WholeConst::Dfa(dfa) => emitter.decision(dfa, false),
        WholeConst::Simulation(_) => quote!(#constant.matches_all(haystack)),
    };
    let whole = emitter.whole(&plan.whole.engine);
    let whole = emitter.export("WHOLE", whole);
    let search = if let Search::Whole(_) = plan.search.engine {
        whole_search(&whole)
    } else {
        emitter.search(&plan.search.engine)
    };
    emitter.export("SEARCH", search);
    let is_match_const = emitter.search_const(&plan.search.engine);
    let groups = emitter.groups(&plan.groups.engine);
    emitter.export("GROUPS", groups);
    emitter.item(quote! {
        pub struct Engines;
        #[inline]
        pub const fn is_full_match_const(haystack: &[u8]) -> bool { #is_full_match_const }
        #[inline]
        pub const fn is_match_const(haystack: &[u8]) -> bool { #is_match_const }
    });
    if let Some(streams) = &plan.streams {
        emitter.streams(streams);
    }
    emitter
}

impl Emitter {
    /// An `Accept`.
    pub fn whole(&mut self, whole: &Whole) -> Value {
        match whole {
            Whole::Const(engine) => self.whole_const(engine),
            Whole::Kernel(kernel) => self.kernel(kernel),
            Whole::Fixed(Fixed { len, low, high }) => {
                let (len, layers) = (number(*len), number(low.len()));
                let [low, high] =
                    [low, high].map(|layers| layers.iter().map(|layer| array(layer.iter().copied())));
                Value {
                    ty: quote!(Fixed<#len, #layers>),
                    expr: quote!(Fixed { low: [#(#low),*], high: [#(#high),*] }),
                }
            }
            Whole::AsciiFirst(kernel, general) => {
                let (kernel, general) = (self.whole(kernel), self.whole_const(general));
                let types = [&kernel.ty, &general.ty];
                Value {
                    ty: quote!(AsciiFirst<#(#types),*>),
                    expr: quote!(AsciiFirst { kernel: #kernel, general: #general }),
                }
            }
            Whole::BitParallel(automaton) => self.bit_parallel(automaton),
        }
    }

    /// An `Accept` that a `const fn` can run.
    pub fn whole_const(&mut self, whole: &WholeConst) -> Value {
        match whole {
            WholeConst::Listing(dfa) => self.once(&dfa.automaton, |this| this.listing(dfa)),
            WholeConst::Dfa(dfa) => self.dfa(dfa),
            WholeConst::Simulation(simulation) => self.simulation(simulation),
        }
    }

    /// A `Find`.
    pub fn search(&mut self, search: &Search) -> Value {
        match search {
            Search::Whole(whole) => whole_search(&self.whole(whole)),
            Search::FromEnd(reverse) => {
                let (dfa, step) = (self.dfa(reverse), self.step(reverse).ty);
                Value { ty: quote!(FromEnd<#step>), expr: quote!(FromEnd(#dfa)) }
            }
            Search::TwoPass(forward, starts) => {
                let (dfa, starts) = (self.dfa(forward), self.starts(starts));
                let types = [&self.step(forward).ty, &starts.ty];
                Value {
                    ty: quote!(TwoPass<#(#types),*>),
                    expr: quote!(TwoPass { forward: #dfa, starts: #starts }),
                }
            }
            Search::Simulation(simulation, None) => self.simulation(simulation),
            Search::Simulation(simulation, Some(automaton)) => {
                let (simulation, bit_parallel, words) =
                    (self.simulation(simulation), self.bit_parallel(automaton), number(automaton.words));
                let ty = &simulation.ty;
                Value {
                    ty: quote!(Screened<#words, #ty>),
                    expr: quote!(Screened { bit_parallel: #bit_parallel, search: #simulation }),
                }
            }
            Search::Attempts(attempts, verifier, fallback) => {
                let fallback = self.search(fallback);
                self.attempts(attempts, verifier, &fallback)
            }
            Search::Trimmed(search, body) => {
                let (search, body) = (self.search(search), self.groups(body));
                let types = [&search.ty, &body.ty];
                Value {
                    ty: quote!(Trimmed<#(#types),*>),
                    expr: quote!(Trimmed { search: #search, body: #body }),
                }
            }
        }
    }

    fn search_const(&mut self, search: &Search) -> TokenStream {
        match search {
            Search::Whole(_) => quote!(is_full_match_const(haystack)),
            Search::FromEnd(reverse) => self.decision(reverse, true),
            Search::TwoPass(forward, _) => self.decision(forward, false),
            Search::Simulation(simulation, _) => {
                let simulation = self.simulation(simulation);
                quote!(#simulation.occurs_in(haystack))
            }
            Search::Attempts(_, _, inner) | Search::Trimmed(inner, _) => self.search_const(inner),
        }
    }

    fn starts(&mut self, starts: &Starts) -> Value {
        match starts {
            Starts::FromStart => Value { ty: quote!(FromStart), expr: quote!(FromStart) },
            Starts::FixedLength(len) => {
                let len = number(*len);
                Value { ty: quote!(FixedLength), expr: quote!(FixedLength(#len)) }
            }
            Starts::Reverse(dfa) => self.dfa(dfa),
        }
    }

    fn attempts(&mut self, attempts: &Attempts, verifier: &Verifier, fallback: &Value) -> Value {
        let scan = prefilter(attempts.prefilter.as_ref());
        let verifier = match verifier {
            Verifier::Dfa(dfa) => self.dfa(dfa),
            Verifier::Literal(literal) => {
                let (wanted, masks) = (self.table(&literal.bytes), self.table(&literal.masks));
                Value { ty: quote!(Literal), expr: quote!(Literal { bytes: #wanted, masks: #masks }) }
            }
        };
        let gap = attempts.gap.iter().map(|&GapPart { class, most }| {
            let most = option(most.map(number));
            quote!(GapPart { class: #class, most: #most })
        });
        let (distance, rate, leading_loop) =
            (number(attempts.distance), number(attempts.rate), attempts.leading_loop);
        let (classes, types) = (self.table(&attempts.classes), [&scan.ty, &verifier.ty, &fallback.ty]);
        let expr = quote!(Attempts {
            prefilter: #scan, distance: #distance, gap: &[#(#gap),*], classes: #classes,
            leading_loop: #leading_loop, verifier: #verifier, rate: #rate, fallback: #fallback,
        });
        Value { ty: quote!(Attempts<#(#types),*>), expr }
    }

    fn streams(&mut self, streams: &Streams) {
        let (whole, whole_state, carry) = self.stepper(&streams.whole.engine);
        let (search, search_state, _) = self.stepper(&streams.search.engine);
        let (whole_type, search_type) = (&whole.ty, &search.ty);
        self.item(quote! {
            impl Streams for Engines {
                type Carry = #carry;
                type WholeState = #whole_state;
                type Whole = #whole_type;
                const WHOLE: &'static #whole_type = &#whole;
                type SearchState = #search_state;
                type Search = #search_type;
                const SEARCH: &'static #search_type = &#search;
            }
        });
    }

    /// A `Stepper`, and the types of its state and its carry.
    pub fn stepper(&mut self, stepper: &Stepper) -> (Value, TokenStream, TokenStream) {
        let (engine, state, encoding) = match stepper {
            Stepper::Dfa(dfa) => (self.dfa(dfa), state_type(dfa), &dfa.encoding),
            Stepper::Simulation(simulation) => {
                let words = number(simulation.words);
                (self.simulation(simulation), quote!(Active<#words>), &simulation.encoding)
            }
        };
        (engine, state, if let Encoding::Bytes = encoding { quote!(()) } else { quote!(SplitChar) })
    }

    /// A `Capture`.
    pub fn groups(&mut self, groups: &Groups) -> Value {
        match groups {
            Groups::Offsets(anchors) => offsets(anchors),
            Groups::Shortest(len, anchors, general) => {
                let (len, offsets, general) = (number(*len), offsets(anchors), self.groups(general));
                let ty = &general.ty;
                Value {
                    ty: quote!(Shortest<#ty>),
                    expr: quote!(Shortest { len: #len, offsets: #offsets, general: #general }),
                }
            }
            Groups::Tagged(tagged) => {
                let Tagged { dfa, stores, on_entry, on_exit, context_of, lists, .. } = &**tagged;
                let [stores, on_entry, on_exit, context_of, lists] =
                    [stores, on_entry, on_exit, context_of, lists].map(|table| self.table(table));
                let (dfa, step) = (self.dfa(dfa), self.step(dfa).ty);
                let (registers, contexts) = (number(tagged.registers), number(tagged.contexts));
                let expr = quote!(Tagged {
                    dfa: #dfa, stores: #stores, on_entry: #on_entry, on_exit: #on_exit,
                    contexts: #contexts, context_of: #context_of, lists: #lists,
                });
                Value { ty: quote!(Tagged<#step, #registers>), expr }
            }
            Groups::Simulation(simulation) => self.simulation(simulation),
        }
    }

    fn kernel(&mut self, kernel: &Kernel) -> Value {
        let (ty, stride) = match &kernel.stride {
            Stride::Shift(words) => {
                let words = self.table(words);
                (quote!(ShiftTable), quote!(ShiftTable(#words)))
            }
            Stride::Pairs { columns, firsts, cells } => {
                let [columns, firsts, cells] = [columns, firsts, cells].map(|table| self.table(table));
                (quote!(PairTable), quote!(PairTable { columns: #columns, firsts: #firsts, cells: #cells }))
            }
        };
        let (start, undecided, accepting) =
            (kernel.start, number(kernel.undecided), self.table(&kernel.accepting));
        let expr =
            quote!(Kernel { stride: #stride, start: #start, undecided: #undecided, accepting: #accepting });
        Value { ty: quote!(Kernel<#ty>), expr }
    }
}

fn offsets(anchors: &[[Anchor; 2]]) -> Value {
    let anchor = |anchor| match anchor {
        Anchor::Start(distance) => quote!(Anchor::Start(#distance)),
        Anchor::End(distance) => quote!(Anchor::End(#distance)),
    };
    let groups = anchors.iter().map(|group| group.map(anchor)).map(|[start, end]| quote!([#start, #end]));
    Value { ty: quote!(Offsets), expr: quote!(Offsets(&[#(#groups),*])) }
}

fn whole_search(whole: &Value) -> Value {
    let ty = &whole.ty;
    Value { ty: quote!(Whole<#ty>), expr: quote!(Whole(#whole)) }
}
