//! The module that holds a pattern's tables and the one `impl` that ties them together.
//!
//! A module sees none of the caller's names, so nothing in it can be redefined.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_macro_format::INLINE_GROUPS;

use super::emitter::{Emitter, number, option, variant};
use super::named_groups;
use crate::layout::{self, Anchored, Gate};
use crate::plan::{Plan, Search, StandIns};
use crate::syntax::{Haystack, Pattern, without_groups};

impl Emitter {
    /// Adds the type `Regex`, which implements `Generated`, and `Type<P>`, the library's type for a pattern
    /// with those engines.
    pub fn pattern(&mut self, pattern: &Pattern, plan: &Plan) {
        // The automaton that a reader looks for comes before the tables.
        if let Some(listing) = &plan.listing {
            self.step(listing);
        }
        let erased = self.stand_ins(&plan.erased);
        let whole = match &plan.search.engine {
            Search::Whole(whole) => self.named_whole(whole),
            _ => self.whole(&plan.whole.engine),
        };
        let search = self.search(&plan.search.engine);
        let (groups, streams) =
            (self.groups(&plan.groups.choice.engine), self.streams(plan.streams.as_ref()));
        let (whole_const, search_const) =
            (self.decider(&plan.whole_const.engine), self.decider(&plan.search_const));
        let [whole_type, search_type, groups_type, streams_type] =
            [&whole.ty, &search.ty, &groups.ty, &streams.ty];
        let (whole, search, gate) = (&whole.reference, &search.reference, gate(plan.gate));
        let (groups, passes) = (&groups.reference, variant(plan.groups.passes));

        let (text, names, haystack) = (&pattern.text, group_names(pattern), haystack_type(pattern.haystack));
        let (count, head) = (pattern.group_names.len() - 1, head(pattern));
        // The bounds are capped so that they are the same on every host.
        let min_len = number(pattern.expr.min_len().min(u32::MAX as usize));
        let max_len = option(pattern.expr.max_len().filter(|&len| u32::try_from(len).is_ok()).map(number));
        let stack_size = number(plan.stack_size(count));
        let fields = named_groups::items(pattern);
        let naming = if fields.is_some() { quote!(Named) } else { quote!(Unnamed) };
        // Keeping to the default size where it is enough lets users name the locations without one.
        let locations = number(count.max(INLINE_GROUPS));
        let words = number(plan.whole_const.engine.words().max(plan.search_const.words()));
        self.item(quote! {
            pub struct Regex;
            impl Generated for Regex {
                type Haystack = #haystack;
                type Whole = #whole_type;
                type Search = #search_type;
                type Groups = #groups_type;
                type Streams = #streams_type;
                const ENGINES: &'static Engines<Self> = &Engines {
                    text: #text, names: #names, lengths: (#min_len, #max_len), stack_size: #stack_size,
                    whole: #whole, search: #search, gate: #gate, head: #head, groups: #groups, passes: Passes::#passes,
                    streams: #streams, whole_const: #whole_const, search_const: #search_const, erased: #erased,
                };
            }
            pub type Type<P = Regex> = Compiled<P, #haystack, #naming, #locations, #words>;
            #fields
        });
    }

    /// `StandIns`. They come before the pattern's own engines, which can then name their parts.
    fn stand_ins(&mut self, StandIns { whole, search, groups }: &StandIns) -> TokenStream {
        let whole = option(whole.as_ref().map(|whole| self.named_whole(whole).reference));
        let search = option(search.as_ref().map(|search| self.search(search).reference));
        let groups = option(groups.as_ref().map(|groups| self.groups(groups).reference));
        quote!(StandIns(#whole, #search, #groups))
    }
}

fn gate(gate: Option<Gate>) -> TokenStream {
    let Some(Gate { least, most, anchored }) = gate else { return quote!(Gate::OPEN) };
    let (least, most) = (number(least), most.map_or_else(|| quote!(!0), number));
    let anchored = anchored.map(|Anchored { barred, whole }| {
        let barred = Literal::u128_unsuffixed(barred);
        quote!(.anchored(#barred, #whole))
    });
    quote!(Gate::new(#least, #most) #anchored)
}

/// The `Head` of `pattern`.
pub fn head(pattern: &Pattern) -> TokenStream {
    let head = Literal::u32_unsuffixed(layout::head(&without_groups(&pattern.expr)));
    quote!(Head(#head))
}

/// The `GroupNames` of `pattern`.
pub fn group_names(pattern: &Pattern) -> TokenStream {
    let (count, static_count) =
        (number(pattern.group_names.len()), number(pattern.static_groups().unwrap_or(0)));
    let named = pattern.group_names.iter().enumerate().filter_map(|(index, name)| {
        let (index, name) = (number(index), name.as_ref()?);
        Some(quote!((#name, #index)))
    });
    quote!(GroupNames::new(#count, #static_count, &[#(#named),*]))
}

/// The type that is searched, as a module spells it.
pub fn haystack_type(haystack: Haystack) -> TokenStream {
    if haystack == Haystack::Str { quote!(str) } else { quote!([u8]) }
}

/// The module `__regex`, with `items` and the names that they use.
pub fn module(krate: &TokenStream, items: &TokenStream) -> TokenStream {
    quote!(mod __regex { use #krate::__private::prelude::*; #items })
}
