//! One string of a composition.

use proc_macro2::Span;
use syn::{Error, Lit, Result};

use super::Definitions;
use super::calls::{FilePart, Joined};
use crate::syntax::{self, Fragment, Haystack, Names, Reading, Syntax};

/// A parsed string or byte-string literal.
#[derive(Debug)]
pub(super) struct Literal {
    /// The pattern that it holds.
    pub(super) text: String,
    pub(super) span: Span,
    pub(super) fragment: Fragment,
    /// The parts of it that came from files.
    pub(super) files: Vec<FilePart>,
}

impl Literal {
    pub(super) fn parse(token: proc_macro2::Literal, definitions: &Definitions) -> Result<Self> {
        let (span, haystack) = (token.span(), definitions.haystack);
        let fail = |message: &str| Err(Error::new(span, message));
        let (text, raw_bytes) = match Lit::new(token) {
            Lit::Verbatim(token) => match token.to_string().trim_start_matches('b').strip_prefix('"') {
                Some(rest) => return Self::stand_in(rest.strip_suffix('"').unwrap_or(rest), span, haystack),
                None => return fail("expected a string literal"),
            },
            literal if !literal.suffix().is_empty() => {
                return fail(&suffix_error(literal.suffix()));
            }
            Lit::Str(literal) => (literal.value(), Vec::new()),
            Lit::ByteStr(literal) if haystack == Haystack::Bytes => spell(&literal.value()),
            Lit::ByteStr(_) if definitions.of_scanner => {
                return fail(
                    "a byte string is a pattern for bytes\nhelp: add `#[lexer(bytes)]`, or remove the `b`",
                );
            }
            Lit::ByteStr(_) => {
                return fail(
                    "a byte string is a pattern for bytes\nhelp: use `bytes::regex!`, or remove the `b`",
                );
            }
            _ => return fail("expected a string literal\nhelp: write the pattern in double quotes"),
        };
        Self::new(Joined { text, files: Vec::new() }, &raw_bytes, span, definitions)
    }

    /// The pattern in `text`, whose escapes at the offsets `raw_bytes` are bytes.
    pub(super) fn new(
        Joined { text, files }: Joined,
        raw_bytes: &[usize],
        span: Span,
        definitions: &Definitions,
    ) -> Result<Self> {
        let names: Names = &|name| definitions.subpattern(name);
        let names = definitions.of_scanner.then_some(names);
        let reading = Reading {
            raw_bytes,
            names,
            ignores_case: definitions.ignores_case.get(),
            ..Reading::new(definitions.haystack, definitions.syntax)
        };
        let fragment =
            Fragment::parse(&text, reading).map_err(|error| Error::new(span, describe(&error, &files)))?;
        fragment.warnings.iter().for_each(|warning| definitions.warn(span, describe(warning, &files)));
        for FilePart { path, range, .. } in &files {
            let Some(before) = text[range.clone()].strip_suffix('\n') else { continue };
            // Under `(?x)` the line end changes nothing, or ends a comment.
            let with_space = format!("{}{before}\n {}", &text[..range.start], &text[range.end..]);
            if Fragment::parse(&with_space, reading).is_ok_and(|other| other.expr != fragment.expr) {
                let help =
                    "remove it from the file, or begin the pattern with `(?x)`; write `\\n` if it is meant";
                definitions.warn(
                    span,
                    format!("{path} ends in a line end, which the pattern must then match\nhelp: {help}"),
                );
            }
        }
        Ok(Self { text, span, fragment, files })
    }

    /// Takes the place of a string with a bad escape, such as `"\d"`.
    ///
    /// rustc has refused it already, with the advice to write a raw string, and still calls the macro.
    /// Reading it as that raw string keeps its groups, so that the one mistake gives no further error.
    fn stand_in(written: &str, span: Span, haystack: Haystack) -> Result<Self> {
        let parse = |text: &str| {
            Fragment::parse(text, Reading::new(haystack, Syntax::Regex)).map(|fragment| Self {
                text: text.to_owned(),
                span,
                fragment,
                files: Vec::new(),
            })
        };
        parse(written).or_else(|_| parse("")).map_err(|error| Error::new(span, error))
    }
}

/// What to say of a suffix. In lazy-regex, those of `"a+"i` are flags, and `B` asks for bytes.
fn suffix_error(suffix: &str) -> String {
    if !suffix.chars().all(|letter| "imsxUB".contains(letter)) {
        return "expected a string literal with no suffix".to_owned();
    }
    let flags = suffix.replace('B', "");
    let begin = (!flags.is_empty()).then(|| format!("begin the pattern with `(?{flags})`"));
    let mends: Vec<_> =
        begin.into_iter().chain((flags != suffix).then(|| "use `bytes::regex!`".to_owned())).collect();
    format!(
        "flags cannot follow the string as a suffix\nhelp: remove `{suffix}`, and {}",
        mends.join(" and ")
    )
}

/// The text of a byte string, with each byte beyond ASCII as `\xNN`, and the offsets of those escapes.
pub(super) fn spell(bytes: &[u8]) -> (String, Vec<usize>) {
    let (mut text, mut raw_bytes) = (String::new(), Vec::new());
    let mut escaped = false;
    for &byte in bytes {
        if byte.is_ascii() {
            text.push(byte.into());
        } else {
            // An escaped byte is that byte, and its backslash must not swallow ours.
            text.truncate(text.len() - usize::from(escaped));
            raw_bytes.push(text.len());
            text.push_str(&format!(r"\x{byte:02X}"));
        }
        escaped = byte == b'\\' && !escaped;
    }
    (text, raw_bytes)
}

/// `error` in words, after its file and line if it lies in one of `files`.
pub(super) fn describe(error: &syntax::Error, files: &[FilePart]) -> String {
    match Joined::place(files, error.pattern(), error.span().start) {
        Some(place) => format!("{place}: {error}"),
        None => error.to_string(),
    }
}
