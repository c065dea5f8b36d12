//! The items of one generated module, and the spelling of plain values.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::alphabet::Encoding;
use crate::layout::Ranges;

/// A constant expression with its type.
#[derive(Clone)]
pub struct Value {
    /// The type.
    pub ty: TokenStream,
    /// The expression.
    pub expr: TokenStream,
    /// An expression for a reference to it.
    pub reference: TokenStream,
}

impl ToTokens for Value {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.expr.to_tokens(tokens);
    }
}

impl Value {
    /// An expression of the type `ty`.
    pub fn new(ty: TokenStream, expr: TokenStream) -> Self {
        Self { ty, reference: quote!(&#expr), expr }
    }

    /// The runtime's type `name`, with these arguments and these fields, which are in their brackets.
    pub fn of(name: &str, arguments: &[&dyn ToTokens], fields: TokenStream) -> Self {
        let name = Ident::new(name, Span::call_site());
        let ty = if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) };
        Self::new(ty, quote!(#name #fields))
    }
}

/// Collects items. A part of the plan that several engines share becomes one constant.
#[derive(Default)]
pub struct Emitter {
    items: Vec<TokenStream>,
    /// The parts spelt so far, by address and size: a part and its first field have one address.
    shared: HashMap<(*const (), usize), Value>,
    /// The bytes in the tables so far.
    pub table_bytes: usize,
    /// The columns spelt so far, each with its name.
    pub(super) columns: Vec<([u8; 256], TokenStream)>,
    /// How many names each stem has given.
    stems: HashMap<&'static str, usize>,
}

impl Emitter {
    /// Adds an item.
    pub fn item(&mut self, item: TokenStream) {
        self.items.push(item);
    }

    /// `stem`, with a number after it if the name is taken.
    pub fn name(&mut self, stem: &'static str) -> Ident {
        match *self.stems.entry(stem).and_modify(|count| *count += 1).or_insert(1) {
            1 => Ident::new(stem, Span::call_site()),
            count => Ident::new(&format!("{stem}_{count}"), Span::call_site()),
        }
    }

    /// Adds a constant that refers to a value, so that all its users share one copy. Gives that value.
    pub fn constant(&mut self, stem: &'static str, Value { ty, reference, .. }: Value) -> Value {
        let name = self.name(stem);
        self.item(quote!(const #name: &#ty = #reference;));
        Value { ty, expr: quote!(*#name), reference: quote!(#name) }
    }

    /// What `make` gives for `part`, which it is asked only the first time.
    pub fn once<T>(&mut self, part: &T, make: impl FnOnce(&mut Self) -> Value) -> Value {
        self.known(part).unwrap_or_else(|| {
            let value = make(self);
            self.shared.insert(address(part), value.clone());
            value
        })
    }

    /// What [`Self::once`] has given for `part`, if it was asked.
    pub fn known<T>(&self, part: &T) -> Option<Value> {
        self.shared.get(&address(part)).cloned()
    }

    /// A table that an engine reads.
    pub fn table(&mut self, table: &[u8]) -> Literal {
        self.table_bytes += table.len();
        bytes(table)
    }

    /// The runtime's `Ranges`.
    pub fn ranges(&mut self, ranges: &Ranges) -> TokenStream {
        let bounds = bytes(&ranges.bounds());
        quote!(Ranges::new(#bounds))
    }

    /// The runtime's `Reader` for `encoding`.
    pub fn reader(&mut self, encoding: &Encoding) -> TokenStream {
        let Encoding::Chars(codes) = encoding else { return quote!(Reader::Bytes) };
        let reader = self.once(&**codes, |this| {
            let shared = codes.shared.iter().map(|set| Ident::new(set.name(), Span::call_site()));
            let (row_starts, pages) = (this.table(&codes.row_starts), this.table(&codes.pages));
            let (rows, strays) = (this.table(&codes.rows), option(codes.marks_strays.then(|| quote!(&unicode::WORD))));
            let chars = quote!(Chars { shared: &[#(&unicode::#shared),*], row_starts: #row_starts, rows: #rows, pages: #pages, strays: #strays });
            this.constant("CHARS", Value::new(quote!(Chars), chars))
        });
        let chars = reader.reference;
        quote!(Reader::Chars(#chars))
    }

    /// The module's contents.
    pub fn finish(self) -> TokenStream {
        let items = self.items;
        quote!(#(#items)*)
    }
}

fn address<T>(part: &T) -> (*const (), usize) {
    (std::ptr::from_ref(part).cast(), size_of::<T>())
}

/// A byte string: however long, it is one token to rustc.
pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// An integer that takes its type from its place. One that a 16-bit `usize` cannot hold saturates there.
pub fn number(value: usize) -> TokenStream {
    let literal = Literal::usize_unsuffixed(value);
    if u16::try_from(value).is_ok() { literal.into_token_stream() } else { quote!({ saturate(#literal) }) }
}

/// An array of bytes.
pub fn array(values: impl IntoIterator<Item = u8>) -> TokenStream {
    let values = bytes(&values.into_iter().collect::<Vec<_>>());
    quote!(*#values)
}

/// `Some(value)` or `None`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// The name of a variant without fields, of an enum that the compiler and the runtime share.
pub fn variant(value: impl std::fmt::Debug) -> Ident {
    Ident::new(&format!("{value:?}"), Span::call_site())
}
