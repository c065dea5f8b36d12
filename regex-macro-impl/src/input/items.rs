//! The named form of `regex!`. Each statement is parsed alone, so a mistake does not spread.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

use super::repetition::after;
use super::tokens::{is_word, statements, stream};
use super::{Attributes, Context, Definitions, RegexInput, Source, options, parse_tokens, source};
use crate::syntax::Syntax;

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

/// An error if an item without its `struct` comes next, such as `Name = "a"` or `static NAME: Regex = "a"`.
pub(super) fn refuse_keywordless(definitions: &Definitions, mut cursor: Cursor) -> Result<()> {
    while let Some((_attribute, rest)) = after('#', cursor).and_then(Cursor::token_tree) {
        cursor = rest;
    }
    match cursor.ident() {
        Some((word, rest))
            if definitions.get(&word).is_none()
                && (word == "const" || word == "static" || after('=', rest).is_some()) =>
        {
            let message = "a named pattern needs `struct` before its name\n\
                help: write `struct Name = \"pattern\";`, or `let name = \"pattern\";` for a piece of a later pattern. \
                Options come after the pattern";
            Err(Error::new(word.span(), message))
        }
        _ => Ok(()),
    }
}

pub(super) fn parse(context: &Context, tokens: TokenStream) -> RegexInput {
    let statements = statements(tokens);
    let is_definition =
        |statement: &[_]| Attributes::split(statement).1.first().is_some_and(|word| is_word(word, "let"));
    // A definition is read in each syntax that an item has.
    let is_used = |&syntax: &Syntax| {
        statements.iter().any(|statement| !is_definition(statement) && options::syntax(statement) == syntax)
    };
    let mut scopes: Vec<_> = [Syntax::Regex, Syntax::Pcre]
        .into_iter()
        .filter(is_used)
        .map(|syntax| Definitions::new(context, syntax))
        .collect();
    let (mut items, mut errors) = (Vec::new(), Vec::new());
    scopes.extend(scopes.is_empty().then(|| Definitions::new(context, Syntax::Regex)));
    for statement in &statements {
        let (attributes, rest) = Attributes::split(statement);
        if is_definition(statement) {
            let parse = |scope: &mut Definitions| {
                parse_tokens(stream(rest), |input| scope.parse_let(&attributes, input))
            };
            let failures: Vec<_> = scopes.iter_mut().map(parse).map(Result::err).collect();
            if failures.iter().all(Option::is_some) {
                errors.extend(failures.into_iter().next().flatten());
            } else {
                scopes.iter_mut().zip(failures).for_each(|(scope, failure)| scope.fail_on_use(failure));
            }
            continue;
        }
        let scope =
            scopes.iter().find(|scope| scope.syntax == options::syntax(statement)).unwrap_or(&scopes[0]);
        scope.polynomial.set(options::is_polynomial(statement));
        let parsed = parse_tokens(stream(rest), |input| {
            items.push(item(context, scope, attributes, input)?);
            // What an error in the item's source left unread is no second mistake.
            input.parse::<TokenStream>().map(drop)
        });
        errors.extend(parsed.err());
    }
    RegexInput::Items {
        items,
        errors,
        warnings: scopes.iter().flat_map(Definitions::take_warnings).collect(),
    }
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

pub(super) fn visibility(input: ParseStream) -> Result<TokenStream> {
    let length = match input.cursor().any_group() {
        // A `$v:vis` of a `macro_rules!`, which may be empty.
        Some((_, Delimiter::None, ..)) => 1,
        _ if input.peek(Token![pub]) => 1 + usize::from(input.peek2(syn::token::Paren)),
        _ => 0,
    };
    (0..length).map(|_| input.parse::<TokenTree>()).collect()
}
