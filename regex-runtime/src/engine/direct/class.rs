//! The classes of direct code.

use crate::engine::{Reader, get_or};
use crate::scan::Ranges;
use crate::work;

/// A class of bytes or of characters.
pub struct Class<const N: usize> {
    /// Its ASCII members, as the first and the last byte of each range.
    bounds: &'static [u8],
    /// For speed, the same as a bitmap: byte `b` is bit `b % 32` of word `b / 32`.
    bits: [u32; N],
    /// Its other members.
    high: High,
    /// The commonest bytes among its members, which a vector passes. A byte above ASCII is among them only if
    /// the runs of this class need no count of characters.
    pub(super) ranges: Ranges<N>,
}

/// The members of a class above ASCII.
#[derive(Clone, Copy)]
pub enum High {
    /// There are none.
    Nothing,
    /// Every such byte.
    Bytes,
    /// Every such character of a `str`.
    Chars,
    /// Those that have one of these codes.
    Codes(&'static Codes),
}

/// Some codes from `0x80` up.
pub struct Codes {
    reader: Reader,
    /// Code `c` is bit `c % 8` of entry `c / 8 - 16`.
    members: [u8; 16],
    /// [`Codes::len_ahead`]. Firmware that has no such class then links no decoder.
    len_ahead: fn(&Self, &[u8], usize) -> usize,
}

impl Codes {
    /// The `members` among the codes that `reader` gives.
    pub const fn new(reader: Reader, members: &[u8; 16]) -> Self {
        Self { reader, members: *members, len_ahead: Self::len_ahead }
    }

    fn len_ahead(&self, haystack: &[u8], at: usize) -> usize {
        match self.reader.ahead(haystack, at) {
            Some((code, len)) if has(&self.members, code % 0x80) => len,
            _ => 0,
        }
    }
}

/// Whether bit `index` is set.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has(bits: &[u8; 16], index: u8) -> bool {
    get_or(bits, usize::from(index / 8), 0) >> (index % 8) & 1 != 0
}

impl<const N: usize> Class<N> {
    /// The class whose ASCII members are in the ranges whose first and last bytes take turns in `bounds`: `b"09af"`. A vector
    /// passes the first `N` ranges, which may also hold bytes above ASCII.
    #[inline]
    pub const fn new(bounds: &'static [u8], high: High) -> Self {
        let (mut rest, mut all, mut bits, mut word) = (bounds, 0, [0; N], 0);
        while N > 0
            && let [first, last, others @ ..] = rest
        {
            all |= u128::MAX.unbounded_shl(*first as u32) & !u128::MAX.unbounded_shl(*last as u32 + 1);
            rest = others;
        }
        while word < N {
            bits[word] = (all >> (32 * word)) as u32;
            word += 1;
        }
        Self { bounds, bits, high, ranges: Ranges::new(bounds) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_ascii(&self, byte: u8) -> bool {
        if N > 0 {
            return get_or(&self.bits, usize::from(byte / 32), 0) >> (byte % 32) & 1 != 0;
        }
        self.bounds.as_chunks().0.iter().any(|&[first, last]| first <= byte && byte <= last)
    }

    /// Whether a member can begin with `byte`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn may_begin_with(&self, byte: u8) -> bool {
        if byte.is_ascii() { self.has_ascii(byte) } else { !matches!(self.high, High::Nothing) }
    }

    /// Whether a member can begin with `byte`, at which a scan of its ranges has stopped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn may_stop_vector(&self, byte: u8) -> bool {
        let has_all_ranges = self.bounds.len() <= 2 * N;
        !(has_all_ranges && byte.is_ascii()) && self.may_begin_with(byte)
    }

    /// Reads at most `most` members from `at` on, and none from the offset `limit` on. Gives the offset reached and the
    /// number of members, in which a character that a vector has passed counts as its bytes.
    #[inline(always)]
    pub(super) fn read(&self, haystack: &[u8], mut at: usize, most: usize, limit: usize) -> (usize, usize) {
        let mut count = 0;
        while count < most
            && at < limit
            && let len @ 1.. = self.len_ahead(haystack, at)
        {
            (at, count) = (at + len, count + 1);
            // Within a word of another script, a vector would stop again at once.
            if N > 0 && (len == 1 || self.ranges.high.contains(&u8::MAX)) {
                let passed = passed(&self.ranges, haystack, at, (most - count).min(limit.saturating_sub(at)));
                (at, count) = (at + passed, count + passed);
            }
        }
        (at, count)
    }

    /// The bytes of the member that begins at `at`, or 0 if none does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn len_ahead(&self, haystack: &[u8], at: usize) -> usize {
        work::count(1);
        match (haystack.get(at), self.high) {
            (Some(&byte @ ..0x80), _) => self.has_ascii(byte).into(),
            (None, _) | (_, High::Nothing) => 0,
            (_, High::Bytes) => 1,
            (Some(lead), High::Chars) => lead.leading_ones() as usize,
            (_, High::Codes(codes)) => (codes.len_ahead)(codes, haystack, at),
        }
    }

    /// Whether a member ends at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_behind(&self, haystack: &[u8], at: usize) -> bool {
        match (haystack.get(at.wrapping_sub(1)), self.high) {
            (None, _) => false,
            (Some(0x80..), High::Codes(codes)) => {
                has(&codes.members, codes.reader.wide_behind(haystack, at) % 0x80)
            }
            (Some(&byte), _) => self.may_begin_with(byte),
        }
    }

    /// Whether an offset before a continuation byte lies inside a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_wide_members(&self) -> bool {
        matches!(self.high, High::Chars | High::Codes(Codes { reader: Reader::Chars(_), .. }))
    }

    /// For a class of the bytes before which no match begins: whether it has `byte`. There [`High::Chars`] stands
    /// for the continuation bytes alone, which keeps attempts out of characters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_byte(&self, byte: u8) -> bool {
        self.may_begin_with(byte) && !(byte >= 0xC0 && matches!(self.high, High::Chars))
    }

    /// The first offset from `at` on whose byte [`Self::has_byte`] does not have, or else the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_of_bytes(&self, haystack: &[u8], mut at: usize) -> usize {
        while haystack.get(at).is_some_and(|&byte| self.has_byte(byte)) {
            work::count(1);
            at = if N > 0 { at + 1 + passed(&self.ranges, haystack, at + 1, usize::MAX) } else { at + 1 };
        }
        at
    }
}

/// The number of bytes from `at` on that are in `ranges`, up to `most`.
#[inline(never)]
pub(super) fn passed<const N: usize>(ranges: &Ranges<N>, haystack: &[u8], at: usize, most: usize) -> usize {
    let end = at.saturating_add(most).min(haystack.len());
    ranges.skip(haystack.get(..end).unwrap_or_default(), at).saturating_sub(at)
}
