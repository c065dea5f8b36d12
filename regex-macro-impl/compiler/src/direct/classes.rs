//! The classes of direct code, each stored once.

use crate::alphabet::{ByteSet, Encoding};
use crate::layout::Ranges;
use crate::syntax::Haystack;

/// An index into [`Direct::classes`](super::Direct::classes).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassId(pub usize);

/// The runtime's `Class`.
#[derive(Clone, Debug)]
pub struct Class {
    /// The codes of its members.
    pub codes: ByteSet,
    /// How those above ASCII are found.
    pub high: High,
    /// Its ASCII members, and the other bytes if a vector may pass those.
    pub ranges: Ranges,
}

/// The kinds of the runtime's `High`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum High {
    Nothing,
    Bytes,
    Chars,
    Codes,
}

/// The classes so far, each with the bytes that a vector may pass.
pub(super) struct Classes {
    known: Vec<(ByteSet, High, ByteSet)>,
    /// The codes that the input can give.
    pub possible: ByteSet,
    /// What a class is that has every code above ASCII.
    all_high: High,
    haystack: Haystack,
}

const HIGH: ByteSet = ByteSet::range(0x80, 0xFF);

impl Classes {
    pub fn new(encoding: &Encoding, haystack: Haystack) -> Self {
        let all_high = match (encoding, haystack) {
            (Encoding::Bytes, _) => High::Bytes,
            (Encoding::Chars(_), Haystack::Str) => High::Chars,
            // Bytes that are no character have to be told from one.
            (Encoding::Chars(_), Haystack::Bytes) => High::Codes,
        };
        Self { known: Vec::new(), possible: encoding.possible_codes(haystack), all_high, haystack }
    }

    /// The class of `codes`, for a run that `counts` its members or not.
    pub fn of(&mut self, codes: ByteSet, counts: bool) -> ClassId {
        let codes = codes & self.possible;
        self.add(codes, self.high(codes), self.whole_bytes(codes, counts))
    }

    /// The bytes that a scan may pass for `codes`. If it `counts`, each must be a whole member.
    pub fn whole_bytes(&self, codes: ByteSet, counts: bool) -> ByteSet {
        match self.high(codes & self.possible) {
            High::Bytes => codes | HIGH,
            High::Chars if !counts => codes | HIGH,
            _ => codes & ByteSet::ASCII,
        }
    }

    /// The bytes with which none of `codes` begins.
    pub fn other_bytes(&self, codes: ByteSet) -> ByteSet {
        let high = if (codes & self.possible & HIGH).is_empty() { HIGH } else { ByteSet::EMPTY };
        ByteSet::ASCII & !codes | high
    }

    /// The class of the bytes before which no match begins, if matches begin with `codes`.
    pub fn idle(&mut self, codes: ByteSet) -> ClassId {
        let bytes = self.other_bytes(codes);
        let high = match self.haystack {
            _ if bytes.contains(0x80) => High::Bytes,
            Haystack::Str => High::Chars,
            Haystack::Bytes => High::Nothing,
        };
        self.add(bytes, high, bytes)
    }

    fn high(&self, codes: ByteSet) -> High {
        match codes & HIGH {
            ByteSet::EMPTY => High::Nothing,
            high if high == self.possible & HIGH => self.all_high,
            _ => High::Codes,
        }
    }

    fn add(&mut self, codes: ByteSet, high: High, scanned: ByteSet) -> ClassId {
        let class = (codes, high, scanned);
        ClassId(self.known.iter().position(|known| *known == class).unwrap_or_else(|| {
            self.known.push(class);
            self.known.len() - 1
        }))
    }

    pub fn finish(&mut self) -> Vec<Class> {
        let class = |&(codes, high, scanned)| Class { codes, high, ranges: Ranges::all(scanned) };
        self.known.iter().map(class).collect()
    }
}
