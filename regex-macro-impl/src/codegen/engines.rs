//! A plan, spelt as constants and the few functions that run them.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, bytes, number, option};
use super::listing::state_type;
use crate::alphabet::Encoding;
use crate::plan::{
    Anchor, Attempts, Groups, Kernel, Plan, Scanner, Search, Starts, Stepper, Streams, Stride, TaggedMachine,
    Verifier, Whole,
};

/// The contents of the module that the shell of a pattern calls into: the engines `WHOLE`, `SEARCH` and
/// `GROUPS`, two `const fn`s, and the type `Engines`, which has those of the streams.
pub fn engines(plan: &Plan) -> TokenStream {
    let mut emitter = Emitter::default();
    let constant = emitter.whole(&plan.whole_const);
    let is_full_match_const = match &plan.whole_const {
        Whole::Dfa(machine) => emitter.decision(machine, false),
        Whole::Nfa(_) => quote!(#constant.matches_all(haystack)),
        _ => quote!(#constant(haystack)),
    };
    let whole = if let Whole::Listing(_) = plan.whole { constant } else { emitter.whole(&plan.whole) };
    let whole = emitter.export("WHOLE", whole);
    let search = match &plan.search {
        Search::Whole(_) => whole_search(&whole),
        search => emitter.search(search),
    };
    emitter.export("SEARCH", search);
    let is_match_const = emitter.search_const(&plan.search);
    let groups = emitter.groups(&plan.groups);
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
    emitter.finish()
}

impl Emitter {
    /// An `Accept`.
    pub fn whole(&mut self, whole: &Whole) -> Value {
        match whole {
            Whole::Listing(machine) => self.listing(machine),
            Whole::Dfa(machine) => self.machine(machine),
            Whole::Kernel(plan) => kernel(plan),
            Whole::Fixed(places) => {
                let layers = places.iter().map(Vec::len).max().unwrap_or(1);
                let layer = |index: usize| places.iter().map(move |ranges| ranges[index % ranges.len()]);
                let low = (0..layers).map(|index| array(layer(index).map(|range| range.0)));
                let high = (0..layers).map(|index| array(layer(index).map(|range| range.1)));
                let (len, layers) = (number(places.len()), number(layers));
                Value {
                    ty: quote!(Fixed<#len, #layers>),
                    expr: quote!(Fixed { low: [#(#low),*], high: [#(#high),*] }),
                }
            }
            Whole::AsciiFirst(kernel, general) => {
                let (kernel, general) = (self.whole(kernel), self.whole(general));
                let types = [&kernel.ty, &general.ty];
                Value {
                    ty: quote!(AsciiFirst<#(#types),*>),
                    expr: quote!(AsciiFirst { kernel: #kernel, general: #general }),
                }
            }
            Whole::BitParallel(automaton) => self.positions(automaton),
            Whole::Nfa(simulation) => self.simulation(simulation),
        }
    }

    /// A `Find`.
    pub fn search(&mut self, search: &Search) -> Value {
        match search {
            Search::Whole(whole) => whole_search(&self.whole(whole)),
            Search::FromEnd(reverse) => {
                let (dfa, step) = (self.machine(reverse), self.step(reverse).ty);
                Value { ty: quote!(FromEnd<#step>), expr: quote!(FromEnd(#dfa)) }
            }
            Search::TwoPass(forward, starts) => {
                let (dfa, starts) = (self.machine(forward), self.starts(starts));
                let types = [&self.step(forward).ty, &starts.ty];
                Value {
                    ty: quote!(TwoPass<#(#types),*>),
                    expr: quote!(TwoPass { forward: #dfa, starts: #starts }),
                }
            }
            Search::Nfa(simulation, None) => self.simulation(simulation),
            Search::Nfa(simulation, Some(automaton)) => {
                let (pike, positions, words) =
                    (self.simulation(simulation), self.positions(automaton), number(automaton.words));
                let ty = &pike.ty;
                Value {
                    ty: quote!(Screened<#words, #ty>),
                    expr: quote!(Screened { positions: #positions, search: #pike }),
                }
            }
            Search::Attempts(attempts, backstop) => {
                let backstop = self.search(backstop);
                self.attempts(attempts, &backstop)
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
            Search::Nfa(simulation, _) => {
                let pike = self.simulation(simulation);
                quote!(#pike.occurs_in(haystack))
            }
            Search::Attempts(_, inner) | Search::Trimmed(inner, _) => self.search_const(inner),
        }
    }

    fn starts(&mut self, starts: &Starts) -> Value {
        match starts {
            Starts::FromStart => Value { ty: quote!(FromStart), expr: quote!(FromStart) },
            Starts::FixedLength(len) => {
                let len = number(*len);
                Value { ty: quote!(FixedLength), expr: quote!(FixedLength(#len)) }
            }
            Starts::Reverse(machine) => self.machine(machine),
        }
    }

    fn attempts(&mut self, attempts: &Attempts, backstop: &Value) -> Value {
        let scan = scanner(attempts.scanner.as_ref());
        let verifier = match &attempts.verifier {
            Verifier::Dfa(machine) => self.machine(machine),
            Verifier::Literal { bytes: wanted, masks } => {
                let (wanted, masks) = (bytes(wanted), bytes(masks));
                Value { ty: quote!(Literal), expr: quote!(Literal { bytes: #wanted, masks: #masks }) }
            }
        };
        let reach = attempts.reach.iter().map(|&(class, most)| {
            let most = option(most.map(number));
            quote!(Stretch { class: #class, most: #most })
        });
        let (distance, rate, leading_loop) =
            (number(attempts.distance), number(attempts.rate), attempts.leading_loop);
        let (classes, types) = (bytes(&attempts.classes), [&scan.ty, &verifier.ty, &backstop.ty]);
        let expr = quote!(Attempts {
            scan: #scan, distance: #distance, reach: &[#(#reach),*], classes: #classes,
            leading_loop: #leading_loop, verifier: #verifier, rate: #rate, backstop: #backstop,
        });
        Value { ty: quote!(Attempts<#(#types),*>), expr }
    }

    fn streams(&mut self, streams: &Streams) {
        let [(whole, whole_state, carry), (search, search_state, _)] =
            [&streams.whole, &streams.search].map(|stepper| {
                let (engine, state, encoding) = match stepper {
                    Stepper::Dfa(machine) => {
                        (self.machine(machine), state_type(&machine.dfa), &machine.encoding)
                    }
                    Stepper::Nfa(simulation) => {
                        let words = number(simulation.words);
                        (self.simulation(simulation), quote!(Active<#words>), &simulation.encoding)
                    }
                };
                (engine, state, if let Encoding::Bytes = encoding { quote!(()) } else { quote!(SplitChar) })
            });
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

    /// A `Capture`.
    fn groups(&mut self, groups: &Groups) -> Value {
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
                let TaggedMachine { machine, stores, on_entry, on_exit, context_of, lists, .. } = &**tagged;
                let [stores, on_entry, on_exit, context_of, lists] =
                    [stores, on_entry, on_exit, context_of, lists].map(|table| bytes(table));
                let (dfa, step) = (self.machine(machine), self.step(machine).ty);
                let (registers, contexts) = (number(tagged.registers), number(tagged.contexts));
                let expr = quote!(Tagged {
                    dfa: #dfa, stores: #stores, on_entry: #on_entry, on_exit: #on_exit,
                    contexts: #contexts, context_of: #context_of, lists: #lists,
                });
                Value { ty: quote!(Tagged<#step, #registers>), expr }
            }
            Groups::Nfa(simulation) => self.simulation(simulation),
        }
    }
}

fn kernel(kernel: &Kernel) -> Value {
    let (ty, stride) = match &kernel.stride {
        Stride::Shift(words) => {
            let words = bytes(words);
            (quote!(ShiftTable), quote!(ShiftTable(#words)))
        }
        Stride::Pairs { columns, firsts, cells } => {
            let [columns, firsts, cells] = [columns, firsts, cells].map(|table| bytes(table));
            (quote!(PairTable), quote!(PairTable { columns: #columns, firsts: #firsts, cells: #cells }))
        }
    };
    let (start, undecided, accepting) = (kernel.start, number(kernel.undecided), bytes(&kernel.accepting));
    let expr =
        quote!(Kernel { stride: #stride, start: #start, undecided: #undecided, accepting: #accepting });
    Value { ty: quote!(Kernel<#ty>), expr }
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

/// A `Candidates`.
fn scanner(scanner: Option<&Scanner>) -> Value {
    match scanner {
        None => Value { ty: quote!(Everywhere), expr: quote!(Everywhere) },
        Some(Scanner::Bytes(tests)) => {
            let [offsets, masks, values] = [0, 1, 2].map(|field| array(tests.iter().map(|test| test[field])));
            let count = number(tests.len());
            Value {
                ty: quote!(Bytes<#count>),
                expr: quote!(Bytes { offsets: #offsets, masks: #masks, values: #values }),
            }
        }
        Some(Scanner::AnyByte(values)) => {
            let (count, values) = (number(values.len()), array(values.iter().copied()));
            Value { ty: quote!(AnyByte<#count>), expr: quote!(AnyByte { values: #values }) }
        }
        Some(Scanner::Nibbles(tests)) => {
            let (count, offsets) = (number(tests.len()), array(tests.iter().map(|test| test.0)));
            let [low, high] = [0, 1].map(|half| tests.iter().map(move |test| array(test.1[half])));
            let expr = quote!(Nibbles { offsets: #offsets, low: [#(#low),*], high: [#(#high),*] });
            Value { ty: quote!(Nibbles<#count>), expr }
        }
        Some(Scanner::After(len, inner)) => {
            let (len, Value { ty, expr }) = (number(*len), self::scanner(Some(inner)));
            Value { ty: quote!(After<#ty>), expr: quote!(After { scan: #expr, len: #len }) }
        }
        Some(&Scanner::Run(tables, len)) => {
            let [low, high] = tables.map(array);
            Value { ty: quote!(Run), expr: quote!(Run { low: #low, high: #high, len: #len }) }
        }
    }
}
