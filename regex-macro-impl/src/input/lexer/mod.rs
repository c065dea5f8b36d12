//! From an enum with `#[derive(Lexer)]` or `#[derive(Logos)]` to rules.
//!
//! ```text
//! on the enum   #[lexer(setting, …)]
//! on a variant  #[token(string, extra, …)]  |  #[regex(pattern, extra, …)]
//!
//! setting  =  "skip" "="? pattern  |  "skip(" pattern, extra, … ")"  |  "subpattern" name "=" pattern  |  "bytes"
//!          |  "error" "=" type  |  "extras" "=" type  |  "lifetime" "=" (lifetime | "none")
//!          |  "crate" "=" path  |  option
//! extra    =  "ignore(case)"  |  "priority" "=" number  |  ("callback" "=")? expression
//! ```
//!
//! `rustc` has checked the enum's syntax and applied its `cfg`s, so it is only taken apart here.

mod item;
mod logos;
mod rule;
mod settings;

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Error, Result};

pub use item::Generics;

use super::{Attributes, Context, Definitions, Imports, Warning, parse_tokens};
use crate::options::{Optimize, Options};
use crate::syntax::{Action, Pattern, Rule};
use item::{Attribute, Enum, Variant};
use rule::{Reader, Written};
use settings::{Settings, with_lifetime};

/// Whose spelling and defaults a derive has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// `#[derive(Lexer)]`.
    Own,
    /// `#[derive(Logos)]`.
    Logos,
}

impl Flavour {
    /// The name of the attribute on the enum.
    pub fn attribute(self) -> &'static str {
        if self == Self::Own { "lexer" } else { "logos" }
    }
}

/// What the impls of a scanner need even if its rules have a mistake.
#[derive(Clone, Debug)]
pub struct Header {
    /// Which derive it is.
    pub flavour: Flavour,
    /// The name of the enum.
    pub name: Ident,
    /// Its parameters.
    pub generics: Generics,
    /// The lifetime of the input.
    pub source: TokenStream,
    /// The path of the facade, what is scanned, and the imports.
    pub context: Context,
    /// The type of its errors, unless that is the default.
    pub error: Option<TokenStream>,
    /// What makes the error where no rule matches, if logos's `error(…)` gives it.
    pub error_callback: Option<TokenStream>,
    /// The type of its extras, if it has any.
    pub extras: Option<TokenStream>,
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
    /// The variant. A skip with a callback has none.
    pub variant: Option<Ident>,
    /// Its fields.
    pub fields: Fields,
    /// The expression of the rule's callback, if it has one.
    pub callback: Option<TokenStream>,
    /// Where the rule is.
    pub rule: Span,
}

/// The fields of a variant.
#[derive(Clone, Debug)]
pub enum Fields {
    /// It is a unit.
    None,
    /// It has one, without a name.
    One,
    /// Each has the group of this pattern with that index.
    Groups(Pattern, Vec<(Ident, Vec<usize>)>),
}

impl Maker {
    /// Whether the token is a unit variant that needs nothing of the lexer.
    pub fn is_bare(&self) -> bool {
        matches!(self.fields, Fields::None) && self.callback.is_none()
    }
}

/// Parses the input of the derive. It has no header if it is not an enum.
pub fn parse(
    flavour: Flavour,
    tokens: TokenStream,
    optimize: Optimize,
    imports: &Rc<Imports>,
) -> Result<(Header, Result<Grammar>)> {
    let Enum { attributes, name, mut generics, variants } = Enum::new(tokens)?;
    let own: Vec<_> = item::ours(&attributes, flavour).collect();
    let settings = Settings::new(&own, flavour);
    let source = settings.specialize(&mut generics)?;
    let takes_s = generics.arguments.iter().all(|argument| argument.to_string() != "'s");
    let (error, error_callback) = settings.error();
    let [error, extras] =
        [error, settings.path("extras")].map(|ty| Some(with_lifetime(ty?, &source, takes_s)));
    let context = Context {
        krate: settings.krate(),
        haystack: settings.haystack(),
        optimize,
        imports: imports.clone(),
    };
    let all = variants.iter().map(|variant| &variant.attributes).chain([&attributes]);
    let allowance = all.map(Attributes::allowance).collect();
    let header =
        Header { flavour, name, generics, source, context, error, error_callback, extras, allowance };
    let mut grammar = grammar(&header, &settings, &variants);
    for warning in grammar.iter_mut().flat_map(|grammar| &mut grammar.warnings) {
        warning.attributes = [attributes.for_warnings(), warning.attributes.clone()].into_iter().collect();
    }
    Ok((header, grammar))
}

/// The skips and then the rules of the variants, with the likely mistakes in them.
fn written(
    header: &Header,
    settings: &Settings,
    variants: &[Variant],
) -> Result<(Vec<Written>, Vec<Warning>)> {
    let (flavour, mut subpatterns) = (header.flavour, logos::Subpatterns::default());
    let mut definitions = Definitions::for_scanner(&header.context, settings.syntax());
    for setting in settings.named("subpattern") {
        parse_tokens(setting.value.clone(), |input| match flavour {
            Flavour::Own => definitions.parse_definition(input),
            Flavour::Logos => subpatterns.define(input, &definitions),
        })?;
    }
    for setting in settings.named("export_dir") {
        definitions.warn(
            setting.name.span(),
            "`export_dir` has no effect\nhelp: `regex-macro graph` draws a pattern".to_owned(),
        );
    }
    let reader = Reader { flavour, definitions: &definitions, subpatterns };
    let mut written = settings.named("skip").map(|skip| reader.skip(skip)).collect::<Result<Vec<_>>>()?;
    for variant in variants {
        definitions.under(&variant.attributes, || {
            for Attribute { name, .. } in variant.field_attributes(flavour) {
                definitions.warn(
                    name.span(),
                    format!("`#[{name}]` has no effect on a field\nhelp: put it on the variant"),
                );
            }
            item::ours(&variant.attributes, flavour).try_for_each(|attribute| {
                reader.of_variant(variant, &attribute).map(|rule| written.push(rule))
            })
        })?;
    }
    Ok((written, definitions.take_warnings()))
}

fn grammar(header: &Header, settings: &Settings, variants: &[Variant]) -> Result<Grammar> {
    settings.check()?;
    let options = settings.options(&header.context)?;
    let (written, warnings) = written(header, settings, variants)?;
    if written.is_empty() && header.flavour == Flavour::Own {
        let message = "a scanner needs a rule\nhelp: put `#[token(\"…\")]` or `#[regex(\"…\")]` on a variant";
        return Err(Error::new(header.name.span(), message));
    }

    let mut makers: Vec<Maker> = Vec::new();
    let mut actions = vec![Action::SKIP; written.len()];
    for bare in [true, false] {
        for (rule, action) in written.iter().zip(&mut actions) {
            let Some(maker) = rule.maker.as_ref().filter(|maker| maker.is_bare() == bare) else { continue };
            let alike = |last: &Maker| last.variant == maker.variant && last.callback.is_none();
            if maker.callback.is_some()
                || matches!(maker.fields, Fields::Groups(..))
                || !makers.last().is_some_and(alike)
            {
                makers.push(maker.clone());
            }
            let too_many = || Error::new(rule.origin.span, "a scanner can have at most 65534 kinds of token");
            *action = Action(u16::try_from(makers.len() + 1).map_err(|_| too_many())?);
        }
    }
    let has_priorities =
        header.flavour == Flavour::Logos || written.iter().any(|rule| rule.priority.is_some());
    let numbered = written.into_iter().zip(actions).map(|(rule, action)| {
        let priority = if has_priorities { rule.priority.unwrap_or(rule.default_priority) } else { 0 };
        (Rule { expr: rule.expr, priority, is_token: rule.is_token, action }, rule.origin)
    });
    let (rules, origins) = numbered.unzip();
    Ok(Grammar { rules, origins, makers, options, warnings })
}
