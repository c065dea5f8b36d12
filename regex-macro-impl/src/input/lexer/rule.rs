//! One `#[token]`, `#[regex]` or `skip`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Lit, Result};

use super::item::{Attribute, Variant};
use super::{Maker, Origin};
use crate::input::tokens::{is_sign, is_word, split, trees};
use crate::input::{Definitions, comma_or_end, parse_tokens};
use crate::syntax::Normalized;
use crate::syntax::{self, Expr, Haystack, Pattern};

/// A rule that has no action yet.
pub(super) struct Written {
    pub(super) expr: Expr,
    pub(super) is_token: bool,
    pub(super) origin: Origin,
    /// How it makes a token, unless it is a skip.
    pub(super) maker: Option<Maker>,
}

/// What follows the pattern of a rule.
#[derive(Default)]
struct Extras {
    ignore_case: Option<Span>,
    callback: Option<TokenStream>,
}

pub(super) fn of_skip(tokens: TokenStream, definitions: &Definitions) -> Result<Written> {
    let description = format!("`skip = {tokens}`");
    let (pattern, span) = parse_tokens(tokens, |input| definitions.parse_pattern(input))?;
    Ok(Written {
        expr: body(&pattern, span)?,
        is_token: false,
        origin: Origin { span, description },
        maker: None,
    })
}

pub(super) fn of_variant(
    variant: &Variant,
    attribute: &Attribute,
    definitions: &Definitions,
) -> Result<Written> {
    let Attribute { name, arguments } = attribute;
    if name == "lexer" {
        return Err(Error::new(name.span(), "`#[lexer]` belongs on the enum"));
    }
    let Some(arguments) = arguments.clone().filter(|arguments| !arguments.is_empty()) else {
        return Err(Error::new(name.span(), format!("expected `#[{name}(\"…\")]`")));
    };
    let is_token = name == "token";
    let written: TokenStream =
        arguments.clone().into_iter().take_while(|token| !is_sign(token, ',')).collect();
    let (pattern, span, extras) = parse_tokens(arguments, |input| {
        if is_token {
            let (literal, extras) = (literal(input)?, extras(input)?);
            return Ok((
                token(&literal, extras.ignore_case.is_some(), definitions.haystack)?,
                literal.span(),
                extras,
            ));
        }
        match (definitions.parse_pattern(input)?, extras(input)?) {
            (_, Extras { ignore_case: Some(span), .. }) => {
                Err(Error::new(span, "`ignore(case)` is for `#[token]`\nhelp: begin the pattern with `(?i)`"))
            }
            ((pattern, span), extras) => Ok((pattern, span, extras)),
        }
    })?;
    let origin = Origin { span, description: format!("`#[{name}({written})]` on `{}`", variant.name) };
    let maker = Maker {
        variant: variant.name.clone(),
        field: field(variant)?,
        callback: extras.callback,
        rule: span,
    };
    Ok(Written { expr: body(&pattern, span)?, is_token, origin, maker: Some(maker) })
}

/// What a pattern consumes, without its groups.
fn body(pattern: &Pattern, span: Span) -> Result<Expr> {
    let shape = Normalized::new(&pattern.expr);
    let message = "a rule cannot end in unbounded look-ahead\n\
                   help: give the look-ahead a bound such as `{0,8}`, or let a callback look at `remainder()`";
    if shape.tail.is_empty() { Ok(shape.body) } else { Err(Error::new(span, message)) }
}

fn literal(input: ParseStream) -> Result<Lit> {
    let span = input.span();
    input.parse().map_err(|_| not_a_string(span))
}

fn not_a_string(span: Span) -> Error {
    Error::new(span, "`#[token]` takes one string literal\nhelp: a pattern goes in `#[regex]`")
}

/// The pattern that matches the text of `literal`.
fn token(literal: &Lit, ignore_case: bool, haystack: Haystack) -> Result<Pattern> {
    let text = match literal {
        _ if !literal.suffix().is_empty() => return Err(not_a_string(literal.span())),
        Lit::Str(text) => syntax::escape(&text.value()),
        Lit::ByteStr(bytes) if haystack == Haystack::Bytes => {
            bytes.value().iter().fold("(?-u)".to_owned(), |text, byte| text + &format!(r"\x{byte:02X}"))
        }
        Lit::ByteStr(_) => {
            let message = "a byte string is a token of bytes\nhelp: add `#[lexer(bytes)]`, or remove the `b`";
            return Err(Error::new(literal.span(), message));
        }
        _ => return Err(not_a_string(literal.span())),
    };
    let text = if ignore_case { format!("(?i){text}") } else { text };
    syntax::parse(&text, haystack).map_err(|error| Error::new(literal.span(), error.kind()))
}

/// Reads to the end. A callback is any expression, so it is whatever the other extras leave.
fn extras(input: ParseStream) -> Result<Extras> {
    comma_or_end(input)?;
    let tokens = Vec::from_iter(input.parse::<TokenStream>()?);
    let (mut extras, mut callback) = (Extras::default(), Vec::new());
    for part in tokens.split_inclusive(|token| is_sign(token, ',')) {
        // An argument that came as a `$meta` is in an invisible group.
        let opened = part.first().map(|first| trees(first.clone().into())).unwrap_or_default();
        let is_argument =
            matches!(&opened[..], [name, next, ..] if is_word(name, "ignore") || is_sign(next, '='));
        let part = if is_argument { [&opened, &part[1..]].concat() } else { part.to_vec() };
        match &part[..] {
            [name, TokenTree::Group(what), ..] if is_word(name, "ignore") => {
                if what.stream().to_string() != "case" {
                    return Err(Error::new(what.span(), "expected `ignore(case)`"));
                }
                extras.ignore_case = Some(name.span());
            }
            [name, equals, rest @ ..] if is_word(name, "callback") && is_sign(equals, '=') => {
                callback.extend_from_slice(rest)
            }
            [name @ TokenTree::Ident(_), equals, ..] if is_sign(equals, '=') => {
                let help = "the longest match wins, then a `#[token]`, then the earlier rule";
                let help = if is_word(name, "priority") {
                    help
                } else {
                    "a rule takes a callback and `ignore(case)`"
                };
                return Err(Error::new(name.span(), format!("unknown argument `{name}`\nhelp: {help}")));
            }
            _ => callback.extend(part),
        }
    }
    callback.pop_if(|last| is_sign(last, ','));
    extras.callback = (!callback.is_empty()).then(|| callback.into_iter().collect());
    Ok(extras)
}

/// Where the one field of `variant` is, unless it is a unit variant.
fn field(variant: &Variant) -> Result<Option<Span>> {
    let Some(fields) = &variant.fields else { return Ok(None) };
    if fields.delimiter() == Delimiter::Parenthesis && split(&Vec::from_iter(fields.stream()), ',').len() == 1
    {
        return Ok(Some(fields.span()));
    }
    let message = "a variant with a rule has no field, or one without a name\nhelp: put the values in one tuple or struct";
    Err(Error::new(fields.span(), message))
}
