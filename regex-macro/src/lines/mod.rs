//! From the bytes of a serial line to the fields of each line. Start with [`LineReader`].

mod line;
mod parser;
mod payload;

use core::fmt;
use core::mem::{replace, take};

use line::Content;
pub use line::{Line, LineError};
pub use parser::{LineParser, ParseLine};

/// Gathers lines of up to `N` bytes, in a buffer of its own.
///
/// A line ends at CR, LF or CRLF, also when chunks split those. A longer line is reported once, as soon as it
/// overflows, and the rest of it is dropped. For raw bytes among the lines, see [`with_payloads`](Self::with_payloads).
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
    /// The bytes of a payload that have not come yet. While there are any, the buffer holds a piece and no line.
    payload_left: usize,
    payload_len: Option<payload::PayloadLen>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    InLine,
    /// A line feed here is the second half of a line end.
    AfterCr,
    /// The line has overflowed.
    Dropping,
}

/// What a byte has completed. A length is that of the bytes at the start of the buffer.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    Line(usize),
    TooLong,
    Payload(usize),
}

impl<const N: usize> LineReader<N> {
    /// A reader at the start of a line.
    #[must_use]
    pub const fn new() -> Self {
        Self { buffer: [0; N], len: 0, state: State::InLine, payload_left: 0, payload_len: None }
    }

    /// Takes one byte. Gives the line that it ends or makes too long, or the piece of a payload that it completes.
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

    /// Takes a chunk, and calls `report` with all that [`push`](Self::push) gives for its bytes.
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>, mut report: impl FnMut(Line<'_>)) {
        chunk.as_ref().iter().for_each(|&byte| self.push(byte).into_iter().for_each(&mut report));
    }

    /// The bytes of the line that has not ended yet, such as a prompt. In a payload, those of the next piece.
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

    /// Drops the line or the payload that has not ended, as after a timeout. The next byte begins a new line.
    pub fn reset(&mut self) {
        (self.len, self.payload_left) = (0, 0);
        if self.state == State::Dropping {
            self.state = State::InLine;
        }
    }

    pub(crate) fn advance(&mut self, byte: u8) -> Option<Event> {
        if (self.state, byte) == (State::AfterCr, b'\n') {
            self.state = State::InLine;
            None
        } else if self.payload_left > 0 {
            self.add_to_payload(byte)
        } else if let b'\r' | b'\n' = byte {
            self.end_line(byte)
        } else {
            self.add_to_line(byte)
        }
    }

    fn end_line(&mut self, byte: u8) -> Option<Event> {
        let before = replace(&mut self.state, if byte == b'\r' { State::AfterCr } else { State::InLine });
        if before == State::Dropping {
            return None;
        }
        self.payload_left = self.announced_len(true).unwrap_or(0);
        Some(Event::Line(take(&mut self.len)))
    }

    fn add_to_line(&mut self, byte: u8) -> Option<Event> {
        if self.state == State::Dropping {
            return None;
        }
        let Some(place) = self.buffer.get_mut(self.len) else {
            (self.len, self.state) = (0, State::Dropping);
            return Some(Event::TooLong);
        };
        (*place, self.len, self.state) = (byte, self.len + 1, State::InLine);
        // A header inside a line is reported as a line of its own.
        self.payload_left = self.announced_len(false)?;
        Some(Event::Line(take(&mut self.len)))
    }

    pub(crate) fn line(&self, event: Event) -> Line<'_> {
        let first = |len| self.buffer.get(..len).unwrap_or_default();
        Line(match event {
            Event::Line(len) => Content::Line(first(len)),
            Event::TooLong => Content::TooLong,
            Event::Payload(len) => Content::Payload { piece: first(len), left: self.payload_left },
        })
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
