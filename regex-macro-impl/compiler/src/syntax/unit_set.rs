//! Sets of the things that one step of a pattern can consume.

use crate::order;
use std::rc::Rc;

/// A Unicode scalar value or, from [`UnitSet::RAW`] up, something that is not a character.
pub type Unit = u32;

/// An immutable set of units, as sorted ranges that neither touch nor overlap. Clones share it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitSet(Rc<[(Unit, Unit)]>);

impl UnitSet {
    /// The byte `b >= 0x80` outside any character is the unit `RAW + b`. ASCII bytes are characters.
    pub const RAW: Unit = 0x11_0000;
    /// What lies before the input and after it. Only assertions look at it.
    pub const EDGE: Unit = Self::RAW + 0x100;

    /// The union of inclusive ranges in any order.
    pub fn new(ranges: impl IntoIterator<Item = (Unit, Unit)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        if !ranges.is_sorted() {
            order::sort(&mut ranges);
        }
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1 + 1;
            if joins && next.1 > kept.1 {
                kept.1 = next.1;
            }
            joins
        });
        Self(ranges.into())
    }

    /// The set of one unit.
    pub fn of(unit: Unit) -> Self {
        Self(Rc::new([(unit, unit)]))
    }

    /// The bytes in the given inclusive ranges.
    pub fn bytes(ranges: impl IntoIterator<Item = (u8, u8)>) -> Self {
        let halves = ranges.into_iter().flat_map(|(low, high)| {
            let (low, high) = (Unit::from(low), Unit::from(high));
            [(low, high.min(0x7F)), (Self::RAW + low.max(0x80), Self::RAW + high)]
        });
        Self::new(halves.filter(|(low, high)| low <= high))
    }

    /// The characters in the given inclusive ranges, which may span the surrogates.
    pub fn chars(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut split = Vec::new();
        for (low, high) in ranges {
            let (low, high) = (low as Unit, high as Unit);
            if low < 0xD800 && high > 0xDFFF {
                split.extend([(low, 0xD7FF), (0xE000, high)]);
            } else {
                split.push((low, high));
            }
        }
        Self::new(split)
    }

    /// Every character.
    pub fn any_char() -> Self {
        Self::chars([('\0', char::MAX)])
    }

    /// Every byte.
    pub fn any_byte() -> Self {
        Self::bytes([(0, 0xFF)])
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(Unit, Unit)] {
        &self.0
    }

    /// The units, in order.
    pub fn iter(&self) -> impl Iterator<Item = Unit> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The number of units.
    pub fn len(&self) -> usize {
        self.0.iter().map(|(low, high)| (high - low) as usize + 1).sum()
    }

    /// Whether the set has no unit.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the set has a unit from `low` to `high`.
    pub fn meets(&self, low: Unit, high: Unit) -> bool {
        let index = self.0.partition_point(|range| range.1 < low);
        index < self.0.len() && self.0[index].0 <= high
    }

    /// Whether `unit` is in the set.
    pub fn contains(&self, unit: Unit) -> bool {
        self.meets(unit, unit)
    }

    /// Whether the set has a byte that is not a character.
    pub fn has_raw_bytes(&self) -> bool {
        self.meets(Self::RAW, Self::EDGE - 1)
    }

    /// Whether the set has a character of more than one byte.
    pub fn has_wide_chars(&self) -> bool {
        self.meets(0x80, Self::RAW - 1)
    }

    /// The units in either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(other.ranges()).copied())
    }

    /// The units in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (self.ranges(), other.ranges());
        let mut both = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            let low = if a.0 > b.0 { a.0 } else { b.0 };
            let high = if a.1 < b.1 { a.1 } else { b.1 };
            if low <= high {
                both.push((low, high));
            }
            if a.1 < b.1 { left = left_rest } else { right = right_rest }
        }
        Self(both.into())
    }

    /// The characters, raw bytes and edge that are not in the set.
    pub fn complement(&self) -> Self {
        let mut gaps = Vec::with_capacity(self.0.len() + 1);
        let mut next = 0;
        for &(low, high) in self.ranges() {
            if next < low {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        gaps.push((next, Unit::MAX));
        let all = [(0, 0xD7FF), (0xE000, Self::RAW - 1), (Self::RAW + 0x80, Self::EDGE)];
        Self(gaps.into()).intersection(&Self(Rc::new(all)))
    }

    /// The fewest and the most bytes that a member takes, or `None` for the empty set.
    pub fn byte_lengths(&self) -> Option<(usize, usize)> {
        let length = |unit| char::from_u32(unit).map_or(1, char::len_utf8);
        let shortest = if self.has_raw_bytes() { 1 } else { length(self.0.first()?.0) };
        let last_char = self.0.iter().rfind(|range| range.0 < Self::RAW);
        Some((shortest, last_char.map_or(1, |range| length(range.1))))
    }
}
