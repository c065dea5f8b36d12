//! Reading from `embedded-io` and `embedded-io-async`.
//!
//! Invariant: between two reads, all that was read is in the reader or the stream, and none in a local. So an
//! error or a cancelled future loses nothing.

use crate::{Line, LineReader, SearchStream, Stream, Streamable};

/// The bytes that a stream asks for at once. They lie on the stack, or in the future.
const CHUNK: usize = 32;

/// Writes the methods for one kind of reader.
macro_rules! readers {
    ($feature:literal, $Read:path, $read_line:ident, $feed_from:ident $(, $async:ident, $await:ident)?) => {
        #[cfg(feature = $feature)]
        impl<const N: usize> LineReader<N> {
            /// Reads until a line ends or is too long, or a piece of a [payload](Self::with_payloads) is complete. Gives
            /// `None` at the end of the input, and leaves an unfinished line or piece [`pending`](Self::pending).
            ///
            /// It asks for one byte at a time, so what follows the line stays in `reader`. After an error, or if it
            /// is cancelled, the next call goes on with the same line.
            #[doc = concat!("It needs the feature `", $feature, "`.")]
            pub $($async)? fn $read_line<R: $Read>(&mut self, reader: &mut R) -> Result<Option<Line<'_>>, R::Error> {
                let mut byte = [0];
                while reader.read(&mut byte)$(.$await)?? > 0 {
                    if let Some(event) = self.advance(byte[0]) {
                        return Ok(Some(self.line(event)));
                    }
                }
                Ok(None)
            }
        }

        #[cfg(feature = $feature)]
        impl<P: Streamable> Stream<P> {
            /// Reads once and feeds what came. Gives the number of bytes, which is 0 at the end of the input.
            #[doc = concat!("It needs the feature `", $feature, "`.")]
            pub $($async)? fn $feed_from<R: $Read>(&mut self, reader: &mut R) -> Result<usize, R::Error> {
                let mut chunk = [0; CHUNK];
                let len = reader.read(&mut chunk)$(.$await)??;
                self.feed(chunk.get(..len).unwrap_or_default());
                Ok(len)
            }
        }

        #[cfg(feature = $feature)]
        impl<P: Streamable> SearchStream<P> {
            /// Reads once and feeds what came. Gives the number of bytes, which is 0 at the end of the input.
            #[doc = concat!("It needs the feature `", $feature, "`.")]
            pub $($async)? fn $feed_from<R: $Read>(&mut self, reader: &mut R, report: impl FnMut(u64)) -> Result<usize, R::Error> {
                let mut chunk = [0; CHUNK];
                let len = reader.read(&mut chunk)$(.$await)??;
                self.feed(chunk.get(..len).unwrap_or_default(), report);
                Ok(len)
            }
        }
    };
}

readers!("embedded-io", embedded_io::Read, read_line, feed_from);
readers!("embedded-io-async", embedded_io_async::Read, read_line_async, feed_from_async, async, await);
