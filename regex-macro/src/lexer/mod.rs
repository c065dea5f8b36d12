//! Scanners: [`#[derive(Lexer)]`](derive@Lexer) cuts an input into the tokens of an enum, which a [`Lexer`](struct@Lexer) gives
//! one by one.

mod callback;
mod derive;
mod error;
mod fields;
mod partial;
mod scanning;
mod spanned;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

#[doc(hidden)]
pub use callback::{DropErrors, KeepErrors, call, call_and_skip, make_error};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use derive::Lexer;
pub use error::LexError;
#[doc(hidden)]
pub use fields::{TokenGroups, slice};
pub use partial::{Partial, Piece};
pub use scanning::{Kind, Plain, Scanning, Token, With};
#[doc(hidden)]
pub use scanning::{Position, Positioned};
pub(crate) use scanning::{Steps, advance};
pub use spanned::Spanned;

use regex_runtime::lexer::Lexeme;

use crate::api::Haystack;

/// A type of token that a [`Lexer`](struct@crate::Lexer) can scan. Derive it with `#[derive(Lexer)]`.
///
/// Name it only to write code that is generic over tokens. Its other items are internal, so only
/// the derive may implement it. For a scanner with extras, `K` is [`With`] of their type.
///
/// ```
/// use regex_macro::{Lexer, Rules};
///
/// fn count<'s, T: Rules<'s, Input = str>>(text: &'s str) -> usize {
///     Lexer::<T>::new(text).flatten().count()
/// }
///
/// #[derive(Lexer)]
/// enum Bit {
///     #[regex("[01]")]
///     Any,
/// }
/// assert_eq!(count::<Bit>("0110"), 4);
/// ```
pub trait Rules<'s, K: Kind = Plain>: Sized + Token<'s, Kind = K> {
    /// What is scanned: `str`, or `[u8]` under `#[lexer(bytes)]`.
    type Input: Haystack + ?Sized;

    /// [`LexError`], or the type named by `#[lexer(error = …)]`.
    type Error: From<LexError>;

    /// The next lexeme from `at` on, perhaps past some skipped ones. There is none at the end of the
    /// input nor, if `PARTIAL`, where more input could change it.
    #[doc(hidden)]
    fn scan<const PARTIAL: bool>(input: &[u8], at: usize) -> Option<Lexeme>;

    /// What an action above [`Lexeme::SKIP`] makes of the current lexeme, unless it skips it.
    #[doc(hidden)]
    fn act(action: usize, lexer: &mut Lexer<'s, Self, K>) -> Option<Result<Self, Self::Error>>;
}

/// An iterator over the tokens of an input, made by `Token::lexer(input)`.
///
/// It holds the input, two offsets and any extras, so a clone is a cheap way to look ahead.
///
/// ```
/// use regex_macro::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer(" two words");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (1..4, "two", " words"));
/// ```
pub struct Lexer<'s, T: Rules<'s, K>, K: Kind = <T as Token<'s>>::Kind> {
    position: Position<'s, T::Input>,
    /// The state that `#[lexer(extras = Type)]` asks for, which callbacks can read and change.
    pub extras: K::Extras,
}

impl<'s, T: Rules<'s>> Lexer<'s, T, Plain> {
    /// A lexer at the start of `input`.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = regex_macro::Lexer::<Token>::new("word"); // The same as `Token::lexer("word")`.
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// ```
    #[inline]
    pub const fn new(input: &'s T::Input) -> Self {
        Self::with_extras(input, ())
    }

    /// Goes on from the same place with the rules of another type of token.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Number { #[regex("[0-9]+")] Integer }
    /// let mut lexer = Token::lexer("route66");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.morph::<Number>().next(), Some(Ok(Number::Integer)));
    /// ```
    #[inline]
    pub const fn morph<U: Rules<'s, Input = T::Input>>(self) -> Lexer<'s, U, Plain> {
        Lexer { position: self.position, extras: () }
    }
}

impl<'s, T: Rules<'s, With<X>>, X> Lexer<'s, T, With<X>> {
    /// Goes on from the same place with the rules of another type of token, and keeps the extras.
    #[inline]
    pub fn morph<U: Rules<'s, With<X>, Input = T::Input>>(self) -> Lexer<'s, U, With<X>> {
        Lexer { position: self.position, extras: self.extras }
    }
}

impl<'s, T: Rules<'s, K>, K: Kind> Lexer<'s, T, K> {
    /// A lexer at the start of `input`, with these extras. It is the same as `Token::lexer_with_extras`.
    #[inline]
    pub const fn with_extras(input: &'s T::Input, extras: K::Extras) -> Self {
        Self { position: Position { input, start: 0, end: 0 }, extras }
    }

    /// Goes on from the same place with another type of token, and with what `convert` makes of the extras.
    #[inline]
    pub fn morph_map_extras<U: Rules<'s, L, Input = T::Input>, L: Kind>(
        self,
        convert: impl FnOnce(K::Extras) -> L::Extras,
    ) -> Lexer<'s, U, L> {
        Lexer { position: self.position, extras: convert(self.extras) }
    }

    /// The whole input.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("two words");
    /// lexer.next();
    /// assert_eq!(lexer.source(), "two words");
    /// ```
    #[inline]
    pub const fn source(&self) -> &'s T::Input {
        self.position.input
    }

    /// The byte offsets of the last token or error. The range is empty before the first and after the last.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("two words");
    /// lexer.next();
    /// assert_eq!(lexer.span(), 0..3);
    /// ```
    #[inline]
    pub const fn span(&self) -> Range<usize> {
        self.position.start..self.position.end
    }

    /// The input within [`span`](Self::span).
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("two words");
    /// lexer.next();
    /// assert_eq!(lexer.slice(), "two");
    /// ```
    #[inline]
    pub fn slice(&self) -> &'s T::Input {
        self.position.slice()
    }

    /// The input after [`span`](Self::span).
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("two words");
    /// lexer.next();
    /// assert_eq!(lexer.remainder(), " words");
    /// ```
    #[inline]
    pub fn remainder(&self) -> &'s T::Input {
        self.position.remainder()
    }

    /// Lengthens the current token by `bytes`, which are then not scanned.
    ///
    /// It stops at the end of the input, and takes the rest of a character that it would split.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("two words");
    /// lexer.next();
    /// lexer.bump(2);
    /// assert_eq!(lexer.slice(), "two w");
    /// ```
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        self.position.end_at(self.position.end.saturating_add(bytes));
    }

    /// Pairs each token or error with its span.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert!(Token::lexer("word").spanned().eq([(Ok(Token::Word), 0..4)]));
    /// ```
    #[inline]
    pub const fn spanned(self) -> Spanned<'s, T, K> {
        Spanned(self)
    }

    /// Treats the input as a piece that more may follow.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("wor").partial().next_piece(), regex_macro::Piece::NeedMore);
    /// ```
    #[inline]
    pub const fn partial(self) -> Partial<'s, T, K> {
        Partial(self)
    }
}

#[doc(hidden)]
impl<'s, T: Rules<'s, K>, K: Kind> Scanning for Lexer<'s, T, K> {
    type Error = T::Error;

    #[inline]
    fn refusal(&mut self) -> T::Error {
        LexError::refused(self.span()).into()
    }
}

#[doc(hidden)]
impl<'s, T: Rules<'s, K>, K: Kind> Positioned<'s> for Lexer<'s, T, K> {
    type Input = T::Input;

    #[inline]
    fn position(&self) -> Position<'s, T::Input> {
        self.position
    }
}

impl<'s, T: Rules<'s, K>, K: Kind> Steps<'s> for Lexer<'s, T, K> {
    type Token = T;

    #[inline]
    fn position_mut(&mut self) -> &mut Position<'s, T::Input> {
        &mut self.position
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<const PARTIAL: bool>(input: &[u8], at: usize) -> Option<Lexeme> {
        T::scan::<PARTIAL>(input, at)
    }

    #[inline]
    fn act(&mut self, action: usize) -> Option<Result<T, T::Error>> {
        T::act(action, self)
    }

    #[inline]
    fn unexpected(&mut self) -> T::Error {
        LexError::unexpected(self.span()).into()
    }
}

impl<'s, T: Rules<'s, K>, K: Kind> Iterator for Lexer<'s, T, K> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        advance::<_, false>(self)
    }
}

impl<'s, T: Rules<'s, K>, K: Kind> FusedIterator for Lexer<'s, T, K> {}

impl<'s, T: Rules<'s, K>, K: Kind<Extras: Clone>> Clone for Lexer<'s, T, K> {
    fn clone(&self) -> Self {
        Self { position: self.position, extras: self.extras.clone() }
    }
}

impl<'s, T: Rules<'s, K>, K: Kind> fmt::Debug for Lexer<'s, T, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("span", &self.span()).field("slice", &self.slice()).finish()
    }
}

/// Makes a wrapper stand for the lexer in it.
macro_rules! wraps_lexer {
    ($wrapper:ident) => {
        impl<'s, T: Rules<'s, K>, K: Kind> core::ops::Deref for $wrapper<'s, T, K> {
            type Target = Lexer<'s, T, K>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Rules<'s, K>, K: Kind<Extras: Clone>> Clone for $wrapper<'s, T, K> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Rules<'s, K>, K: Kind> fmt::Debug for $wrapper<'s, T, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    };
}

wraps_lexer!(Spanned);
wraps_lexer!(Partial);
