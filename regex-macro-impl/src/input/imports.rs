//! What a call takes from outside itself: files, and the definitions of `define!`.
//!
//! A procedural macro cannot expand another macro. So a definition is a `macro_rules!` that hands its tokens on.
//! A call that names `a!()` and `b!()` expands to `a! { TAG [{b} {expand}] [{a} {b}] call… }`. Each of them
//! calls the next with its tokens put in, until `expand` gets the same call again, with both definitions.

use std::cell::RefCell;
use std::path::PathBuf;

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

/// It opens what a definition is handed. Any other macro shows it in its error, which then says what is wrong.
pub const TAG: &str = "a pattern can only call a macro that `regex_macro::define!` made";

/// The imports of one call.
#[derive(Debug, Default)]
pub struct Imports {
    /// The definitions that were handed in, each after its path.
    known: Vec<(TokenStream, TokenStream)>,
    /// The paths of those that were asked for in vain.
    missing: RefCell<Vec<TokenStream>>,
    files: RefCell<Vec<PathBuf>>,
    variables: RefCell<Vec<String>>,
}

impl Imports {
    /// Takes any definitions off the front of the tokens that `expand` got.
    pub fn receive(tokens: TokenStream) -> (Self, TokenStream) {
        let mut trees = tokens.clone().into_iter();
        let Some(TokenTree::Literal(_tag)) = trees.next() else { return (Self::default(), tokens) };
        let inside = |tree: TokenTree| {
            if let TokenTree::Group(group) = tree { group.stream() } else { TokenStream::new() }
        };
        let mut trees = trees.skip(1).peekable();
        let mut groups = Vec::from_iter(std::iter::from_fn(|| {
            trees.next_if(|tree| matches!(tree, TokenTree::Group(_))).map(inside)
        }));
        let paths = groups.pop().unwrap_or_default().into_iter().map(inside);
        (Self { known: paths.zip(groups.into_iter().rev()).collect(), ..Self::default() }, trees.collect())
    }

    /// The tokens of the definition at `path`. If they were not handed in, it is noted as missing.
    pub(super) fn definition(&self, path: &TokenStream) -> Option<TokenStream> {
        let spelling = path.to_string();
        let found = self.known.iter().find(|(known, _)| known.to_string() == spelling);
        let mut missing = self.missing.borrow_mut();
        if found.is_none() && missing.iter().all(|other| other.to_string() != spelling) {
            missing.push(path.clone());
        }
        found.map(|(_, tokens)| tokens.clone())
    }

    /// If a definition is missing: what calls `expand` again with `call` and all its definitions.
    pub fn request(&self, expand: &TokenStream, call: &TokenStream) -> Option<TokenStream> {
        let missing = self.missing.borrow();
        missing.first()?;
        let paths: Vec<_> = self.known.iter().map(|(path, _)| path).chain(missing.iter()).collect();
        let (first, later, tag) = (paths[0], &paths[1..], Literal::string(TAG));
        Some(quote!(#first! { #tag [#({#later})* {#expand}] [#({#paths})*] #call }))
    }

    /// An error if a definition is missing. It saves compiling a pattern that is going to be read again.
    pub fn check(&self) -> syn::Result<()> {
        let missing = self.missing.borrow();
        missing.first().map_or(Ok(()), |path| {
            Err(syn::Error::new(
                proc_macro2::Span::call_site(),
                format!("`{path}!` can only be expanded by the Rust compiler"),
            ))
        })
    }

    pub(super) fn note_file(&self, path: PathBuf) {
        self.files.borrow_mut().push(path);
    }

    pub(super) fn note_variable(&self, name: String) {
        self.variables.borrow_mut().push(name);
    }

    /// Items that tell Cargo which files and variables the call has read, so that a change builds it again.
    pub fn dependencies(&self, krate: &TokenStream) -> TokenStream {
        let (files, variables) = (self.files.borrow(), self.variables.borrow());
        let (files, core) = (files.iter().filter_map(|path| path.to_str()), quote!(#krate::__private::core));
        quote!(#(const _: () = { _ = #core::include_bytes!(#files); };)* #(const _: () = { _ = #core::env!(#variables); };)*)
    }
}
