//! What a line can be given to.

use core::marker::PhantomData;

use super::LineError;
use crate::api::{FromCaptures, Naming, Pattern};
use crate::methods::{Compiled, Engines};
use crate::{Captures, FromRegex, Haystack, Matcher, RegexTable};

/// A pattern or a table, as [`Line::parse`](super::Line::parse) takes it. For a named pattern `Date`, that is `&*Date`.
pub trait LineParser {
    /// What its `full_captures` gives.
    type Fields<'h>;

    /// Matches all of `line`.
    fn parse_line<'h>(&self, line: &'h [u8]) -> Result<Self::Fields<'h>, LineError>;
}

#[inline]
fn parse<'h, H: Haystack + ?Sized, T>(
    line: &'h [u8],
    full_captures: impl FnOnce(&'h H) -> Option<T>,
) -> Result<T, LineError> {
    full_captures(H::from_raw(line).ok_or(LineError::NotUtf8)?).ok_or(LineError::NoMatch)
}

impl<P: Pattern<Haystack = H>, H: Haystack + ?Sized, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    LineParser for Compiled<P, H, C, GROUPS, WORDS>
{
    type Fields<'h> = C::Captures<'h>;

    #[inline]
    fn parse_line<'h>(&self, line: &'h [u8]) -> Result<Self::Fields<'h>, LineError> {
        parse(line, |line: &H| FromCaptures::from_captures(self.whole_captures(line)))
    }
}

impl<H: Haystack + ?Sized> LineParser for dyn Matcher<H> {
    type Fields<'h> = Captures<'h, H>;

    #[inline]
    fn parse_line<'h>(&self, line: &'h [u8]) -> Result<Self::Fields<'h>, LineError> {
        parse(line, |line| self.own_engines().whole_captures(line))
    }
}

impl<H: Haystack + ?Sized> LineParser for RegexTable<H> {
    type Fields<'h> = (usize, Captures<'h, H>);

    #[inline(always)]
    fn parse_line<'h>(&self, line: &'h [u8]) -> Result<Self::Fields<'h>, LineError> {
        parse(line, |line| self.full_captures(line))
    }
}

/// A [`LineParser`], or the [`PARSER`](FromRegex::PARSER) of a derived type.
///
/// Such a type has the lifetime of the line built in, so it cannot be the `Fields` of a `LineParser` for every lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot parse a line",
    label = "expected a pattern, a table, or `&Type::PARSER` for a type that derives `FromRegex`"
)]
pub trait ParseLine<'h> {
    /// What a line gives.
    type Output;

    /// Matches all of `line`.
    fn read_line(&self, line: &'h [u8]) -> Result<Self::Output, LineError>;
}

impl<'h, P: LineParser + ?Sized> ParseLine<'h> for P {
    type Output = P::Fields<'h>;

    #[inline(always)]
    fn read_line(&self, line: &'h [u8]) -> Result<Self::Output, LineError> {
        self.parse_line(line)
    }
}

impl<'h, T: FromRegex<'h>> ParseLine<'h> for PhantomData<T> {
    type Output = T;

    #[inline]
    fn read_line(&self, line: &'h [u8]) -> Result<T, LineError> {
        parse(line, |line| T::parse(line).ok())
    }
}
