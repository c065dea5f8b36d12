//! A caller's buffer, filled from its start.

use core::marker::PhantomData;

/// A buffer that holds whole pieces of `H`. For `str` its contents are then known to be UTF-8, and firmware
/// need not link the 600 bytes that would check it.
pub struct Buffer<'b, H: ?Sized> {
    bytes: &'b mut [u8],
    len: usize,
    pieces: PhantomData<fn(&H)>,
}

impl<'b, H: AsRef<[u8]> + ?Sized> Buffer<'b, H> {
    /// An empty one.
    #[inline]
    pub fn new(bytes: &'b mut [u8]) -> Self {
        Self { bytes, len: 0, pieces: PhantomData }
    }

    /// Appends all of `piece` or, if it does not fit, nothing.
    #[inline]
    pub fn push(&mut self, piece: &H) -> Option<()> {
        let piece = piece.as_ref();
        // `copy_from_slice` would link its panic when optimising for size.
        for (to, from) in self.bytes.get_mut(self.len..)?.get_mut(..piece.len())?.iter_mut().zip(piece) {
            *to = *from;
        }
        self.len += piece.len();
        Some(())
    }

    /// What was appended.
    #[inline]
    pub fn into_bytes(self) -> &'b [u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }
}

impl<'b> Buffer<'b, str> {
    /// What was appended.
    #[inline]
    #[allow(unsafe_code)]
    pub fn into_text(self) -> &'b str {
        // SAFETY: only `push` writes, and it appends whole strings.
        unsafe { str::from_utf8_unchecked(self.into_bytes()) }
    }
}
