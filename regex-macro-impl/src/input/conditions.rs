//! `cfg` on a definition.
//!
//! A procedural macro cannot tell whether a predicate holds. So it calls itself twice, under the predicate and
//! under its negation, with the definitions as they are in each case. rustc expands only one of the two calls.

use proc_macro2::TokenStream;
use quote::quote;

use super::attributes::{Attributes, Meta};
use super::tokens::{is_word, statements};

/// The arguments of a call, by whether a predicate holds.
pub struct Cases {
    /// The predicate.
    pub predicate: TokenStream,
    /// The arguments if it holds.
    pub holds: TokenStream,
    /// The arguments if it does not.
    pub fails: TokenStream,
}

/// The cases of the first predicate that a definition in `tokens` has, if one has any.
pub fn cases(tokens: &TokenStream) -> Option<Cases> {
    let statements = statements(tokens.clone());
    let parts: Vec<_> = statements.iter().map(|statement| Attributes::split(statement)).collect();
    let is_definition = |rest: &[_]| rest.first().is_some_and(|token| is_word(token, "let"));
    let definitions = parts.iter().filter(|(_, rest)| is_definition(rest));
    let predicate = definitions.flat_map(|(attributes, _)| &attributes.0).find_map(predicate_of)?;
    let spelling = predicate.to_string();
    let case = |holds: bool| {
        let statement = |(attributes, rest): &(Attributes, &[_])| {
            let mut kept = Vec::new();
            for meta in &attributes.0 {
                match meta.conditional() {
                    _ if !is_definition(rest)
                        || predicate_of(meta).is_none_or(|own| own.to_string() != spelling) =>
                    {
                        kept.push(meta.clone());
                    }
                    Some((_, inner)) => kept.extend(inner.into_iter().filter(|_| holds)),
                    None if holds => {}
                    None => return None,
                }
            }
            let attributes = Attributes(kept);
            Some(quote!(#attributes #(#rest)*))
        };
        parts.iter().filter_map(statement).collect()
    };
    Some(Cases { holds: case(true), fails: case(false), predicate })
}

fn predicate_of(meta: &Meta) -> Option<TokenStream> {
    meta.conditional().map(|(predicate, _)| predicate).or_else(|| meta.arguments().filter(|_| meta.is("cfg")))
}
