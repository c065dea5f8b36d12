//! The impls of `#[derive(Lexer)]`.
//!
//! The automaton's items stand inside `scan`, and the user's callbacks inside `act`, so neither can see
//! the other's names. All else is spelt by its full path. The names of variables are imported, since a
//! constant of such a name would turn the variable into a pattern.

mod direct;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::emitter::{Emitter, Value, bytes, number};
use crate::input::lexer::{Generics, Header, Maker};
use crate::lexer::LexerPlan;
use crate::syntax::{Action, Haystack};

/// The impls for the enum of `header`.
pub fn lexer(header: &Header, makers: &[Maker], plan: &LexerPlan) -> TokenStream {
    impls(header, scan(&header.krate, plan), act(header, makers))
}

/// Impls that scan nothing. They stand beside an error, so that the uses of the enum add none.
pub fn lexer_stub(header: &Header) -> TokenStream {
    let krate = &header.krate;
    impls(header, quote!(#krate::__private::core::option::Option::None), act(header, &[]))
}

fn impls(header: &Header, scan: TokenStream, act: TokenStream) -> TokenStream {
    let Header { name, generics: Generics { parameters, arguments, lifetime, clause }, krate, .. } = header;
    let core = quote!(#krate::__private::core);
    let source = lifetime.clone().unwrap_or_else(|| quote!('__input));
    let fresh = lifetime.is_none().then(|| quote!(#source,));
    let input = match header.haystack {
        Haystack::Str => quote!(#core::primitive::str),
        Haystack::Bytes => quote!([#core::primitive::u8]),
    };
    let error = header.error.clone().unwrap_or_else(|| quote!(#krate::LexError));
    let (action, lexer) = (local("__action"), local("__lexer"));
    let allowance = &header.allowance;
    quote! { #allowance const _: () = {
        use #krate::__private::{local as __input, local as __at, local as __action, local as __lexer};

        impl<#(#parameters),*> #name<#(#arguments),*> #clause {
            /// An iterator over the tokens of `input`.
            #[inline]
            #[must_use]
            pub const fn lexer<#fresh>(__input: &#source #input) -> #krate::Lexer<#source, Self> {
                #krate::Lexer::new(__input)
            }
        }

        #[automatically_derived]
        impl<#fresh #(#parameters),*> #krate::Rules<#source> for #name<#(#arguments),*> #clause {
            type Input = #input;
            type Error = #error;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn scan<const __PARTIAL: #core::primitive::bool>(
                __input: &[#core::primitive::u8],
                __at: #core::primitive::usize,
            ) -> #core::option::Option<#krate::__private::lexer::Lexeme> {
                #scan
            }

            #[inline]
            fn act(
                #action: #core::primitive::usize,
                #lexer: &mut #krate::Lexer<#source, Self>,
            ) -> #core::option::Option<#core::result::Result<Self, <Self as #krate::Rules<#source>>::Error>> {
                #act
            }
        }
    }; }
}

/// The body of `Rules::scan`.
fn scan(krate: &TokenStream, plan: &LexerPlan) -> TokenStream {
    let mut emitter = Emitter::default();
    let (step, dfa) = (emitter.step(&plan.dfa).ty, emitter.dfa(&plan.dfa));
    let actions = bytes(&plan.actions);
    let automaton = Value::of("Automaton", &[&step], quote!({ dfa: #dfa, actions: #actions }));
    let automaton = emitter.constant("AUTOMATON", automaton).reference;
    let whole = match &plan.direct {
        Some(direct) => emitter.direct(direct, &automaton, &plan.dfa.encoding),
        None => quote!(#automaton.scan),
    };
    let items = emitter.finish();
    quote! {
        use #krate::__private::{core::primitive::*, locals::*, prelude::*};
        #items
        if __PARTIAL { #automaton.settled(__input, __at) } else { #whole(__input, __at) }
    }
}

/// The body of `Rules::act`. Bare units have a `match` to themselves, which then becomes arithmetic.
fn act(header: &Header, makers: &[Maker]) -> TokenStream {
    let (krate, action) = (&header.krate, local("__action"));
    let core = quote!(#krate::__private::core);
    let first = usize::from(Action::SKIP.0) + 1;
    let (units, others) = makers.split_at(makers.partition_point(Maker::is_bare));

    let arms = (first + units.len()..).map(number).zip(others).map(|(number, maker)| {
        let result = make(header, maker);
        quote!(#number => #result,)
    });
    let others = quote!(match #action { #(#arms)* _ => #core::option::Option::None, });
    let Some((Maker { variant: last, .. }, before)) = units.split_last() else { return others };
    let (numbers, variants) = ((first..).map(number), before.iter().map(|maker| &maker.variant));
    let unit = emit(krate, quote!(match #action { #(#numbers => Self::#variants,)* _ => Self::#last, }));
    let bound = number(first + units.len());
    if units.len() == makers.len() { unit } else { quote!(if #action < #bound { #unit } else { #others }) }
}

/// The result of a maker that needs the lexer. An error of type is reported at its callback or its field.
fn make(header: &Header, Maker { variant, field, callback, rule }: &Maker) -> TokenStream {
    let (krate, lexer) = (&header.krate, local("__lexer"));
    let Some(callback) = callback else {
        let slice = located(quote!(#krate::__private::lexer::slice(#lexer)), *rule);
        return emit(krate, quote!(Self::#variant(#slice)));
    };
    let call = if header.error.is_some() { quote!(call) } else { quote!(call_plainly) };
    let place = callback.clone().into_iter().next().map_or(variant.span(), |first| first.span());
    // A closure takes its types from a bound on `FnOnce`. Anything else gets a better error without one.
    let callback = if is_path(callback) {
        located(quote!(#krate::__private::lexer::by_path(#callback)), place)
    } else {
        callback.clone()
    };
    let unit = field.is_none().then(|| quote!(|()|));
    located(quote!(#krate::__private::lexer::#call(#lexer, #unit Self::#variant, #callback)), place)
}

/// Whether `tokens` are names and signs alone, as in `parse` or `Self::number::<u8>`.
fn is_path(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().all(|token| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::None && is_path(&group.stream()),
        TokenTree::Punct(sign) => sign.as_char() != '|',
        TokenTree::Ident(_) | TokenTree::Literal(_) => true,
    })
}

fn emit(krate: &TokenStream, token: TokenStream) -> TokenStream {
    quote!(#krate::__private::core::option::Option::Some(#krate::__private::core::result::Result::Ok(#token)))
}

/// `tokens`, with the meaning that they have, as if written at `place`.
fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let moved = tokens.into_iter().map(|mut token| {
        token.set_span(token.span().located_at(place));
        token
    });
    moved.collect()
}

/// A variable that a callback cannot name.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
