//! `#[derive(Lexer)]` and `#[derive(Logos)]`, from tokens to tokens.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Error;

use crate::codegen;
use crate::compile::compile_groups;
use crate::input::Imports;
use crate::input::lexer::{self as input, Fields, Flavour, Grammar, Header, Origin};
use crate::lexer::{self, Flaw, LexerRefusal};
use crate::options::{Optimize, Options};

/// Expands a derive. `optimize` is the default of the target.
pub fn derive(flavour: Flavour, tokens: TokenStream, optimize: Optimize) -> TokenStream {
    let imports = Rc::default();
    let (krate, expansion) = expand(flavour, tokens.clone(), optimize, &imports);
    // A derive cannot be called again, so the function-like macro takes over.
    let name = Ident::new(flavour.attribute(), Span::call_site());
    imports
        .request(&quote!(#krate::__private::expand), &quote!(#name [#krate] str #tokens))
        .unwrap_or(expansion)
}

/// The path of the facade, and the impls for the enum `tokens`.
pub(crate) fn expand(
    flavour: Flavour,
    tokens: TokenStream,
    optimize: Optimize,
    imports: &Rc<Imports>,
) -> (TokenStream, TokenStream) {
    let (header, grammar) = match input::parse(flavour, tokens, optimize, imports) {
        Ok(parsed) => parsed,
        Err(error) => return (TokenStream::new(), error.to_compile_error()),
    };
    let scanner = imports
        .check()
        .and(grammar)
        .map_err(|error| vec![error])
        .and_then(|grammar| scanner(&header, &grammar));
    let stub = |errors: Vec<Error>| {
        errors.iter().map(Error::to_compile_error).chain([codegen::lexer_stub(&header)]).collect()
    };
    (header.context.krate.clone(), scanner.unwrap_or_else(stub))
}

fn scanner(header: &Header, grammar: &Grammar) -> Result<TokenStream, Vec<Error>> {
    let errors =
        |flaws: &[(usize, Flaw)]| flaws.iter().map(|(rule, flaw)| explain(*rule, flaw, grammar)).collect();
    let plan = match lexer::compile(&grammar.rules, header.context.haystack, grammar.options) {
        // logos takes a rule that never wins.
        Ok(plan) if plan.idle.is_empty() || header.flavour == Flavour::Logos => plan,
        Ok(plan) => return Err(errors(&plan.idle)),
        Err(LexerRefusal::Flaws(flaws)) => return Err(errors(&flaws)),
        Err(LexerRefusal::Limit(refusal)) => return Err(vec![Error::new(header.name.span(), refusal)]),
    };
    let options = Options { optimize: grammar.options.optimize, ..Options::default() };
    let groups = grammar.makers.iter().map(|maker| match &maker.fields {
        Fields::Groups(pattern, _) => match compile_groups(pattern, options) {
            Ok(engine) => Ok(Some(engine)),
            Err(refusal) => Err(vec![Error::new(maker.rule, refusal)]),
        },
        Fields::None | Fields::One => Ok(None),
    });
    let impls = codegen::lexer(header, &grammar.makers, &groups.collect::<Result<Vec<_>, _>>()?, &plan);
    Ok([codegen::preamble(&header.context, &grammar.warnings), impls].into_iter().collect())
}

fn explain(rule: usize, flaw: &Flaw, grammar: &Grammar) -> Error {
    let message = match flaw {
        Flaw::Empty => "this rule matches the empty input \"\", so scanning would not advance\n\
                        help: make it take a character, as `+` does in place of `*`"
            .to_owned(),
        Flaw::Impossible => "this rule can never win: it matches no input".to_owned(),
        Flaw::Shadowed { by, example } => {
            let Origin { description, .. } = &grammar.origins[*by];
            let example = match str::from_utf8(example) {
                Ok(text) => format!("{text:?}"),
                Err(_) => format!("b\"{}\"", example.escape_ascii()),
            };
            format!(
                "this rule can never win: it is shadowed by {description}, which takes {example} for example\n\
                 help: the longest match wins, then the greater `priority`, then a `#[token]`, then the earlier rule"
            )
        }
    };
    Error::new(grammar.origins[rule].span, message)
}
