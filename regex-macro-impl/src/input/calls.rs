//! Macro calls in a pattern: those of the standard library that give a string, and definitions.

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::{Error, Lit, Result};

use super::repetition::after;
use super::tokens::{is_sign, stream};
use super::{Imports, files, parse_tokens};

/// `path!(arguments)`.
pub(super) struct Call {
    pub path: TokenStream,
    /// The last part of the path.
    pub name: Ident,
    pub arguments: TokenStream,
}

/// The string that some calls gave.
#[derive(Default)]
pub(super) struct Joined {
    pub text: String,
    /// The parts of it that came from files.
    pub files: Vec<FilePart>,
}

#[derive(Clone, Debug)]
pub(super) struct FilePart {
    /// The path, as it was written.
    pub path: String,
    pub range: Range<usize>,
    /// The line of the file on which it begins.
    pub first_line: usize,
}

impl Call {
    /// The call at `cursor`, and what follows it.
    pub fn at(start: Cursor) -> Option<(Self, Cursor)> {
        let colons = |cursor| after(':', after(':', cursor)?);
        let (mut name, mut rest) = colons(start).unwrap_or(start).ident()?;
        while let Some(next) = colons(rest) {
            (name, rest) = next.ident()?;
        }
        // The group's own stream knows where there was space, which `stringify!` needs. A cursor forgets that.
        let (TokenTree::Group(group), after_call) = after('!', rest)?.token_tree()? else { return None };
        let mut cursor = start;
        let path = std::iter::from_fn(|| {
            cursor.token_tree().filter(|_| cursor < rest).map(|(tree, next)| (cursor = next, tree).1)
        });
        (group.delimiter() != Delimiter::None)
            .then(|| (Self { path: path.collect(), name, arguments: group.stream() }, after_call))
    }

    /// Whether it is one of the standard macros that give a string.
    pub fn is_standard(&self) -> bool {
        ["concat", "stringify", "include_str", "env"].iter().any(|name| self.name == name)
    }

    /// The tokens of the definition that it names. One that is missing for now stands for the empty string.
    pub fn definition(&self, imports: &Imports) -> Result<TokenStream> {
        let name = &self.name;
        let message = match &*name.to_string() {
            "format" | "format_args" | "formatcp" | "concatcp" => format!("a pattern cannot be made by `{name}!`\nhelp: {NOT_AT_RUN_TIME}"),
            "include_lines" => "`include_lines!` gives several patterns, so it stands alone in a `regex_table!` or a `regex_set!`\n\
                help: `include_str!` gives a file as one pattern".to_owned(),
            _ if !self.arguments.is_empty() => format!(
                "a macro cannot see what `{name}!` expands to\nhelp: a pattern can call `concat!`, `stringify!`, `include_str!`, `env!`, \
                 and what `regex_macro::define!` made, which takes no arguments"
            ),
            _ => return Ok(imports.definition(&self.path).unwrap_or_else(|| quote::quote!(""))),
        };
        Err(Error::new(name.span(), message))
    }

    /// The file that its one argument names: that argument, and the text.
    pub fn file(&self, imports: &Imports) -> Result<(String, String)> {
        let (written, span) = self.only_string(imports)?;
        let path = files::locate(&written, self.name.span(), self.arguments.clone());
        let text = files::read(&path).map_err(|message| Error::new(span, message))?;
        imports.note_file(path);
        Ok((written, text))
    }

    fn only_string(&self, imports: &Imports) -> Result<(String, Span)> {
        let arguments = Vec::from_iter(self.arguments.clone());
        let (Some(first), mut joined) = (
            arguments.split(|token| is_sign(token, ',')).next().filter(|first| !first.is_empty()),
            Joined::default(),
        ) else {
            return Err(Error::new(self.name.span(), format!("`{}!` takes a string", self.name)));
        };
        joined.push(stream(first), imports)?;
        Ok((joined.text, first[0].span()))
    }
}

/// What to write in place of a pattern that is put together at run time.
pub(super) const NOT_AT_RUN_TIME: &str = "patterns are compiled at build time. Name a piece with `regex_macro::define! { piece = \"…\"; }` \
    and write `piece!()`, alone or in `concat!`. A pattern that is known only at run time needs the `regex` crate";

impl Joined {
    /// The string that `call` gives.
    pub fn of(call: &Call, imports: &Imports) -> Result<Self> {
        let mut joined = Self::default();
        joined.push_call(call, imports).map(|()| joined)
    }

    /// The file and the line of an offset, if it came from a file.
    pub fn place(files: &[FilePart], text: &str, at: usize) -> Option<String> {
        let part = files.iter().rfind(|part| part.range.start <= at && at <= part.range.end)?;
        Some(format!("{}:{}", part.path, part.first_line + text[part.range.start..at].matches('\n').count()))
    }

    fn push_call(&mut self, call: &Call, imports: &Imports) -> Result<()> {
        match &*call.name.to_string() {
            "concat" => {
                let arguments = Vec::from_iter(call.arguments.clone());
                let mut parts = arguments.split(|token| is_sign(token, ',')).filter(|part| !part.is_empty());
                parts.try_for_each(|part| self.push(stream(part), imports))?;
            }
            "stringify" => self.text += &call.arguments.to_string(),
            "include_str" => {
                let (path, text) = call.file(imports)?;
                self.files.push(FilePart { path, range: self.text.len()..self.text.len() + text.len(), first_line: 1 });
                self.text += &text;
            }
            "env" => {
                let (name, span) = call.only_string(imports)?;
                self.text += &std::env::var(&name).map_err(|error| Error::new(span, format!("cannot read `{name}`: {error}")))?;
                imports.note_variable(name);
            }
            _ => self.push(call.definition(imports)?, imports).map_err(|_| {
                Error::new(call.name.span(), format!("`{}!` is no single string, so it has no text to join\nhelp: write it beside the other operands", call.name))
            })?,
        }
        Ok(())
    }

    /// Adds one argument of `concat!`.
    fn push(&mut self, tokens: TokenStream, imports: &Imports) -> Result<()> {
        let span = tokens.clone().into_iter().next().as_ref().map_or_else(Span::call_site, TokenTree::span);
        let expected = || Error::new(span, format!("expected a literal\nhelp: {NOT_AT_RUN_TIME}"));
        parse_tokens(tokens, |input| {
            if let Ok(call) = input.step(|cursor| Call::at(*cursor).ok_or_else(expected)) {
                return self.push_call(&call, imports);
            }
            self.text += &match input.parse().map_err(|_| expected())? {
                Lit::Str(text) => text.value(),
                Lit::Char(c) => c.value().into(),
                Lit::Int(number) => number.base10_digits().into(),
                Lit::Float(number) => number.base10_digits().into(),
                Lit::Bool(truth) => truth.value.to_string(),
                _ => return Err(expected()),
            };
            Ok(())
        })
    }
}
