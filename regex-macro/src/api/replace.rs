//! The loop behind every replacing method.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt;

use super::sink::{Sink, Writer};
use super::{BufferTooSmall, Capturer, Captures, GroupTable, Haystack, Matches, Replacer, bytes};
use regex_runtime::buffer::Buffer;
use regex_runtime::generated::Span;

/// A replacement whose output is yet to be chosen.
///
/// Its `into_` methods are always inlined, so that it lies on the stack once while a search runs.
pub struct Replacement<'r, 'h, H: Haystack + ?Sized> {
    matches: Matches<'r, 'h, H>,
    capturer: &'r dyn Capturer,
    table: &'static GroupTable,
    /// The most matches to replace.
    most: usize,
}

impl<'r, 'h, H: Haystack + ?Sized> Replacement<'r, 'h, H> {
    /// The replacement of the first `limit` matches, or of all if `limit` is 0.
    #[inline]
    pub fn new(
        matches: Matches<'r, 'h, H>,
        capturer: &'r dyn Capturer,
        table: &'static GroupTable,
        limit: usize,
    ) -> Self {
        Self { matches, capturer, table, most: if limit == 0 { usize::MAX } else { limit } }
    }

    /// Copies the haystack to `sink`, leaving it to `replace` to write what stands for each match. Unless that
    /// `reads_groups`, it is given only group 0. Gives the rest of the haystack, if anything matched.
    #[inline(always)]
    fn splice<S: Sink<H>>(
        self,
        sink: &mut S,
        reads_groups: bool,
        mut replace: impl FnMut(&Captures<'h, H>, &mut S) -> Result<(), S::Error>,
    ) -> Result<Option<&'h H>, S::Error> {
        let Self { mut matches, capturer, table, most } = self;
        let (haystack, mut copied) = (matches.haystack, None);
        let mut put = |captures: &Captures<'h, H>| {
            let Span { start, end } = captures.span;
            sink.put(haystack.part(Span { start: copied.replace(end).unwrap_or(0), end: start }))?;
            replace(captures, sink)
        };
        for _ in 0..most {
            if reads_groups && table.count() > 1 {
                let Some(captures) = &matches.next_captures(capturer, table) else { break };
                put(captures)?;
            } else {
                let Some(span) = matches.next_span() else { break };
                let put = &mut put;
                in_own_frame(move || put(&Captures::without_groups(table, haystack, span)))?;
            }
        }
        Ok(copied.map(|start| haystack.part(Span { start, end: haystack.raw().len() })))
    }
}

/// Keeps the locals of `run` off the stack while a search runs.
#[inline(never)]
fn in_own_frame<T>(run: impl FnOnce() -> T) -> T {
    run()
}

/// Writes the methods that are the same for both haystacks but for the trait `$Replacer`.
macro_rules! outputs {
    ($H:ty, $Owned:ty, $Replacer:path) => {
        impl<'h> Replacement<'_, 'h, $H> {
            /// The result, borrowed if nothing matched.
            #[cfg(feature = "alloc")]
            #[inline(always)]
            pub fn into_cow(self, mut replacer: impl $Replacer) -> Cow<'h, $H> {
                let (haystack, mut result) = (self.matches.haystack, <$Owned>::new());
                // The first match shows that the result is needed, and it is about as long as the haystack.
                let make_room =
                    |result: &mut $Owned| result.reserve(haystack.len().saturating_sub(result.len()));
                let Ok(rest) = match replacer.no_expansion() {
                    Some(text) => self.splice(&mut result, false, |_, result| {
                        make_room(result);
                        result.put(&*text)
                    }),
                    None => self.splice(&mut result, replacer.reads_groups(), |captures, result| {
                        make_room(result);
                        replacer.replace_append(captures, result);
                        Ok(())
                    }),
                };
                let Some(rest) = rest else { return Cow::Borrowed(haystack) };
                let Ok(()) = result.put(rest);
                Cow::Owned(result)
            }

            #[inline(always)]
            fn write<S: Sink<$H>>(self, mut replacer: impl $Replacer, sink: &mut S) -> Result<(), S::Error> {
                let (haystack, reads_groups) = (self.matches.haystack, replacer.reads_groups());
                let rest =
                    self.splice(sink, reads_groups, |captures, sink| replacer.replace_into(captures, sink))?;
                sink.put(rest.unwrap_or(haystack))
            }
        }
    };
}

outputs!(str, String, Replacer);
outputs!([u8], Vec<u8>, bytes::Replacer);

impl Replacement<'_, '_, str> {
    /// Appends the result to `writer`.
    #[inline(always)]
    pub fn into_writer<W: fmt::Write + ?Sized>(self, replacer: impl Replacer, writer: &mut W) -> fmt::Result {
        self.write(replacer, &mut Writer(writer))
    }

    /// Puts the result at the start of `buffer`.
    #[inline(always)]
    pub fn into_buffer(self, replacer: impl Replacer, buffer: &mut [u8]) -> Result<&str, BufferTooSmall> {
        let mut buffer = Buffer::<str>::new(buffer);
        self.write(replacer, &mut buffer)?;
        Ok(buffer.into_text())
    }
}

impl Replacement<'_, '_, [u8]> {
    /// Puts the result at the start of `buffer`.
    #[inline(always)]
    pub fn into_buffer(
        self,
        replacer: impl bytes::Replacer,
        buffer: &mut [u8],
    ) -> Result<&[u8], BufferTooSmall> {
        let mut buffer = Buffer::<[u8]>::new(buffer);
        self.write(replacer, &mut buffer)?;
        Ok(buffer.into_bytes())
    }
}
