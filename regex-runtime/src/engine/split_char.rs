//! From single bytes to codes, across a character that a chunk has cut.
//!
//! Invariant: the codes are those that reading the whole input at once gives. Cost: constant for each byte.

use regex_macro_format::code;

use super::{Fresh, Reader};

/// What a stream remembers in order to turn bytes into codes.
pub trait Carry: Fresh {
    /// Takes a byte, and gives `emit` each code that is now complete, with its length in bytes.
    fn push(&mut self, reader: Reader, byte: u8, emit: impl FnMut(u8, u8));

    /// The number of bytes that wait for the rest of their character.
    fn waiting(&self) -> u8;
}

impl Fresh for () {
    const FRESH: Self = ();
}

/// A pattern that reads bytes needs nothing.
impl Carry for () {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, _: Reader, byte: u8, mut emit: impl FnMut(u8, u8)) {
        emit(byte, 1);
    }

    #[inline]
    fn waiting(&self) -> u8 {
        0
    }
}

/// The carry of a pattern that reads characters.
#[derive(Clone, Copy)]
pub struct SplitChar {
    /// The last three bytes, inverted: zeros then stand for bytes that are part of no character.
    recent: [u8; 3],
    waiting: u8,
}

impl Fresh for SplitChar {
    const FRESH: Self = Self { recent: [0; 3], waiting: 0 };
}

impl Carry for SplitChar {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, reader: Reader, byte: u8, mut emit: impl FnMut(u8, u8)) {
        let [first, second, third] = self.recent;
        let window = [!first, !second, !third, byte];
        self.recent = [second, third, !byte];
        let mut unread = usize::from(self.waiting % 4) + 1;
        // Each round reads one code, or waits if the rest of the window may still become a character.
        while let Some((lead, rest)) = window.get(4usize.wrapping_sub(unread)..).and_then(<[u8]>::split_first)
        {
            let unfinished = matches!(lead, 0xC2..=0xF4) && unread < lead.leading_ones() as usize;
            if unfinished && rest.iter().all(|byte| byte & 0xC0 == 0x80) {
                break;
            }
            let (code, len) = reader.ahead(&window, 4 - unread).unwrap_or((code::INVALID, 1));
            emit(code, len as u8);
            unread = unread.saturating_sub(len);
        }
        self.waiting = unread as u8;
    }

    #[inline]
    fn waiting(&self) -> u8 {
        self.waiting
    }
}
