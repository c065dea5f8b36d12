//! From an enum with `#[derive(Lexer)]` to rules.
//!
//! ```text
//! on the enum   #[lexer(setting, …)]
//! on a variant  #[token(string, extra, …)]  |  #[regex(pattern, extra)]
//!
//! setting  =  "skip" "="? pattern  |  "subpattern" name "=" pattern  |  "bytes"
//!          |  "error" "=" type  |  "crate" "=" path  |  option
//! extra    =  "ignore(case)"  |  ("callback" "=")? expression
//! ```
//!
//! `rustc` has checked the enum's syntax and applied its `cfg`s, so it is only taken apart here.

mod item;
mod rule;
mod settings;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Error, Result};

pub use item::Generics;

use super::{Attributes, Warning};
use crate::options::{Optimize, Options};
use crate::syntax::Haystack;
use crate::syntax::{Action, Rule};
use item::{Attribute, Enum, Variant};
use settings::Settings;

/// What the impls of a scanner need even if its rules have a mistake.
#[derive(Clone, Debug)]
pub struct Header {
    /// The name of the enum.
    pub name: Ident,
    /// Its parameters.
    pub generics: Generics,
    /// The path of the facade.
    pub krate: TokenStream,
    /// What is scanned.
    pub haystack: Haystack,
    /// The type of its errors, unless that is `LexError`.
    pub error: Option<TokenStream>,
    /// What keeps the impls from warning that the enum or a variant is deprecated.
    pub allowance: TokenStream,
}

/// The rules of a scanner.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The skips and then the rules of the variants, as written.
    pub rules: Vec<Rule>,
    /// Where each rule was written.
    pub origins: Vec<Origin>,
    /// How tokens are made, by action from the first after [`Action::SKIP`]. Bare units come first.
    pub makers: Vec<Maker>,
    /// The options, with the target's defaults filled in.
    pub options: Options,
    /// The likely mistakes.
    pub warnings: Vec<Warning>,
}

/// A rule as an error speaks of it.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The first token of its pattern.
    pub span: Span,
    /// Its attribute and its variant, in words.
    pub description: String,
}

/// How a match becomes a token.
#[derive(Clone, Debug)]
pub struct Maker {
    /// The variant.
    pub variant: Ident,
    /// Where its field is, if it has one.
    pub field: Option<Span>,
    /// The expression of the rule's callback, if it has one.
    pub callback: Option<TokenStream>,
    /// Where the rule is.
    pub rule: Span,
}

impl Maker {
    /// Whether the token is a unit variant that needs nothing of the lexer.
    pub fn is_bare(&self) -> bool {
        self.field.is_none() && self.callback.is_none()
    }
}

/// Parses the input of the derive. It has no header if it is not an enum.
pub fn parse(tokens: TokenStream, optimize: Optimize) -> Result<(Header, Result<Grammar>)> {
    let Enum { attributes, name, generics, variants } = Enum::new(tokens)?;
    let own: Vec<_> = item::ours(&attributes).collect();
    let settings = Settings::new(&own);
    let (krate, haystack, error) = (settings.krate(), settings.haystack(), settings.error());
    let all = variants.iter().map(|variant| &variant.attributes).chain([&attributes]);
    let allowance = all.map(Attributes::allowance).collect();
    let header = Header { name, generics, krate, haystack, error, allowance };
    let mut grammar = grammar(&header, &settings, &variants, optimize);
    for warning in grammar.iter_mut().flat_map(|grammar| &mut grammar.warnings) {
        warning.attributes = [attributes.for_warnings(), warning.attributes.clone()].into_iter().collect();
    }
    Ok((header, grammar))
}

fn grammar(
    header: &Header,
    settings: &Settings,
    variants: &[Variant],
    optimize: Optimize,
) -> Result<Grammar> {
    settings.check()?;
    let (options, definitions) = (settings.options(optimize)?, settings.definitions()?);
    let mut written = settings.skips(&definitions)?;
    for variant in variants {
        definitions.under(&variant.attributes, || {
            for Attribute { name, .. } in variant.field_attributes() {
                definitions.warn(
                    name.span(),
                    format!("`#[{name}]` has no effect on a field\nhelp: put it on the variant"),
                );
            }
            item::ours(&variant.attributes).try_for_each(|attribute| {
                rule::of_variant(variant, &attribute, &definitions).map(|rule| written.push(rule))
            })
        })?;
    }
    if written.is_empty() {
        let message = "a scanner needs a rule\nhelp: put `#[token(\"…\")]` or `#[regex(\"…\")]` on a variant";
        return Err(Error::new(header.name.span(), message));
    }

    let mut makers: Vec<Maker> = Vec::new();
    let mut actions = vec![Action::SKIP; written.len()];
    for bare in [true, false] {
        for (rule, action) in written.iter().zip(&mut actions) {
            let Some(maker) = rule.maker.as_ref().filter(|maker| maker.is_bare() == bare) else { continue };
            let alike = |last: &Maker| last.variant == maker.variant && last.callback.is_none();
            if maker.callback.is_some() || !makers.last().is_some_and(alike) {
                makers.push(maker.clone());
            }
            let too_many = || Error::new(rule.origin.span, "a scanner can have at most 65534 kinds of token");
            *action = Action(u16::try_from(makers.len() + 1).map_err(|_| too_many())?);
        }
    }
    let numbered = written.into_iter().zip(actions);
    let (rules, origins) = numbered
        .map(|(rule, action)| (Rule { expr: rule.expr, is_token: rule.is_token, action }, rule.origin))
        .unzip();
    Ok(Grammar { rules, origins, makers, options, warnings: definitions.take_warnings() })
}
