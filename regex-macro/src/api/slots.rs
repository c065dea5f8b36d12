//! Where a `Captures` keeps the bounds of its groups, in a space of fixed size.
//!
//! `Captures` has one type for all patterns and never allocates, so it cannot grow with the pattern. Up to
//! [`INLINE_GROUPS`] groups are stored as they are. More are packed: a bit says whether a group took part,
//! and only those that did have bounds, in as few bits as the length of the match needs. A log line of 300
//! bytes leaves room for 92 such groups, among 192.

pub(crate) use regex_macro_format::INLINE_GROUPS;
use regex_runtime::generated::{Span, UNSET};

/// The start and the end of a group, or [`UNSET`] twice.
pub type Bounds = [usize; 2];

/// Most patterns have no more groups than this, and then no time or stack is spent on the others.
pub(crate) const FEW_GROUPS: usize = 8;

/// As many as leave a [`Packed`] no larger than the inline groups.
const WORDS: usize =
    (size_of::<[Bounds; INLINE_GROUPS]>() - size_of::<usize>() * (1 + cfg!(target_os = "none") as usize) - 4)
        / 8;

#[inline]
pub(super) fn span_of([start, end]: Bounds) -> Option<Span> {
    (start != UNSET).then_some(Span { start, end })
}

/// The groups from 1 on, or some first few of them.
#[derive(Clone)]
#[repr(usize)]
pub(super) enum Slots {
    Empty,
    Few([Bounds; FEW_GROUPS]),
    Full([Bounds; INLINE_GROUPS]),
    Packed(Packed),
}

/// Some consecutive groups.
#[derive(Clone)]
pub(super) struct Packed {
    /// A bit for each group, in whole words, and then both bounds of each group that has its bit.
    bits: [u64; WORDS],
    /// [`Packed::get`]. Firmware that packs no groups does not link it, which saves 700 bytes.
    #[cfg(target_os = "none")]
    get: fn(&Self, usize) -> Option<Bounds>,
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
    /// A copy of `groups`, which are at most [`INLINE_GROUPS`].
    #[inline(always)]
    pub(super) fn new<const N: usize>(groups: &[Bounds; N]) -> Self {
        // One by one, since firmware would move an array by `memcpy`, which takes 300 bytes of flash.
        macro_rules! each {
            ($($index:literal)*) => { [$(match groups.get($index) { Some(&[start, end]) => [start, end], None => [UNSET; 2] }),*] };
        }
        if N <= FEW_GROUPS {
            Self::Few(each!(0 1 2 3 4 5 6 7))
        } else {
            Self::Full(each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15))
        }
    }

    /// The groups that are stored as they are.
    #[inline(always)]
    pub(super) fn inline(&self) -> &[Bounds] {
        match self {
            Self::Few(groups) => groups,
            Self::Full(groups) => groups,
            Self::Empty | Self::Packed(_) => &[],
        }
    }

    /// The group with this index, counting from 0 for group 1, if it is packed here.
    #[inline]
    pub(super) fn packed(&self, index: usize) -> Option<Bounds> {
        let Self::Packed(groups) = self else { return None };
        #[cfg(target_os = "none")]
        return (groups.get)(groups, index);
        #[cfg(not(target_os = "none"))]
        groups.get(index)
    }
}

impl Packed {
    /// Asks for `count` groups, or `N` if that is less, and keeps as many as fit. Never inlined, so that its
    /// array is on the stack once.
    #[inline(never)]
    pub(super) fn fill<const N: usize>(count: usize, fill: Fill) -> Option<(Span, Self)> {
        let groups = &mut [[UNSET; 2]; N][..count.min(N)];
        Some((fill(groups)?, Self::new(groups)))
    }

    #[inline(never)]
    fn new(groups: &[Bounds]) -> Self {
        let presence_words = groups.len().div_ceil(64).min(WORDS / 3);
        let mut presence = [0; WORDS / 3];
        for (word, groups) in presence.iter_mut().zip(groups.chunks(64)) {
            *word = groups.iter().rfold(0, |word, &[start, _]| word << 1 | u64::from(start != UNSET));
        }
        let present = Members { words: &presence[..presence_words], base: 0, rest: 0 }
            .filter_map(|index| Some((index, *groups.get(index)?)));
        // A group in a look-around can lie outside the match.
        let extend = |(least, most): (usize, usize), (_, [start, end]): (usize, Bounds)| {
            (least.min(start), most.max(end))
        };
        let (origin, last) = present.clone().fold((UNSET, 0), extend);
        let width = (usize::BITS - last.saturating_sub(origin).leading_zeros()) as usize;
        let mut this = Self {
            bits: [0; WORDS],
            #[cfg(target_os = "none")]
            get: Self::get,
            origin,
            len: 0,
            presence_words: presence_words as u8,
            width: width as u8,
        };
        this.bits[..presence_words].copy_from_slice(&presence[..presence_words]);
        let (mut next_bit, mut len) = (64 * presence_words, groups.len().min(64 * presence_words));
        for (index, [start, end]) in present {
            // The last word is spare, so that any entry can be read as two.
            if width > 32 || next_bit + 2 * width > 64 * (WORDS - 1) {
                len = index;
                break;
            }
            let entry =
                u128::from((start - origin) as u64 | ((end - origin) as u64) << width) << (next_bit % 64);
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

/// The places of the bits that are set in some words.
#[derive(Clone)]
struct Members<'a> {
    words: &'a [u64],
    /// The place after the word that `rest` is left of.
    base: usize,
    rest: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            (self.rest, self.base) = (*self.words.split_off_first()?, self.base + 64);
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(self.base - 64 + bit)
    }
}
