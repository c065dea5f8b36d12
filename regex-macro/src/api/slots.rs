//! Where a `Captures` keeps the bounds of its groups, in a space of fixed size.
//!
//! `Captures` has one type for all patterns and never allocates, so it cannot grow with the pattern. Up to
//! [`INLINE_GROUPS`] groups are stored as they are. More are packed: a bit says whether a group took part,
//! and only those that did have bounds, in as few bits as the length of the match needs. A log line of 300
//! bytes leaves room for 92 such groups, among 192.

pub(crate) use regex_macro_format::INLINE_GROUPS;
use regex_runtime::program::{Span, UNSET};

/// The start and the end of a group, or [`UNSET`] twice.
pub type Bounds = [usize; 2];

/// As many as leave a [`Packed`] no larger than the inline groups.
const WORDS: usize = (size_of::<[Bounds; INLINE_GROUPS]>() - size_of::<usize>() - 4) / 8;

#[inline]
pub(super) fn span_of([start, end]: Bounds) -> Option<Span> {
    (start != UNSET).then_some(Span { start, end })
}

/// The groups from 1 on, or some first few of them.
#[derive(Clone)]
#[repr(usize)]
pub(super) enum Slots {
    Empty,
    Full([Bounds; INLINE_GROUPS]),
    Packed(Packed),
}

/// Some consecutive groups.
#[derive(Clone)]
pub(super) struct Packed {
    /// A bit for each group, in whole words, and then both bounds of each group that has its bit.
    bits: [u64; WORDS],
    /// The offset that bounds count from.
    origin: usize,
    /// The number of groups.
    len: u16,
    /// The words that have a bit for each group.
    presence_words: u8,
    /// The bits of a bound.
    width: u8,
}

/// Asks for the groups of a match, and gives its span.
pub(super) type Fill<'a> = &'a mut dyn FnMut(&mut [Bounds]) -> Option<Span>;

impl Slots {
    /// The group with this index, counting from 0 for group 1, if it is held.
    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<Bounds> {
        match self {
            Self::Empty => None,
            Self::Full(groups) => groups.get(index).copied(),
            Self::Packed(groups) => groups.get(index),
        }
    }
}

impl Packed {
    /// Asks for `count` groups, or `N` if that is less, and keeps as many as fit.
    pub(super) fn fill<const N: usize>(count: usize, fill: Fill) -> Option<(Span, Self)> {
        let groups = &mut [[UNSET; 2]; N][..count.min(N)];
        Some((fill(groups)?, Self::new(groups)))
    }

    #[inline(never)]
    fn new(groups: &[Bounds]) -> Self {
        // A group in a look-around can lie outside the match. `UNSET` is the greatest offset, and wraps to 0.
        let extend = |(least, most): (usize, usize), &[start, end]: &Bounds| {
            (least.min(start), most.max(end.wrapping_add(1)))
        };
        let (origin, beyond) = groups.iter().fold((UNSET, 0), extend);
        let width = (usize::BITS - beyond.saturating_sub(origin).leading_zeros()) as usize;
        let presence_words = groups.len().div_ceil(64).min(WORDS / 3);
        let mut this = Self {
            bits: [0; WORDS],
            origin,
            len: 0,
            presence_words: presence_words as u8,
            width: width as u8,
        };
        let (mut next_bit, mut len) = (64 * presence_words, groups.len().min(64 * presence_words));
        for (index, &[start, end]) in
            groups.iter().enumerate().take(len).filter(|(_, bounds)| bounds[0] != UNSET)
        {
            // The last word is spare, so that any entry can be read as two.
            if width > 32 || next_bit + 2 * width > 64 * (WORDS - 1) {
                len = index;
                break;
            }
            let entry =
                u128::from((start - origin) as u64 | ((end - origin) as u64) << width) << (next_bit % 64);
            this.set(index / 64, 1 << (index % 64));
            this.set(next_bit / 64, entry as u64);
            this.set(next_bit / 64 + 1, (entry >> 64) as u64);
            next_bit += 2 * width;
        }
        Self { len: len as u16, ..this }
    }

    #[inline]
    fn set(&mut self, word: usize, bits: u64) {
        if let Some(word) = self.bits.get_mut(word) {
            *word |= bits;
        }
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<Bounds> {
        let word = *self.bits.get(index / 64).filter(|_| index < self.len.into())?;
        if word >> (index % 64) & 1 == 0 {
            return Some([UNSET; 2]);
        }
        let earlier = self.bits.iter().take(index / 64).map(|word| word.count_ones()).sum::<u32>();
        let rank = earlier + (word & !(u64::MAX << (index % 64))).count_ones();
        let bit = 64 * usize::from(self.presence_words) + rank as usize * 2 * usize::from(self.width);
        let &[low, high] = self.bits.get(bit / 64..)?.first_chunk()?;
        let entry = ((u128::from(high) << 64 | u128::from(low)) >> (bit % 64)) as u64;
        let bound = |bits: u64| self.origin + (bits & !u64::MAX.wrapping_shl(self.width.into())) as usize;
        Some([bound(entry), bound(entry.wrapping_shr(self.width.into()))])
    }
}
