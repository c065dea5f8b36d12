//! From what a callback returns to a token, an error or nothing.

use super::{Scanning, Token};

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

/// A callback that passes over its match: `#[regex("//.*", regex_macro::skip)]`.
///
/// ```
/// #[derive(regex_macro::Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token("a")]
///     #[token(" ", regex_macro::skip)]
///     A,
/// }
/// assert_eq!(Token::lexer("a a").count(), 2);
/// ```
#[inline]
pub fn skip<L: Scanning>(_: &mut L) -> Skip {
    Skip
}

/// What a callback returns to choose between a token and passing over its match.
///
/// ```
/// use regex_macro::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", |lexer| match lexer.slice().len() { 1 => Filter::Skip, len => Filter::Emit(len) })]
///     Indent(usize),
///     #[token("x")]
///     X,
/// }
/// assert!(Token::lexer("   x x").flatten().eq([Token::Indent(3), Token::X, Token::X]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Filter<T> {
    /// The variant's field or, for a unit variant, `()` or any token.
    Emit(T),
    /// No token.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FilterResult<T, E> {
    /// The variant's field or, for a unit variant, `()` or any token.
    Emit(T),
    /// No token.
    Skip,
    /// An error.
    Error(E),
}

/// What a callback decided: a token, none, or a failure with any error of its own.
type Decision<T, E> = Result<Option<T>, Option<E>>;

/// The error of a callback that has one.
pub struct Own<E>(E);

/// That of a callback that has none.
pub enum NoError {}

/// What a callback may return for a variant of `T` whose field is a `V`, which is `()` for a unit variant.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant that holds `{V}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return the field's type, or an `Option`, a `Result`, a `Filter` or a `FilterResult` of it; for a unit variant also \
            `bool`, `Skip` or a token"
)]
pub trait Returned<'s, V, T> {
    /// [`Own`] or [`NoError`].
    type Error;

    /// What it means, where `variant` makes a token of a field.
    fn decide(self, variant: fn(V) -> T) -> Decision<T, Self::Error>;
}

/// Each row is the parameters, the field, the returned type, its error and its meaning.
macro_rules! returned {
    ($([$($parameters:tt)*] $V:ty, $R:ty, $Error:ty, |$value:pat_param, $variant:pat_param| $decision:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Token<'s>, $($parameters)*> Returned<'s, $V, T> for $R {
            type Error = $Error;

            #[inline]
            fn decide(self, $variant: fn($V) -> T) -> Decision<T, $Error> {
                let $value = self;
                $decision
            }
        }
    )*};
}

returned! {
    [V] V, V, NoError, |field, variant| Ok(Some(variant(field)));
    [V] V, Option<V>, NoError, |field, variant| field.map(variant).map(Some).ok_or(None);
    [V, E] V, Result<V, E>, Own<E>, |field, variant| field.map(variant).map(Some).map_err(fail);
    [V] V, Filter<V>, NoError, |field, variant| Ok(field.kept().map(variant));
    [V, E] V, FilterResult<V, E>, Own<E>, |field, variant| Ok(field.kept()?.map(variant));
    [] (), bool, NoError, |is_token, variant| is_token.then(|| Some(variant(()))).ok_or(None);
    [] (), Skip, NoError, |Skip, _| Ok(None);
    [E] (), Result<Skip, E>, Own<E>, |skip, _| skip.map(|Skip| None).map_err(fail);
    [] (), T, NoError, |token, _| Ok(Some(token));
    [E] (), Result<T, E>, Own<E>, |token, _| token.map(Some).map_err(fail);
    [] (), Filter<T>, NoError, |token, _| Ok(token.kept());
    [E] (), FilterResult<T, E>, Own<E>, |token, _| token.kept();
}

fn fail<E>(error: E) -> Option<Own<E>> {
    Some(Own(error))
}

impl<T> Filter<T> {
    fn kept(self) -> Option<T> {
        if let Self::Emit(value) = self { Some(value) } else { None }
    }
}

impl<T, E> FilterResult<T, E> {
    fn kept(self) -> Decision<T, Own<E>> {
        match self {
            Self::Emit(value) => Ok(Some(value)),
            Self::Skip => Ok(None),
            Self::Error(error) => Err(fail(error)),
        }
    }
}

/// What the callback of a `skip` may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait Skipped {
    /// [`Own`] or [`NoError`].
    type Error;

    /// Its error, if it is one.
    fn error(self) -> Option<Self::Error>;
}

macro_rules! skipped {
    ($($R:ty),*) => {$(
        impl Skipped for $R {
            type Error = NoError;

            fn error(self) -> Option<NoError> {
                None
            }
        }

        impl<E> Skipped for Result<$R, E> {
            type Error = Own<E>;

            fn error(self) -> Option<Own<E>> {
                self.err().map(Own)
            }
        }
    )*};
}
skipped!((), Skip);

/// What becomes of a callback's error `From` in a scanner whose errors are `To`.
pub trait Errors<From, To> {
    /// The scanner's error, unless it is the one for any refusal.
    fn convert(error: From) -> Option<To>;
}

/// They are converted.
pub struct KeepErrors;
/// [`LexError`](super::LexError) has no room for them.
pub struct DropErrors;

impl<E: Into<To>, To> Errors<Own<E>, To> for KeepErrors {
    fn convert(Own(error): Own<E>) -> Option<To> {
        Some(error.into())
    }
}

impl<To> Errors<NoError, To> for KeepErrors {
    fn convert(error: NoError) -> Option<To> {
        match error {}
    }
}

impl<From, To> Errors<From, To> for DropErrors {
    fn convert(_: From) -> Option<To> {
        None
    }
}

/// Runs `callback`, and makes a token of its value with `variant`.
#[inline]
pub fn call<'s, L: Scanning, T, V, R: Returned<'s, V, T>, E: Errors<R::Error, L::Error>>(
    lexer: &mut L,
    _: E,
    variant: fn(V) -> T,
    callback: impl FnOnce(&mut L) -> R,
) -> Option<Result<T, L::Error>> {
    callback(lexer)
        .decide(variant)
        .map_err(|error| error.and_then(E::convert).unwrap_or_else(|| lexer.refusal()))
        .transpose()
}

/// Runs the callback of a `skip`.
#[inline]
pub fn call_and_skip<L: Scanning, T, R: Skipped, E: Errors<R::Error, L::Error>>(
    lexer: &mut L,
    _: E,
    callback: impl FnOnce(&mut L) -> R,
) -> Option<Result<T, L::Error>> {
    callback(lexer).error().map(|error| Err(E::convert(error).unwrap_or_else(|| lexer.refusal())))
}

/// Runs the callback of logos's `error(…)`.
#[inline]
pub fn make_error<L: Scanning, R: Into<L::Error>>(
    lexer: &mut L,
    callback: impl FnOnce(&mut L) -> R,
) -> L::Error {
    callback(lexer).into()
}
