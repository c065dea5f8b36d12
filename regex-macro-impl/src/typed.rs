//! `#[derive(FromRegex)]`, from tokens to tokens.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Error;

use crate::codegen;
use crate::compile::compile_table;
use crate::expand::blamed;
use crate::input::Imports;
use crate::input::typed::{self as input, Header, Rule};
use crate::language::{Loss, losers};
use crate::options::Optimize;
use crate::plan;

/// Expands the derive. `optimize` is the default of the target.
pub fn derive(tokens: TokenStream, optimize: Optimize) -> TokenStream {
    let imports = Rc::default();
    let (krate, expansion) = expand(tokens.clone(), optimize, &imports);
    // A derive cannot be called again, so the function-like macro takes over.
    imports
        .request(&quote!(#krate::__private::expand), &quote!(from_regex [#krate] str #tokens))
        .unwrap_or(expansion)
}

/// The path of the facade, and the impls for the type `tokens`.
pub(crate) fn expand(
    tokens: TokenStream,
    optimize: Optimize,
    imports: &Rc<Imports>,
) -> (TokenStream, TokenStream) {
    let (header, parsed) = match input::parse(tokens, optimize, imports) {
        Ok(parsed) => parsed,
        Err(error) => return (TokenStream::new(), error.to_compile_error()),
    };
    let impls = imports.check().map_err(|error| vec![error]).and(parsed).and_then(|(rules, warnings)| {
        let (preamble, engines) = (codegen::preamble(&header.context, &warnings), engines(&header, &rules)?);
        Ok([preamble, codegen::typed(&header, &rules, &engines)].into_iter().collect())
    });
    // Impls without rules stand beside the errors, so that the uses of the type add none.
    let stub = |errors: Vec<Error>| {
        errors.iter().map(Error::to_compile_error).chain([codegen::typed(&header, &[], &[])]).collect()
    };
    (header.context.krate.clone(), impls.unwrap_or_else(stub))
}

/// The engine of each rule. They are planned as those of a table are, which makes no DFA unless one is needed.
fn engines(header: &Header, rules: &[Rule]) -> Result<Vec<plan::Rule>, Vec<Error>> {
    let patterns: Vec<_> = rules.iter().map(|rule| rule.pattern.clone()).collect();
    let places: Vec<_> = rules.iter().map(|rule| rule.place.clone()).collect();
    let mut engines = Vec::new();
    for alike in rules.chunk_by(|rule, next| rule.options == next.options) {
        let (range, options) = (engines.len()..engines.len() + alike.len(), alike[0].options);
        let (patterns, places) = (&patterns[range.clone()], &places[range]);
        let table = compile_table(patterns, header.context.haystack, options, &[]);
        engines.extend(table.map_err(|blame| vec![blamed(blame, patterns, places, options)])?.rules);
    }
    let errors: Vec<_> =
        losers(&patterns).iter().map(|(index, loss)| places[*index].error(explain(loss, rules))).collect();
    if errors.is_empty() { Ok(engines) } else { Err(errors) }
}

fn explain(loss: &Loss, rules: &[Rule]) -> String {
    match loss {
        Loss::Impossible => {
            "this pattern can never win: it matches no input\nhelp: loosen it, or remove it".to_owned()
        }
        Loss::Shadowed { by, example } => format!(
            "this pattern can never win: all that it matches is taken before it, as {example} is by `{}`\n\
             help: the first pattern that matches wins, so move this one up, or narrow the earlier one",
            rules[*by].owner
        ),
    }
}
