//! The spelling and the defaults of [logos](https://docs.rs/logos) 0.16, on this crate's compiler.
//!
//! Change `use logos::…` to `use regex_macro::logos::…`. Code that writes `logos::skip` or `logos::Lexer` in full
//! also imports the module, as here. The scanner page of the manual lists what differs.
//!
//! ```
//! use regex_macro::logos::{self, Logos};
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(extras = usize, skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//!     #[token("fast")]
//!     Fast,
//!     #[token("\n", newline)]
//!     Newline,
//! }
//!
//! fn newline(lexer: &mut logos::Lexer<Token>) -> logos::Skip {
//!     lexer.extras += 1;
//!     logos::Skip
//! }
//!
//! let mut lexer = Token::lexer("very\nfast ?");
//! assert!(lexer.by_ref().eq([Ok(Token::Word), Ok(Token::Fast), Err(())]));
//! assert_eq!(lexer.extras, 1);
//! ```

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};

#[cfg(target_os = "none")]
pub use regex_macro_proc::BareLogos as Logos;
#[cfg(not(target_os = "none"))]
pub use regex_macro_proc::Logos;
use regex_runtime::lexer::Lexeme;

#[doc(hidden)]
pub use crate::__private;
use crate::api::Haystack;
pub use crate::lexer::{Filter, FilterResult, Skip, skip};
use crate::lexer::{Position, Positioned, Scanning, Steps, advance};

/// The byte offsets of a token.
pub type Span = Range<usize>;

/// What a lexer can read: `str` or `[u8]`.
pub trait Source: Haystack {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug;

    #[doc(hidden)]
    fn as_slice(&self) -> Self::Slice<'_>;
}

macro_rules! source {
    ($($H:ty),*) => {$(
        impl Source for $H {
            type Slice<'a> = &'a $H;

            #[inline]
            fn as_slice(&self) -> &$H {
                self
            }
        }
    )*};
}
source!(str, [u8]);

/// Where logos keeps [`Source`].
pub mod source {
    pub use super::Source;
}

/// A type of token. Only the derive may implement it.
pub trait Logos<'source>: Sized {
    /// The state that callbacks can reach: `()`, or the type of `#[logos(extras = …)]`.
    type Extras;
    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// `()`, or the type of `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` that starts with `extras`.
    #[inline]
    fn lexer_with_extras(source: &'source Self::Source, extras: Self::Extras) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The next token or error, as [`Lexer::next`](Iterator::next) gives it.
    ///
    /// In logos this function scans again from the start of the last token. Here it goes on from its end.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    #[doc(hidden)]
    fn scan<const PARTIAL: bool>(input: &[u8], at: usize) -> Option<Lexeme>;

    #[doc(hidden)]
    fn act(action: usize, lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    #[doc(hidden)]
    #[inline]
    fn make_error(_: &mut Lexer<'source, Self>) -> Self::Error {
        Self::Error::default()
    }
}

/// An iterator over the tokens of a source.
pub struct Lexer<'source, Token: Logos<'source>> {
    position: Position<'source, Token::Source>,
    /// Whether more input may follow.
    is_partial: bool,
    /// The state that callbacks can reach.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer over `source` that starts with `extras`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { position: Position { input: source, start: 0, end: 0 }, is_partial: false, extras }
    }

    /// A lexer over a source that more may follow. It ends at the first token that this could change.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// A lexer over the first part of an input, which starts with `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { is_partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.position.input
    }

    /// Pairs each token or error with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Span {
        self.position.start..self.position.end
    }

    /// The older name of [`span`](Self::span).
    #[deprecated(note = "use `span`")]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The source within [`span`](Self::span).
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.position.slice().as_slice()
    }

    /// The source after [`span`](Self::span).
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.position.remainder().as_slice()
    }

    /// Goes on from the same place with the rules of another type of token, and converts the extras.
    #[inline]
    pub fn morph<Other: Logos<'source, Source = Token::Source>>(self) -> Lexer<'source, Other>
    where
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Goes on with the tokens of `Other`, and with `extras`.
    #[inline]
    pub fn morph_with_extras<Other: Logos<'source, Source = Token::Source>>(
        self,
        extras: Other::Extras,
    ) -> Lexer<'source, Other> {
        self.morph_map_extras(|_| extras)
    }

    /// Goes on with the tokens of `Other`, and with its default extras.
    #[inline]
    pub fn morph_default_extras<Other: Logos<'source, Source = Token::Source, Extras: Default>>(
        self,
    ) -> Lexer<'source, Other> {
        self.morph_with_extras(Default::default())
    }

    /// Goes on with the tokens of `Other`, and with what `convert` makes of the extras.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Lexer { position: self.position, is_partial: self.is_partial, extras: convert(self.extras) }
    }

    /// Lengthens the current token by `bytes`, which are then not scanned.
    ///
    /// # Panics
    ///
    /// If it would then end past the source or inside a character.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.position.end.saturating_add(bytes);
        assert!(self.position.input.start_from(end) == Some(end), "Invalid Lexer bump");
        self.position.end = end;
    }

    #[inline(never)]
    fn next_settled(&mut self) -> Option<Result<Token, Token::Error>> {
        advance::<_, true>(self)
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.is_partial { self.next_settled() } else { advance::<_, false>(self) }
    }
}

#[doc(hidden)]
impl<'source, Token: Logos<'source>> Scanning for Lexer<'source, Token> {
    type Error = Token::Error;

    #[inline]
    fn refusal(&mut self) -> Token::Error {
        Token::make_error(self)
    }
}

#[doc(hidden)]
impl<'source, Token: Logos<'source>> Positioned<'source> for Lexer<'source, Token> {
    type Input = Token::Source;

    #[inline]
    fn position(&self) -> Position<'source, Token::Source> {
        self.position
    }
}

impl<'source, Token: Logos<'source>> Steps<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn position_mut(&mut self) -> &mut Position<'source, Token::Source> {
        &mut self.position
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<const PARTIAL: bool>(input: &[u8], at: usize) -> Option<Lexeme> {
        Token::scan::<PARTIAL>(input, at)
    }

    #[inline]
    fn act(&mut self, action: usize) -> Option<Result<Token, Token::Error>> {
        Token::act(action, self)
    }

    #[inline]
    fn unexpected(&mut self) -> Token::Error {
        Token::make_error(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token: Logos<'source, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source().as_slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// An iterator over tokens and their spans, made by [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
