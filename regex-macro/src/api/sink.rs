//! The places that the result of a replacement can go to.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
#[cfg(feature = "alloc")]
use core::convert::Infallible;
use core::{error, fmt};

use super::Haystack;

/// Something to append `H` to. Other crates cannot name it.
pub trait Sink<H: ?Sized> {
    /// Why it may refuse.
    type Error;

    /// Appends `piece`.
    fn put(&mut self, piece: &H) -> Result<(), Self::Error>;
}

#[cfg(feature = "alloc")]
impl Sink<str> for String {
    type Error = Infallible;

    #[inline]
    fn put(&mut self, piece: &str) -> Result<(), Infallible> {
        self.push_str(piece);
        Ok(())
    }
}

#[cfg(feature = "alloc")]
impl Sink<[u8]> for Vec<u8> {
    type Error = Infallible;

    #[inline]
    fn put(&mut self, piece: &[u8]) -> Result<(), Infallible> {
        self.extend_from_slice(piece);
        Ok(())
    }
}

pub(super) struct Writer<'w, W: ?Sized>(pub(super) &'w mut W);

impl<W: fmt::Write + ?Sized> Sink<str> for Writer<'_, W> {
    type Error = fmt::Error;

    #[inline]
    fn put(&mut self, piece: &str) -> fmt::Result {
        self.0.write_str(piece)
    }
}

pub(super) struct Buffer<'b> {
    bytes: &'b mut [u8],
    len: usize,
}

impl<'b> Buffer<'b> {
    #[inline]
    pub(super) fn new(bytes: &'b mut [u8]) -> Self {
        Self { bytes, len: 0 }
    }

    #[inline]
    pub(super) fn into_filled(self) -> &'b [u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }
}

impl<H: Haystack + ?Sized> Sink<H> for Buffer<'_> {
    type Error = BufferTooSmall;

    #[inline]
    fn put(&mut self, piece: &H) -> Result<(), BufferTooSmall> {
        let piece = piece.raw();
        let room = self.bytes.get_mut(self.len..).and_then(|free| free.get_mut(..piece.len()));
        // `copy_from_slice` would link its panic when optimising for size.
        for (to, from) in room.ok_or(BufferTooSmall)?.iter_mut().zip(piece) {
            *to = *from;
        }
        self.len += piece.len();
        Ok(())
    }
}

/// The result of a replacement does not fit in the buffer. The buffer may have been written to.
///
/// ```
/// let error = regex_macro::regex!("a").replace_all_to_buffer("aa", "xyz", &mut [0; 5]).unwrap_err();
/// assert_eq!(error.to_string(), "the buffer is too small for the result of the replacement");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct BufferTooSmall;

impl fmt::Display for BufferTooSmall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the buffer is too small for the result of the replacement")
    }
}

impl error::Error for BufferTooSmall {}
