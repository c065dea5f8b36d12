//! The loop behind every replacing method.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt;

use super::sink::{Buffer, Sink, Writer};
use super::{BufferTooSmall, Captures, GroupTable, Haystack, Matches, Replacer, bytes};
use regex_runtime::program::Span;

/// A replacement whose first match has been searched for, and whose output is yet to be chosen.
///
/// Its `into_` methods are always inlined, so that it lies on the stack once while a search runs.
#[derive(Debug)]
pub struct Replacement<'r, 'h, H: Haystack + ?Sized> {
    first: Option<Span>,
    rest: Matches<'r, 'h, H>,
    table: &'static GroupTable,
    limit: usize,
}

impl<'r, 'h, H: Haystack + ?Sized> Replacement<'r, 'h, H> {
    /// The replacement of the first `limit` matches, or of all if `limit` is 0.
    #[inline]
    pub fn new(mut matches: Matches<'r, 'h, H>, table: &'static GroupTable, limit: usize) -> Self {
        Self { first: matches.next_span(), rest: matches, table, limit }
    }

    /// Copies the haystack to `sink`, leaving it to `replace` to write what stands for each match.
    #[inline(always)]
    fn splice<S: Sink<H>>(
        mut self,
        sink: &mut S,
        mut replace: impl FnMut(Span, &mut S) -> Result<(), S::Error>,
    ) -> Result<(), S::Error> {
        let haystack = self.rest.haystack;
        let (mut next, mut copied, mut count) = (self.first, 0, 0);
        while let Some(span) = next {
            sink.put(haystack.part(Span { start: copied, end: span.start }))?;
            replace(span, sink)?;
            copied = span.end;
            count += 1;
            next = if count == self.limit { None } else { self.rest.next_span() };
        }
        sink.put(haystack.part(Span { start: copied, end: haystack.raw().len() }))
    }

    /// The same, with the captures of each match.
    #[inline(always)]
    fn splice_captures<S: Sink<H>>(
        self,
        sink: &mut S,
        reads_groups: bool,
        mut replace: impl FnMut(&Captures<'h, H>, &mut S) -> Result<(), S::Error>,
    ) -> Result<(), S::Error> {
        let (table, haystack) = (self.table, self.rest.haystack);
        self.splice(sink, |span, sink| {
            in_own_frame(|| {
                let mut captures = Captures::deferred(table, haystack, span);
                if reads_groups && table.count() > 1 {
                    captures.load();
                }
                replace(&captures, sink)
            })
        })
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
                if self.first.is_none() {
                    return Cow::Borrowed(self.rest.haystack);
                }
                let mut result = <$Owned>::with_capacity(self.rest.haystack.len());
                if let Some(text) = replacer.no_expansion() {
                    let Ok(()) = self.splice(&mut result, |_, result| result.put(&*text));
                    return Cow::Owned(result);
                }
                let Ok(()) =
                    self.splice_captures(&mut result, replacer.reads_groups(), |captures, result| {
                        replacer.replace_append(captures, result);
                        Ok(())
                    });
                Cow::Owned(result)
            }

            #[inline(always)]
            fn write<S: Sink<$H>>(self, mut replacer: impl $Replacer, sink: &mut S) -> Result<(), S::Error> {
                self.splice_captures(sink, replacer.reads_groups(), |captures, sink| {
                    replacer.replace_into(captures, sink)
                })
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
        let mut buffer = Buffer::new(buffer);
        self.write(replacer, &mut buffer)?;
        // Only whole strings were put, so this cannot fail; safe code must check all the same.
        Ok(buffer.into_filled().text().unwrap_or_default())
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
        let mut buffer = Buffer::new(buffer);
        self.write(replacer, &mut buffer)?;
        Ok(buffer.into_filled())
    }
}
