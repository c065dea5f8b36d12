//! From the bytes of a serial line to the fields of each line.

mod parser;

use core::fmt;

pub use parser::LineParser;

/// Gathers lines of up to `N` bytes, in a buffer of its own.
///
/// A line ends at CR, LF or CRLF, also when chunks split those. A longer line is reported once, as soon as it
/// overflows, and the rest of it is dropped.
///
/// ```
/// use regex_macro::{LineError, LineReader, bytes::regex_table};
///
/// let replies = regex_table!["OK", r"\+CSQ: ([0-9]+),[0-9]+"];
/// let mut reader = LineReader::<16>::new();
/// let mut seen = Vec::new();
/// for chunk in ["+CSQ: 2", "3,0\r", "\nmore than sixteen bytes\nOK\r\n"] {
///     reader.feed(chunk, |line| seen.push(line.parse(replies).map(|(rule, groups)| (rule, groups.len()))));
/// }
/// assert_eq!(seen, [Ok((1, 2)), Err(LineError::TooLong), Ok((0, 1))]);
/// ```
#[derive(Clone)]
pub struct LineReader<const N: usize> {
    buffer: [u8; N],
    len: usize,
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    InLine,
    /// A line feed here is the second half of a line end.
    AfterCr,
    /// The line has overflowed.
    Dropping,
}

/// What a byte has completed: a line of this length, or an overflow.
pub(crate) type Event = Result<usize, LineError>;

/// A line without its end, or the report of one that was too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<'r>(Result<&'r [u8], LineError>);

/// Why a line gave nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LineError {
    /// It did not fit the buffer.
    TooLong,
    /// Text was asked for, and it is not UTF-8.
    NotUtf8,
    /// The pattern does not match all of it, or no rule of the table does.
    NoMatch,
}

impl<const N: usize> LineReader<N> {
    /// A reader at the start of a line.
    #[must_use]
    pub const fn new() -> Self {
        Self { buffer: [0; N], len: 0, state: State::InLine }
    }

    /// Takes one byte. Gives the line that it ends or makes too long.
    ///
    /// ```
    /// let mut reader = regex_macro::LineReader::<8>::new();
    /// assert!(reader.push(b'a').is_none());
    /// assert_eq!(reader.push(b'\r').unwrap().text(), Ok("a"));
    /// assert!(reader.push(b'\n').is_none());
    /// ```
    #[inline]
    pub fn push(&mut self, byte: u8) -> Option<Line<'_>> {
        let event = self.advance(byte)?;
        Some(self.line(event))
    }

    /// Takes a chunk, and calls `report` with each line that it ends or makes too long.
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>, mut report: impl FnMut(Line<'_>)) {
        chunk.as_ref().iter().for_each(|&byte| self.push(byte).into_iter().for_each(&mut report));
    }

    /// The bytes of the line that has not ended yet, such as a prompt.
    ///
    /// ```
    /// let mut reader = regex_macro::LineReader::<8>::new();
    /// reader.feed("OK\r\n> ", |_| ());
    /// assert_eq!(reader.pending(), b"> ");
    /// ```
    #[must_use]
    pub fn pending(&self) -> &[u8] {
        self.buffer.get(..self.len).unwrap_or_default()
    }

    /// Drops the line that has not ended, as after a timeout. The next byte begins a new one.
    pub fn reset(&mut self) {
        self.len = 0;
        if self.state == State::Dropping {
            self.state = State::InLine;
        }
    }

    pub(crate) fn advance(&mut self, byte: u8) -> Option<Event> {
        let before = self.state;
        if let b'\r' | b'\n' = byte {
            self.state = if byte == b'\r' { State::AfterCr } else { State::InLine };
            let is_over = before == State::Dropping || (before, byte) == (State::AfterCr, b'\n');
            return (!is_over).then_some(Ok(core::mem::take(&mut self.len)));
        }
        match self.buffer.get_mut(self.len) {
            _ if before == State::Dropping => None,
            Some(place) => {
                (*place, self.len, self.state) = (byte, self.len + 1, State::InLine);
                None
            }
            None => {
                (self.len, self.state) = (0, State::Dropping);
                Some(Err(LineError::TooLong))
            }
        }
    }

    pub(crate) fn line(&self, event: Event) -> Line<'_> {
        Line(event.map(|len| self.buffer.get(..len).unwrap_or_default()))
    }
}

impl<const N: usize> Default for LineReader<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> fmt::Debug for LineReader<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineReader").field("pending", &self.pending()).finish_non_exhaustive()
    }
}

impl<'r> Line<'r> {
    /// Its bytes, unless it was too long.
    #[inline]
    pub fn bytes(self) -> Result<&'r [u8], LineError> {
        self.0
    }

    /// The same as text.
    #[inline]
    pub fn text(self) -> Result<&'r str, LineError> {
        str::from_utf8(self.0?).map_err(|_| LineError::NotUtf8)
    }

    /// What `full_captures` of a pattern or a table gives for it.
    ///
    /// ```
    /// let mut reader = regex_macro::LineReader::<16>::new();
    /// reader.feed("t=21", |_| ());
    /// let groups = reader.push(b'\n').unwrap().parse(regex_macro::regex!("t=(?<degrees>[0-9]+)")).unwrap();
    /// assert_eq!(groups.groups().degrees, "21");
    /// ```
    #[inline]
    pub fn parse<P: LineParser + ?Sized>(self, parser: &P) -> Result<P::Fields<'r>, LineError> {
        parser.parse_line(self.0?)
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
