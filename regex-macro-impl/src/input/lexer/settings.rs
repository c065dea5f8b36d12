//! The `#[lexer(…)]` or `#[logos(…)]` attributes of an enum. Their order does not matter, but for that of the
//! sub-patterns.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::item::{Attribute, Generics};
use super::{Flavour, rule};
use crate::input::tokens::{is_sign, is_word, split, stream, trees};
use crate::input::{Context, options, parse_tokens, unquoted};
use crate::options::{Engine, Options};
use crate::syntax::{Haystack, Syntax};

const OPTIONS: [&str; 4] = ["engine", "optimize", "state_limit", "syntax"];
/// The settings that may be given more than once.
const REPEATED: [&str; 3] = ["skip", "subpattern", "type"];

pub(super) struct Settings<'a> {
    flavour: Flavour,
    attributes: &'a [Attribute],
    list: Vec<Setting>,
}

/// A name, and what follows it and any `=`.
pub(super) struct Setting {
    pub name: TokenTree,
    pub value: TokenStream,
    /// What is in the parentheses of `name(…)`.
    pub arguments: Option<TokenStream>,
}

impl<'a> Settings<'a> {
    pub(super) fn new(attributes: &'a [Attribute], flavour: Flavour) -> Self {
        let mut list = Vec::new();
        for arguments in attributes.iter().filter_map(|attribute| attribute.arguments.clone()) {
            for part in split(&Vec::from_iter(arguments), ',') {
                let tokens = trees(stream(part));
                let Some(name) = tokens.first() else { continue };
                let equals = tokens.get(1).is_some_and(|token| is_sign(token, '='));
                let arguments = match &tokens[1..] {
                    [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                        Some(group.stream())
                    }
                    _ => None,
                };
                list.push(Setting {
                    name: name.clone(),
                    value: stream(&tokens[1 + usize::from(equals)..]),
                    arguments,
                });
            }
        }
        Self { flavour, attributes, list }
    }

    /// Checks all but the values. The other methods pass over what is malformed.
    pub(super) fn check(&self) -> Result<()> {
        let own: &[_] = match self.flavour {
            Flavour::Own => &["skip", "subpattern", "bytes", "error", "extras", "lifetime", "crate"],
            Flavour::Logos => {
                &["skip", "subpattern", "utf8", "error", "extras", "lifetime", "type", "crate", "export_dir"]
            }
        };
        let known = [own, &OPTIONS].concat();
        let (attribute, help) =
            (self.flavour.attribute(), format!("the settings are `{}`", known.join("`, `")));
        for Attribute { name, arguments } in self.attributes {
            if name != attribute {
                return Err(Error::new(name.span(), format!("`#[{name}]` belongs on a variant")));
            } else if arguments.is_none() {
                return Err(Error::new(name.span(), format!("expected `#[{attribute}(…)]`\nhelp: {help}")));
            }
        }
        for Setting { name, value, .. } in &self.list {
            let word = name.to_string();
            let fault = match word.as_str() {
                "source" if self.flavour == Flavour::Logos => {
                    "a scanner reads `str` or bytes\nhelp: write `utf8 = false` for `[u8]`".to_owned()
                }
                "linear" => "a scanner has no `linear` option\nhelp: bound the look-around, or let a callback look at `remainder()`".to_owned(),
                word if !known.contains(&word) => format!("unknown setting `{word}`\nhelp: {help}"),
                "bytes" if !value.is_empty() => "`bytes` takes no value".to_owned(),
                "utf8" if !matches!(value.to_string().trim(), "true" | "false") => {
                    "`utf8` is `true` or `false`".to_owned()
                }
                word if word != "bytes" && value.is_empty() => format!("`{word}` needs a value"),
                word => match self.named(word).nth(1).filter(|_| !REPEATED.contains(&word)) {
                    Some(second) => {
                        return Err(Error::new(second.name.span(), format!("`{word}` is given twice")));
                    }
                    None => continue,
                },
            };
            return Err(Error::new(name.span(), fault));
        }
        Ok(())
    }

    pub(super) fn haystack(&self) -> Haystack {
        let is_bytes = self.named("bytes").next().is_some()
            || self.named("utf8").any(|utf8| utf8.value.to_string().trim() == "false");
        if is_bytes { Haystack::Bytes } else { Haystack::Str }
    }

    pub(super) fn krate(&self) -> TokenStream {
        self.path("crate").unwrap_or_else(|| {
            if self.flavour == Flavour::Own { quote!(::regex_macro) } else { quote!(::regex_macro::logos) }
        })
    }

    /// The type of the errors, and the callback that logos's `error(Type, callback)` gives.
    pub(super) fn error(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        let arguments = self.named("error").next().and_then(|error| error.arguments.clone());
        let Some(arguments) = arguments.filter(|_| self.flavour == Flavour::Logos).map(Vec::from_iter) else {
            return (self.path("error"), None);
        };
        let len = split(&arguments, ',').first().map_or(0, |ty| ty.len());
        let extras = rule::Extras::new(arguments.get(len + 1..).unwrap_or_default());
        (
            Some(stream(&arguments[..len])).filter(|ty| !ty.is_empty()),
            extras.ok().and_then(|extras| extras.callback),
        )
    }

    /// Applies `lifetime` and `type` to `generics`. Gives the lifetime of the input.
    pub(super) fn specialize(&self, generics: &mut Generics) -> Result<TokenStream> {
        let has = |generics: &Generics, lifetime: &TokenStream| {
            generics.arguments.iter().any(|own| own.to_string() == lifetime.to_string())
        };
        if let Some(Setting { name, value, .. }) = self.named("lifetime").next() {
            generics.lifetime =
                Some(stream(&trees(value.clone()))).filter(|value| value.to_string() != "none");
            if generics
                .lifetime
                .take_if(|lifetime| {
                    !generics.arguments.iter().any(|own| own.to_string() == lifetime.to_string())
                })
                .is_some()
            {
                return Err(Error::new(name.span(), "`lifetime` is one of the enum's own, or `none`"));
            }
        }
        let source = generics
            .lifetime
            .clone()
            .unwrap_or_else(|| if has(generics, &quote!('s)) { quote!('__input) } else { quote!('s) });
        for Setting { name, value, .. } in self.named("type") {
            let tokens = Vec::from_iter(value.clone());
            let [parameter, equals, concrete @ ..] = &tokens[..] else {
                return Err(Error::new(name.span(), "expected `type T = Type`"));
            };
            if !is_sign(equals, '=')
                || !generics.fix(
                    &parameter.to_string(),
                    with_lifetime(stream(concrete), &source, !has(generics, &quote!('s))),
                )
            {
                return Err(Error::new(
                    parameter.span(),
                    "expected `type T = Type`, where `T` is a parameter of the enum",
                ));
            }
        }
        Ok(source)
    }

    pub(super) fn syntax(&self) -> Syntax {
        options::syntax(&Vec::from_iter(self.option_tokens()))
    }

    pub(super) fn options(&self, context: &Context) -> Result<Options> {
        let options = parse_tokens(self.option_tokens(), |input| options::parse(context, input))?;
        match self.named("engine").next() {
            Some(engine) if matches!(options.engine, Engine::Backtrack | Engine::Nfa) => Err(Error::new(
                engine.name.span(),
                "a scanner is always a DFA: choose \"match\" or \"table\"",
            )),
            _ => Ok(options),
        }
    }

    fn option_tokens(&self) -> TokenStream {
        OPTIONS
            .into_iter()
            .flat_map(|name| self.named(name))
            .map(|Setting { name, value, .. }| quote!(#name = #value,))
            .collect()
    }

    pub(super) fn named<'s>(&'s self, name: &'s str) -> impl Iterator<Item = &'s Setting> {
        self.list.iter().filter(move |setting| is_word(&setting.name, name))
    }

    /// A type or a path, which may stand in quotes as it does in the attributes of many derives.
    pub(super) fn path(&self, name: &str) -> Option<TokenStream> {
        Some(unquoted(&self.named(name).next()?.value)).filter(|path| !path.is_empty())
    }
}

/// The type `tokens` with `source` for each lifetime that it leaves out, and with `takes_s` for `'s` too.
pub(super) fn with_lifetime(tokens: TokenStream, source: &TokenStream, takes_s: bool) -> TokenStream {
    let (mut tokens, mut filled) = (tokens.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) => filled.extend([TokenTree::from(Group::new(
                group.delimiter(),
                with_lifetime(group.stream(), source, takes_s),
            ))]),
            _ if is_sign(&token, '&') && !tokens.peek().is_some_and(|next| is_sign(next, '\'')) => {
                filled.extend(quote!(&#source))
            }
            _ if is_sign(&token, '\'')
                && tokens.next_if(|name| is_word(name, "_") || takes_s && is_word(name, "s")).is_some() =>
            {
                filled.extend(source.clone())
            }
            _ => filled.extend([token]),
        }
    }
    filled
}
