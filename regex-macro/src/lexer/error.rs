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
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("café").find_map(Result::err).unwrap().span(), 3..5);
    /// ```
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether a rule matched the input and its callback failed.
    ///
    /// ```
    /// #[derive(regex_macro::Lexer)]
    /// enum Token {
    ///     #[regex("[0-9]+", |lexer| lexer.slice().parse())]
    ///     Byte(u8),
    /// }
    /// let errors = Token::lexer("300?").filter_map(Result::err);
    /// assert!(errors.map(|error| error.is_refusal()).eq([true, false]));
    /// ```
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
