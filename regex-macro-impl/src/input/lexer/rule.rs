//! One `#[token]`, `#[regex]` or `skip`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Lit, LitInt, Result};

use super::item::{Attribute, Variant};
use super::logos::Subpatterns;
use super::settings::Setting;
use super::{Fields, Flavour, Maker, Origin};
use crate::input::calls::{Call, Joined};
use crate::input::tokens::{is_sign, is_word, split, stream, trees};
use crate::input::{Definitions, comma_or_end, parse_tokens};
use crate::syntax::{self, Expr, Haystack, Normalized, Pattern};

/// A rule that has no action yet.
pub(super) struct Written {
    pub(super) expr: Expr,
    pub(super) is_token: bool,
    /// The priority that it was given.
    pub(super) priority: Option<usize>,
    /// The one that logos would give it.
    pub(super) default_priority: usize,
    pub(super) origin: Origin,
    /// What its match does, unless that is just skipped.
    pub(super) maker: Option<Maker>,
}

/// What follows the pattern of a rule.
#[derive(Default)]
pub(super) struct Extras {
    ignores_case: bool,
    priority: Option<usize>,
    pub(super) callback: Option<TokenStream>,
}

/// Reads the rules of one scanner.
pub(super) struct Reader<'a> {
    pub flavour: Flavour,
    pub definitions: &'a Definitions,
    /// Those of logos, which are text.
    pub subpatterns: Subpatterns,
}

impl Reader<'_> {
    /// `skip = pattern`, or `skip(pattern, extra, …)`.
    pub(super) fn skip(&self, Setting { value, arguments, .. }: &Setting) -> Result<Written> {
        let (pattern, span, extras) = self.pattern(arguments.as_ref().unwrap_or(value).clone())?;
        let maker = extras.callback.map(|callback| Maker {
            variant: None,
            fields: Fields::None,
            callback: Some(callback),
            rule: span,
        });
        self.written(
            &pattern,
            None,
            extras.priority,
            Origin { span, description: format!("`skip = {value}`") },
            maker,
        )
    }

    pub(super) fn of_variant(
        &self,
        variant: &Variant,
        Attribute { name, arguments }: &Attribute,
    ) -> Result<Written> {
        if name == self.flavour.attribute() {
            return Err(Error::new(name.span(), format!("`#[{name}]` belongs on the enum")));
        }
        let Some(arguments) = arguments.clone().filter(|arguments| !arguments.is_empty()) else {
            return Err(Error::new(name.span(), format!("expected `#[{name}(\"…\")]`")));
        };
        let written: TokenStream =
            arguments.clone().into_iter().take_while(|token| !is_sign(token, ',')).collect();
        let ((pattern, span, extras), token_len) = match name == "token" {
            true => parse_tokens(arguments, |input| self.token(input))?,
            false => (self.pattern(arguments)?, None),
        };
        let origin = Origin { span, description: format!("`#[{name}({written})]` on `{}`", variant.name) };
        let fields = fields(variant, &pattern, extras.callback.is_some())?;
        let maker =
            Maker { variant: Some(variant.name.clone()), fields, callback: extras.callback, rule: span };
        self.written(&pattern, token_len, extras.priority, origin, Some(maker))
    }

    /// `token_len` is the length in bytes of a `#[token]`.
    fn written(
        &self,
        pattern: &Pattern,
        token_len: Option<usize>,
        priority: Option<usize>,
        origin: Origin,
        maker: Option<Maker>,
    ) -> Result<Written> {
        let expr = body(pattern, origin.span)?;
        let default_priority = token_len.map_or_else(|| syntax::default_priority(&expr), |len| 2 * len);
        let expr = if self.flavour == Flavour::Logos { syntax::without_laziness(&expr) } else { expr };
        Ok(Written { expr, is_token: token_len.is_some(), priority, default_priority, origin, maker })
    }

    /// A pattern and its extras. Those come last, but bear on how it is read.
    fn pattern(&self, arguments: TokenStream) -> Result<(Pattern, Span, Extras)> {
        let tokens = Vec::from_iter(arguments);
        let len = tokens.iter().position(|token| is_sign(token, ',')).unwrap_or(tokens.len());
        let extras = Extras::new(tokens.get(len + 1..).unwrap_or_default())?;
        let (pattern, span) = parse_tokens(stream(&tokens[..len]), |input| {
            let parsed = match self.flavour {
                Flavour::Logos => self.subpatterns.pattern(input, extras.ignores_case, self.definitions),
                Flavour::Own => self
                    .definitions
                    .ignoring_case(extras.ignores_case, || self.definitions.parse_pattern(input)),
            };
            parsed.and_then(|parsed| comma_or_end(input).map(|()| parsed))
        })?;
        Ok((pattern, span, extras))
    }

    /// The pattern that matches a string, with the length of that.
    fn token(&self, input: ParseStream) -> Result<((Pattern, Span, Extras), Option<usize>)> {
        let (span, haystack) = (input.span(), self.definitions.haystack);
        let not_a_string =
            || Error::new(span, "`#[token]` takes one string literal\nhelp: a pattern goes in `#[regex]`");
        let (text, len) = match input.step(|cursor| Call::at(*cursor).ok_or_else(not_a_string)) {
            Ok(call) => Joined::of(&call, &self.definitions.imports)
                .map(|joined| (syntax::escape(&joined.text), joined.text.len()))?,
            Err(_) => match input.parse::<Lit>().map_err(|_| not_a_string())? {
                literal if !literal.suffix().is_empty() => return Err(not_a_string()),
                Lit::Str(text) => (syntax::escape(&text.value()), text.value().len()),
                Lit::ByteStr(bytes) if haystack == Haystack::Bytes || self.flavour == Flavour::Logos => {
                    let text = bytes
                        .value()
                        .iter()
                        .fold("(?-u)".to_owned(), |text, byte| text + &format!(r"\x{byte:02X}"));
                    (text, bytes.value().len())
                }
                Lit::ByteStr(_) => {
                    return Err(Error::new(
                        span,
                        "a byte string is a token of bytes\nhelp: add `#[lexer(bytes)]`, or remove the `b`",
                    ));
                }
                _ => return Err(not_a_string()),
            },
        };
        comma_or_end(input)?;
        let extras = Extras::new(&Vec::from_iter(input.parse::<TokenStream>()?))?;
        let text = if extras.ignores_case { format!("(?i){text}") } else { text };
        let pattern = syntax::parse(&text, haystack).map_err(|error| Error::new(span, error.kind()))?;
        Ok(((pattern, span, extras), Some(len)))
    }
}

/// What a pattern consumes, without its groups.
fn body(pattern: &Pattern, span: Span) -> Result<Expr> {
    if syntax::has_search_start(&pattern.expr) {
        let message =
            "a rule cannot have `\\G`\nhelp: remove it: every rule is tried only where the last token ended";
        return Err(Error::new(span, message));
    }
    let shape = Normalized::new(&pattern.expr);
    let message = "a rule cannot end in unbounded look-ahead\n\
                   help: give the look-ahead a bound such as `{0,8}`, or let a callback look at `remainder()`";
    if shape.tail.is_empty() { Ok(shape.body) } else { Err(Error::new(span, message)) }
}

impl Extras {
    /// A callback is any expression, so it is whatever the other extras leave.
    pub(super) fn new(tokens: &[TokenTree]) -> Result<Self> {
        let (mut extras, mut callback) = (Self::default(), Vec::new());
        for part in tokens.split_inclusive(|token| is_sign(token, ',')) {
            // An argument that came as a `$meta` is in an invisible group.
            let opened = part.first().map(|first| trees(first.clone().into())).unwrap_or_default();
            let is_argument =
                matches!(&opened[..], [name, next, ..] if is_word(name, "ignore") || is_sign(next, '='));
            let part = if is_argument { [&opened, &part[1..]].concat() } else { part.to_vec() };
            match &part[..] {
                [name, TokenTree::Group(what), ..] if is_word(name, "ignore") => {
                    if what.stream().to_string().trim_end_matches([',', ' ']) != "case" {
                        return Err(Error::new(what.span(), "expected `ignore(case)`"));
                    }
                    extras.ignores_case = true;
                }
                [name, equals, rest @ ..] if is_word(name, "callback") && is_sign(equals, '=') => {
                    callback.extend_from_slice(rest)
                }
                [name, equals, rest @ ..] if is_word(name, "priority") && is_sign(equals, '=') => {
                    let number = syn::parse2::<LitInt>(
                        rest.iter().take_while(|token| !is_sign(token, ',')).cloned().collect(),
                    );
                    let number = number.and_then(|number| number.base10_parse());
                    extras.priority = Some(number.map_err(|_| {
                        Error::new(name.span(), "a priority is an integer literal from 0 up")
                    })?);
                }
                // It only silences a check of logos's.
                [name, equals, ..] if is_word(name, "allow_greedy") && is_sign(equals, '=') => {}
                [name @ TokenTree::Ident(_), equals, ..] if is_sign(equals, '=') => {
                    let help = "a rule takes a callback, `priority = N` and `ignore(case)`";
                    return Err(Error::new(name.span(), format!("unknown argument `{name}`\nhelp: {help}")));
                }
                _ => callback.extend(part),
            }
        }
        callback.pop_if(|last| is_sign(last, ','));
        extras.callback = (!callback.is_empty()).then(|| callback.into_iter().collect());
        Ok(extras)
    }
}

/// The fields of `variant`, as a rule with `pattern` fills them.
fn fields(variant: &Variant, pattern: &Pattern, has_callback: bool) -> Result<Fields> {
    let Some(fields) = &variant.fields else { return Ok(Fields::None) };
    if let Some(names) = variant.field_names().filter(|_| !has_callback) {
        let group = |field: Ident| match pattern.names().into_iter().find(|(name, _)| field.unraw() == name) {
            Some((_, indices)) => Ok((field, indices)),
            None => Err(Error::new(
                field.span(),
                format!(
                    "the rule has no group for this field\nhelp: name one with `(?<{}>…)`",
                    field.unraw()
                ),
            )),
        };
        return Ok(Fields::Groups(pattern.clone(), names.into_iter().map(group).collect::<Result<_>>()?));
    }
    if fields.delimiter() == Delimiter::Parenthesis && split(&Vec::from_iter(fields.stream()), ',').len() == 1
    {
        return Ok(Fields::One);
    }
    let message = "a variant with a rule has no field, one without a name, or named ones and no callback\n\
                   help: put the values in one tuple or struct";
    Err(Error::new(fields.span(), message))
}
