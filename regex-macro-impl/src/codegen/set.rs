//! The expansion of `regex_set!`.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, bytes, number, option};
use crate::layout::{Literals, Reporter, Sieve};
use crate::plan::{Owner, SetPlan, Union};
use crate::syntax::{Haystack, Pattern};

/// The words of a set's answer, below which all sets have one type.
const FEWEST_WORDS: usize = 4;

/// An expression for a reference to the set.
pub fn set(
    krate: &TokenStream,
    before: &TokenStream,
    haystack: Haystack,
    patterns: &[Pattern],
    plan: &SetPlan,
) -> TokenStream {
    let mut emitter = Emitter::default();
    let sweep = |sweep| {
        let reporter = emitter.reporter(sweep);
        emitter.constant("SWEEP", reporter).reference
    };
    let sweeps: Vec<_> = plan.sweeps.iter().map(sweep).collect();
    let needed = plan.checks.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let sieves = emitter.sieves(&plan.sieves);
    let engines = plan.checks[..needed].iter().map(|check| {
        let engine = check.as_ref().map(|check| emitter.interpreter(check));
        option(engine.map(|engine| emitter.constant("CHECK", engine).reference))
    });
    let checks = Value::of("Checks", &[], quote!({ sieves: #sieves, engines: &[#(#engines),*] }));
    let checks = emitter.constant("CHECKS", checks).reference;
    let (search, find) = match &plan.union {
        Some(union) => emitter.union(union),
        None => (checks.clone(), quote!(#checks.find(haystack, start, known))),
    };
    let texts = patterns.iter().map(|pattern| &pattern.text);
    let (ty, stack_size) = (set_type(haystack, patterns.len()), number(plan.stack_size()));
    emitter.item(quote! {
        #[inline]
        fn is_match(haystack: &[u8], start: usize) -> bool { #search.is_match(haystack, start) }
        #[inline]
        fn matches(haystack: &[u8], start: usize, found: &mut [u64]) {
            #(#sweeps.sweep(haystack, start, found);)*
            #checks.mark(haystack, start, found);
        }
        #[inline]
        fn find(haystack: &[u8], start: usize, known: &mut NextStarts) -> Option<(usize, Span)> { #find }
        pub const SET: &#ty = &RegexSet::from_engines(SetEngines {
            patterns: &[#(#texts),*], stack_size: #stack_size, is_match, matches, find,
        });
    });
    let module = super::pattern::module(krate, &emitter.finish());
    quote!({ #before #module __regex::SET })
}

fn set_type(haystack: Haystack, patterns: usize) -> TokenStream {
    let haystack = if haystack == Haystack::Str { quote!(str) } else { quote!([u8]) };
    let words = number(patterns.div_ceil(64).max(FEWEST_WORDS));
    quote!(RegexSet<#haystack, #words>)
}

impl Emitter {
    /// A slice of `Sieve`s.
    pub(super) fn sieves(&mut self, sieves: &[Sieve]) -> TokenStream {
        let sieves = sieves.iter().map(|Sieve { always, short, long }| {
            let [short, long] = [short, long].map(|Literals { slots, buckets, entries }| {
                let [slots, buckets, entries] = [slots, buckets, entries].map(|table| self.table(table));
                quote!(Literals { slots: #slots, buckets: #buckets, entries: #entries })
            });
            let always = self.table(always);
            quote!(Sieve { always: #always, short: #short, long: #long })
        });
        quote!(&[#(#sieves),*])
    }

    /// A reference to the search of `union`, and the body of a set's `find`.
    fn union(&mut self, union: &Union) -> (TokenStream, TokenStream) {
        let search = self.search(&union.search);
        let owner = match &union.owner {
            Owner::Dfa(reporter) => self.reporter(reporter),
            Owner::Interpreter(interpreter) => self.interpreter(interpreter),
        };
        let (search, owner) =
            (self.constant("SEARCH", search).reference, self.constant("OWNER", owner).reference);
        let find = quote! {
            _ = known;
            #search.find(haystack, start).map(|span| (#owner.owner(haystack, span), span))
        };
        (search, find)
    }

    /// A `Reporter`.
    fn reporter(&mut self, reporter: &Reporter) -> Value {
        let (dfa, step) = (self.dfa(&reporter.dfa), self.step(&reporter.dfa).ty);
        let (outcomes, patterns) = (bytes(&reporter.outcomes), bytes(&reporter.patterns));
        Value::of("Reporter", &[&step], quote!({ dfa: #dfa, outcomes: #outcomes, patterns: #patterns }))
    }
}
