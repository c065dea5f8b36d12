//! From the input to the one-byte codes that automata read.

use regex_macro_format::{PAGE, PAGES, code};

use super::{entry, get_or, record};
use crate::unicode::CharSet;
use crate::work;

/// How a pattern reads its input.
#[derive(Clone, Copy)]
pub enum Reader {
    /// Each byte is its own code.
    Bytes,
    /// An ASCII byte is its own code; any other character gets one from this lookup.
    Chars(&'static Chars),
}

/// A pattern's codes for the characters above ASCII.
pub struct Chars {
    /// Sets whose answers, lowest bit first, make the column.
    pub shared: &'static [&'static CharSet],
    /// The first character of each row but the first, in four bytes, little-endian.
    pub row_starts: &'static [u8],
    /// The codes, row by row.
    pub rows: &'static [u8],
    /// A faster way to the same codes up to U+FFFF, or nothing: the numbers of [`PAGES`] pages, and then the pages.
    pub pages: &'static [u8],
    /// Unicode's word characters, if a boundary may have to see one across stray bytes.
    pub strays: Option<&'static CharSet>,
}

impl Reader {
    /// The code at `at` and the number of bytes it stands for, unless the input ends there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn ahead(self, haystack: &[u8], at: usize) -> Option<(u8, usize)> {
        if at >= haystack.len() {
            return None;
        }
        work::count(1);
        Some(match (self, haystack[at]) {
            (Self::Chars(chars), 0x80..) => chars.ahead(haystack, at),
            (_, byte) => (byte, 1),
        })
    }

    /// The code that ends at `at` and the number of bytes it stands for, unless the input starts there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn behind(self, haystack: &[u8], at: usize) -> Option<(u8, usize)> {
        work::count(1);
        let last = at.wrapping_sub(1);
        if last >= haystack.len() {
            return None;
        }
        Some(match (self, haystack[last]) {
            (Self::Chars(chars), 0x80..) => chars.behind(haystack, at),
            (_, byte) => (byte, 1),
        })
    }

    /// [`Self::ahead`] within the input, in one copy for all callers.
    #[inline(never)]
    pub(super) const fn wide_ahead(self, haystack: &[u8], at: usize) -> (u8, usize) {
        if let Some(read) = self.ahead(haystack, at) { read } else { (code::INVALID, 1) }
    }

    /// The code of [`Self::behind`] within the input, in one copy for all callers.
    #[inline(never)]
    pub(super) const fn wide_behind(self, haystack: &[u8], at: usize) -> u8 {
        if let Some((code, _)) = self.behind(haystack, at) { code } else { code::INVALID }
    }
}

impl Chars {
    /// The code of a character above ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn code(&self, scalar: u32) -> u8 {
        if let Some((numbers, pages)) = self.pages.split_first_chunk::<PAGES>()
            && scalar < 0x1_0000
        {
            return entry(
                pages,
                numbers[scalar as usize / PAGE] as usize * PAGE + scalar as usize % PAGE,
                code::INVALID,
            );
        }
        let (mut row, mut candidates) = (0, self.row_starts.len() / 4 + 1);
        while candidates > 1 {
            let half = candidates / 2;
            let reached = u32::from_le_bytes(record(self.row_starts, row + half - 1)) <= scalar;
            row += half * reached as usize;
            candidates -= half;
        }
        let (mut index, mut shared) = (row, self.shared);
        while let [rest @ .., set] = shared {
            index = index << 1 | set.contains(scalar) as usize;
            shared = rest;
        }
        entry(self.rows, index, code::INVALID)
    }

    /// The code and the length of the character at `at`. Most scripts are decoded in place, where the tables are constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn ahead(&self, haystack: &[u8], at: usize) -> (u8, usize) {
        match decode_common(haystack, at) {
            Some((scalar, len)) => (self.code(scalar), len),
            None => self.any_ahead(haystack, at),
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(all(target_os = "none", not(debug_assertions)), inline(always))]
    const fn any_ahead(&self, haystack: &[u8], at: usize) -> (u8, usize) {
        match decode(haystack, at) {
            Some((scalar, len)) => (self.code(scalar), len),
            None => (self.invalid(haystack, at + 1), 1),
        }
    }

    /// The code and the length of the character that ends at `at`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    const fn behind(&self, haystack: &[u8], at: usize) -> (u8, usize) {
        let start = last_start(haystack, at);
        match decode_common(haystack, start) {
            Some((scalar, len)) if start + len == at => (self.code(scalar), len),
            _ => self.any_behind(haystack, start, at),
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(never))]
    const fn any_behind(&self, haystack: &[u8], start: usize, at: usize) -> (u8, usize) {
        match decode(haystack, start) {
            Some((scalar, len)) if start + len == at => (self.code(scalar), len),
            _ => (self.invalid(haystack, at), 1),
        }
    }

    /// The code of the byte before `end`, which is not read as part of a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn invalid(&self, haystack: &[u8], end: usize) -> u8 {
        match self.strays {
            Some(word) => stray(word, haystack, end),
            None => code::INVALID,
        }
    }
}

#[cold]
const fn stray(word: &CharSet, haystack: &[u8], end: usize) -> u8 {
    let start = last_start(haystack, end);
    let (scalar, len) = match (get_or(haystack, start, 0xFF), decode(haystack, start)) {
        (ascii @ ..0x80, _) => (ascii as u32, 1),
        (_, Some(decoded)) => decoded,
        _ => return code::INVALID,
    };
    match start + len <= end {
        true if word.contains(scalar) => code::STRAY_AFTER_WORD,
        true => code::STRAY_AFTER_OTHER,
        false => code::INVALID,
    }
}

/// The offset of the last byte before `end` that is no continuation byte, at most four back.
#[inline]
const fn last_start(haystack: &[u8], end: usize) -> usize {
    let mut start = end.wrapping_sub(1);
    while start > 0 && end.wrapping_sub(start) < 4 && get_or(haystack, start, 0) & 0xC0 == 0x80 {
        start -= 1;
    }
    start
}

/// A character of two or three bytes at `at` and its length, by one test of its form and one of its range. It leaves
/// any other to [`decode`], and all of them in firmware.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn decode_common(haystack: &[u8], at: usize) -> Option<(u32, usize)> {
    if !cfg!(target_os = "none")
        && let Some((_, rest)) = haystack.split_at_checked(at)
        && let Some(&bytes) = rest.first_chunk()
    {
        let word = u32::from_be_bytes(bytes);
        if word >= 0xE000_0000 {
            let scalar = (word >> 12 & 0xF000) | (word >> 10 & 0x0FC0) | (word >> 8 & 0x3F);
            if word & 0xF0C0_C000 == 0xE080_8000 && matches!(scalar, 0x800..0xD800) {
                return Some((scalar, 3));
            }
        } else if word >= 0xC200_0000 && word & 0x00C0_0000 == 0x0080_0000 {
            return Some(((word >> 18 & 0x07C0) | (word >> 16 & 0x3F), 2));
        }
    }
    None
}

/// The character of two to four bytes at `at`, and its length.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn decode(haystack: &[u8], at: usize) -> Option<(u32, usize)> {
    /// The six bits of a continuation byte. Any other byte gives a larger value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn payload(haystack: &[u8], at: usize) -> u32 {
        (get_or(haystack, at, 0) ^ 0x80) as u32
    }
    let (lead, second) = (get_or(haystack, at, 0) as u32, payload(haystack, at.wrapping_add(1)));
    if lead < 0xE0 {
        return if lead >= 0xC2 && second < 0x40 { Some(((lead & 0x1F) << 6 | second, 2)) } else { None };
    }
    let third = payload(haystack, at.wrapping_add(2));
    let head = (lead & 0x0F) << 12 | second << 6 | third;
    if lead < 0xF0 {
        return if second | third < 0x40 && head >= 0x800 && head >> 11 != 0x1B {
            Some((head, 3))
        } else {
            None
        };
    }
    let fourth = payload(haystack, at.wrapping_add(3));
    match head << 6 | fourth {
        scalar @ 0x1_0000..=0x10_FFFF if second | third | fourth < 0x40 => Some((scalar, 4)),
        _ => None,
    }
}
