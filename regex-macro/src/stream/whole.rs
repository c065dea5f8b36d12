//! Whether all of a stream matches.

use core::fmt;

use super::Streamable;
use regex_runtime::engine::{Carry, Fresh, Stepper, Streams};

/// What a [`Stream`] can say about the input so far.
///
/// ```
/// use regex_macro::{Status, regex};
///
/// let mut reply = regex!("OK").stream();
/// assert_eq!(reply.push(b'O'), Status::Undecided);
/// assert_eq!(reply.push(b'K'), Status::Accepting);
/// assert_eq!(reply.push(b'!'), Status::Rejected);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Status {
    /// The input matches if it ends here. More input may change that.
    Accepting,
    /// The input does not match if it ends here, but more input may complete a match.
    Undecided,
    /// The input does not match, whatever follows.
    ///
    /// A DFA says so with the first character that rules out a match. A simulated NFA says so when
    /// its last path fails, which is later if a path waits for an assertion that cannot hold.
    Rejected,
}

/// Decides whether the whole of an input matches the pattern `P`, as `is_full_match` does, from
/// bytes or chunks that may be cut anywhere. It keeps none of them.
///
/// With a DFA of under 256 states a stream is one byte. A pattern that reads whole characters, as
/// one with Unicode's `.`, `[^a]`, `\w` or `\b` does, adds four for a character that is cut. A
/// simulated NFA takes a bit a state. A new stream is all zeros, so a `static` one takes no flash.
///
/// The input need not be UTF-8. In a pattern over `str`, nothing matches an invalid byte.
///
/// ```
/// use regex_macro::{Status, Stream, regex};
///
/// regex! { struct Tag = "<[a-z]*>"; }
///
/// let mut tag: Stream<Tag> = Tag.stream();
/// assert_eq!(tag.feed("<foo"), Status::Undecided);
/// assert_eq!(tag.feed(">"), Status::Accepting);
/// assert_eq!(size_of_val(&tag), 1);
/// ```
pub struct Stream<P: Streamable> {
    state: <P::Steppers as Streams>::WholeState,
    carry: <P::Steppers as Streams>::WholeCarry,
}

impl<P: Streamable> Stream<P> {
    /// A stream that has read nothing. The pattern's `stream()` gives the same.
    ///
    /// ```
    /// # use regex_macro::{Stream, regex};
    /// use std::sync::Mutex;
    ///
    /// regex! { struct Reply = "OK|ERROR"; }
    /// static REPLY: Mutex<Stream<Reply>> = Mutex::new(Stream::new());
    /// assert!(!REPLY.lock().unwrap().finish());
    /// ```
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self { state: Fresh::FRESH, carry: Fresh::FRESH }
    }

    /// Reads one byte, and gives the status after it.
    ///
    /// ```
    /// # use regex_macro::{Status, regex};
    /// let mut letter = regex!(r"\w").stream();
    /// let statuses = "é".bytes().map(|byte| letter.push(byte));
    /// assert!(statuses.eq([Status::Undecided, Status::Accepting]));
    /// ```
    #[inline]
    pub fn push(&mut self, byte: u8) -> Status {
        self.read(byte);
        self.status()
    }

    /// Reads a chunk, and gives the status after it.
    ///
    /// ```
    /// # use regex_macro::{Status, regex};
    /// let mut number = regex!(r"[0-9]+\.[0-9]+").stream();
    /// assert_eq!(number.feed("1."), Status::Undecided);
    /// assert_eq!(number.feed(b"5"), Status::Accepting);
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Status {
        for &byte in chunk.as_ref() {
            if P::STEPPERS.whole().is_dead(&self.state) {
                break;
            }
            self.read(byte);
        }
        self.status()
    }

    /// The status of the input so far. Inside a character it is never [`Status::Accepting`], and a pattern that reads
    /// characters may see that one does not fit only at its last byte.
    ///
    /// ```
    /// # use regex_macro::{Status, regex};
    /// assert_eq!(regex!("a*").stream().status(), Status::Accepting);
    /// assert_eq!(regex!("a+").stream().status(), Status::Undecided);
    /// ```
    #[inline]
    #[must_use]
    pub fn status(&self) -> Status {
        if self.finish() {
            Status::Accepting
        } else if self.can_go_on() {
            Status::Undecided
        } else {
            Status::Rejected
        }
    }

    /// Whether the input matches if it ends here, which settles `$` and `\b`. The stream stays as
    /// it is.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let mut word = regex!(r"[a-z]+\b").stream();
    /// word.feed("end");
    /// assert!(word.finish());
    /// ```
    #[inline]
    #[must_use]
    pub fn finish(&self) -> bool {
        // A cut character ends up as invalid bytes, and no pattern that reads characters matches one.
        self.carry.waiting() == 0 && P::STEPPERS.whole().matches_at_end(&self.state)
    }

    /// Forgets the input so far.
    ///
    /// ```
    /// # use regex_macro::{Status, regex};
    /// let mut reply = regex!("OK").stream();
    /// assert_eq!(reply.feed("noise"), Status::Rejected);
    /// reply.reset();
    /// assert_eq!(reply.feed("OK"), Status::Accepting);
    /// ```
    #[inline]
    pub fn reset(&mut self) {
        *self = Self::new();
    }

    #[inline]
    fn read(&mut self, byte: u8) {
        let engine = P::STEPPERS.whole();
        self.carry.push(engine.reader(), byte, |code, _| {
            engine.advance(&mut self.state, code);
        });
    }

    #[inline]
    fn can_go_on(&self) -> bool {
        let engine = P::STEPPERS.whole();
        if self.carry.waiting() == 0 {
            return !engine.is_dead(&self.state);
        }
        // The cut character will have one of the codes above ASCII. Those in use come first.
        (0x80..u8::MAX).any(|code| {
            let mut state = self.state;
            engine.advance(&mut state, code);
            !engine.is_dead(&state)
        })
    }
}

impl<P: Streamable> Clone for Stream<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Streamable> Copy for Stream<P> {}

impl<P: Streamable> Default for Stream<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Streamable> fmt::Debug for Stream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("status", &self.status()).finish_non_exhaustive()
    }
}
