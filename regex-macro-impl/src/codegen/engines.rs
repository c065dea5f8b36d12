//! The engines of a plan, spelt as values of the runtime's types.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, number, option};
use super::interpreter::dialect;
use super::listing::state_type;
use crate::alphabet::Encoding;
use crate::layout::{Anchor, Fixed, Literal, Step};
use crate::plan::{Attempts, Capturing, Decider, Groups, Resumed, Search, Starts, Stepper, Streams, Whole};
use crate::syntax::Haystack;

impl Emitter {
    /// An `Accept`.
    pub fn whole(&mut self, whole: &Whole) -> Value {
        match whole {
            Whole::Listing(dfa) => self.listing(dfa),
            Whole::Dfa(dfa) => self.dfa(dfa),
            Whole::Kernel(kernel) => self.kernel(kernel),
            Whole::Fixed(Fixed { len, layers, ranges }) => {
                let (len, layers, ranges) = (number(*len), number(*layers), self.table(ranges));
                Value::of("Fixed", &[], quote!({ len: #len, layers: #layers, ranges: #ranges }))
            }
            Whole::AsciiFirst(kernel, general) => {
                let (kernel, Value { ty, reference, .. }) = (self.whole(kernel), self.dfa(general));
                Value::of("AsciiFirst", &[&kernel.ty, &ty], quote!({ kernel: #kernel, general: #reference }))
            }
            Whole::FormulaFirst(formula, general) => {
                let general = self.known(&**general).unwrap_or_else(|| self.whole(general));
                self.formula(formula, &general)
            }
            Whole::Interpreter(interpreter) => self.interpreter(interpreter),
        }
    }

    /// An `Accept` as a constant, for an engine that several others share.
    pub(super) fn named_whole(&mut self, whole: &Whole) -> Value {
        if let Whole::Dfa(dfa) = whole {
            return self.dfa(dfa);
        }
        self.once(whole, |this| {
            let value = this.whole(whole);
            this.constant("WHOLE", value)
        })
    }

    /// A `Find`.
    pub fn search(&mut self, search: &Search) -> Value {
        match search {
            Search::Whole(whole) => {
                let Value { ty, reference, .. } = self.named_whole(whole);
                Value::of("Whole", &[&ty], quote!((#reference)))
            }
            Search::Literal(Literal { scan, distance, bytes, masks }) => {
                let (scan, distance) = (super::prefilter::scan(scan), number(*distance));
                let (bytes, masks) = (self.table(bytes), self.table(masks));
                Value::of(
                    "Literal",
                    &[],
                    quote!({ scan: &#scan, distance: #distance, bytes: #bytes, masks: #masks }),
                )
            }
            Search::FromEnd(reverse) => {
                let dfa = self.dfa(reverse).reference;
                Value::of("FromEnd", &[&self.step(reverse).ty], quote!((#dfa)))
            }
            Search::TwoPass(forward, starts) => {
                let (dfa, starts) = (self.dfa(forward).reference, self.starts(starts));
                Value::of(
                    "TwoPass",
                    &[&self.step(forward).ty, &starts.ty],
                    quote!({ forward: #dfa, starts: #starts }),
                )
            }
            Search::Interpreter(interpreter) => self.interpreter(interpreter),
            Search::Attempts(attempts) => self.attempts(attempts),
            Search::Trimmed(search, body) => {
                let (search, body) = (self.search(search), self.interpreter(body));
                Value::of("Trimmed", &[&search.ty, &body.ty], quote!({ search: #search, body: #body }))
            }
            Search::Resumed(resumed) => self.resumed(resumed),
            Search::FinalNewline(own) => {
                let (search, exact) = (self.search(&own.search), self.interpreter(&own.exact));
                Value::of(
                    "FinalNewline",
                    &[&search.ty, &exact.ty],
                    quote!({ search: #search, exact: #exact }),
                )
            }
        }
    }

    fn resumed(&mut self, Resumed { first, trims, haystack, beyond }: &Resumed) -> Value {
        let beyond = option(beyond.as_ref().map(|(search, groups)| {
            let engines = [self.search(search), self.groups(groups)];
            let [search, groups] = engines.map(|engine| self.constant("BEYOND", engine).reference);
            quote!((#search, #groups))
        }));
        let (first, is_text) = (self.interpreter(first), *haystack == Haystack::Str);
        let fields = quote!({ first: #first, trims: #trims, is_text: #is_text, beyond: Beyond(#beyond) });
        Value::of("Resumed", &[&first.ty], fields)
    }

    fn starts(&mut self, starts: &Starts) -> Value {
        match starts {
            Starts::FromStart => Value::of("FromStart", &[], quote!()),
            Starts::FixedLength(len) => {
                let len = number(*len);
                Value::of("FixedLength", &[], quote!((#len)))
            }
            Starts::Reverse(dfa) => self.dfa(dfa),
        }
    }

    fn attempts(&mut self, Attempts { prefilter, dfa, rate, relief, fallback }: &Attempts) -> Value {
        let (prefilter, step, rate) = (self.prefilter(prefilter), self.step(dfa).ty, number(*rate));
        let (dfa, value) = (self.dfa(dfa).reference, self.search(fallback));
        let relief = number(*relief);
        // Some of an interpreter's settings are in its type alone, which only a constant spells.
        let has_settings = matches!(fallback, Search::Interpreter(_));
        let fallback = if has_settings { self.constant("FALLBACK", value) } else { value }.reference;
        Value::of(
            "Attempts",
            &[&step],
            quote!({ prefilter: #prefilter, dfa: #dfa, rate: #rate, relief: #relief, fallback: #fallback }),
        )
    }

    /// A `Capture`.
    pub fn groups(&mut self, groups: &Groups) -> Value {
        match groups {
            Groups::Offsets(anchors) => offsets(anchors),
            Groups::LookArounds(outer, inner) => {
                let outer = self.groups(outer);
                let inner = inner.iter().map(|around| self.capturing(around));
                Value::of("LookArounds", &[&outer.ty], quote!({ outer: #outer, inner: &[#(#inner),*] }))
            }
            Groups::Interpreter(interpreter) => self.capturer(interpreter),
        }
    }

    fn capturing(&mut self, Capturing { groups, bodies }: &Capturing) -> TokenStream {
        let groups = groups.iter().copied().map(number);
        let bodies = bodies.iter().map(|(engine, behind)| {
            let engine = self.interpreter(engine);
            let engine = self.constant("BODY", engine).reference;
            let behind = option(
                behind
                    .map(|lengths| <[_; 2]>::from(lengths).map(number))
                    .map(|[fewest, most]| quote!((#fewest, #most))),
            );
            quote!(Body { engine: #engine, behind: #behind })
        });
        quote!(Capturing { groups: &[#(#groups),*], bodies: &[#(#bodies),*] })
    }

    /// A `Decider`.
    pub fn decider(&mut self, decider: &Decider) -> TokenStream {
        match decider {
            Decider::Dfa { dfa, backward } => {
                let form = match &dfa.step {
                    Step::Sparse(sparse) if sparse.node_size == 4 => quote!(Narrow),
                    Step::Sparse(_) => quote!(Wide),
                    Step::Table(_) => quote!(Table),
                    Step::Match(_) => unreachable!("the plan gives a `const fn` data to run"),
                };
                let dfa = self.dfa(dfa).reference;
                quote!(Decider::#form(#dfa, #backward))
            }
            Decider::Simulation { simulation, whole } => {
                let (bytecode, threads) =
                    (self.bytecode(&simulation.bytecode).reference, number(simulation.room.threads));
                let dialect = dialect(&simulation.bytecode);
                quote!(Decider::#dialect(#bytecode, #threads, #whole))
            }
        }
    }

    /// `Steppers`, or nothing.
    pub fn streams(&mut self, streams: Option<&Streams>) -> Value {
        let Some(Streams { whole, search }) = streams else { return Value::new(quote!(()), quote!(())) };
        let [(whole, whole_types), (search, search_types)] =
            [whole, search].map(|choice| self.stepper(&choice.engine));
        let (whole_engine, search_engine) = (&whole.reference, &search.reference);
        let fields = quote!((#whole_engine, #search_engine, PhantomData));
        Value::of("Steppers", &[&whole.ty, &search.ty, &quote!((#whole_types, #search_types))], fields)
    }

    /// A `Stepper`, and the types of its state and its carry.
    pub fn stepper(&mut self, stepper: &Stepper) -> (Value, TokenStream) {
        let carry = if let Encoding::Bytes = stepper.encoding() { quote!(()) } else { quote!(SplitChar) };
        let (engine, state) = match stepper {
            Stepper::Dfa(dfa) => (self.dfa(dfa), state_type(dfa)),
            Stepper::Simulation { simulation, anchored } => {
                let words = number(simulation.bytecode.needs.states.div_ceil(32));
                (self.simulated_stream(simulation, *anchored), quote!(Active<#words>))
            }
        };
        (engine, quote!(#state, #carry))
    }
}

fn offsets(anchors: &[[Anchor; 2]]) -> Value {
    let anchor = |anchor| match anchor {
        Anchor::Start(distance) => (quote!(Start), number(distance)),
        Anchor::End(distance) => (quote!(End), number(distance)),
    };
    let groups = anchors.iter().map(|group| {
        let [(start, from_start), (end, from_end)] = group.map(anchor);
        quote!([Anchor::#start(#from_start), Anchor::#end(#from_end)])
    });
    Value::of("Offsets", &[], quote!((&[#(#groups),*])))
}
