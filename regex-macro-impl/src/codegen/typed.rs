//! The impls of `#[derive(FromRegex)]`.
//!
//! The engines stand in a module, which sees none of the caller's names. The impls stand beside the type, where the caller
//! may have redefined any name, so they spell everything by its full path.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::emitter::{Emitter, Value, number, option};
use super::pattern::{head, module};
use super::spans::{local, located};
use crate::input::lexer::Generics;
use crate::input::typed::{Filling, Header, Rule};
use crate::options::Optimize;
use crate::plan;
use crate::syntax::{Haystack, has_search_start};

/// The most rules whose engines are inlined into one function. The optimiser's time grows faster than a function does.
const MOST_INLINE_RULES: usize = 32;

/// The impls for the type of `header`, whose `rules` have these `engines`.
pub fn typed(header: &Header, rules: &[Rule], engines: &[plan::Rule]) -> TokenStream {
    let Header { name, generics, context, allowance, .. } = header;
    let Generics { parameters, arguments, lifetime, clause } = generics;
    let krate = &context.krate;
    let (core, library) = (quote!(#krate::__private::core), quote!(#krate::__private::typed));
    let (text, usize) = (quote!(#core::primitive::str), quote!(#core::primitive::usize));
    let haystack =
        if context.haystack == Haystack::Str { text.clone() } else { quote!([#core::primitive::u8]) };
    let result = quote!(#core::result::Result<Self, #krate::FromRegexError>);
    let (input, rule, groups) = (local("__input"), local("__rule"), local("__groups"));

    let parsed =
        rules.iter().flat_map(|rule| &rule.fillings).filter_map(|filling| generic_type(filling, generics));
    let written = clause.clone().into_iter().skip(1);
    let this = quote!(#name<#(#arguments),*> where #(#parsed: #core::str::FromStr,)* #(#written)*);
    // Fields may borrow for any of the type's lifetimes, so the input outlives them all.
    let lifetimes = arguments.iter().filter(|argument| argument.to_string().starts_with('\''));
    let with_input = quote!(<'__input: #(#lifetimes)+*, #(#parameters),*>);
    let from_str = lifetime.is_none().then(|| {
        quote! {
            #[automatically_derived]
            impl<#(#parameters),*> #core::str::FromStr for #this {
                type Err = #krate::FromRegexError;

                #[inline]
                fn from_str(#input: &#text) -> #result { #library::from_str(#input) }
            }
        }
    });

    let (module, name) = (module(krate, &items(header, rules, engines)), name.to_string());
    let arms = rules.iter().enumerate().map(|(index, rule)| {
        // The last rule needs no test of its own.
        let (index, value) =
            (if index + 1 < rules.len() { number(index) } else { quote!(_) }, value(header, rule));
        quote!(#index => #core::result::Result::Ok(#value),)
    });
    let no_rules =
        rules.is_empty().then(|| quote!(_ => #core::result::Result::Err(#library::no_match(#name))));
    let (rule_count, room) = (number(rules.len()), room(rules));
    quote! { #allowance const _: () = {
        use #krate::__private::{local as __input, local as __rule, local as __groups};
        #module

        #[automatically_derived]
        impl #with_input #krate::FromRegex<'__input> for #this {
            type Haystack = #haystack;

            #[inline]
            fn parse(#input: &'__input #haystack) -> #result {
                #library::parse(#input, #name, __regex::whole)
            }

            #[inline]
            fn find_iter(#input: &'__input #haystack) -> impl #core::iter::FusedIterator<Item = #result> {
                #library::find_iter::<Self, #rule_count, #room>(#input, __regex::SEARCHES)
            }
        }

        #[doc(hidden)]
        #[automatically_derived]
        impl #with_input #library::Build<'__input> for #this {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(#rule: #usize, #groups: #library::Groups<'_, '__input, #haystack>) -> #result {
                match #rule { #(#arms)* #no_rules }
            }
        }

        #from_str
    }; }
}

/// The items of the module: the engines, the function `whole` and the table `SEARCHES`.
fn items(header: &Header, rules: &[Rule], engines: &[plan::Rule]) -> TokenStream {
    let mut emitter = Emitter::default();
    let engines: Vec<_> =
        rules.iter().zip(engines).map(|(rule, plan)| engine(&mut emitter, rule, plan)).collect();
    let heads = rules.iter().map(|rule| head(&rule.pattern));
    let counts: Vec<_> = rules.iter().map(|rule| number(last_group(rule))).collect();
    let is_for_size = rules.len() > 1 && rules.iter().all(|rule| rule.options.optimize == Optimize::Size);
    let whole = if is_for_size || rules.len() > MOST_INLINE_RULES {
        quote!(first_whole(const { &[#(WholeRule(#heads, #engines, #counts)),*] }, haystack, bounds))
    } else {
        let indices = (0..rules.len()).map(number);
        quote!(#(if is_whole(#heads, #engines, #counts, haystack, bounds) { return Some(#indices); })* None)
    };
    // A pattern with a `\G` has a plan of its own, so its engine is a `Planned`.
    let resumed = rules
        .iter()
        .zip(&engines)
        .map(|(rule, engine)| option(has_search_start(&rule.pattern.expr).then(|| quote!(&#engine.0))));
    let (krate, items) = (&header.context.krate, emitter.finish());
    let (rule_count, room) = (number(rules.len()), room(rules));
    quote! {
        use #krate::__private::typed::{Planned, SearchRule, WholeRule, first_whole, is_whole};
        #items
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn whole(haystack: &[u8], bounds: &mut [[usize; 2]; #room]) -> Option<usize> { #whole }
        pub const SEARCHES: &[SearchRule; #rule_count] = &[#(SearchRule(#engines, #counts, #resumed)),*];
    }
}

/// A reference to the `Capture` that does all the work of `rule`.
fn engine(emitter: &mut Emitter, rule: &Rule, plan: &plan::Rule) -> TokenStream {
    let engine = match plan {
        plan::Rule::Interpreter(interpreter) => emitter.capturer(interpreter),
        plan::Rule::Pattern(plan) => {
            let (mut own, name) = (Emitter::default(), emitter.name("rule"));
            own.pattern(&rule.pattern, plan);
            let (items, program) = (own.finish(), quote!(#name::Regex));
            emitter.item(quote!(mod #name { use super::*; #items }));
            Value::of("Planned", &[&program], quote!((#program)))
        }
    };
    emitter.constant("RULE", engine).reference
}

/// The last group that fills a field. Later ones need no room.
fn last_group(rule: &Rule) -> usize {
    rule.fillings.iter().flat_map(|filling| &filling.groups).copied().max().unwrap_or(0)
}

/// The number of groups that there must be room for.
fn room(rules: &[Rule]) -> TokenStream {
    number(rules.iter().map(last_group).max().unwrap_or(0))
}

/// The struct or the variant of `rule`. Braces serve for all shapes, as in `Self { 0: … }` and `Self {}`.
fn value(header: &Header, Rule { owner, fillings, .. }: &Rule) -> TokenStream {
    let fields = fillings.iter().map(|Filling { field, groups: indices, is_optional, with }| {
        let (member, name, groups) = (&field.member, field.name(), local("__groups"));
        let indices = indices.iter().copied().map(number);
        let presence = if *is_optional { "optional" } else { "required" };
        let method = format_ident!("{presence}{}", if with.is_some() { "_with" } else { "" });
        // Left to inference, the type would be taken from the function, and a mismatch blamed on the `?`.
        let ty = &field.ty;
        let types = with.is_some().then(|| quote!(::<#(#ty)*, _, _>));
        // An error of type is reported at the field's type.
        let value =
            located(quote!(#groups.#method #types(&[#(#indices),*], #name, #with)?), field.type_span());
        quote!(#member: #value)
    });
    let variant = header.is_enum.then(|| quote!(::#owner));
    quote!(Self #variant { #(#fields),* })
}

/// The type that `FromStr` must make for a field, if it depends on a parameter and so needs a bound.
fn generic_type(Filling { field, with, .. }: &Filling, generics: &Generics) -> Option<TokenStream> {
    let opening = field.ty.iter().position(|token| token.to_string() == "<");
    let ty = match opening.map(|opening| field.ty.split_at(opening)) {
        Some(([.., TokenTree::Ident(name)], [_open, inner @ .., _close])) if name == "Option" => inner,
        _ => &field.ty,
    };
    let ty = quote!(#(#ty)*);
    (with.is_none() && names_parameter(ty.clone(), generics)).then_some(ty)
}

/// Whether `tokens` name a parameter that is no lifetime.
fn names_parameter(tokens: TokenStream, generics: &Generics) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => names_parameter(group.stream(), generics),
        TokenTree::Ident(name) => generics.arguments.iter().any(|argument| name == argument.to_string()),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
