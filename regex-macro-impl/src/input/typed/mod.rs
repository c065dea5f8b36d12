//! From a type with `#[derive(FromRegex)]` to rules: one for each of its patterns.
//!
//! ```text
//! on the type   #[regex(definition* (pattern | option | "bytes" | "crate" "=" path), …)]
//! on a variant  #[regex(definition* pattern, option, …)]
//! on a field    #[regex(with = expression)]
//! ```
//!
//! `rustc` has checked the type's syntax and applied its `cfg`s, so it is only taken apart here.

mod arguments;
mod fields;
mod item;

use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, Result};

pub use fields::Filling;
pub use item::Field;

use super::lexer::Generics;
use super::{Attributes, Context, Imports, Place, Source, Warning};
use crate::options::{Optimize, Options};
use crate::syntax::{Haystack, Pattern};
use arguments::Arguments;
use item::{Case, Item};

/// What the impls need even if the patterns have a mistake.
#[derive(Clone, Debug)]
pub struct Header {
    /// The name of the type.
    pub name: Ident,
    /// Whether it is an enum.
    pub is_enum: bool,
    /// Its parameters.
    pub generics: Generics,
    /// The path of the facade, what is parsed, and the imports.
    pub context: Context,
    /// What keeps the impls from warning that the type, a variant or a field is deprecated.
    pub allowance: TokenStream,
}

/// One pattern, and what is made of its match.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The name of its variant, or of the struct.
    pub owner: Ident,
    /// The pattern.
    pub pattern: Pattern,
    /// Its options, with the type's and the target's defaults filled in.
    pub options: Options,
    /// Where it was written.
    pub place: Place,
    /// The fields, each with its group.
    pub fillings: Vec<Filling>,
}

/// The rules in order with the likely mistakes in them, or else the first mistake of each variant.
pub type Parsed = std::result::Result<(Vec<Rule>, Vec<Warning>), Vec<Error>>;

/// Parses the input of the derive. It has no header if it is neither a struct nor an enum.
pub fn parse(tokens: TokenStream, optimize: Optimize, imports: &Rc<Imports>) -> Result<(Header, Parsed)> {
    let item = Item::new(tokens)?;
    let on_type = Arguments::of(&item.attributes);
    let is_bytes = on_type.iter().any(|arguments| arguments.bytes.is_some());
    let krate = on_type.iter().find_map(Arguments::krate);
    let context = Context {
        krate: krate.unwrap_or_else(|| quote!(::regex_macro)),
        haystack: if is_bytes { Haystack::Bytes } else { Haystack::Str },
        optimize,
        imports: imports.clone(),
    };
    let parsed = rules(&item, &on_type, &context);
    let fields = item.cases.iter().flat_map(|case| &case.fields).map(|field| &field.attributes);
    let all = item.cases.iter().map(|case| &case.attributes).chain(fields).chain([&item.attributes]);
    let allowance =
        all.map(Attributes::allowance).find(|allowance| !allowance.is_empty()).unwrap_or_default();
    let Item { name, is_enum, generics, .. } = item;
    Ok((Header { name, is_enum, generics, context, allowance }, parsed))
}

fn rules(item: &Item, on_type: &[Arguments], context: &Context) -> Parsed {
    check_type(item, on_type).map_err(|error| vec![error])?;
    let (own, shared): (Vec<_>, Vec<_>) = on_type.iter().partition(|arguments| arguments.has_pattern());
    let (mut rules, mut warnings, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for case in &item.cases {
        let on_variant = Arguments::of(&case.attributes);
        let attributes = if item.is_enum { on_variant.iter().collect() } else { own.clone() };
        let source = |arguments: &&Arguments| {
            if item.is_enum {
                arguments.check_on_variant()?;
            }
            let (source, new) = arguments.source(&shared, context)?;
            let levels = [&item.attributes, &case.attributes].map(Attributes::for_warnings);
            warnings.extend(new.into_iter().map(|warning| {
                let own = &warning.attributes;
                Warning { attributes: quote!(#(#levels)* #own), ..warning }
            }));
            Ok(source)
        };
        match attributes.iter().map(source).collect::<Result<_>>().and_then(|sources| of_case(case, sources))
        {
            Ok(new) => rules.extend(new),
            Err(error) => errors.push(error),
        }
    }
    if errors.is_empty() { Ok((rules, warnings)) } else { Err(errors) }
}

fn check_type(item: &Item, on_type: &[Arguments]) -> Result<()> {
    on_type.iter().try_for_each(|arguments| arguments.check_on_type(item.is_enum))?;
    if let Some((name, _)) = on_type.iter().flat_map(|arguments| &arguments.crates).nth(1) {
        return Err(Error::new(name.span(), "`crate` is given twice"));
    }
    if item.cases.is_empty() {
        let message = "an enum without variants cannot be parsed\nhelp: add one with `#[regex(\"…\")]`";
        return Err(Error::new(item.name.span(), message));
    }
    Ok(())
}

fn of_case(case: &Case, sources: Vec<Source>) -> Result<Vec<Rule>> {
    if sources.is_empty() {
        let message = format!("`{}` has no pattern\nhelp: put `#[regex(\"…\")]` on it", case.name);
        return Err(Error::new(case.name.span(), message));
    }
    let fillings = fields::fillings(case, &sources)?;
    let rule = |(Source { pattern, options, span, strings }, fillings)| Rule {
        owner: case.name.clone(),
        pattern,
        options,
        place: Place { span, line: None, strings },
        fillings,
    };
    Ok(sources.into_iter().zip(fillings).map(rule).collect())
}
