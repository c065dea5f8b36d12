//! What a reader reports.

use core::fmt;

use super::parser::ParseLine;

/// A line without its end, the report of one that was too long, or a piece of a [`payload`](Self::payload).
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Line<'r>(pub(super) Content<'r>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content<'r> {
    Line(&'r [u8]),
    TooLong,
    Payload { piece: &'r [u8], left: usize },
}

/// Why a line gave nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LineError {
    /// It did not fit the buffer.
    TooLong,
    /// Text was asked for, and it is not UTF-8.
    NotUtf8,
    /// The pattern does not match all of it, no rule of the table does, or a derived type refuses it. A piece of a payload matches nothing.
    NoMatch,
}

impl<'r> Line<'r> {
    /// Its bytes, unless it was too long. A piece of a payload gives [`LineError::NoMatch`], here and in `text` and
    /// `parse`, so that it never passes for a line.
    #[inline]
    pub fn bytes(self) -> Result<&'r [u8], LineError> {
        match self.0 {
            Content::Line(bytes) => Ok(bytes),
            Content::TooLong => Err(LineError::TooLong),
            Content::Payload { .. } => Err(LineError::NoMatch),
        }
    }

    /// If this is a piece of a payload, its bytes and the number still to come, which is 0 for the last piece.
    ///
    /// Only a reader that was told of a payload gives one: see [`LineReader::with_payloads`](super::LineReader::with_payloads).
    #[inline]
    #[must_use]
    pub fn payload(self) -> Option<(&'r [u8], usize)> {
        match self.0 {
            Content::Payload { piece, left } => Some((piece, left)),
            Content::Line(_) | Content::TooLong => None,
        }
    }

    /// Its bytes as text.
    #[inline]
    pub fn text(self) -> Result<&'r str, LineError> {
        str::from_utf8(self.bytes()?).map_err(|_| LineError::NotUtf8)
    }

    /// What `full_captures` of a [pattern or a table](super::LineParser) gives for it.
    ///
    /// ```
    /// let mut reader = regex_macro::LineReader::<16>::new();
    /// reader.feed("t=21", |_| ());
    /// let groups = reader.push(b'\n').unwrap().parse(regex_macro::regex!("t=(?<degrees>[0-9]+)")).unwrap();
    /// assert_eq!(groups.groups().degrees, "21");
    /// ```
    ///
    /// With the [`PARSER`](crate::FromRegex::PARSER) of a derived type, it gives a value of that type. A bad field is then
    /// [`LineError::NoMatch`]. To learn which it was, give [`bytes`](Self::bytes) or [`text`](Self::text) to the type's `parse`.
    ///
    /// ```
    /// use regex_macro::FromRegex;
    ///
    /// #[derive(FromRegex, Debug, PartialEq)]
    /// #[regex("t=(-?[0-9]+)")]
    /// struct Degrees(i8);
    ///
    /// let mut reader = regex_macro::LineReader::<16>::new();
    /// reader.feed("t=21", |_| ());
    /// assert_eq!(reader.push(b'\n').unwrap().parse(&Degrees::PARSER), Ok(Degrees(21)));
    /// ```
    #[inline]
    pub fn parse<P: ParseLine<'r> + ?Sized>(self, parser: &P) -> Result<P::Output, LineError> {
        parser.read_line(self.bytes()?)
    }
}

impl fmt::Debug for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.payload() {
            Some((piece, left)) => {
                f.debug_struct("Payload").field("piece", &piece).field("left", &left).finish()
            }
            None => f.debug_tuple("Line").field(&self.bytes()).finish(),
        }
    }
}

impl LineError {
    fn message(self) -> &'static str {
        match self {
            Self::TooLong => "the line is too long for the buffer",
            Self::NotUtf8 => "the line is not UTF-8",
            Self::NoMatch => "the line does not match",
        }
    }
}

impl fmt::Display for LineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for LineError {}
