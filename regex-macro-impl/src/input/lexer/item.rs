//! An enum, taken apart as far as the derive needs.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::Flavour;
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
    /// The lifetime of the input, if it is one of them.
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
            return Err(Error::new(Span::call_site(), "a scanner can only be derived for an enum"));
        };
        // A comma within a discriminant leaves a stray part, which has no attributes and so does no harm.
        let variants = trees(body.stream()).split(|token| is_sign(token, ',')).filter_map(variant).collect();
        Ok(Self { attributes, name: name.clone(), generics: Generics::new(generics), variants })
    }
}

impl Variant {
    /// Our attributes on its fields, where none belongs.
    pub(super) fn field_attributes(&self, flavour: Flavour) -> Vec<Attribute> {
        let fields = Vec::from_iter(self.fields.iter().flat_map(Group::stream));
        let attributes: Vec<_> =
            split(&fields, ',').into_iter().map(|field| Attributes::split(field).0).collect();
        attributes.iter().flat_map(|attributes| ours(attributes, flavour)).collect()
    }

    /// The names of its fields, if they have names.
    pub(super) fn field_names(&self) -> Option<Vec<Ident>> {
        let fields = Vec::from_iter(
            self.fields.as_ref().filter(|fields| fields.delimiter() == Delimiter::Brace)?.stream(),
        );
        let name = |field: &[TokenTree]| match &trees(
            field[..field.iter().position(|token| is_sign(token, ':'))?].last()?.clone().into(),
        )[..]
        {
            [TokenTree::Ident(name)] => Some(name.clone()),
            _ => None,
        };
        Some(split(&fields, ',').into_iter().filter_map(name).collect())
    }
}

impl Generics {
    /// Puts the type `concrete` in the place of the parameter `name`. Says whether there was one.
    pub(super) fn fix(&mut self, name: &str, concrete: TokenStream) -> bool {
        let is_it = |parameter: &TokenStream| {
            parameter.clone().into_iter().next().is_some_and(|first| is_word(&first, name))
        };
        self.parameters.retain(|parameter| !is_it(parameter));
        self.arguments
            .iter_mut()
            .find(|argument| is_it(argument))
            .map(|argument| *argument = concrete)
            .is_some()
    }

    /// `tokens` are those between the name of the type and its body.
    pub(in crate::input) fn new(tokens: &[TokenTree]) -> Self {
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
pub(super) fn ours(attributes: &Attributes, flavour: Flavour) -> impl Iterator<Item = Attribute> {
    attributes.0.iter().filter_map(move |meta| {
        let name =
            meta.name().filter(|name| name == flavour.attribute() || name == "token" || name == "regex")?;
        Some(Attribute { name, arguments: meta.arguments() })
    })
}
