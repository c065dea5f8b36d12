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

/// A function that can be the callback of a rule.
#[diagnostic::on_unimplemented(
    message = "this is no callback for the rules of `{T}`",
    label = "it must take `&mut Lexer<{T}>` and nothing else",
    note = "write a closure that calls it, such as `|lexer| convert(lexer.slice())`"
)]
pub trait Callback<'s, T: Rules<'s>, R> {
    /// Calls it.
    fn run(self, lexer: &mut Lexer<'s, T>) -> R;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Rules<'s>, R, F: FnOnce(&mut Lexer<'s, T>) -> R> Callback<'s, T, R> for F {
    #[inline]
    fn run(self, lexer: &mut Lexer<'s, T>) -> R {
        self(lexer)
    }
}

/// A callback that a rule gives by its path.
#[inline]
pub fn by_path<'s, T: Rules<'s>, R>(
    callback: impl Callback<'s, T, R>,
) -> impl FnOnce(&mut Lexer<'s, T>) -> R {
    |lexer| callback.run(lexer)
}

/// A field that can hold a slice of the input.
#[diagnostic::on_unimplemented(
    message = "a rule without a callback gives a `&{H}`, but its variant holds `{Self}`",
    label = "this rule has no callback",
    note = "add one that makes the value, such as `|lexer| lexer.slice().parse()`, or make the field a `&{H}`"
)]
pub trait Slice<'s, H: ?Sized> {
    /// The field.
    fn of(slice: &'s H) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, H: ?Sized> Slice<'s, H> for &'a H {
    #[inline]
    fn of(slice: &'s H) -> Self {
        slice
    }
}

#[diagnostic::do_not_recommend]
impl<H: ?Sized> Slice<'_, H> for *const H {
    #[inline]
    fn of(slice: &H) -> Self {
        slice
    }
}

/// The field of a variant whose rule has no callback.
#[inline]
pub fn slice<'s, T: Rules<'s>, V: Slice<'s, T::Input>>(lexer: &Lexer<'s, T>) -> V {
    V::of(lexer.slice())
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
