//! A rough guess at how common each byte is in what people search: prose, code and logs.
//!
//! It steers choices between engines that give the same answers, so a bad guess only costs time.

use crate::alphabet::ByteSet;

/// The kind of text to expect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    /// Nearly all ASCII.
    Ascii,
    /// Mostly in the script of the pattern. Its lead bytes are then everywhere, and a last byte tells characters apart.
    Native,
    /// Such text, at a byte between those two. The letters of an alphabet have only a few.
    Middle,
    /// Such text, at the last byte of a capital letter, or of one among thousands of characters.
    Rare,
}

impl Text {
    /// The share of the text's bytes that are in `set`.
    pub fn share(self, set: ByteSet) -> f64 {
        (f64::from(set.weigh(&SUMS[self as usize])) / f64::from(SUMS[Text::Ascii as usize][256])).min(1.0)
    }

    /// How unlikely a byte of `set` is, in quarters of a bit.
    pub fn surprise(self, set: ByteSet) -> u32 {
        (-4.0 * self.share(set).log2()) as u32
    }

    /// What to expect at the last of `bytes`, which begin with a character.
    pub fn at_end_of(self, bytes: &[ByteSet]) -> Self {
        let within = |set: ByteSet, low, high| (set & !ByteSet::range(low, high)).is_empty();
        let is_capital = |len: usize| {
            let last = bytes.len().checked_sub(len).map(|start| &bytes[start..]).unwrap_or_default();
            let spelling: Option<Vec<u8>> =
                last.iter().map(|set| set.first().filter(|_| set.len() == 1)).collect();
            spelling
                .and_then(|spelling| String::from_utf8(spelling).ok()?.parse().ok())
                .is_some_and(char::is_uppercase)
        };
        match *bytes {
            _ if self == Text::Ascii => self,
            // Ideographs and Hangul syllables spread over all the last bytes. Their middle bytes spread as well,
            // but add little to the last: a character that a pattern names is common in its input.
            [.., lead, _, _] if within(lead, 0xE4, 0xED) => Text::Rare,
            [.., lead, _] if within(lead, 0xE0, 0xF4) => Text::Middle,
            [.., lead, _, _] if within(lead, 0xF0, 0xF4) => Text::Middle,
            _ if is_capital(2) || is_capital(3) => Text::Rare,
            _ => self,
        }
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
            (0x80..=0xBF, Text::Native) => 200,
            (0x80..=0xBF, Text::Middle) => 2000,
            (0x80..=0xBF, Text::Rare) => 100,
            (0xE4..=0xED, _) => 800,
            _ => 3000,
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

static SUMS: [[u32; 257]; 4] =
    [Text::Ascii.sums(), Text::Native.sums(), Text::Middle.sums(), Text::Rare.sums()];
