//! Deciding a short input by a [`Formula`], with a mask of each class from one vector.

use core::marker::PhantomData;

use super::Accept;
use super::formula::Formula;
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

/// A formula for short ASCII inputs on a CPU with vectors, in front of an engine for any.
pub struct FormulaFirst<F, const N: usize, A: 'static> {
    /// The pattern.
    pub formula: F,
    /// Its classes. Byte `b` below `0x80` is bit `b >> 4` of byte `b & 15`.
    pub classes: [[u8; 16]; N],
    /// Decides any input.
    pub general: &'static A,
}

impl<F: Evaluate, const N: usize, A: Accept> Accept for FormulaFirst<F, N, A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn accepts(&self, haystack: &[u8]) -> bool {
        scan::with_short(haystack, self).unwrap_or_else(|| accepts(self.general, haystack))
    }
}

/// In a function of its own, so that patterns with one type of `engine` share it.
#[cold]
#[inline]
fn accepts(engine: &impl Accept, haystack: &[u8]) -> bool {
    engine.accepts(haystack)
}

impl<F: Evaluate, const N: usize, A> ShortJob for &FormulaFirst<F, N, A> {
    #[inline(always)]
    fn run(self, haystack: &[u8], input: impl Short) -> Option<bool> {
        if input.high() != 0 {
            return None;
        }
        let mut masks = [0; N];
        for (mask, class) in masks.iter_mut().zip(&self.classes) {
            *mask = input.members(class);
        }
        Some(self.formula.ends(&masks).wrapping_shr(haystack.len() as u32) & 1 != 0)
    }
}
