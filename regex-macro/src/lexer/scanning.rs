//! What our lexer and that of the `logos` module share: a position, and the loop that moves it.

use core::marker::PhantomData;

use regex_runtime::generated::Span;
use regex_runtime::lexer::Lexeme;

use crate::api::Haystack;

/// An enum that has either derive.
pub trait Token<'s> {
    /// [`Plain`] or [`With`].
    type Kind: Kind;
}

/// Whether a scanner has extras. It is a parameter of the lexer, so that one without them can be made and moved
/// in a `const fn`.
pub trait Kind {
    /// The extras.
    type Extras;
}

/// The kind of a scanner that has no extras.
pub struct Plain;

/// The kind of a scanner whose extras are an `X`. Name it to write code that is generic over such tokens.
///
/// ```
/// use regex_macro::{Lexer, Rules, With};
///
/// fn lines<'s, T: Rules<'s, With<usize>>>(mut lexer: Lexer<'s, T>) -> usize {
///     lexer.by_ref().for_each(drop);
///     lexer.extras
/// }
///
/// #[derive(Lexer)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lexer| lexer.extras += 1)]
///     Newline,
/// }
/// assert_eq!(lines(Token::lexer("a\nb\n")), 2);
/// ```
pub struct With<X>(PhantomData<fn() -> X>);

impl Kind for Plain {
    type Extras = ();
}

impl<X> Kind for With<X> {
    type Extras = X;
}

/// An input, and the bounds of the last token in it.
pub struct Position<'s, H: ?Sized> {
    pub(crate) input: &'s H,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<H: ?Sized> Clone for Position<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Position<'_, H> {}

impl<'s, H: Haystack + ?Sized> Position<'s, H> {
    #[inline]
    pub(crate) fn slice(self) -> &'s H {
        self.input.part(Span { start: self.start, end: self.end })
    }

    #[inline]
    pub(crate) fn remainder(self) -> &'s H {
        self.input.part(Span { start: self.end, end: self.input.raw().len() })
    }

    /// Moves the end on to the next boundary of a character from `end` on, or to the end of the input.
    #[inline]
    pub(crate) fn end_at(&mut self, end: usize) {
        self.end = self.input.start_from(end).unwrap_or(self.input.raw().len());
    }
}

/// A lexer, as far as a callback's result cares.
pub trait Scanning {
    /// Its errors.
    type Error;

    /// The error for a match that a callback has refused.
    #[doc(hidden)]
    fn refusal(&mut self) -> Self::Error;
}

/// A lexer over an input that lives for `'s`.
pub trait Positioned<'s>: Scanning {
    /// `str` or `[u8]`.
    type Input: Haystack + ?Sized;

    /// Where it is.
    fn position(&self) -> Position<'s, Self::Input>;
}

/// The steps of [`advance`].
pub(crate) trait Steps<'s>: Positioned<'s> {
    type Token;

    fn position_mut(&mut self) -> &mut Position<'s, Self::Input>;

    fn scan<const PARTIAL: bool>(input: &[u8], at: usize) -> Option<Lexeme>;

    fn act(&mut self, action: usize) -> Option<Result<Self::Token, Self::Error>>;

    /// The error for input that no rule matches.
    fn unexpected(&mut self) -> Self::Error;
}

/// The next token or error. If `PARTIAL`, only one that no further input could change.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn advance<'s, L: Steps<'s>, const PARTIAL: bool>(
    lexer: &mut L,
) -> Option<Result<L::Token, L::Error>> {
    loop {
        let position = lexer.position_mut();
        let Some(Lexeme { action, start, end }) = L::scan::<PARTIAL>(position.input.raw(), position.end)
        else {
            let rest = if PARTIAL { position.end } else { position.input.raw().len() };
            (position.start, position.end) = (rest, rest);
            return None;
        };
        (position.start, position.end) = (start, end);
        if action > Lexeme::SKIP {
            if let Some(result) = lexer.act(action) {
                return Some(result);
            }
        } else if action == Lexeme::NONE {
            position.end_at(end.max(start + 1));
            return Some(Err(lexer.unexpected()));
        }
    }
}
