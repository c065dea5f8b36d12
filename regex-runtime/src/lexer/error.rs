//! The error of a scanner.

use core::fmt;
use core::ops::Range;

/// Input that gave no token: one character or byte that no rule matches, or a match that a callback refused.
///
/// ```
/// #[derive(regex_macro::Lexer, Debug)]
/// enum Token {
///     #[token("a")]
///     A,
/// }
///
/// let error = Token::lexer("aéa").find_map(Result::err).unwrap();
/// assert_eq!(error.span(), 1..3);
/// assert_eq!(error.to_string(), "no rule matches the input at 1..3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    start: usize,
    end: usize,
    refused: bool,
}

impl LexError {
    pub(super) const fn unexpected(span: Range<usize>) -> Self {
        Self { start: span.start, end: span.end, refused: false }
    }

    pub(super) const fn refused(span: Range<usize>) -> Self {
        Self { start: span.start, end: span.end, refused: true }
    }

    /// The byte offsets of the input. In a `str` they are on character boundaries.
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether a rule matched the input and its callback failed.
    pub const fn is_refusal(&self) -> bool {
        self.refused
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = if self.refused { "invalid token" } else { "no rule matches the input" };
        write!(f, "{cause} at {}..{}", self.start, self.end)
    }
}

impl core::error::Error for LexError {}
