//! An enum, taken apart as far as the derive needs.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

/// The item under the derive.
pub(super) struct Enum {
    pub(super) attributes: Vec<Attribute>,
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub(super) attributes: Vec<Attribute>,
    pub(super) name: Ident,
    pub(super) fields: Option<Group>,
}

/// `#[lexer…]`, `#[token…]` or `#[regex…]`.
pub(super) struct Attribute {
    pub(super) name: Ident,
    /// What is in its parentheses, if it has them.
    pub(super) arguments: Option<TokenStream>,
}

/// The parameters of a type, in the forms that an `impl` needs.
#[derive(Clone, Debug, Default)]
pub struct Generics {
    /// Each parameter with its bounds, but without its default.
    pub parameters: Vec<TokenStream>,
    /// The name of each.
    pub arguments: Vec<TokenStream>,
    /// The first lifetime, which is that of the input.
    pub lifetime: Option<TokenStream>,
    /// The `where` clause, which may be empty.
    pub clause: TokenStream,
}

impl Enum {
    pub(super) fn new(tokens: TokenStream) -> Result<Self> {
        let tokens = trees(tokens);
        let (attributes, rest) = attributes(&tokens);
        let keyword = rest.iter().position(|token| is_word(token, "enum")).unwrap_or(rest.len());
        let [_, TokenTree::Ident(name), generics @ .., TokenTree::Group(body)] = &rest[keyword..] else {
            return Err(Error::new(Span::call_site(), "`Lexer` can only be derived for an enum"));
        };
        // A comma within a discriminant leaves a stray part, which has no attributes and so does no harm.
        let variants = trees(body.stream()).split(|token| is_sign(token, ',')).filter_map(variant).collect();
        Ok(Self { attributes, name: name.clone(), generics: Generics::new(generics), variants })
    }
}

impl Generics {
    /// `tokens` are those between the name of the enum and its body.
    fn new(tokens: &[TokenTree]) -> Self {
        let clause = tokens.iter().position(|token| is_word(token, "where")).unwrap_or(tokens.len());
        let mut this = Self { clause: stream(&tokens[clause..]), ..Self::default() };
        let [_open, list @ .., _close] = &tokens[..clause] else { return this };
        for parameter in split(list, ',') {
            let (_, parameter) = attributes(parameter);
            let name = match parameter {
                [tick, name, ..] if is_sign(tick, '\'') => {
                    this.lifetime.get_or_insert_with(|| quote!(#tick #name));
                    quote!(#tick #name)
                }
                [keyword, name, ..] if is_word(keyword, "const") => quote!(#name),
                _ => parameter.iter().take(1).cloned().collect(),
            };
            this.arguments.push(name);
            this.parameters.extend(split(parameter, '=').first().map(|bounded| stream(bounded)));
        }
        this
    }
}

fn variant(tokens: &[TokenTree]) -> Option<Variant> {
    let (attributes, [TokenTree::Ident(name), rest @ ..]) = attributes(tokens) else { return None };
    let fields = if let [TokenTree::Group(fields), ..] = rest { Some(fields.clone()) } else { None };
    Some(Variant { attributes, name: name.clone(), fields })
}

/// Our attributes among those that `tokens` begin with, and what follows them all.
fn attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut ours = Vec::new();
    while let [hash, TokenTree::Group(brackets), rest @ ..] = tokens
        && is_sign(hash, '#')
    {
        if let [TokenTree::Ident(name), rest @ ..] = &trees(brackets.stream())[..]
            && (name == "lexer" || name == "token" || name == "regex")
            && !rest.first().is_some_and(|token| is_sign(token, ':'))
        {
            let arguments = if let [TokenTree::Group(group)] = rest { Some(group.stream()) } else { None };
            ours.push(Attribute { name: name.clone(), arguments });
        }
        tokens = rest;
    }
    (ours, tokens)
}

/// The trees of `tokens`, taken out of the invisible group that a `macro_rules!` may have put around them.
pub(super) fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees: Vec<_> = tokens.into_iter().collect();
    while let [TokenTree::Group(group)] = &trees[..]
        && group.delimiter() == Delimiter::None
    {
        trees = group.stream().into_iter().collect();
    }
    trees
}

/// The parts of `tokens` between each `sign` that is outside angle brackets. None is empty.
pub(super) fn split(tokens: &[TokenTree], sign: char) -> Vec<&[TokenTree]> {
    let (mut depth, mut after_hyphen) = (0usize, false);
    let parts = tokens.split(|token| {
        depth += usize::from(is_sign(token, '<'));
        depth = depth.saturating_sub(usize::from(is_sign(token, '>') && !after_hyphen));
        after_hyphen = is_sign(token, '-');
        depth == 0 && is_sign(token, sign)
    });
    parts.filter(|part| !part.is_empty()).collect()
}

pub(super) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(super) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}
