//! Counted raw bytes among the lines.
//!
//! A payload passes through the buffer of the lines, so every way of feeding a reader takes it, and its pieces do
//! not depend on how the input was cut.

use core::mem::take;

use super::{Event, LineReader, State};

/// The argument of [`LineReader::with_payloads`].
pub(super) type PayloadLen = fn(&[u8], bool) -> Option<usize>;

impl<const N: usize> LineReader<N> {
    /// A reader for lines among which a header announces a payload: a number of bytes that are taken as they are.
    ///
    /// `payload_len` tells a header from other lines. It gets the line so far after each byte, with `false`, and
    /// the whole line at its end, with `true`. When it gives a number, the reader reports that much of the line as
    /// a line, and then so many bytes as [pieces of a payload](super::Line::payload). Each piece but the last has
    /// `N` bytes, and an empty payload has no piece. The byte after a payload begins a new line.
    ///
    /// An LF right after the CR that ends a header belongs to the header. A line that is too long announces nothing.
    ///
    /// ```
    /// use regex_macro::{LineReader, regex};
    ///
    /// fn payload_len(line: &[u8], has_ended: bool) -> Option<usize> {
    ///     let header = regex!(r"\+DATA: ([0-9]{1,4})").full_captures(str::from_utf8(line).ok()?)?;
    ///     if has_ended { header[1].parse().ok() } else { None }
    /// }
    ///
    /// let (mut data, mut lines) = (Vec::new(), Vec::new());
    /// LineReader::<16>::with_payloads(payload_len).feed("+DATA: 4\r\nOK\r\nERROR\r\n", |line| match line.payload() {
    ///     Some((piece, _left)) => data.extend_from_slice(piece),
    ///     None => lines.push(line.text().unwrap().to_owned()),
    /// });
    /// assert_eq!(data, b"OK\r\n");
    /// assert_eq!(lines, ["+DATA: 4", "ERROR"]);
    /// ```
    ///
    /// A reader with no buffer has no room for a piece, which is a compile error:
    ///
    /// ```compile_fail,E0080
    /// regex_macro::LineReader::<0>::with_payloads(|_, _| None);
    /// ```
    #[must_use]
    pub const fn with_payloads(payload_len: fn(line: &[u8], has_ended: bool) -> Option<usize>) -> Self {
        let () = Self::HAS_ROOM;
        Self { payload_len: Some(payload_len), ..Self::new() }
    }

    /// Takes the next `len` bytes as a payload, for a protocol whose header does not hold the number.
    ///
    /// It first drops what is [`pending`](Self::pending), as [`reset`](Self::reset) does. If the last byte was a
    /// CR that ended a line, an LF right after it is not counted. [`with_payloads`](Self::with_payloads) describes
    /// the pieces.
    ///
    /// ```
    /// let mut reader = regex_macro::LineReader::<8>::new();
    /// reader.feed("CONNECT\r", |_| ());
    /// reader.expect_payload(2);
    /// reader.feed("\n\r", |_| unreachable!());
    /// assert_eq!(reader.push(b'\n').unwrap().payload(), Some((&b"\r\n"[..], 0)));
    /// ```
    pub fn expect_payload(&mut self, len: usize) {
        let () = Self::HAS_ROOM;
        self.reset();
        self.payload_left = len;
    }

    const HAS_ROOM: () =
        assert!(N > 0, "a `LineReader` needs a buffer of at least one byte to take a payload");

    /// The length of the payload that the line so far announces, if it is a header.
    pub(super) fn announced_len(&self, has_ended: bool) -> Option<usize> {
        self.payload_len?(self.pending(), has_ended)
    }

    pub(super) fn add_to_payload(&mut self, byte: u8) -> Option<Event> {
        // There is room, since a piece is reported as soon as it fills the buffer.
        *self.buffer.get_mut(self.len)? = byte;
        (self.len, self.payload_left, self.state) = (self.len + 1, self.payload_left - 1, State::InLine);
        (self.len == N || self.payload_left == 0).then(|| Event::Payload(take(&mut self.len)))
    }
}
