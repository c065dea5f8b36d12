//! One `#[regex(…)]` on a type or a variant.
//!
//! It is only sorted into its parts here. A pattern is then put together with what the whole type shares, and read as the
//! arguments of `regex!` are.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::input::tokens::{is_sign, is_word, statements, stream, trees};
use crate::input::{Attributes, Context, Source, Warning, after_definitions, cases, source, unquoted};

/// The parts of the attribute.
pub(super) struct Arguments {
    /// Where its name is.
    span: Span,
    /// The `let` statements.
    definitions: TokenStream,
    /// Whatever is nothing else. More than one is a mistake.
    patterns: Vec<TokenStream>,
    /// The name and the value of each option.
    options: Vec<(TokenTree, TokenStream)>,
    /// Where `bytes` is.
    pub(super) bytes: Option<Span>,
    /// The name and the value of each `crate = path`.
    pub(super) crates: Vec<(TokenTree, TokenStream)>,
}

impl Arguments {
    /// Those of each `#[regex]` among `attributes`.
    pub(super) fn of(attributes: &Attributes) -> Vec<Self> {
        let ours = attributes.0.iter().filter(|meta| meta.is("regex"));
        ours.map(|meta| Self::new(meta.span(), meta.arguments().unwrap_or_default())).collect()
    }

    fn new(span: Span, tokens: TokenStream) -> Self {
        let (definitions, patterns, options, bytes, crates) = Default::default();
        let mut this = Self { span, definitions, patterns, options, bytes, crates };
        for statement in statements(tokens) {
            if Attributes::split(&statement).1.first().is_some_and(|word| is_word(word, "let")) {
                this.definitions.extend(statement);
                continue;
            }
            for part in statement.split(|token| is_sign(token, ',')) {
                match &trees(stream(part))[..] {
                    [] => {}
                    [word] if is_word(word, "bytes") => this.bytes = Some(word.span()),
                    [name @ TokenTree::Ident(_), equals, value @ ..] if is_sign(equals, '=') => {
                        let list = if is_word(name, "crate") { &mut this.crates } else { &mut this.options };
                        list.push((name.clone(), stream(value)));
                    }
                    _ => this.patterns.push(stream(part)),
                }
            }
        }
        this
    }

    pub(super) fn has_pattern(&self) -> bool {
        !self.patterns.is_empty()
    }

    /// The path of the facade, if this gives one.
    pub(super) fn krate(&self) -> Option<TokenStream> {
        self.crates.first().map(|(_, path)| unquoted(path)).filter(|path| !path.is_empty())
    }

    pub(super) fn check_on_type(&self, is_enum: bool) -> Result<()> {
        if let (Some(pattern), true) = (self.patterns.first(), is_enum) {
            let message = "the patterns of an enum belong on its variants\n\
                           help: the enum itself takes `bytes`, `crate = path`, definitions and the options of `regex!`";
            return Err(Error::new(start(pattern), message));
        }
        if let (Some((name, _)), None) = (self.crates.first(), self.krate()) {
            return Err(Error::new(name.span(), "`crate` needs a path"));
        }
        self.check()
    }

    pub(super) fn check_on_variant(&self) -> Result<()> {
        if let Some(span) = self.bytes.or(self.crates.first().map(|(name, _)| name.span())) {
            return Err(Error::new(
                span,
                "this holds for the whole type\nhelp: put it in a `#[regex(…)]` on the enum",
            ));
        }
        if !self.has_pattern() {
            return Err(Error::new(self.span, "expected a pattern, as in `#[regex(\"…\")]`"));
        }
        self.check()
    }

    fn check(&self) -> Result<()> {
        let (span, message) = if let Some(second) = self.patterns.get(1) {
            (
                start(second),
                "an attribute takes one pattern, and then options\nhelp: give each pattern its own `#[regex(…)]`",
            )
        } else if let Some((name, _)) = self.options.iter().find(|(name, _)| is_word(name, "with")) {
            (name.span(), "`with` makes the value of one field\nhelp: put `#[regex(with = …)]` on that field")
        } else if let Some((name, _)) = self.options.iter().find(|(name, _)| is_word(name, "bytes")) {
            (name.span(), "`bytes` takes no value")
        } else if let Some(cases) = cases(&self.definitions) {
            (
                start(&cases.predicate),
                "a definition in an attribute cannot have a `cfg`\nhelp: write `#[cfg_attr(…, regex(let …;))]` on the type",
            )
        } else {
            return Ok(());
        };
        Err(Error::new(span, message))
    }

    /// The pattern, after the definitions of `shared`, and with those of its options that this does not set.
    pub(super) fn source(&self, shared: &[&Self], context: &Context) -> Result<(Source, Vec<Warning>)> {
        let definitions = shared.iter().chain([&self]).map(|arguments| &arguments.definitions);
        let is_set =
            |name: &TokenTree| self.options.iter().any(|(own, _)| own.to_string() == name.to_string());
        let defaults =
            shared.iter().flat_map(|arguments| &arguments.options).filter(|(name, _)| !is_set(name));
        let options = defaults.chain(&self.options).map(|(name, value)| quote!(#name = #value));
        let pattern = self.patterns.first();
        let tokens = quote!(#(#definitions)* #pattern #(, #options)*);
        after_definitions(context, tokens, |definitions, input| source(context, definitions, input))
            .map_err(reworded)
    }
}

/// `error`, with the derive's way to ask for bytes in place of the macro's.
fn reworded(error: Error) -> Error {
    match error.to_string().split_once("`bytes::regex!`") {
        Some((before, after)) => Error::new(error.span(), format!("{before}`#[regex(bytes)]`{after}")),
        None => error,
    }
}

fn start(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span())
}
