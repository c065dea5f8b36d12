//! The impls of `#[derive(Lexer)]` and `#[derive(Logos)]`.
//!
//! The automaton's items stand inside `scan`, and the user's callbacks inside `act`, so neither can see
//! the other's names. All else is spelt by its full path. The names of variables are imported, since a
//! constant of such a name would turn the variable into a pattern.

mod actions;
mod direct;

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, bytes};
use super::spans::local;
use crate::input::lexer::{Flavour, Generics, Header, Maker};
use crate::lexer::LexerPlan;
use crate::plan::Groups;
use crate::syntax::Haystack;

/// The impls for the enum of `header`. `groups` has the engine of each maker that fills its fields by groups.
pub fn lexer(header: &Header, makers: &[Maker], groups: &[Option<Groups>], plan: &LexerPlan) -> TokenStream {
    impls(header, scan(header, plan), actions::act(header, makers, groups))
}

/// Impls that scan nothing. They stand beside an error, so that the uses of the enum add none.
pub fn lexer_stub(header: &Header) -> TokenStream {
    let krate = &header.context.krate;
    impls(header, quote!(#krate::__private::core::option::Option::None), actions::act(header, &[], &[]))
}

fn impls(header: &Header, scan: TokenStream, act: TokenStream) -> TokenStream {
    let Header {
        name,
        generics: Generics { parameters, arguments, lifetime, clause },
        source,
        allowance,
        ..
    } = header;
    let krate = &header.context.krate;
    let (core, library) = (quote!(#krate::__private::core), quote!(#krate::__private::lexer));
    let fresh = lifetime.is_none().then(|| quote!(#source,));
    let input = match header.context.haystack {
        Haystack::Str => quote!(#core::primitive::str),
        Haystack::Bytes => quote!([#core::primitive::u8]),
    };
    let (action, lexer) = (local("__action"), local("__lexer"));
    let (generics, token) = (quote!(<#fresh #(#parameters),*>), quote!(#name<#(#arguments),*> #clause));
    let (kind, error, types, constructors) = match header.flavour {
        Flavour::Own => {
            let kind = header
                .extras
                .as_ref()
                .map_or_else(|| quote!(#library::Plain), |extras| quote!(#library::With<#extras>));
            let error = header.error.clone().unwrap_or_else(|| quote!(#krate::LexError));
            let constructors = constructors(header, &quote!(<#fresh>), &input);
            (
                kind,
                error,
                quote!(type Input = #input;),
                quote!(impl<#(#parameters),*> #token { #constructors }),
            )
        }
        Flavour::Logos => {
            let [error, extras] =
                [&header.error, &header.extras].map(|ty| ty.clone().unwrap_or_else(|| quote!(())));
            let make_error = header.error_callback.as_ref().map(|callback| {
                let (callback, _) = actions::callback(callback);
                quote!(fn make_error(#lexer: &mut #krate::Lexer<#source, Self>) -> #error { #library::make_error(#lexer, #callback) })
            });
            (
                quote!(#library::Plain),
                error,
                quote!(type Source = #input; type Extras = #extras; #make_error),
                TokenStream::new(),
            )
        }
    };
    let rules = if header.flavour == Flavour::Own {
        quote!(#krate::Rules<#source, #kind>)
    } else {
        quote!(#krate::Logos<#source>)
    };
    quote! { #allowance const _: () = {
        use #krate::__private::{local as __input, local as __at, local as __action, local as __lexer};

        #constructors

        #[automatically_derived]
        impl #generics #library::Token<#source> for #token {
            type Kind = #kind;
        }

        #[automatically_derived]
        impl #generics #rules for #token {
            type Error = #error;
            #types

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn scan<const __PARTIAL: #core::primitive::bool>(
                __input: &[#core::primitive::u8],
                __at: #core::primitive::usize,
            ) -> #core::option::Option<#library::Lexeme> {
                #scan
            }

            #[inline]
            fn act(
                #action: #core::primitive::usize,
                #lexer: &mut #krate::Lexer<#source, Self>,
            ) -> #core::option::Option<#core::result::Result<Self, #error>> {
                #act
            }
        }
    }; }
}

/// `Token::lexer` and, with extras, `Token::lexer_with_extras`.
fn constructors(header: &Header, generics: &TokenStream, input: &TokenStream) -> TokenStream {
    let (krate, source) = (&header.context.krate, &header.source);
    let (lexer, default) =
        (quote!(#krate::Lexer<#source, Self>), quote!(#krate::__private::core::default::Default));
    let Some(extras) = &header.extras else {
        return quote! {
            /// An iterator over the tokens of `input`.
            #[inline]
            #[must_use]
            pub const fn lexer #generics(__input: &#source #input) -> #lexer {
                #krate::Lexer::new(__input)
            }
        };
    };
    quote! {
        /// An iterator over the tokens of `input`, with the default extras.
        #[inline]
        #[must_use]
        pub fn lexer #generics(__input: &#source #input) -> #lexer
        where for<'__any> #extras: #default {
            #krate::Lexer::with_extras(__input, #default::default())
        }

        /// An iterator over the tokens of `input`, with these extras.
        #[inline]
        #[must_use]
        pub const fn lexer_with_extras #generics(__input: &#source #input, __at: #extras) -> #lexer {
            #krate::Lexer::with_extras(__input, __at)
        }
    }
}

/// The body of `scan`.
fn scan(header: &Header, plan: &LexerPlan) -> TokenStream {
    let krate = &header.context.krate;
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
    let mut lexeme =
        quote!(if __PARTIAL { #automaton.settled(__input, __at) } else { #whole(__input, __at) });
    if header.flavour == Flavour::Logos {
        lexeme = quote!(#automaton.with_long_error(__input, #lexeme));
    }
    quote! {
        use #krate::__private::{core::primitive::*, locals::*, prelude::*};
        #items
        #lexeme
    }
}
