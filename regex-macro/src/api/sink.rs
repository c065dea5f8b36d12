//! The places that the result of a replacement can go to.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
#[cfg(feature = "alloc")]
use core::convert::Infallible;
use core::{error, fmt};

use regex_runtime::buffer::Buffer;

use super::Haystack;

/// Something that a replacement can append `H` to, such as a `String`.
pub trait Sink<H: ?Sized> {
    /// Why it may refuse.
    type Error;

    /// Appends `piece`.
    #[doc(hidden)]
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

#[doc(hidden)]
impl<W: fmt::Write + ?Sized> Sink<str> for Writer<'_, W> {
    type Error = fmt::Error;

    #[inline]
    fn put(&mut self, piece: &str) -> fmt::Result {
        self.0.write_str(piece)
    }
}

#[doc(hidden)]
impl<H: Haystack + ?Sized> Sink<H> for Buffer<'_, H> {
    type Error = BufferTooSmall;

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    fn put(&mut self, piece: &H) -> Result<(), BufferTooSmall> {
        self.push(piece).ok_or(BufferTooSmall)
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

#[doc(hidden)]
impl fmt::Display for BufferTooSmall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the buffer is too small for the result of the replacement")
    }
}

#[doc(hidden)]
impl error::Error for BufferTooSmall {}
