//! What can be wrong with a pattern, and how to say it.

use std::fmt;

use regex_macro_format::INLINE_GROUPS;
use regex_syntax::ast;

use super::{Expr, Kind, Limit, caret};
use crate::limits::Refusal;

/// A range of bytes in the text of a pattern.
pub type Span = std::ops::Range<usize>;

/// A fault in a pattern. `Display` gives the cause, the pattern with a caret, and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: Box<ErrorKind>,
    span: Span,
    pattern: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A slip in standard syntax.
    Syntax(ast::ErrorKind),
    /// `\1`, `\k<name>`, `\g{1}` or `(?P=name)`.
    BackReference,
    /// `(?1)`, `(?&name)`, `(?P>name)` or `\g<name>`.
    Recursion,
    /// `(?&name)` in a scanner that has no such sub-pattern before it.
    UnknownSubpattern,
    /// A warning: `(?&name)` between brackets.
    SubpatternInClass,
    /// Syntax that belongs to PCRE or another dialect.
    Foreign {
        /// What it is called.
        name: &'static str,
        /// What to write in its place.
        mend: &'static str,
        /// Whether `syntax = "pcre"` would take it.
        is_pcre: bool,
    },
    /// `\p{…}` with an unknown name.
    UnknownProperty,
    /// `\p{name=…}` with an unknown value.
    UnknownPropertyValue,
    /// `\p{Cs}`.
    Surrogates,
    /// A Unicode class, or a class with a character beyond ASCII, under `(?-u)`.
    UnicodeDisabled,
    /// A part of a `str` pattern that can match a byte which is not a character.
    InvalidUtf8,
    /// A group that a look-around in a loop does not always set.
    OptionalGroupInLookAround,
    /// A warning: a spelling that PCRE reads differently.
    TwoReadings {
        /// What it means here and there.
        readings: &'static str,
        /// How to ask for each.
        mend: &'static str,
    },
    /// A warning: a loop that PCRE2 runs differently, because a round can be empty.
    EmptyRound,
    /// A warning: an assertion that leaves the pattern no match.
    NeverMatches,
    /// A look-ahead of unbounded length, where it would make a search quadratic.
    UnboundedLookAhead(Obstacle),
    /// A look-behind of unbounded length.
    UnboundedLookBehind,
    /// A look-around of several characters under `&`, `!` or an unbounded look-ahead.
    FarLookInProduct,
    /// An assertion in such a place that must see a whole character, where the automaton reads bytes.
    WideLookInProduct,
    /// A look-around of several characters, or of one wide one, in an atomic group that needs a DFA.
    FarLookInAtomic,
    /// A `\G` that can be reached after something was read.
    LateSearchStart,
    /// More groups than a `Captures` always holds, in a pattern that can match both with and without its `\G`.
    ManyGroupsWithSearchStart,
    /// A group that can take part in a match beside another of its name.
    NameUsedTwice,
    /// Two names for one number, in the branches of a `(?|…)`.
    TwoNames,
    /// A group in a look-around whose number another branch of a `(?|…)` has too.
    SharedGroupInLookAround,
    /// What a later stage says of this part, with its own advice.
    Refused(Refusal),
    /// The pattern is too large.
    Limit(Limit),
}

/// What keeps a look-ahead of unbounded length from standing where it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It is neither at the start of the pattern nor at its end.
    Middle,
    /// It is at the start of a line, and can leave that line.
    LineEnd,
    /// It is inside an alternation.
    Alternation,
    /// It is inside a repetition.
    Repetition,
    /// It is inside a look-around or an atomic group.
    Nesting,
}

impl Error {
    /// A fault at `span` in `pattern`.
    pub fn new(kind: ErrorKind, pattern: &str, span: Span) -> Self {
        Self { kind: Box::new(kind), span, pattern: pattern.to_owned() }
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The text of the pattern.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// Where the fault is.
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl ErrorKind {
    /// Why the assertion `node` cannot stand under `&`, `!` or an unbounded look-ahead.
    pub fn in_product(node: &Expr) -> Self {
        match node.kind().children() {
            [] => Self::WideLookInProduct,
            [body] if matches!(body.kind(), Kind::Class(_)) => Self::WideLookInProduct,
            _ => Self::FarLookInProduct,
        }
    }

    /// What `linear = false` would do about it, if anything.
    fn without_linearity(&self) -> Option<&'static str> {
        match self {
            Self::UnboundedLookAhead(_) | Self::UnboundedLookBehind | Self::FarLookInAtomic => Some(
                "outside a scanner, `linear = false` accepts it as it is, and a search may then be slower than linear",
            ),
            Self::FarLookInProduct | Self::WideLookInProduct => Some(
                "under a look-ahead, `linear = false` accepts it as it is, and a search may then be slower than linear",
            ),
            _ => None,
        }
    }

    /// What to do about it, where that is known.
    pub fn mend(&self) -> Option<&'static str> {
        Some(match self {
            Self::Syntax(kind) => return syntax_mend(kind),
            Self::BackReference => "capture both parts and compare them in Rust, or list the alternatives",
            Self::Recursion => "write out the levels you need; `let` definitions can name a repeated part",
            Self::UnknownSubpattern => "define it first, with `#[lexer(subpattern name = \"…\")]`",
            Self::SubpatternInClass => {
                "write a class, or `!name` outside the string; `[(\\?&)]` means the characters"
            }
            Self::Foreign { mend, .. } | Self::TwoReadings { mend, .. } => mend,
            Self::UnknownProperty | Self::UnknownPropertyValue => {
                r"name a category, script or property, as in `\p{Lu}`, `\p{Script=Greek}` or `\p{Emoji}`"
            }
            Self::Surrogates => {
                "remove it; to find surrogates that were encoded as UTF-8, give \
                `(?-u:\\xED[\\xA0-\\xBF][\\x80-\\xBF])` to `bytes::regex!`"
            }
            Self::UnicodeDisabled => "turn Unicode on for this part with `(?u:…)`",
            Self::InvalidUtf8 => "search `&[u8]` with `bytes::regex!`, or drop `(?-u)` from this part",
            Self::OptionalGroupInLookAround => {
                "write `(?:…)` if the group is not needed, or give it an empty branch so that each round sets it anew"
            }
            Self::EmptyRound => "make each round take a character, as in `(?:a+|b)*` for `(?:a*|b)*`",
            Self::NeverMatches => {
                r"write `(?i)^a$` for `/^a$/i`, `\^`, `\$` or `<` for the sign itself, `(?m)` to anchor at lines, or `[^\s\S]` to match nothing"
            }
            Self::UnboundedLookAhead(Obstacle::LineEnd) => {
                r"keep its loops on the line, as in `[^\S\r\n]*` for `\s*` and `[^;\r\n]*` for `[^;]*`, or bound them (`{0,20}` for `*`)"
            }
            Self::UnboundedLookAhead(Obstacle::Alternation) => {
                "bound it (`{0,20}` for `*`, which sees no further), or make its branch a pattern of its own that ends with it"
            }
            Self::UnboundedLookAhead(Obstacle::Repetition | Obstacle::Nesting) => {
                "bound it (`{0,20}` for `*`, which sees no further), or move it out, to right after `^` or to the very end"
            }
            Self::UnboundedLookAhead(Obstacle::Middle) => {
                "bound it (`{0,20}` for `*`, which sees no further), put it right after `^` or at the very end, or intersect \
                 two patterns with `&`"
            }
            Self::UnboundedLookBehind => {
                "bound it (`{0,20}` for `*`, which sees no further), or match that text too and capture the part you want"
            }
            Self::FarLookInProduct => {
                r"move it out, or bound any look-ahead around it (`{0,20}` for `*`); PCRE's `$` and `\Z` look at two characters, and `\z` at one"
            }
            Self::WideLookInProduct => {
                r"move it out, or keep it to ASCII, as in `(?-u:\b)` for `\b` and `(?<![a-z])` for `(?<!\pL)`"
            }
            Self::FarLookInAtomic => {
                r"move it out of the group, where it no longer bears on those choices; PCRE's `$` and `\Z` look at two characters, and `\z` at one"
            }
            Self::LateSearchStart => {
                r"put it first in the pattern or in a branch, outside any loop, as in `\Ga|b`"
            }
            Self::ManyGroupsWithSearchStart => {
                r"write `(?:…)` for some groups, or begin every branch with `\G`"
            }
            Self::NameUsedTwice => {
                "rename one, or put them in different branches of an alternation that is not repeated"
            }
            Self::TwoNames => "give both groups one name, or write `(?:…)` for `(?|…)`",
            Self::SharedGroupInLookAround => "write `(?:…)` for `(?|…)`, and give the groups one name",
            Self::Refused(_) => return None,
            Self::Limit(limit) => limit.mend(),
        })
    }
}

fn syntax_mend(kind: &ast::ErrorKind) -> Option<&'static str> {
    use ast::ErrorKind::*;
    Some(match kind {
        ClassEscapeInvalid => r"a class cannot hold an assertion; a backspace is `\x08`",
        ClassRangeInvalid => r"swap the ends, or write `\-` for a hyphen",
        ClassRangeLiteral => r"write `\-` for a hyphen",
        ClassUnclosed => {
            r#"add `]`, or write `\[` for a bracket, which needs no backslash in a class with `syntax = "pcre"`"#
        }
        EscapeHexEmpty | EscapeHexInvalidDigit => {
            r"write two digits as in `\x7F`, or braces as in `\x{20AC}`"
        }
        EscapeHexInvalid => "characters end at 10FFFF and leave out D800 to DFFF",
        EscapeUnexpectedEof | EscapeUnrecognized => r"a backslash itself is `\\` in a raw string",
        FlagUnrecognized => "the flags are `i`, `m`, `s`, `x`, `u`, `U` and `R`",
        FlagDanglingNegation => "name a flag after the `-`, or remove it",
        FlagDuplicate { .. } | FlagRepeatedNegation { .. } => "write it once, as in `(?im-sx)`",
        FlagUnexpectedEof => "add `)`",
        GroupNameDuplicate { .. } => "rename one of the groups",
        GroupNameEmpty | GroupNameInvalid | GroupNameUnexpectedEof => {
            "write `(?<name>…)`, with a name that starts with a letter or `_`"
        }
        GroupUnclosed => r"add `)`, or write `\(` for a parenthesis",
        GroupUnopened => r"write `\)` for a parenthesis",
        RepetitionCountInvalid => "put the smaller count first",
        DecimalInvalid => "a count must fit in 32 bits",
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            r#"write `{n}`, `{n,}` or `{n,m}`, or `\{` for a brace, which needs no backslash with `syntax = "pcre"`"#
        }
        RepetitionMissing => "put what is to repeat before it, or a backslash to match the sign itself",
        SpecialWordBoundaryUnclosed
        | SpecialWordBoundaryUnrecognized
        | SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`"
        }
        _ => return None,
    })
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Syntax(kind) => return kind.fmt(f),
            Self::Foreign { name, is_pcre: true, .. } => {
                return write!(f, "{name} needs the option `syntax = \"pcre\"`");
            }
            Self::Foreign { name, .. } => return write!(f, "{name} is not supported"),
            Self::Limit(limit) => return write!(f, "the pattern passes {limit}"),
            Self::BackReference => "a back-reference is not regular: no finite automaton can match it",
            Self::Recursion => "recursion is not regular: no finite automaton can match it",
            Self::UnknownSubpattern => "unknown sub-pattern",
            Self::SubpatternInClass => "a class holds no sub-pattern: these stand for their own characters",
            Self::UnknownProperty => "unknown Unicode property",
            Self::UnknownPropertyValue => "unknown value of a Unicode property",
            Self::Surrogates => "this category is the surrogates, which are no characters and never occur in a `str`",
            Self::UnicodeDisabled => "this needs Unicode, which `(?-u)` turned off",
            Self::InvalidUtf8 => "this can match invalid UTF-8, which a `str` cannot hold",
            Self::OptionalGroupInLookAround => {
                "a look-around in a loop must set each of its groups in every round"
            }
            Self::TwoReadings { readings, .. } => readings,
            Self::EmptyRound => {
                "a round of this loop can be empty; PCRE2 leaves a loop after such a round, so its match or groups can differ"
            }
            Self::NeverMatches => "the pattern can never match, because this assertion cannot hold where it stands",
            Self::UnboundedLookAhead(obstacle) => {
                let place = match obstacle {
                    Obstacle::Middle => "here",
                    Obstacle::LineEnd => "whose loop can match a line end",
                    Obstacle::Alternation => "inside an alternation",
                    Obstacle::Repetition => "inside a repetition",
                    Obstacle::Nesting => "inside a look-around or an atomic group",
                };
                return write!(f, "a look-ahead of unbounded length {place} would make a search quadratic");
            }
            Self::FarLookInProduct => {
                "look-around of more than one character cannot stand under `&`, `!` or an unbounded look-ahead"
            }
            Self::WideLookInProduct => {
                "in this pattern, an assertion under `&`, `!` or an unbounded look-ahead cannot look at a character beyond ASCII"
            }
            Self::FarLookInAtomic => {
                "an atomic group whose choices are settled late cannot hold this assertion, which looks at several bytes"
            }
            Self::LateSearchStart => r"`\G` can only stand where the match has read nothing yet",
            Self::ManyGroupsWithSearchStart => {
                return write!(f, r"a pattern that can also match without its `\G` has at most {INLINE_GROUPS} groups");
            }
            Self::NameUsedTwice => "this group can take part in a match beside another of the same name",
            Self::TwoNames => "this group has the number of one with another name",
            Self::SharedGroupInLookAround => "a group in a look-around cannot share its number with one in another branch",
            Self::Refused(refusal) => return refusal.fmt(f),
            Self::UnboundedLookBehind => "a look-behind must have a bounded length",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = self.kind.to_string();
        let (cause, mend) = words
            .split_once("\nhelp: ")
            .map_or((&*words, self.kind.mend()), |(cause, mend)| (cause, Some(mend)));
        write!(f, "{cause}\n{}", caret::draw(&self.pattern, self.span()))?;
        mend.into_iter().chain(self.kind.without_linearity()).try_for_each(|mend| write!(f, "\nhelp: {mend}"))
    }
}

impl std::error::Error for Error {}
