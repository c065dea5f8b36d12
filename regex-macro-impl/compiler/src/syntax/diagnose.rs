//! Turns the errors of `regex-syntax` into ours, and recognises what a writer of PCRE meant.

use regex_syntax::{ast, hir};

use super::{Error, ErrorKind, Limit, Span};

/// The bytes that `span` covers.
pub(super) fn bytes_of(span: &ast::Span) -> Span {
    span.start.offset..span.end.offset
}

/// Explains why `text` did not parse.
pub(super) fn parse_error(text: &str, error: &ast::Error) -> Error {
    use ast::ErrorKind::*;
    let span = bytes_of(error.span());
    let (before, rest) = text.split_at(span.start);
    // A habit starts a little before the place where the parser gives up.
    let after = |opener: &str| before.strip_suffix(opener).map(str::len);
    let start = match error.kind() {
        NestLimitExceeded(_) => return Error::new(ErrorKind::Limit(Limit::Nesting), text, span),
        EscapeUnrecognized | UnsupportedBackreference => Some(span.start),
        FlagUnrecognized => after("(?").or(after("(?-")),
        RepetitionMissing if rest.starts_with('*') => after("("),
        RepetitionCountDecimalEmpty => after("{"),
        _ => None,
    };
    match start.and_then(|start| Some((start, habit(&text[start..])?))) {
        Some((start, (kind, length))) => Error::new(kind, text, start..start + length),
        None => Error::new(ErrorKind::Syntax(error.kind().clone()), text, span),
    }
}

/// Explains why a class or a literal of `text` has no meaning.
pub(super) fn leaf_error(text: &str, error: &hir::Error) -> Error {
    let kind = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => ErrorKind::InvalidUtf8,
        hir::ErrorKind::UnicodeNotAllowed => ErrorKind::UnicodeDisabled,
        hir::ErrorKind::UnicodePropertyValueNotFound => ErrorKind::UnknownPropertyValue,
        // The other kinds all say that a table is missing.
        _ => ErrorKind::UnknownProperty,
    };
    Error::new(kind, text, bytes_of(error.span()))
}

/// The construct of another dialect that `text` starts with, and its length.
fn habit(text: &str) -> Option<(ErrorKind, usize)> {
    let through = |close: char, from: usize| text[from..].find(close).map_or(from, |at| from + at + 1);
    Some(match text.as_bytes() {
        [b'\\', b'1'..=b'9', ..] => (ErrorKind::BackReference, 2),
        [b'\\', b'k', b'<', ..] => (ErrorKind::BackReference, through('>', 3)),
        [b'\\', b'k', b'\'', ..] => (ErrorKind::BackReference, through('\'', 3)),
        [b'\\', b'k' | b'g', b'{', ..] => (ErrorKind::BackReference, through('}', 3)),
        [b'\\', b'g', b'-' | b'+' | b'0'..=b'9', ..] => (ErrorKind::BackReference, 3),
        [b'(', b'?', b'P', b'=', ..] => (ErrorKind::BackReference, through(')', 4)),
        [b'\\', b'g', b'<', ..] => (ErrorKind::Recursion, through('>', 3)),
        [b'\\', b'g', b'\'', ..] => (ErrorKind::Recursion, through('\'', 3)),
        [b'(', b'?', b'&' | b'0'..=b'9', ..]
        | [b'(', b'?', b'+' | b'-', b'0'..=b'9', ..]
        | [b'(', b'?', b'P', b'>', ..] => (ErrorKind::Recursion, through(')', 3)),
        // Without a verb, `(*` is more likely a stray star.
        [b'(', b'*', next, ..] if !next.is_ascii_uppercase() => return None,
        _ => {
            let &(spelling, name, mend) = FOREIGN.iter().find(|habit| text.starts_with(habit.0))?;
            (ErrorKind::Foreign { name, mend }, spelling.len())
        }
    })
}

/// The spelling, the name and the mend of constructs from other dialects.
const FOREIGN: &[(&str, &str, &str)] = &[
    (r"\h", r"`\h`", r"write `[\t\p{Zs}]` for horizontal space, or `[[:xdigit:]]` for a hex digit"),
    (r"\H", r"`\H`", r"write `[^\t\p{Zs}]`"),
    (r"\V", r"`\V`", r"write `[^\n-\r\x85\u2028\u2029]`"),
    (r"\R", r"`\R`", r"write `(?:\r\n|[\n-\r\x85\u2028\u2029])`, or just `\r?\n`"),
    (r"\N", r"`\N`", r"write `[^\n]`, or `\x{…}` for a character by its number"),
    (r"\X", r"`\X`", r"`\P{M}\p{M}*` matches a character with its combining marks"),
    (r"\C", r"`\C`", "write `(?s-u:.)` in `bytes::regex!`"),
    (r"\Z", r"`\Z`", r"write `\z` for the very end, or `(?=\n?\z)` to allow a last newline"),
    (r"\G", r"`\G`", "search the rest of the haystack with a pattern that starts with `^`"),
    (r"\K", r"`\K`", "capture the part you want, or put the rest in a look-behind `(?<=…)`"),
    (r"\Q", r"quoting with `\Q…\E`", "put a backslash before each special character"),
    (r"\E", r"quoting with `\Q…\E`", "put a backslash before each special character"),
    (r"\e", r"`\e`", r"write `\x1B`"),
    (r"\c", "a control escape", r"write the character's number, as in `\x01` for `\cA`"),
    (r"\0", "an octal escape", r"write it in hexadecimal, as in `\x00`"),
    (r"\o", "an octal escape", r"write it in hexadecimal, as in `\x00`"),
    ("{,", "a repetition with no lower bound", "write the zero, as in `{0,3}`"),
    ("(?>", "an atomic group", "write `(?:…)`: an automaton never backtracks, so speed needs no help"),
    ("(?#", "a `(?#…)` comment", "turn on `(?x)`, where `#` starts a comment that ends with the line"),
    ("(?(", "a conditional", "write each case as an alternative, as in `<a>|a` for `(<)?a(?(1)>)`"),
    ("(?|", "a branch reset", "write `(?:…)` and take whichever group matched"),
    ("(?'", "a group name in quotes", "write `(?<name>…)`"),
    ("(*", "a `(*VERB)`", "remove it: Unicode is on by default, and an automaton never backtracks"),
];
