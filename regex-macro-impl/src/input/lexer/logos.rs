//! The patterns of `#[derive(Logos)]`. Each is one string, into which sub-patterns are put as text, so that the
//! flags around them apply. A byte string turns Unicode off.

use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{Error, Lit, Result, Token};

use crate::input::Definitions;
use crate::input::calls::{Call, Joined};
use crate::input::literal::{Literal, spell};
use crate::syntax::{MAX_LENGTH, Pattern};

/// Each sub-pattern as a reference to it is spelt, and its text.
#[derive(Default)]
pub(super) struct Subpatterns(Vec<(String, String)>);

impl Subpatterns {
    /// Parses `name = "pattern"`.
    pub fn define(&mut self, input: ParseStream, definitions: &Definitions) -> Result<()> {
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let reference = format!("(?&{name})");
        if self.0.iter().any(|(known, _)| *known == reference) {
            return Err(Error::new(name.span(), format!("`{name}` is defined twice")));
        }
        let (flags, text) = self.text(input, definitions)?;
        self.0.push((reference, format!("(?{}:{text})", flags.unwrap_or("u"))));
        Ok(())
    }

    /// Parses the pattern of a rule.
    pub fn pattern(
        &self,
        input: ParseStream,
        ignores_case: bool,
        definitions: &Definitions,
    ) -> Result<(Pattern, Span)> {
        let span = input.span();
        let (flags, text) = self.text(input, definitions)?;
        let text = flags.map_or(String::new(), |flags| format!("(?{flags})")) + &text;
        let literal = definitions.ignoring_case(ignores_case, || {
            Literal::new(Joined { text, files: Vec::new() }, &[], span, definitions)
        })?;
        Ok((definitions.of_literal(literal)?, span))
    }

    /// The flags of a string, and its text with the sub-patterns put in.
    fn text(&self, input: ParseStream, definitions: &Definitions) -> Result<(Option<&'static str>, String)> {
        let span = input.span();
        let expected = || Error::new(span, "expected a string literal");
        let (flags, text) = match input.step(|cursor| Call::at(*cursor).ok_or_else(expected)) {
            Ok(call) => (None, Joined::of(&call, &definitions.imports)?.text),
            Err(_) => match input.parse().map_err(|_| expected())? {
                Lit::Str(text) => (None, text.value()),
                Lit::ByteStr(bytes) => (Some("-u"), spell(&bytes.value()).0),
                _ => return Err(expected()),
            },
        };
        // A text that is too long already is refused when it is parsed.
        let put_in = |text: String, (reference, value): &(String, String)| {
            if text.len() > MAX_LENGTH { text } else { text.replace(reference, value) }
        };
        Ok((flags, self.0.iter().fold(text, put_in)))
    }
}
