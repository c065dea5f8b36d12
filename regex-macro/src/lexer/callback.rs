//! From what a callback returns to a token, an error or nothing.

use super::{LexError, Lexer, Rules};

/// What the callback of a unit variant returns to pass over its match.
///
/// ```
/// use regex_macro::{Lexer, Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("///.*")]
///     Doc,
///     #[regex("//.*|\n", |_| Skip)]
///     Comment,
/// }
/// assert!(Token::lexer("// no\n/// yes").eq([Ok(Token::Doc)]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// What a callback may return for a variant whose field is a `V`, which is `()` for a unit variant.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{V}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return the field's type, an `Option` or a `Result` of it or, for a unit variant, `()`, `bool` or `Skip`"
)]
pub trait Returned<V> {
    /// The callback's own error.
    type Error;

    /// The field, or none to skip the match; or else a failure, with any error of the callback's own.
    fn split(self) -> Result<Option<V>, Option<Self::Error>>;
}

impl<V> Returned<V> for V {
    type Error = LexError;

    fn split(self) -> Result<Option<V>, Option<LexError>> {
        Ok(Some(self))
    }
}

impl<V> Returned<V> for Option<V> {
    type Error = LexError;

    fn split(self) -> Result<Option<V>, Option<LexError>> {
        self.map(Some).ok_or(None)
    }
}

impl<V, E> Returned<V> for Result<V, E> {
    type Error = E;

    fn split(self) -> Result<Option<V>, Option<E>> {
        self.map(Some).map_err(Some)
    }
}

impl Returned<()> for bool {
    type Error = LexError;

    fn split(self) -> Result<Option<()>, Option<LexError>> {
        self.then_some(()).split()
    }
}

impl Returned<()> for Skip {
    type Error = LexError;

    fn split(self) -> Result<Option<()>, Option<LexError>> {
        Ok(None)
    }
}

impl<E> Returned<()> for Result<Skip, E> {
    type Error = E;

    fn split(self) -> Result<Option<()>, Option<E>> {
        self.map(|Skip| None).map_err(Some)
    }
}

/// Runs `callback`, and makes a token of its value with `variant`. Its error becomes the scanner's.
#[inline]
pub fn call<'s, T: Rules<'s>, V, R: Returned<V, Error: Into<T::Error>>>(
    lexer: &mut Lexer<'s, T>,
    variant: fn(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Option<Result<T, T::Error>> {
    match callback(lexer).split() {
        Ok(value) => value.map(variant).map(Ok),
        Err(Some(error)) => Some(Err(error.into())),
        Err(None) => Some(Err(LexError::refused(lexer.span()).into())),
    }
}

/// The same for a scanner whose error is [`LexError`], which has no room for the callback's own.
#[inline]
pub fn call_plainly<'s, T: Rules<'s, Error = LexError>, V, R: Returned<V>>(
    lexer: &mut Lexer<'s, T>,
    variant: fn(V) -> T,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Option<Result<T, LexError>> {
    match callback(lexer).split() {
        Ok(value) => value.map(variant).map(Ok),
        Err(_) => Some(Err(LexError::refused(lexer.span()))),
    }
}
