//! A DFA as the loops see it.

use super::{Probe, Reader, entry, flag};
use crate::scan::Ranges;

/// A transition function: a table, lists of ranges, or a generated nested `match`.
pub trait Step: Sync {
    /// The successor of `state` on `code`. State 0 is dead.
    fn step(&self, state: usize, code: u8) -> usize;
}

impl Step for fn(u8, u8) -> u8 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, state: usize, code: u8) -> usize {
        self(state as u8, code).into()
    }
}

impl Step for fn(u16, u8) -> u16 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, state: usize, code: u8) -> usize {
        self(state as u16, code).into()
    }
}

/// A DFA whose states are ordered: dead, skipping, probing, otherwise flagged, plain.
#[derive(Clone, Copy)]
pub struct Dfa<T> {
    /// The transition function.
    pub step: T,
    /// How the input becomes codes.
    pub reader: Reader,
    /// The first state at the edge of the input.
    pub start: usize,
    /// If the first state elsewhere is another: the state that picks it by the code behind.
    pub entry: Option<usize>,
    /// The first state with no flag but `AT_END`. One comparison keeps all others off the hot path.
    pub plain: usize,
    /// The flags of each state.
    pub flags: &'static [u8],
    /// Every flag that some state has.
    pub used: u8,
    /// The bytes that each skipping state skips.
    pub skips: &'static [Ranges<4>],
    /// The probe of each probing state.
    pub probes: &'static [&'static Probe],
}

/// Generated code names only what a DFA has, which keeps it short.
impl<T: Copy> Dfa<T> {
    /// A DFA that reads bytes, always begins in `start`, and neither skips nor asks a probe.
    pub const fn new(step: T, start: usize, flags: &'static [u8]) -> Self {
        let (mut plain, mut used) = (0, flag::AT_END);
        while plain < flags.len() && flags[plain] & !flag::AT_END != 0 {
            (plain, used) = (plain + 1, used | flags[plain]);
        }
        Self { step, reader: Reader::Bytes, start, entry: None, plain, flags, used, skips: &[], probes: &[] }
    }

    /// Makes it read characters.
    pub const fn reading(self, reader: Reader) -> Self {
        Self { reader, ..self }
    }

    /// Gives it an [`entry`](Self::entry).
    pub const fn entered_by(self, entry: usize) -> Self {
        Self { entry: Some(entry), ..self }
    }

    /// Gives it [`skips`](Self::skips).
    pub const fn skipping(self, skips: &'static [Ranges<4>]) -> Self {
        Self { skips, ..self }
    }

    /// Gives it [`probes`](Self::probes).
    pub const fn asking(self, probes: &'static [&'static Probe]) -> Self {
        Self { probes, ..self }
    }
}

impl<T> Dfa<T> {
    /// The flags of `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn flags(&self, state: usize) -> u8 {
        entry(self.flags, state, flag::STOP) & self.used
    }

    /// The probe that `state` asks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn probe(&self, state: usize) -> Option<&'static Probe> {
        let index = state.wrapping_sub(1 + self.skips.len());
        if index < self.probes.len() { Some(self.probes[index]) } else { None }
    }

    /// The code next to `at` and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, haystack: &[u8], at: usize, backward: bool) -> Option<(u8, usize)> {
        if backward { self.reader.behind(haystack, at) } else { self.reader.ahead(haystack, at) }
    }
}
