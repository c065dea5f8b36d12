//! An enum, taken apart as far as the derive needs.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::input::Attributes;
use crate::input::tokens::{is_sign, is_word, split, stream, trees};

/// The item under the derive.
pub(super) struct Enum {
    pub(super) attributes: Attributes,
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub(super) attributes: Attributes,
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
        let (attributes, rest) = Attributes::split(&tokens);
        let keyword = rest.iter().position(|token| is_word(token, "enum")).unwrap_or(rest.len());
        let [_, TokenTree::Ident(name), generics @ .., TokenTree::Group(body)] = &rest[keyword..] else {
            return Err(Error::new(Span::call_site(), "`Lexer` can only be derived for an enum"));
        };
        // A comma within a discriminant leaves a stray part, which has no attributes and so does no harm.
        let variants = trees(body.stream()).split(|token| is_sign(token, ',')).filter_map(variant).collect();
        Ok(Self { attributes, name: name.clone(), generics: Generics::new(generics), variants })
    }
}

impl Variant {
    /// Our attributes on its fields, where none belongs.
    pub(super) fn field_attributes(&self) -> Vec<Attribute> {
        let fields = Vec::from_iter(self.fields.iter().flat_map(Group::stream));
        let attributes: Vec<_> =
            split(&fields, ',').into_iter().map(|field| Attributes::split(field).0).collect();
        attributes.iter().flat_map(ours).collect()
    }
}

impl Generics {
    /// `tokens` are those between the name of the enum and its body.
    fn new(tokens: &[TokenTree]) -> Self {
        let clause = tokens.iter().position(|token| is_word(token, "where")).unwrap_or(tokens.len());
        let mut this = Self { clause: stream(&tokens[clause..]), ..Self::default() };
        let [_open, list @ .., _close] = &tokens[..clause] else { return this };
        for parameter in split(list, ',') {
            let (_, parameter) = Attributes::split(parameter);
            // A `$lifetime` comes in an invisible group.
            let opened: Vec<_> = parameter.iter().flat_map(|token| trees(token.clone().into())).collect();
            let name = match &opened[..] {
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
    let (attributes, [TokenTree::Ident(name), rest @ ..]) = Attributes::split(tokens) else { return None };
    let fields = if let [TokenTree::Group(fields), ..] = rest { Some(fields.clone()) } else { None };
    Some(Variant { attributes, name: name.clone(), fields })
}

/// Our attributes among `attributes`.
pub(super) fn ours(attributes: &Attributes) -> impl Iterator<Item = Attribute> {
    attributes.0.iter().filter_map(|meta| {
        let name = meta.name().filter(|name| name == "lexer" || name == "token" || name == "regex")?;
        Some(Attribute { name, arguments: meta.arguments() })
    })
}
