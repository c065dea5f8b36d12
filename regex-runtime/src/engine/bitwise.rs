//! Deciding a short input by a [`Formula`], with a mask of each class from one vector.

use core::marker::PhantomData;

use super::formula::Formula;
use super::{Accept, Reader, get_or};
use crate::scan::{self, Short, ShortJob};

/// A [`Formula`] as a value. Tests have one that is not known at build time.
pub trait Evaluate: Sync {
    /// The counts of codes from the start of the input that match.
    fn ends(&self, masks: &[u64]) -> u64;
}

impl<F: Formula + Sync> Evaluate for PhantomData<F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ends(&self, masks: &[u64]) -> u64 {
        F::advance(masks, 1)
    }
}

/// The `N` classes of a formula, at most 16.
pub struct Classes<const N: usize> {
    /// Byte `b` below `0x80` is bit `b >> 4` of byte `b & 15`.
    pub ascii: [[u8; 16]; N],
    /// For each code from `0x80` up, a bit for each class that has it, in two bytes, little-endian. Zeros at
    /// the end are left out.
    pub high: &'static [u8],
    /// How the input becomes codes.
    pub reader: Reader,
}

/// A formula for short inputs on a CPU with vectors, in front of an engine for any.
pub struct Bitwise<F, const N: usize, A: 'static> {
    /// The pattern.
    pub formula: F,
    /// Its classes.
    pub classes: Classes<N>,
    /// Decides any input.
    pub general: &'static A,
}

impl<F: Evaluate, const N: usize, A: Accept> Accept for Bitwise<F, N, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        match scan::with_short(haystack, (&self.formula, &self.classes)) {
            Some(answer) => answer,
            None => accepts(self.general, haystack),
        }
    }
}

/// In a function of its own, so that patterns behind pointers have no copy of it for each formula.
#[cold]
#[inline]
fn accepts(engine: &impl Accept, haystack: &[u8]) -> bool {
    engine.accepts(haystack)
}

impl<F: Evaluate, const N: usize> ShortJob for (&F, &Classes<N>) {
    #[inline(always)]
    fn run(self, haystack: &[u8], input: impl Short) -> bool {
        let (formula, classes) = self;
        if input.high() != 0 {
            return classes.accepts_wide(formula, haystack);
        }
        formula.ends(&classes.ascii_members(input)).wrapping_shr(haystack.len() as u32) & 1 != 0
    }
}

/// The same for an input with bytes above ASCII, whose masks get a bit for each code and not for each byte.
struct Wide<'a, const N: usize>(&'a dyn Evaluate, &'a Classes<N>);

impl<const N: usize> ShortJob for Wide<'_, N> {
    #[inline(always)]
    fn run(self, haystack: &[u8], input: impl Short) -> bool {
        let Self(formula, classes) = self;
        let (mut masks, firsts) = classes.high_members(haystack, input.high());
        for (mask, ascii) in masks.iter_mut().zip(classes.ascii_members(input)) {
            *mask = input.compress(*mask | ascii, firsts);
        }
        formula.ends(&masks).wrapping_shr(firsts.count_ones()) & 1 != 0
    }
}

impl<const N: usize> Classes<N> {
    /// For an input that was found to be short enough. One copy serves all formulas.
    #[cold]
    #[inline(never)]
    fn accepts_wide(&self, formula: &dyn Evaluate, haystack: &[u8]) -> bool {
        !self.high.is_empty() && scan::with_short(haystack, Wide(formula, self)) == Some(true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ascii_members(&self, input: impl Short) -> [u64; N] {
        let mut masks = [0; N];
        for (mask, ascii) in masks.iter_mut().zip(&self.ascii) {
            *mask = input.members(ascii);
        }
        masks
    }

    /// The members of each class among the codes that the bytes `high` spell, and the first byte of every code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high_members(&self, haystack: &[u8], high: u64) -> ([u64; N], u64) {
        let (mut masks, mut firsts) = ([0; N], !u64::MAX.wrapping_shl(haystack.len() as u32));
        let mut unread = high & firsts;
        while let at @ ..64 = unread.trailing_zeros()
            && let Some((code, len)) = self.reader.ahead(haystack, at as usize)
        {
            let classes =
                u16::from_le_bytes(get_or(self.high.as_chunks().0, usize::from(code & 0x7F), [0; 2]));
            for (index, mask) in masks.iter_mut().enumerate() {
                *mask |= u64::from(classes >> index & 1) << at;
            }
            let continuations = ((1 << len) - 2) << at;
            (unread, firsts) = (unread & (unread - 1) & !continuations, firsts & !continuations);
        }
        (masks, firsts)
    }
}
