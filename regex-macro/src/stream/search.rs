//! Where the matches in a stream end.
//!
//! Input: bytes. Output: the offsets that repeated `shortest_match_at` gives. Invariant: the engine
//! is in the state of such a search, begun at the last reported end. Cost: at most two steps a code.
//!
//! An earliest end is known at most one code late, so restarting the search needs only that code and
//! the one before it. `a\b|-` on `a-` learns of the end at 1 from the `-`. It restarts with `a` as
//! context and reads the `-` again, which ends the next match at 2.

use core::fmt;

use super::Streamable;
use regex_runtime::engine::{Carry, Fresh, Reader, Stepper, Streams};

/// Reports where matches of the pattern `P` end, in bytes since the start of an input that comes
/// as bytes or chunks, cut anywhere. It keeps none of them.
///
/// A stream cannot look back, so it knows no starts and cannot wait to see whether a match grows.
/// It reports the **earliest** end of any match, and searches on from there: the offsets are those
/// of calling `shortest_match_at` from each end in turn. No offset is reported twice. When a search
/// finds just the empty string at the last end, it moves on by a character, or by a byte in a
/// pattern over bytes.
///
/// So `[0-9]+` reports every digit. To hear of whole numbers, say what ends one: `[0-9]+\b`.
///
/// An end is reported with the last byte of the match or, if the pattern looks ahead there, with
/// the next character or by [`finish`](Self::finish). So is an empty match at offset 0.
///
/// The input need not be UTF-8. A `str` pattern matches no invalid byte, and which offsets among such bytes its empty
/// matches fall on depends on the pattern.
///
/// ```
/// use regex_macro::regex;
///
/// let mut numbers = regex!(r"[0-9]+\b").search_stream();
/// let mut ends = Vec::new();
/// for chunk in ["1", "2 and 3", "4"] {
///     numbers.feed(chunk, |end| ends.push(end));
/// }
/// assert_eq!(ends, [2]);
/// numbers.finish(|end| ends.push(end));
/// assert_eq!(ends, [2, 9]);
/// ```
pub struct SearchStream<P: Streamable> {
    search: Search<P>,
    carry: <P::Steppers as Streams>::SearchCarry,
}

impl<P: Streamable> SearchStream<P> {
    /// A stream that has read nothing. The pattern's `search_stream()` gives the same.
    ///
    /// ```
    /// # use regex_macro::{SearchStream, regex};
    /// regex! { struct Ring = "RING"; }
    /// const IDLE: SearchStream<Ring> = SearchStream::new();
    /// assert_eq!(IDLE.position(), 0);
    /// ```
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        let search = Search { state: Fresh::FRESH, offset: 0, behind: 0, reported: false, to_pass: 0 };
        Self { search, carry: Fresh::FRESH }
    }

    /// Reads one byte, and gives `report` each end that is now known.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let (mut ring, mut rings) = (regex!("RING").search_stream(), 0);
    /// for byte in *b"RIRING\r\nRING" {
    ///     ring.push(byte, |_| rings += 1);
    /// }
    /// assert_eq!(rings, 2);
    /// ```
    #[inline]
    pub fn push(&mut self, byte: u8, mut report: impl FnMut(u64)) {
        let reader = P::STEPPERS.search().reader();
        self.carry.push(reader, byte, |code, len| self.search.read(code, len, &mut report));
    }

    /// Reads a chunk, and gives `report` each end that is now known.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let mut ends = Vec::new();
    /// regex!("ab+").search_stream().feed("abb ab", |end| ends.push(end));
    /// assert_eq!(ends, [2, 6]);
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>, mut report: impl FnMut(u64)) {
        for &byte in chunk.as_ref() {
            self.push(byte, &mut report);
        }
    }

    /// Gives `report` the ends that are still owed if the input ends here, which settles `$` and
    /// `\b`. A cut character counts as invalid bytes. The stream stays as it is.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let (mut last_word, mut end) = (regex!("[a-z]$").search_stream(), None);
    /// last_word.feed("ab cd", |offset| end = Some(offset));
    /// assert_eq!(end, None);
    /// last_word.finish(|offset| end = Some(offset));
    /// assert_eq!(end, Some(5));
    /// ```
    #[inline]
    pub fn finish(&self, mut report: impl FnMut(u64)) {
        let mut search = self.search;
        for _ in 0..self.carry.waiting() {
            search.read(regex_macro_format::code::INVALID, 1, &mut report);
        }
        if !search.reported && P::STEPPERS.search().matches_at_end(&search.state) {
            report(search.offset);
        }
    }

    /// The number of bytes read.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let mut stream = regex!("x").search_stream();
    /// stream.feed("né", drop);
    /// assert_eq!(stream.position(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn position(&self) -> u64 {
        self.search.offset.wrapping_add(self.carry.waiting().into())
    }

    /// Forgets the input so far. Offsets count from 0 again.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let (mut stream, mut ends) = (regex!("^ab").search_stream(), Vec::new());
    /// stream.feed("xa", |end| ends.push(end));
    /// stream.reset();
    /// stream.feed("ab", |end| ends.push(end));
    /// assert_eq!(ends, [2]);
    /// ```
    #[inline]
    pub fn reset(&mut self) {
        *self = Self::new();
    }

    /// Whether it is certain that no match can follow, as when one anchored at the start has failed.
    #[cfg(feature = "std")]
    pub(super) fn is_over(&self) -> bool {
        P::STEPPERS.search().is_dead(&self.search.state)
    }
}

/// The search over codes.
struct Search<P: Streamable> {
    state: <P::Steppers as Streams>::SearchState,
    /// The bytes that the codes so far stand for.
    offset: u64,
    /// The last code, unless `offset` is 0.
    behind: u8,
    /// Whether `offset` was reported, so that the search began again there.
    reported: bool,
    /// The bytes still to come of a character that the search is moving past.
    to_pass: u8,
}

impl<P: Streamable> Search<P> {
    #[inline]
    fn read(&mut self, code: u8, len: u8, report: &mut impl FnMut(u64)) {
        let engine = P::STEPPERS.search();
        let to_pass = core::mem::take(&mut self.to_pass);
        if P::TEXT && to_pass > 0 && code & 0xC0 == 0x80 {
            (self.state, self.to_pass) = (engine.restart(code), to_pass - 1);
        } else {
            while engine.advance(&mut self.state, code) {
                if self.reported {
                    self.move_past(code, len, report);
                    break;
                }
                self.end_match(report);
            }
        }
        (self.offset, self.behind, self.reported) = (self.offset.wrapping_add(len.into()), code, false);
        if self.to_pass == 0 && engine.matches_here(&self.state) {
            self.end_match(report);
        }
    }

    /// Reports the offset, and begins the next search there.
    #[inline]
    fn end_match(&mut self, report: &mut impl FnMut(u64)) {
        report(self.offset);
        self.state = if self.offset == 0 { Fresh::FRESH } else { P::STEPPERS.search().restart(self.behind) };
        self.reported = true;
    }

    /// Begins the next search after `code`. The search moves by characters in a `str` and else by
    /// bytes, and the engine may read the other of the two.
    #[inline]
    fn move_past(&mut self, code: u8, len: u8, report: &mut impl FnMut(u64)) {
        let engine = P::STEPPERS.search();
        match engine.reader() {
            Reader::Bytes if P::TEXT => self.to_pass = (code.leading_ones() as u8).saturating_sub(1),
            // From inside, a character looks like invalid bytes. Only the empty string can match there.
            Reader::Chars(_)
                if !P::TEXT
                    && engine.advance(
                        &mut engine.restart(regex_macro_format::code::INVALID),
                        regex_macro_format::code::INVALID,
                    ) =>
            {
                (1..len).for_each(|inside| report(self.offset.wrapping_add(inside.into())));
            }
            _ => {}
        }
        self.state = engine.restart(code);
    }
}

impl<P: Streamable> Clone for Search<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Streamable> Copy for Search<P> {}

impl<P: Streamable> Clone for SearchStream<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Streamable> Copy for SearchStream<P> {}

impl<P: Streamable> Default for SearchStream<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Streamable> fmt::Debug for SearchStream<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SearchStream").field("position", &self.position()).finish_non_exhaustive()
    }
}
