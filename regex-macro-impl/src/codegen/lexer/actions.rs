//! What a scanner does with a match: the body of `act`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::super::emitter::{Emitter, number};
use super::super::spans::{local, located};
use crate::input::lexer::{Fields, Flavour, Header, Maker};
use crate::plan::Groups;
use crate::syntax::{Action, Pattern};

/// The body of `act`. `groups` has the engine of each maker that fills its fields by groups.
///
/// Bare units have a `match` to themselves, which then becomes arithmetic.
pub(super) fn act(header: &Header, makers: &[Maker], groups: &[Option<Groups>]) -> TokenStream {
    let (krate, action) = (&header.context.krate, local("__action"));
    let core = quote!(#krate::__private::core);
    let first = usize::from(Action::SKIP.0) + 1;
    let (units, others) = makers.split_at(makers.partition_point(Maker::is_bare));

    let arms = (first + units.len()..).map(number).zip(others.iter().zip(&groups[units.len()..])).map(
        |(number, (maker, groups))| {
            let result = make(header, maker, groups.as_ref());
            quote!(#number => #result,)
        },
    );
    let others = quote!(match #action { #(#arms)* _ => #core::option::Option::None, });
    let Some((Maker { variant: last, .. }, before)) = units.split_last() else { return others };
    let (numbers, variants) = ((first..).map(number), before.iter().map(|maker| &maker.variant));
    let unit = emit(krate, quote!(match #action { #(#numbers => Self::#variants,)* _ => Self::#last, }));
    let bound = number(first + units.len());
    if units.len() == makers.len() { unit } else { quote!(if #action < #bound { #unit } else { #others }) }
}

/// The result of a maker that needs the lexer. An error of type is reported at its callback or its field.
fn make(
    header: &Header,
    Maker { variant, fields, callback, rule }: &Maker,
    groups: Option<&Groups>,
) -> TokenStream {
    let (krate, lexer) = (&header.context.krate, local("__lexer"));
    let library = quote!(#krate::__private::lexer);
    let Some(callback) = callback else {
        if let (Fields::Groups(pattern, fields), Some(groups)) = (fields, groups) {
            let (found, fields) = fill(krate, pattern, fields, groups);
            return emit(krate, quote!({ #found Self::#variant { #fields } }));
        }
        let slice = located(quote!(#library::slice(#lexer)), *rule);
        return emit(krate, quote!(Self::#variant(#slice)));
    };
    let (callback, place) = self::callback(callback);
    let keeps_errors = header.error.is_some() || header.flavour == Flavour::Logos;
    let errors = if keeps_errors { quote!(#library::KeepErrors) } else { quote!(#library::DropErrors) };
    let unit = matches!(fields, Fields::None).then(|| quote!(|()|));
    let call = match variant {
        Some(variant) => quote!(#library::call(#lexer, #errors, #unit Self::#variant, #callback)),
        None => quote!(#library::call_and_skip(#lexer, #errors, #callback)),
    };
    located(call, place)
}

/// A callback as an argument, and where it is written.
pub(super) fn callback(callback: &TokenStream) -> (TokenStream, Span) {
    let place = callback.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span());
    // A closure must be the argument itself, to take its types from the bound on `FnOnce`.
    if may_hold_closure(callback) {
        return (callback.clone(), place);
    }
    // A function is called, so that `&mut Lexer` coerces to what it takes, such as `&Lexer`.
    let lexer = Ident::new("__lexer", Span::mixed_site().located_at(place));
    let function = located(quote!((#callback)), place);
    let call = located(quote!((#lexer)), place);
    (quote!(|#lexer| #function #call), place)
}

/// A statement that finds the groups of the match, and the fields that it fills with them.
fn fill(
    krate: &TokenStream,
    pattern: &Pattern,
    fields: &[(Ident, Vec<usize>)],
    groups: &Groups,
) -> (TokenStream, TokenStream) {
    let (mut emitter, lexer, found) = (Emitter::default(), local("__lexer"), local("__at"));
    let engine = emitter.groups(groups);
    let engine = emitter.constant("GROUPS", engine).reference;
    let (items, count) = (emitter.finish(), number(pattern.group_names.len() - 1));
    let engine =
        quote!({ use #krate::__private::{core::primitive::*, locals::*, prelude::*}; #items #engine });
    let fields = fields.iter().map(|(name, indices)| {
        let (_, value) = crate::codegen::named_groups::read(pattern, &quote!(#found), indices);
        located(quote!(#name: #value,), name.span())
    });
    (
        quote!(let #found = #krate::__private::lexer::TokenGroups::<_, #count>::new(#lexer, #engine);),
        fields.collect(),
    )
}

/// Whether `tokens` have the `|` of a closure or the `!` of a macro. `Self::number::<u8>` and `radix(16)` do not.
fn may_hold_closure(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => may_hold_closure(&group.stream()),
        TokenTree::Punct(sign) => matches!(sign.as_char(), '|' | '!'),
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    })
}

fn emit(krate: &TokenStream, token: TokenStream) -> TokenStream {
    quote!(#krate::__private::core::option::Option::Some(#krate::__private::core::result::Result::Ok(#token)))
}
