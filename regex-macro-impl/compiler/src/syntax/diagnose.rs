//! Turns the errors of `regex-syntax` into ours, and recognises what a writer of PCRE meant.

use regex_syntax::{ast, hir};

use super::{Error, ErrorKind, Limit, Span, openers};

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
        UnsupportedBackreference if let Some(length) = octal_escape(text, span.start) => {
            let mend = r"without it, write the number in hexadecimal, as in `\x61` for `\141`";
            let kind = ErrorKind::Foreign { name: "an octal escape", mend, is_pcre: true };
            return Error::new(kind, text, span.start..span.start + length);
        }
        EscapeUnrecognized | UnsupportedBackreference => Some(span.start),
        FlagUnrecognized => after("(?").or(after("(?-")),
        GroupNameInvalid => after("(?<"),
        RepetitionMissing if rest.starts_with('*') => after("("),
        RepetitionCountDecimalEmpty => after("{"),
        _ => None,
    };
    match start.and_then(|start| Some((start, habit(&text[start..])?))) {
        Some((start, (kind, length))) => Error::new(kind, text, start..start + length),
        None => Error::new(ErrorKind::Syntax(error.kind().clone()), text, span),
    }
}

/// The length of the escape at `start`, if PCRE reads its digits as octal: in a class, or where they are too large
/// to be the number of a group.
fn octal_escape(text: &str, start: usize) -> Option<usize> {
    let rest = &text[start + 1..];
    let length = rest.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
    let is_no_group =
        rest[..length].parse().is_ok_and(|number: usize| number > text.matches('(').count().max(9));
    let is_in_class = || {
        let unclosed = ErrorKind::Syntax(ast::ErrorKind::ClassUnclosed);
        openers::parse(&text[..start]).is_err_and(|error| *error.kind() == unclosed)
    };
    (length > 0 && (rest.starts_with('0') || is_no_group || is_in_class())).then_some(1 + length)
}

/// Whether `property`, with or without its `\p{…}`, is the category of the surrogates.
pub(super) fn names_surrogates(property: &str) -> bool {
    let value = property.trim_end_matches('}').rsplit(['{', '=', ':']).next().unwrap_or_default().trim();
    value.eq_ignore_ascii_case("cs") || value.eq_ignore_ascii_case("surrogate")
}

/// Explains why a class or a literal of `text` has no meaning.
pub(super) fn leaf_error(text: &str, error: &hir::Error) -> Error {
    let kind = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => ErrorKind::InvalidUtf8,
        hir::ErrorKind::UnicodeNotAllowed => ErrorKind::UnicodeDisabled,
        _ if names_surrogates(&text[bytes_of(error.span())]) => ErrorKind::Surrogates,
        hir::ErrorKind::UnicodePropertyValueNotFound => ErrorKind::UnknownPropertyValue,
        // The other kinds all say that a table is missing.
        _ => ErrorKind::UnknownProperty,
    };
    Error::new(kind, text, bytes_of(error.span()))
}

/// The construct of another dialect that `text` starts with, and its length.
pub(super) fn habit(text: &str) -> Option<(ErrorKind, usize)> {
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
        [b'(', b'*', next, ..] if next.is_ascii_lowercase() => {
            let name =
                text[2..].bytes().take_while(|&byte| byte.is_ascii_lowercase() || byte == b'_').count();
            let mend = "write `(?=…)`, `(?!…)`, `(?<=…)`, `(?<!…)` or `(?>…)` for `pla`, `nla`, `plb`, `nlb` or `atomic`; the others have no equal";
            let kind = ErrorKind::Foreign {
                name: "a group that opens with a word, as `(*pla:` does,",
                mend,
                is_pcre: false,
            };
            return text[2 + name..].starts_with(':').then_some((kind, name + 3));
        }
        [b'(', b'*', next, ..] if !next.is_ascii_uppercase() && *next != b':' => return None,
        _ => {
            let mut habits =
                PCRE_ONLY.iter().map(|habit| (habit, true)).chain(FOREIGN.iter().map(|habit| (habit, false)));
            let (&(spelling, name, mend), is_pcre) = habits.find(|(habit, _)| text.starts_with(habit.0))?;
            let length = if spelling.starts_with("(*") { through(')', 2) } else { spelling.len() };
            (ErrorKind::Foreign { name, mend, is_pcre }, length)
        }
    })
}

/// The spelling, the name and the mend of the constructs that `syntax = "pcre"` takes.
const PCRE_ONLY: &[(&str, &str, &str)] = &[
    (r"\h", r"`\h`", r"without it, write `[\t\p{Zs}\u180E]`; for Ruby's hex digit write `[[:xdigit:]]`"),
    (r"\H", r"`\H`", r"without it, write `[^\t\p{Zs}\u180E]`"),
    (r"\V", r"`\V`", r"without it, write `[^\n-\r\x85\u2028\u2029]`"),
    (r"\R", r"`\R`", r"without it, write `(?>\r(?:\n|)|[\n-\f\x85\u2028\u2029])`"),
    (r"\N", r"`\N`", r"without it, write `[^\n]`, or `\x{…}` for `\N{U+…}`"),
    (r"\Z", r"`\Z`", r"without it, write `(?=\n?\z)`; for Python's `\Z`, the very end, write `\z`"),
    (r"\Q", r"quoting with `\Q…\E`", "without it, put a backslash before each special character"),
    (r"\E", r"quoting with `\Q…\E`", "without it, put a backslash before each special character"),
    (r"\e", r"`\e`", r"without it, write `\x1B`"),
    (r"\c", "a control escape", r"without it, write the character's number, as in `\x01` for `\cA`"),
    (r"\o", "an octal escape", r"without it, write the number in hexadecimal, as in `\x00`"),
    ("{,", "a repetition with no lower bound", "without it, write the zero, as in `{0,3}`"),
    ("(?#", "a `(?#…)` comment", "without it, remove the comment"),
    ("(?^", "a `^` among flags", "without it, turn each flag off, as in `(?-imsx)`"),
    ("(?n", "the flag `n`", "without it, write `(?:…)` for each group that has no name"),
    ("(?'", "a group name in quotes", "without it, write `(?<name>…)`"),
];

/// The spelling, the name and the mend of the constructs that no syntax takes. The first that fits counts.
const FOREIGN: &[(&str, &str, &str)] = &[
    (r"\X", r"`\X`", r"`\P{M}\p{M}*` comes close: it takes combining marks, but splits emoji and Hangul"),
    (r"\C", r"`\C`", "in `bytes::regex!` write `(?s-u:.)`, or with `syntax = \"pcre\"` write `(?s:.)`"),
    (r"\K", r"`\K`", "capture the part you want, and read that group in place of the match"),
    ("(?(", "a conditional", "write each case as an alternative, as in `(<)a>|a` for `(<)?a(?(1)>)`"),
    ("(?C", "a callout", "remove it, and call your code on the match instead"),
    (
        "(?[",
        "an extended class, `(?[…])`,",
        "without `syntax = \"pcre\"` a class takes `&&`, `--` and `~~`, as in `[\\w--\\d]`",
    ),
    ("(?*", "a non-atomic look-ahead", "write `(?=…)`, which matches in the same places"),
    ("(?<*", "a non-atomic look-behind", "write `(?<=…)`, which matches in the same places"),
    ("(*UTF", "the setting `(*UTF)`", "remove it: a pattern for a `str` has it already"),
    ("(*UCP", "the setting `(*UCP)`", "remove it: a pattern for a `str` has it already"),
    ("(*F", "the verb `(*FAIL)`", "write `(?!)`"),
    ("(*SKIP", VERB, "for `a(*SKIP)(*FAIL)|b` write `a|(b)`, and keep the matches in which the group is set"),
    ("(*PRUNE", VERB, GIVE_NOTHING_BACK),
    ("(*COMMIT", VERB, GIVE_NOTHING_BACK),
    ("(*THEN", VERB, GIVE_NOTHING_BACK),
    (
        "(*ACCEPT",
        VERB,
        "move what follows it into the other branches, as in `a(?:b|cd)` for `a(?:b(*ACCEPT)|c)d`",
    ),
    ("(*MARK", "a mark", "put an empty group there, `(?<name>)`, and see whether it is set"),
    ("(*:", "a mark", "put an empty group there, `(?<name>)`, and see whether it is set"),
    (
        "(*",
        "a setting of PCRE's own",
        r"remove a limit or a switch for speed; in place of a setting for line ends, spell them, as in `\r?\n`",
    ),
];

const VERB: &str = "a verb that steers backtracking";
const GIVE_NOTHING_BACK: &str = "an atomic group, `(?>…)`, around what comes before it is the nearest thing";
