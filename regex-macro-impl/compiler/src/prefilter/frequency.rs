//! A rough guess at how common each byte is in what people search: prose, code and logs.
//!
//! It steers choices between engines that give the same answers, so a bad guess only costs time.

use crate::alphabet::ByteSet;

/// The kind of text to expect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    /// Nearly all ASCII.
    Ascii,
    /// Mostly in the script of the pattern, whose lead bytes are then everywhere.
    Native,
}

impl Text {
    /// The share of the text's bytes that are in `set`.
    pub fn share(self, set: ByteSet) -> f64 {
        let sums = if self == Text::Ascii { &ASCII_SUMS } else { &NATIVE_SUMS };
        (f64::from(set.weigh(sums)) / f64::from(ASCII_SUMS[256])).min(1.0)
    }

    /// The occurrences of `byte` in about ten thousand.
    const fn weight(self, byte: u8) -> u32 {
        const LETTERS: [u32; 26] = [
            480, 95, 190, 230, 760, 135, 120, 270, 430, 12, 55, 260, 160, 430, 470, 140, 8, 390, 400, 560,
            185, 65, 105, 25, 115, 8,
        ];
        match (byte, self) {
            (b' ', _) => 1700,
            (b'a'..=b'z', _) => LETTERS[(byte - b'a') as usize],
            (b'A'..=b'Z', _) => 3 + LETTERS[(byte - b'A') as usize] / 16,
            (b'\n', _) => 230,
            (b'.' | b',', _) => 120,
            (b'0' | b'1' | b'_' | b'(' | b')' | b':' | b'"' | b'-' | b'/', _) => 65,
            (b'2'..=b'9' | b'\'' | b'=' | b';' | b'\t', _) => 35,
            (b'@' | b'$' | b'%' | b'^' | b'~' | b'`' | b'|' | b'\\', _) => 4,
            (b'!'..=b'~' | b'\r' | 0, _) => 12,
            (..0x80, _) | (_, Text::Ascii) => 1,
            (0x80..=0x8F | 0xB0..=0xBF, Text::Native) => 260,
            (0x90..=0xAF, Text::Native) => 50,
            (0xC2..=0xDF, Text::Native) => 2500,
            (0xE0..=0xEF, Text::Native) => 600,
            (_, Text::Native) => 30,
        }
    }

    const fn sums(self) -> [u32; 257] {
        let (mut sums, mut byte) = ([0; 257], 0);
        while byte < 256 {
            sums[byte + 1] = sums[byte] + self.weight(byte as u8);
            byte += 1;
        }
        sums
    }
}

static ASCII_SUMS: [u32; 257] = Text::Ascii.sums();
static NATIVE_SUMS: [u32; 257] = Text::Native.sums();
