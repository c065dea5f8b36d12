//! `#[derive(Lexer)]`, from tokens to tokens.

use proc_macro2::TokenStream;
use syn::Error;

use crate::codegen;
use crate::input::lexer::{self as input, Grammar, Header, Origin};
use crate::lexer::{self, Flaw, LexerRefusal};
use crate::options::Optimize;

/// Expands the derive. `optimize` is the default of the target.
pub fn lexer(tokens: TokenStream, optimize: Optimize) -> TokenStream {
    let (header, grammar) = match input::parse(tokens, optimize) {
        Ok(parsed) => parsed,
        Err(error) => return error.to_compile_error(),
    };
    grammar.map_err(|error| vec![error]).and_then(|grammar| scanner(&header, &grammar)).unwrap_or_else(
        |errors| errors.iter().map(Error::to_compile_error).chain([codegen::lexer_stub(&header)]).collect(),
    )
}

fn scanner(header: &Header, grammar: &Grammar) -> Result<TokenStream, Vec<Error>> {
    match lexer::compile(&grammar.rules, header.haystack, grammar.options) {
        Ok(plan) => {
            Ok([codegen::warnings(&grammar.warnings), codegen::lexer(header, &grammar.makers, &plan)]
                .into_iter()
                .collect())
        }
        Err(LexerRefusal::Limit(refusal)) => Err(vec![Error::new(header.name.span(), refusal)]),
        Err(LexerRefusal::Flaws(flaws)) => {
            Err(flaws.iter().map(|(rule, flaw)| explain(*rule, flaw, grammar)).collect())
        }
    }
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
                 help: the longest match wins, then a `#[token]`, then the earlier rule; reorder or narrow them"
            )
        }
    };
    Error::new(grammar.origins[rule].span, message)
}
