//! The outer attributes of a statement, an enum or a variant, and what the macro must carry over from them.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::tokens::{is_sign, stream, trees};

/// What stands in the brackets of each attribute.
#[derive(Clone, Debug, Default)]
pub struct Attributes(pub(super) Vec<Meta>);

/// The inside of one attribute.
#[derive(Clone, Debug)]
pub(super) struct Meta(pub(super) TokenStream);

impl Meta {
    /// Its name, unless that is a longer path.
    pub(super) fn name(&self) -> Option<Ident> {
        match &trees(self.0.clone())[..] {
            [TokenTree::Ident(name), rest @ ..] if !rest.first().is_some_and(|token| is_sign(token, ':')) => {
                Some(name.clone())
            }
            _ => None,
        }
    }

    /// What is in its parentheses, if it has them.
    pub(super) fn arguments(&self) -> Option<TokenStream> {
        if let [_, TokenTree::Group(group)] = &trees(self.0.clone())[..] {
            Some(group.stream())
        } else {
            None
        }
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.name().is_some_and(|own| own == name)
    }

    pub(super) fn span(&self) -> Span {
        trees(self.0.clone()).first().map_or_else(Span::call_site, TokenTree::span)
    }

    /// For `cfg_attr`: its predicate and its attributes.
    pub(super) fn conditional(&self) -> Option<(TokenStream, Vec<Meta>)> {
        let arguments = Vec::from_iter(self.arguments().filter(|_| self.is("cfg_attr"))?);
        let mut parts =
            arguments.split(|token| is_sign(token, ',')).filter(|part| !part.is_empty()).map(stream);
        Some((parts.next()?, parts.map(Meta).collect()))
    }

    /// What `pick` makes of it or, under the same condition, of the attributes of a `cfg_attr`.
    fn carried(&self, pick: fn(&Meta) -> Option<TokenStream>) -> Option<TokenStream> {
        let Some((predicate, inner)) = self.conditional() else { return pick(self) };
        let inner: Vec<_> = inner.iter().filter_map(|meta| meta.carried(pick)).collect();
        (!inner.is_empty()).then(|| quote!(cfg_attr(#predicate, #(#inner),*)))
    }

    /// It, if it sets the level of a lint. An `expect` may be met by another item, so its copy only allows.
    pub(super) fn lint_level(&self) -> Option<TokenStream> {
        let arguments = self.arguments()?;
        match self.name()?.to_string().as_str() {
            "allow" | "warn" | "deny" | "forbid" => Some(self.0.clone()),
            "expect" => Some(quote!(allow(#arguments))),
            _ => None,
        }
    }
}

impl Attributes {
    /// The attributes that `tokens` begin with, and what follows them.
    pub(super) fn split(mut tokens: &[TokenTree]) -> (Self, &[TokenTree]) {
        let mut metas = Vec::new();
        while let [hash, TokenTree::Group(brackets), rest @ ..] = tokens
            && is_sign(hash, '#')
            && brackets.delimiter() == Delimiter::Bracket
        {
            metas.push(Meta(brackets.stream()));
            tokens = rest;
        }
        (Self(metas), tokens)
    }

    /// Those that can remove the item. All that is generated for it must go with it.
    pub fn conditions(&self) -> TokenStream {
        self.carry(|meta| meta.is("cfg").then(|| meta.0.clone()))
    }

    /// What a warning about the item must obey: its conditions and its levels of lints.
    pub fn for_warnings(&self) -> TokenStream {
        let (conditions, levels) = (self.conditions(), self.carry(Meta::lint_level));
        quote!(#conditions #levels)
    }

    /// What keeps generated code that names a deprecated item from warning about it.
    pub fn allowance(&self) -> TokenStream {
        self.carry(|meta| meta.is("deprecated").then(|| quote!(allow(deprecated))))
    }

    fn carry(&self, pick: fn(&Meta) -> Option<TokenStream>) -> TokenStream {
        let metas = self.0.iter().filter_map(|meta| meta.carried(pick));
        quote!(#(#[#metas])*)
    }
}

impl ToTokens for Attributes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let metas = self.0.iter().map(|meta| &meta.0);
        tokens.extend(quote!(#(#[#metas])*));
    }
}
