//! Scanning input that arrives in pieces.

use super::{Kind, Lexer, Plain, Rules, Token, With, advance};

/// A lexer over input that more may follow, made by [`Lexer::partial`].
///
/// It gives only what no later input could change. After [`Piece::NeedMore`], put the next piece
/// behind [`remainder`](Lexer::remainder) and scan that. Scan the last remainder with a plain lexer.
///
/// ```
/// use regex_macro::{Lexer, Piece};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Number {
///     #[regex("[0-9]+")]
///     Integer,
///     #[regex(r"[0-9]+\.[0-9]+")]
///     Float,
/// }
///
/// let mut lexer = Number::lexer("7 1.").partial();
/// assert_eq!(lexer.next_piece(), Piece::Token(Number::Integer));
/// assert_eq!(lexer.next_piece(), Piece::NeedMore);
///
/// let rest = format!("{}5", lexer.remainder());
/// assert!(Number::lexer(&rest).eq([Ok(Number::Float)]));
/// ```
///
/// It dereferences to its [`Lexer`](struct@crate::Lexer) for reading only. That lexer's `next` would take the end of the
/// piece for the end of the input, so it cannot be called by mistake:
///
/// ```compile_fail,E0596
/// # #[derive(regex_macro::Lexer)] enum Token { #[regex("[a-z]+")] Word }
/// let mut lexer = Token::lexer("wor").partial();
/// lexer.next();
/// ```
pub struct Partial<'s, T: Rules<'s, K>, K: Kind = <T as Token<'s>>::Kind>(pub(crate) Lexer<'s, T, K>);

/// What [`Partial::next_piece`] found.
///
/// ```
/// use regex_macro::Piece;
/// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
///
/// let mut lexer = Token::lexer("two wor").partial();
/// assert_eq!(lexer.next_piece(), Piece::Token(Token::Word));
/// assert!(matches!(lexer.next_piece(), Piece::Error(error) if error.span() == (3..4)));
/// assert_eq!(lexer.next_piece(), Piece::NeedMore);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Piece<T, E = super::LexError> {
    /// A token that no later input could lengthen or replace.
    Token(T),
    /// An error that no later input could mend.
    Error(E),
    /// The remainder is empty, or what it begins with depends on what follows.
    NeedMore,
}

impl<'s, T: Rules<'s, K>, K: Kind> Partial<'s, T, K> {
    /// The next token or error, if it is certain.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert_eq!(Token::lexer("word!").partial().next_piece(), regex_macro::Piece::Token(Token::Word));
    /// ```
    #[inline]
    pub fn next_piece(&mut self) -> Piece<T, T::Error> {
        match advance::<_, true>(&mut self.0) {
            Some(Ok(token)) => Piece::Token(token),
            Some(Err(error)) => Piece::Error(error),
            None => Piece::NeedMore,
        }
    }

    /// Extends the last token, as [`Lexer::bump`] does.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// let mut lexer = Token::lexer("> wor").partial();
    /// lexer.bump(2);
    /// assert_eq!(lexer.remainder(), "wor");
    /// ```
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        self.0.bump(bytes);
    }

    /// The extras, to change. Hand them to the lexer of the next piece, as `finish().extras` gives them.
    #[inline]
    pub const fn extras_mut(&mut self) -> &mut K::Extras {
        &mut self.0.extras
    }
}

impl<'s, T: Rules<'s, With<X>>, X> Partial<'s, T, With<X>> {
    /// Goes on from the same place and with the same extras, knowing that nothing follows the input.
    #[inline]
    pub fn finish(self) -> Lexer<'s, T, With<X>> {
        self.0
    }
}

impl<'s, T: Rules<'s>> Partial<'s, T, Plain> {
    /// Goes on from the same place, knowing that nothing follows the input.
    ///
    /// ```
    /// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
    /// assert!(Token::lexer("word").partial().finish().eq([Ok(Token::Word)]));
    /// ```
    #[inline]
    pub const fn finish(self) -> Lexer<'s, T, Plain> {
        Lexer { ..self.0 }
    }
}
