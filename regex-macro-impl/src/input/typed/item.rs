//! A struct or an enum, taken apart as far as the derive needs.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::input::Attributes;
use crate::input::lexer::Generics;
use crate::input::tokens::{is_sign, is_word, split, trees};

/// The item under the derive.
pub(super) struct Item {
    pub(super) attributes: Attributes,
    pub(super) name: Ident,
    pub(super) is_enum: bool,
    pub(super) generics: Generics,
    pub(super) cases: Vec<Case>,
}

/// A variant, or all of a struct but its attributes.
pub(super) struct Case {
    pub(super) attributes: Attributes,
    pub(super) name: Ident,
    pub(super) fields: Vec<Field>,
}

/// A field of a struct or of a variant.
#[derive(Clone, Debug)]
pub struct Field {
    pub(super) attributes: Attributes,
    /// Its name, or in a tuple its index.
    pub member: TokenTree,
    /// Its type.
    pub ty: Vec<TokenTree>,
}

impl Item {
    pub(super) fn new(tokens: TokenStream) -> Result<Self> {
        let tokens = trees(tokens);
        let (attributes, rest) = Attributes::split(&tokens);
        let refusal =
            || Error::new(Span::call_site(), "`FromRegex` can only be derived for a struct or an enum");
        let [keyword, TokenTree::Ident(name), rest @ ..] = without_visibility(rest) else {
            return Err(refusal());
        };
        let is_enum = is_word(keyword, "enum");
        let (parameters, rest) = rest.split_at(parameters_len(rest));
        let (body, clause) = match rest {
            _ if !is_enum && !is_word(keyword, "struct") => return Err(refusal()),
            [TokenTree::Group(tuple), clause @ .., _semicolon] => (Some(tuple), clause),
            [clause @ .., TokenTree::Group(braces)] => (Some(braces), clause),
            [clause @ .., _semicolon] => (None, clause),
            [] => return Err(refusal()),
        };
        let cases = match body {
            Some(body) if is_enum => {
                trees(body.stream()).split(|token| is_sign(token, ',')).filter_map(variant).collect()
            }
            _ => vec![Case { attributes: Attributes::default(), name: name.clone(), fields: fields(body) }],
        };
        let generics = Generics::new(&[parameters, clause].concat());
        Ok(Self { attributes, name: name.clone(), is_enum, generics, cases })
    }
}

/// The number of tokens in the `<…>` that `tokens` begin with, if they do.
fn parameters_len(tokens: &[TokenTree]) -> usize {
    let (mut depth, mut after_hyphen) = (0usize, false);
    let inside = tokens.iter().take_while(|token| {
        let was_open = depth > 0;
        depth += usize::from(is_sign(token, '<'));
        depth = depth.saturating_sub(usize::from(is_sign(token, '>') && !after_hyphen));
        after_hyphen = is_sign(token, '-');
        was_open || depth > 0
    });
    inside.count()
}

/// What follows any visibility. A `$visibility` comes in an invisible group, even if it is empty.
fn without_visibility(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_public =
        |token: &TokenTree| trees(token.clone().into()).first().is_none_or(|word| is_word(word, "pub"));
    let is_scope = |group: &Group| match &trees(group.stream())[..] {
        [word] => ["crate", "self", "super"].iter().any(|scope| is_word(word, scope)),
        [word, ..] => is_word(word, "in"),
        [] => false,
    };
    match tokens {
        [first, TokenTree::Group(scope), rest @ ..] if is_word(first, "pub") && is_scope(scope) => rest,
        [first, rest @ ..] if is_public(first) => rest,
        _ => tokens,
    }
}

fn variant(tokens: &[TokenTree]) -> Option<Case> {
    let (attributes, [TokenTree::Ident(name), rest @ ..]) = Attributes::split(tokens) else { return None };
    let body = match rest.first() {
        Some(TokenTree::Group(body)) => Some(body),
        // This is what follows the comma in a discriminant such as `size_of::<Result<A, B>>()`.
        Some(sign) if !is_sign(sign, '=') => return None,
        _ => None,
    };
    Some(Case { attributes, name: name.clone(), fields: fields(body) })
}

fn fields(body: Option<&Group>) -> Vec<Field> {
    let Some(body) = body else { return Vec::new() };
    let field = |(index, tokens)| {
        let (attributes, rest) = Attributes::split(tokens);
        let (member, ty) = match (body.delimiter(), without_visibility(rest)) {
            (Delimiter::Brace, [name, _colon, ty @ ..]) => (trees(name.clone().into()).pop()?, ty),
            (_, ty) => (Literal::usize_unsuffixed(index).into(), ty),
        };
        Some(Field { attributes, member, ty: trees(ty.iter().cloned().collect()) })
    };
    split(&Vec::from_iter(body.stream()), ',').into_iter().enumerate().filter_map(field).collect()
}

impl Field {
    /// Its name as a group and an error spell it.
    pub fn name(&self) -> String {
        self.member.to_string().trim_start_matches("r#").to_owned()
    }

    /// Where its type is.
    pub fn type_span(&self) -> Span {
        self.ty.first().unwrap_or(&self.member).span()
    }
}
