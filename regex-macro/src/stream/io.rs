//! Streams fed from an [`io::Read`], through a buffer of the thread.

use core::cell::RefCell;
use core::ops::ControlFlow::{self, Break, Continue};
use std::io::{self, ErrorKind, Read};

use super::{SearchStream, Status, Stream, Streamable};

/// No less than a `BufReader` holds by default, so that it hands such reads straight on.
const BUFFER_BYTES: usize = 8 << 10;
/// The buffer on the stack of a call that is made from inside another, whose reader or callback has the thread's.
const SPARE_BYTES: usize = 128;

std::thread_local! {
    /// It is not on the stack, where it would be several times what most patterns need.
    static BUFFER: RefCell<[u8; BUFFER_BYTES]> = const { RefCell::new([0; BUFFER_BYTES]) };
}

impl<P: Streamable> Stream<P> {
    /// Feeds the stream from `reader` until that ends or the status is [`Status::Rejected`], and
    /// gives the status. It reads blocks of 8 KiB, so it may take bytes beyond the one that rejects.
    /// Needs the `std` feature.
    ///
    /// # Errors
    ///
    /// Any error of `reader` but [`ErrorKind::Interrupted`], after which it tries again. The stream
    /// has then seen all that came before the error, and can go on.
    ///
    /// ```
    /// # use regex_macro::{Status, regex};
    /// let mut digits = regex!("[0-9]+").stream();
    /// assert_eq!(digits.read_from(&b"2026"[..])?, Status::Accepting);
    /// assert_eq!(digits.read_from(std::io::repeat(b'x'))?, Status::Rejected);
    /// # std::io::Result::Ok(())
    /// ```
    pub fn read_from(&mut self, mut reader: impl Read) -> io::Result<Status> {
        pump(&mut reader, &mut |chunk| stop_if(self.feed(chunk) == Status::Rejected))?;
        Ok(self.status())
    }
}

impl<P: Streamable> SearchStream<P> {
    /// Feeds the stream from `reader` until that ends. More input may follow, so this does not
    /// [`finish`](Self::finish). Needs the `std` feature.
    ///
    /// # Errors
    ///
    /// Any error of `reader` but [`ErrorKind::Interrupted`], after which it tries again. The stream
    /// has then seen all that came before the error, and can go on.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let (mut errors, mut count) = (regex!(r"(?m)^error\b").search_stream(), 0);
    /// errors.read_from(&b"error: a\nno error\nerror"[..], |_| count += 1)?;
    /// errors.finish(|_| count += 1);
    /// assert_eq!(count, 2);
    /// # std::io::Result::Ok(())
    /// ```
    pub fn read_from(&mut self, mut reader: impl Read, mut report: impl FnMut(u64)) -> io::Result<()> {
        pump(&mut reader, &mut |chunk| {
            self.feed(chunk, &mut report);
            Continue(())
        })
    }
}

/// Whether all that `reader` gives matches.
pub fn is_full_match_reader<P: Streamable>(reader: impl Read) -> io::Result<bool> {
    Ok(Stream::<P>::new().read_from(reader)? == Status::Accepting)
}

/// Whether a match occurs in what `reader` gives. It stops reading once the answer is known.
pub fn is_match_reader<P: Streamable>(mut reader: impl Read) -> io::Result<bool> {
    let (mut stream, mut found) = (SearchStream::<P>::new(), false);
    pump(&mut reader, &mut |chunk| {
        stream.feed(chunk, |_| found = true);
        stop_if(found || stream.is_over())
    })?;
    stream.finish(|_| found = true);
    Ok(found)
}

/// Gives `consume` each chunk of `reader`, until either of them has had enough.
fn pump(reader: &mut dyn Read, consume: Consumer) -> io::Result<()> {
    BUFFER.with(|buffer| match buffer.try_borrow_mut() {
        Ok(mut buffer) => pump_through(&mut *buffer, reader, consume),
        Err(_) => pump_through(&mut [0; SPARE_BYTES], reader, consume),
    })
}

type Consumer<'c> = &'c mut dyn FnMut(&[u8]) -> ControlFlow<()>;

fn pump_through(buffer: &mut [u8], reader: &mut dyn Read, consume: Consumer) -> io::Result<()> {
    loop {
        let chunk = match reader.read(buffer) {
            Ok(0) => return Ok(()),
            Ok(len) => buffer.get(..len).ok_or_else(|| io::Error::other("the reader overran its buffer"))?,
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(error),
        };
        if consume(chunk).is_break() {
            return Ok(());
        }
    }
}

fn stop_if(done: bool) -> ControlFlow<()> {
    if done { Break(()) } else { Continue(()) }
}
