//! Tokens with their spans.

use core::iter::FusedIterator;
use core::ops::Range;

use super::{Kind, Lexer, Rules, Token};

/// An iterator over tokens and their spans, made by [`Lexer::spanned`].
///
/// ```
/// # #[derive(regex_macro::Lexer, Debug, PartialEq)] enum Token { #[regex("[a-z]+")] Word }
/// let spans = Token::lexer("two words").spanned().map(|(_, span)| span);
/// assert!(spans.eq([0..3, 3..4, 4..9]));
/// ```
pub struct Spanned<'s, T: Rules<'s, K>, K: Kind = <T as Token<'s>>::Kind>(pub(super) Lexer<'s, T, K>);

impl<'s, T: Rules<'s, K>, K: Kind> Iterator for Spanned<'s, T, K> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Rules<'s, K>, K: Kind> FusedIterator for Spanned<'s, T, K> {}

impl<'s, T: Rules<'s, K>, K: Kind> core::ops::DerefMut for Spanned<'s, T, K> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
