//! The `#[lexer(…)]` attributes of an enum. Their order does not matter, but for that of the sub-patterns.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::item::Attribute;
use super::rule::{self, Written};
use crate::input::tokens::{is_sign, is_word, split, stream, trees};
use crate::input::{Context, Definitions, options, parse_tokens};
use crate::options::{Engine, Optimize, Options};
use crate::syntax::Haystack;

const OPTIONS: [&str; 3] = ["engine", "optimize", "state_limit"];
const KNOWN: &str = "the settings are `skip`, `subpattern`, `bytes`, `error`, `crate`, `engine`, `optimize` and `state_limit`";

pub(super) struct Settings<'a> {
    attributes: &'a [Attribute],
    list: Vec<Setting>,
}

/// A name, and what follows it and any `=`.
struct Setting {
    name: TokenTree,
    value: TokenStream,
}

impl<'a> Settings<'a> {
    pub(super) fn new(attributes: &'a [Attribute]) -> Self {
        let mut list = Vec::new();
        for arguments in attributes.iter().filter_map(|attribute| attribute.arguments.clone()) {
            for part in split(&Vec::from_iter(arguments), ',') {
                let tokens = trees(stream(part));
                let Some(name) = tokens.first() else { continue };
                let equals = tokens.get(1).is_some_and(|token| is_sign(token, '='));
                list.push(Setting { name: name.clone(), value: stream(&tokens[1 + usize::from(equals)..]) });
            }
        }
        Self { attributes, list }
    }

    /// Checks all but the values. The other methods pass over what is malformed.
    pub(super) fn check(&self) -> Result<()> {
        for Attribute { name, arguments } in self.attributes {
            if name != "lexer" {
                return Err(Error::new(name.span(), format!("`#[{name}]` belongs on a variant")));
            } else if arguments.is_none() {
                return Err(Error::new(name.span(), format!("expected `#[lexer(…)]`\nhelp: {KNOWN}")));
            }
        }
        for Setting { name, value } in &self.list {
            let word = name.to_string();
            let fault = match word.as_str() {
                "bytes" if !value.is_empty() => "`bytes` takes no value".to_owned(),
                "skip" | "subpattern" | "error" | "crate" | "engine" | "optimize" | "state_limit"
                    if value.is_empty() =>
                {
                    format!("`{word}` needs a value")
                }
                "skip" | "subpattern" => continue,
                "bytes" | "error" | "crate" | "engine" | "optimize" | "state_limit" => {
                    match self.named(&word).nth(1) {
                        Some(second) => {
                            return Err(Error::new(second.name.span(), format!("`{word}` is given twice")));
                        }
                        None => continue,
                    }
                }
                _ => format!("unknown setting `{word}`\nhelp: {KNOWN}"),
            };
            return Err(Error::new(name.span(), fault));
        }
        Ok(())
    }

    pub(super) fn haystack(&self) -> Haystack {
        if self.named("bytes").next().is_some() { Haystack::Bytes } else { Haystack::Str }
    }

    pub(super) fn krate(&self) -> TokenStream {
        self.path("crate").unwrap_or_else(|| quote!(::regex_macro))
    }

    pub(super) fn error(&self) -> Option<TokenStream> {
        self.path("error")
    }

    pub(super) fn options(&self, optimize: Optimize) -> Result<Options> {
        let given = OPTIONS.into_iter().flat_map(|name| self.named(name));
        let tokens = given.map(|Setting { name, value }| quote!(#name = #value,)).collect();
        let context = Context { krate: self.krate(), haystack: self.haystack(), optimize };
        let options = parse_tokens(tokens, |input| options::parse(&context, input))?;
        match self.named("engine").next() {
            Some(engine) if matches!(options.engine, Engine::Backtrack | Engine::Nfa) => Err(Error::new(
                engine.name.span(),
                "a scanner is always a DFA: choose \"match\" or \"table\"",
            )),
            _ => Ok(options),
        }
    }

    pub(super) fn definitions(&self) -> Result<Definitions> {
        let mut definitions = Definitions::for_scanner(self.haystack());
        for setting in self.named("subpattern") {
            parse_tokens(setting.value.clone(), |input| definitions.parse_definition(input))?;
        }
        Ok(definitions)
    }

    pub(super) fn skips(&self, definitions: &Definitions) -> Result<Vec<Written>> {
        self.named("skip").map(|skip| rule::of_skip(skip.value.clone(), definitions)).collect()
    }

    fn named<'s>(&'s self, name: &'s str) -> impl Iterator<Item = &'s Setting> {
        self.list.iter().filter(move |setting| is_word(&setting.name, name))
    }

    /// A type or a path, which may stand in quotes as it does in the attributes of many derives.
    fn path(&self, name: &str) -> Option<TokenStream> {
        let value = &self.named(name).next()?.value;
        let unquoted = parse_tokens(value.clone(), |input| input.parse::<syn::LitStr>()?.parse());
        Some(unquoted.unwrap_or_else(|_| value.clone())).filter(|path| !path.is_empty())
    }
}
