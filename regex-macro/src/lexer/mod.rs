//! Scanners: what `#[derive(Lexer)]` gives to users.

mod callback;
mod derive;
mod error;
mod partial;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

pub use callback::{Returned, Skip, by_path, call, call_plainly, slice};
pub use derive::Lexer;
pub use error::LexError;
pub use partial::{Partial, Piece};

use regex_runtime::lexer::Lexeme;

use crate::api::Haystack;
use regex_runtime::program::Span;

/// A type of token that a [`Lexer`] can scan. Derive it with `#[derive(Lexer)]`.
///
/// Name it only to write code that is generic over tokens. Its other items are internal, so only
/// the derive may implement it.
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
pub trait Rules<'s>: Sized {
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
    fn act(action: usize, lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;
}

/// An iterator over the tokens of an input, made by `Token::lexer(input)`.
///
/// It holds the input and two offsets, so a clone is a cheap way to look ahead.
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
pub struct Lexer<'s, T: Rules<'s>> {
    input: &'s T::Input,
    start: usize,
    end: usize,
}

impl<'s, T: Rules<'s>> Lexer<'s, T> {
    /// A lexer at the start of `input`.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = regex_macro::Lexer::<Token>::new("word"); // The same as `Token::lexer("word")`.
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// ```
    #[inline]
    pub const fn new(input: &'s T::Input) -> Self {
        Self { input, start: 0, end: 0 }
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
        self.input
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
        self.start..self.end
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
        self.input.part(Span { start: self.start, end: self.end })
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
        self.input.part(Span { start: self.end, end: self.input.raw().len() })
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
        self.end = self.input.start_from(self.end.saturating_add(bytes)).unwrap_or(self.input.raw().len());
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
    pub const fn morph<U: Rules<'s, Input = T::Input>>(self) -> Lexer<'s, U> {
        Lexer { input: self.input, start: self.start, end: self.end }
    }

    /// Pairs each token or error with its span.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert!(Token::lexer("word").spanned().eq([(Ok(Token::Word), 0..4)]));
    /// ```
    #[inline]
    pub const fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Treats the input as a piece that more may follow.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("wor").partial().next_piece(), regex_macro::Piece::NeedMore);
    /// ```
    #[inline]
    pub const fn partial(self) -> Partial<'s, T> {
        Partial(self)
    }

    /// The next token or error that [`Rules::scan`] allows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<const PARTIAL: bool>(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let Some(Lexeme { action, start, end }) = T::scan::<PARTIAL>(self.input.raw(), self.end) else {
                let rest = if PARTIAL { self.end } else { self.input.raw().len() };
                (self.start, self.end) = (rest, rest);
                return None;
            };
            (self.start, self.end) = (start, end);
            if action > Lexeme::SKIP {
                if let Some(result) = T::act(action, self) {
                    return Some(result);
                }
            } else if action == Lexeme::NONE {
                self.bump(1);
                return Some(Err(LexError::unexpected(self.span()).into()));
            }
        }
    }
}

impl<'s, T: Rules<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance::<false>()
    }
}

impl<'s, T: Rules<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Rules<'s>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'s, T: Rules<'s>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("span", &self.span()).field("slice", &self.slice()).finish()
    }
}

/// An iterator over tokens and their spans, made by [`Lexer::spanned`].
///
/// ```
/// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
/// let spans = Token::lexer("two words").spanned().map(|(_, span)| span);
/// assert!(spans.eq([0..3, 3..4, 4..9]));
/// ```
pub struct Spanned<'s, T: Rules<'s>>(Lexer<'s, T>);

impl<'s, T: Rules<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Rules<'s>> FusedIterator for Spanned<'s, T> {}

impl<'s, T: Rules<'s>> core::ops::DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Makes a wrapper stand for the lexer in it.
macro_rules! wraps_lexer {
    ($wrapper:ident) => {
        impl<'s, T: Rules<'s>> core::ops::Deref for $wrapper<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Rules<'s>> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Rules<'s>> fmt::Debug for $wrapper<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    };
}

wraps_lexer!(Spanned);
wraps_lexer!(Partial);
