//! The input of `define!`.
//!
//! A definition keeps its tokens, since what they mean depends on the haystack and the syntax of the pattern that
//! uses it. It may even be a piece of a string for `concat!`. Only its calls and names are replaced here.

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use syn::buffer::{Cursor, TokenBuffer};
use syn::{Error, Result, Token};

use super::calls::{Call, Joined, NOT_AT_RUN_TIME};
use super::items::visibility;
use super::tokens::{statements, stream, trees};
use super::{Attributes, Imports, limit_error, parse_tokens};
use crate::syntax::{Limit, MAX_NESTING, MAX_SIZE};

/// `pub name = pattern;`
#[derive(Clone, Debug)]
pub struct Defined {
    /// The outer attributes, docs included.
    pub attributes: Attributes,
    /// The visibility, which may be empty.
    pub visibility: TokenStream,
    /// The name.
    pub name: Ident,
    /// The tokens of the pattern.
    pub value: TokenStream,
}

/// Parses the arguments of `define!`. The values that it gives hold no calls and no names.
pub fn shared_definitions(imports: &Imports, tokens: TokenStream) -> Result<Vec<Defined>> {
    let written =
        statements(tokens).iter().map(|statement| definition(statement)).collect::<Result<Vec<_>>>()?;
    let mut flattener = Flattener { imports, written: &written, open: Vec::new(), tokens: 0 };
    written
        .iter()
        .map(|defined| Ok(Defined { value: flattener.value(defined)?, ..defined.clone() }))
        .collect()
}

fn definition(statement: &[TokenTree]) -> Result<Defined> {
    let (attributes, rest) = Attributes::split(statement);
    parse_tokens(stream(rest), |input| {
        let visibility = visibility(input)?;
        let name: Ident =
            input.parse().map_err(|error| Error::new(error.span(), "expected `name = \"pattern\";`"))?;
        input.parse::<Token![=]>()?;
        let mut value = Vec::from_iter(input.parse::<TokenStream>()?);
        value.pop_if(|last| super::tokens::is_sign(last, ';'));
        if value.is_empty() {
            return Err(Error::new(name.span(), format!("`{name}` needs a pattern after its `=`")));
        }
        Ok(Defined { attributes, visibility, name, value: stream(&value) })
    })
}

struct Flattener<'a> {
    imports: &'a Imports,
    written: &'a [Defined],
    /// The definitions whose values are being made.
    open: Vec<Ident>,
    /// The tokens made so far.
    tokens: usize,
}

impl<'a> Flattener<'a> {
    fn value(&mut self, Defined { attributes, name, value, .. }: &Defined) -> Result<TokenStream> {
        if self.open.contains(name) {
            return Err(Error::new(
                name.span(),
                format!(
                    "`{name}` cannot be used in its own definition\nhelp: repeat with `*`, `+` or `{{n,m}}`"
                ),
            ));
        }
        if self.open.len() > MAX_NESTING as usize {
            return Err(limit_error(Limit::Nesting, name.span()));
        }
        if !self.open.is_empty() && !attributes.conditions().is_empty() {
            return Err(Error::new(
                name.span(),
                format!("`{name}` has a `cfg`, so its own `define!` cannot use it\nhelp: move it to another"),
            ));
        }
        self.open.push(name.clone());
        let value = self.flatten(TokenBuffer::new2(value.clone()).begin())?;
        self.open.pop();
        Ok(stream(&trees(value)))
    }

    fn flatten(&mut self, mut cursor: Cursor) -> Result<TokenStream> {
        let mut flat = Vec::new();
        while let Some((tree, rest)) = cursor.token_tree() {
            self.tokens += 1;
            if self.tokens > MAX_SIZE {
                return Err(limit_error(Limit::Size, tree.span()));
            }
            let call = Call::at(cursor).filter(|(call, _)| {
                !matches!(tree, TokenTree::Group(_))
                    && (call.arguments.is_empty() || self.sibling(&call.path).is_none())
            });
            cursor = call.as_ref().map_or(rest, |&(_, rest)| rest);
            flat.push(match (call, tree) {
                (Some((call, _)), _) => operand(self.call(call)?),
                (None, TokenTree::Ident(name)) => match self.sibling(&TokenTree::from(name.clone()).into()) {
                    Some(sibling) => operand(self.value(sibling)?),
                    None => {
                        return Err(Error::new(
                            name.span(),
                            format!("`{name}` is no definition\nhelp: {NOT_AT_RUN_TIME}"),
                        ));
                    }
                },
                (None, TokenTree::Group(group)) if group.delimiter() != Delimiter::Brace => {
                    operand(self.flatten(TokenBuffer::new2(group.stream()).begin())?)
                }
                (None, tree) => tree,
            });
        }
        Ok(stream(&flat))
    }

    fn call(&mut self, mut call: Call) -> Result<TokenStream> {
        if let Some(sibling) = self.sibling(&call.path) {
            return self.value(sibling);
        }
        if !call.is_standard() {
            return call.definition(self.imports);
        }
        if call.name == "concat" {
            call.arguments = self.arguments(TokenBuffer::new2(call.arguments).begin())?;
        }
        let mut text = Literal::string(&Joined::of(&call, self.imports)?.text);
        text.set_span(call.name.span());
        Ok(TokenTree::from(text).into())
    }

    /// The arguments of a `concat!`, with their calls made.
    fn arguments(&mut self, mut cursor: Cursor) -> Result<TokenStream> {
        let mut made = TokenStream::new();
        while let Some((tree, rest)) = cursor.token_tree() {
            let (tokens, rest) = if let Some((call, rest)) = Call::at(cursor) {
                (self.call(call)?, rest)
            } else {
                (tree.into(), rest)
            };
            made.extend(tokens);
            cursor = rest;
        }
        Ok(made)
    }

    /// The definition of this call that `path` names.
    fn sibling(&self, path: &TokenStream) -> Option<&'a Defined> {
        self.written.iter().find(|defined| defined.name == path.to_string())
    }
}

/// `tokens` as one operand.
fn operand(tokens: TokenStream) -> TokenTree {
    match &trees(tokens)[..] {
        [only @ TokenTree::Literal(_)] => only.clone(),
        several => Group::new(Delimiter::Parenthesis, stream(several)).into(),
    }
}
