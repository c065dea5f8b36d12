//! The named form of `regex!`. Each statement is parsed alone, so a mistake does not spread.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Result, Token};

use super::tokens::{statements, stream};
use super::{Attributes, Context, Definitions, RegexInput, Source, parse_tokens, source};

/// `pub struct Name = "pattern";`
#[derive(Clone, Debug)]
pub struct Item {
    /// The outer attributes, docs included.
    pub attributes: Attributes,
    /// The visibility, which may be empty.
    pub visibility: TokenStream,
    /// The name of the type.
    pub name: Ident,
    /// What follows the name.
    pub source: Result<Source>,
}

/// Whether `tokens` are of the named form.
pub fn are_items(tokens: &TokenStream) -> bool {
    tokens
        .clone()
        .into_iter()
        .any(|token| matches!(token, TokenTree::Ident(word) if word == "struct" || word == "pub"))
}

pub(super) fn parse(context: &Context, tokens: TokenStream) -> RegexInput {
    let mut definitions = Definitions::new(context.haystack);
    let (mut items, mut errors) = (Vec::new(), Vec::new());
    for statement in statements(tokens) {
        let (attributes, rest) = Attributes::split(&statement);
        let parsed = parse_tokens(stream(rest), |input| {
            if input.peek(Token![let]) {
                return definitions.parse_let(&attributes, input);
            }
            items.push(item(context, &definitions, attributes, input)?);
            // What an error in the item's source left unread is no second mistake.
            input.parse::<TokenStream>().map(drop)
        });
        errors.extend(parsed.err());
    }
    RegexInput::Items { items, errors, warnings: definitions.take_warnings() }
}

fn item(
    context: &Context,
    definitions: &Definitions,
    attributes: Attributes,
    input: ParseStream,
) -> Result<Item> {
    let visibility = visibility(input)?;
    if input.parse::<Option<Token![struct]>>()?.is_none() {
        return Err(input.error("expected `struct Name = \"pattern\";` or `let name = \"pattern\";`"));
    }
    let name = input.parse()?;
    let source = definitions
        .under(&attributes, || input.parse::<Token![=]>().and_then(|_| source(context, definitions, input)));
    Ok(Item { attributes, visibility, name, source })
}

fn visibility(input: ParseStream) -> Result<TokenStream> {
    let length = match input.cursor().any_group() {
        // A `$v:vis` of a `macro_rules!`, which may be empty.
        Some((_, Delimiter::None, ..)) => 1,
        _ if input.peek(Token![pub]) => 1 + usize::from(input.peek2(syn::token::Paren)),
        _ => 0,
    };
    (0..length).map(|_| input.parse::<TokenTree>()).collect()
}
