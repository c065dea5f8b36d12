//! The `name = value` options after a pattern.

use proc_macro2::TokenTree;
use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lit, Result, Token};

use super::tokens::{is_sign, is_word, trees};
use super::{Context, at_end, comma_or_end};
use crate::options::{Engine, Optimize, Options};
use crate::syntax::Syntax;

const KNOWN: &str = "the options are `engine`, `linear`, `optimize`, `state_limit` and `syntax`";

const ENGINES: &[(&str, Engine)] = &[
    ("auto", Engine::Auto),
    ("match", Engine::Match),
    ("table", Engine::Table),
    ("backtrack", Engine::Backtrack),
    ("nfa", Engine::Nfa),
];

const GOALS: &[(&str, Optimize)] = &[("speed", Optimize::Speed), ("size", Optimize::Size)];

const SYNTAXES: &[(&str, Syntax)] = &[("regex", Syntax::Regex), ("pcre", Syntax::Pcre)];

/// The value of the option `wanted` among `tokens`, for an option that must be known before the patterns are read.
fn early(tokens: &[TokenTree], wanted: &str) -> Option<TokenTree> {
    let opened: Vec<_> = tokens.iter().flat_map(|token| trees(token.clone().into())).collect();
    let found =
        opened.array_windows().find(|[name, equals, _]| is_word(name, wanted) && is_sign(equals, '='));
    found.map(|[.., value]| value.clone())
}

/// Whether the options among `tokens` have `linear = false`.
pub(super) fn is_polynomial(tokens: &[TokenTree]) -> bool {
    early(tokens, "linear")
        .is_some_and(|value| syn::parse2::<syn::LitBool>(value.into()).is_ok_and(|value| !value.value))
}

/// The syntax that the options among `tokens` ask for.
pub(super) fn syntax(tokens: &[TokenTree]) -> Syntax {
    let is_pcre = early(tokens, "syntax").is_some_and(|value| {
        syn::parse2::<syn::LitStr>(value.into()).is_ok_and(|value| value.value() == "pcre")
    });
    if is_pcre { Syntax::Pcre } else { Syntax::Regex }
}

/// Whether `name =` comes next.
pub(super) fn start_at(cursor: Cursor) -> bool {
    cursor.ident().and_then(|(_, rest)| rest.punct()).is_some_and(|(punct, _)| punct.as_char() == '=')
}

/// Parses options up to a `;` or the end.
pub(super) fn parse(context: &Context, input: ParseStream) -> Result<Options> {
    let mut options = Options { optimize: context.optimize, ..Options::default() };
    let mut seen = Vec::new();
    while !at_end(input) {
        if !start_at(input.cursor()) {
            return Err(input.error(format!("expected an option such as `engine = \"nfa\"`\nhelp: {KNOWN}")));
        }
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        if seen.contains(&name) {
            return Err(Error::new(name.span(), format!("the option `{name}` is given twice")));
        }
        match name.to_string().as_str() {
            "engine" => options.engine = choice(input, &name, ENGINES)?,
            "linear" => {
                let value = input.parse::<syn::LitBool>();
                options.polynomial = !value
                    .map_err(|error| Error::new(error.span(), "`linear` must be `true` or `false`"))?
                    .value;
            }
            "optimize" => options.optimize = choice(input, &name, GOALS)?,
            "state_limit" => options.state_limit = Some(state_limit(input)?),
            "syntax" => _ = choice(input, &name, SYNTAXES)?,
            _ => return Err(unknown(&name)),
        }
        seen.push(name);
        comma_or_end(input)?;
    }
    Ok(options)
}

fn unknown(name: &Ident) -> Error {
    // The settings of the `regex` crate's builder.
    let flag = match name.to_string().as_str() {
        "case_insensitive" => "i",
        "multi_line" => "m",
        "dot_matches_new_line" => "s",
        "ignore_whitespace" => "x",
        "swap_greed" => "U",
        "crlf" => "R",
        "unicode" => "-u",
        _ => return Error::new(name.span(), format!("unknown option `{name}`\nhelp: {KNOWN}")),
    };
    Error::new(
        name.span(),
        format!("unknown option `{name}`\nhelp: flags go in the pattern, as in `(?{flag})`"),
    )
}

fn choice<T: Copy>(input: ParseStream, name: &Ident, values: &[(&str, T)]) -> Result<T> {
    let span = input.span();
    if let Ok(Lit::Str(given)) = input.parse()
        && let Some(&(_, value)) = values.iter().find(|(spelling, _)| *spelling == given.value())
    {
        return Ok(value);
    }
    let spellings: Vec<_> = values.iter().map(|(spelling, _)| format!("{spelling:?}")).collect();
    Err(Error::new(span, format!("`{name}` must be one of {}", spellings.join(", "))))
}

fn state_limit(input: ParseStream) -> Result<usize> {
    let span = input.span();
    if let Ok(Lit::Int(given)) = input.parse()
        && let Ok(limit @ 1..) = given.base10_parse::<u32>()
    {
        return Ok(limit as usize);
    }
    Err(Error::new(span, format!("`state_limit` must be an integer literal from 1 to {}", u32::MAX)))
}
