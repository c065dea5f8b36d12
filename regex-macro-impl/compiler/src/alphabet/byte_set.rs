//! Sets of bytes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use crate::syntax::UnitSet;

/// A set of bytes of the input, or of the codes that stand for its characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet {
    low: u128,
    high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self { low: 0, high: 0 };
    /// Every byte.
    pub const ALL: Self = Self { low: u128::MAX, high: u128::MAX };
    /// The bytes below `0x80`.
    pub const ASCII: Self = Self { low: u128::MAX, high: 0 };

    /// The set of one byte.
    pub const fn of(byte: u8) -> Self {
        if byte < 128 { Self { low: 1 << byte, high: 0 } } else { Self { low: 0, high: 1 << (byte - 128) } }
    }

    /// The bytes from `first` to `last`.
    pub const fn range(first: u8, last: u8) -> Self {
        let (below, through) = (Self::below(first as u32), Self::below(last as u32 + 1));
        Self { low: through.low & !below.low, high: through.high & !below.high }
    }

    const fn below(end: u32) -> Self {
        Self { low: !u128::MAX.unbounded_shl(end), high: !u128::MAX.unbounded_shl(end.saturating_sub(128)) }
    }

    /// The members of `units` that take one byte.
    pub fn narrow(units: &UnitSet) -> Self {
        let ranges = units.ranges();
        let mut set = Self::EMPTY;
        for &(first, last) in ranges.iter().take_while(|range| range.0 < 0x80) {
            set |= Self::range(first as u8, last.min(0x7F) as u8);
        }
        for &(first, last) in ranges.iter().rev().take_while(|range| range.0 >= UnitSet::RAW) {
            set |= Self::range((first - UnitSet::RAW) as u8, (last - UnitSet::RAW) as u8);
        }
        set
    }

    /// Whether `byte` is in the set.
    pub const fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.low >> byte } else { self.high >> (byte - 128) }) & 1 == 1
    }

    /// Whether the set has no byte.
    pub const fn is_empty(self) -> bool {
        self.low | self.high == 0
    }

    /// The number of bytes.
    pub const fn len(self) -> usize {
        (self.low.count_ones() + self.high.count_ones()) as usize
    }

    /// The smallest byte.
    pub const fn first(self) -> Option<u8> {
        match (self.low, self.high) {
            (0, 0) => None,
            (0, high) => Some(128 + high.trailing_zeros() as u8),
            (low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The bytes, in order.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let byte = self.first()?;
            let half = if byte < 128 { &mut self.low } else { &mut self.high };
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The longest inclusive ranges that make up the set, in order.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(first) = self.first() {
            let gap = (!self & Self::range(first, 0xFF)).first();
            let last = gap.map_or(0xFF, |gap| gap - 1);
            ranges.push((first, last));
            self = self & !Self::range(first, last);
        }
        ranges
    }

    /// For each value of the high four bits, the set of low four bits that go with it.
    pub const fn rows(self) -> [u16; 16] {
        let (mut rows, mut row) = ([0; 16], 0);
        while row < 8 {
            (rows[row], rows[8 + row]) = ((self.low >> (16 * row)) as u16, (self.high >> (16 * row)) as u16);
            row += 1;
        }
        rows
    }

    /// The set whose [`rows`](Self::rows) are `row` where `places` has a bit, and empty elsewhere.
    pub const fn with_row(row: u16, mut places: u16) -> Self {
        let mut set = Self::EMPTY;
        while places != 0 {
            let place = places.trailing_zeros();
            let half = if place < 8 { &mut set.low } else { &mut set.high };
            *half |= (row as u128) << (place % 8 * 16);
            places &= places - 1;
        }
        set
    }

    /// The sum of the weights of the bytes, given the sum of those below each byte.
    pub const fn weigh(self, sums: &[u32; 257]) -> u32 {
        let (mut total, mut half) = (0, 0);
        while half < 2 {
            let bits = if half == 0 { self.low } else { self.high };
            let (mut firsts, mut lasts) = (bits & !(bits << 1), bits & !(bits >> 1));
            while firsts != 0 {
                let (first, last) = (firsts.trailing_zeros() as usize, lasts.trailing_zeros() as usize);
                total += sums[128 * half + last + 1] - sums[128 * half + first];
                (firsts, lasts) = (firsts & (firsts - 1), lasts & (lasts - 1));
            }
            half += 1;
        }
        total
    }

    /// A bitmap in which byte `b` is bit `b % 8` of entry `b / 8`.
    pub fn bitmap(self) -> [u8; 32] {
        let mut bitmap = [0; 32];
        bitmap[..16].copy_from_slice(&self.low.to_le_bytes());
        bitmap[16..].copy_from_slice(&self.high.to_le_bytes());
        bitmap
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self { low: self.low & other.low, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self { low: !self.low, high: !self.high }
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().fold(Self::EMPTY, |set, byte| set | Self::of(byte))
    }
}
