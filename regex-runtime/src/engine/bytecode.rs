//! Reading the compact program that the backtracker and the simulation share.

use regex_macro_format::bytecode::{FAST_WIDTH, FAST_WINDOW, class};

use super::{Probe, Reader, get_or};
use crate::program::saturate;

/// A program in the form that [`regex_macro_format::bytecode`] describes.
#[derive(Clone, Copy)]
pub struct Bytecode {
    /// The words, and enough padding to read four bytes at each.
    pub code: &'static [u8],
    /// The classes.
    pub classes: &'static [u8],
    /// The probes.
    pub probes: &'static [&'static Probe],
    /// How the input becomes codes.
    pub reader: Reader,
    /// The bytes in a word.
    pub width: u8,
    /// The bits that the greatest count of a run or a literal takes.
    pub count_bits: u8,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
}

/// What is asked of a program.
#[derive(Clone, Copy)]
pub struct Query<'h> {
    /// The input.
    pub haystack: &'h [u8],
    /// The first offset at which a match may begin.
    pub start: usize,
    /// Which match is wanted.
    pub goal: Goal,
    /// The slot that comes first among those that are wanted. Group 1 begins in slot 2.
    pub first_slot: usize,
}

/// Which match a [`Query`] wants.
#[derive(Clone, Copy)]
pub enum Goal {
    /// The leftmost-first one.
    Search,
    /// The preferred one that begins at the start.
    Attempt,
    /// The preferred one from the start to this offset.
    Exact(usize),
    /// Any that ends first. Only the simulation can tell.
    Earliest,
}

/// The answer to a [`Query`].
#[derive(Clone, Copy)]
pub struct Found {
    /// Where the match begins.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Its pattern, in a set.
    pub pattern: usize,
}

/// A class of codes.
#[derive(Clone, Copy)]
pub(super) struct Class(pub &'static [u8; class::BYTES]);

/// An operation and its operands. With `FAST` the words have [`FAST_WIDTH`] bytes, and one check of
/// the bounds serves for all of them.
#[derive(Clone, Copy)]
pub(super) struct Instruction<const FAST: bool> {
    bytes: &'static [u8],
    width: usize,
}

impl<'h> Query<'h> {
    /// A query for the groups from 1 on.
    #[inline]
    pub const fn new(haystack: &'h [u8], start: usize, goal: Goal) -> Self {
        Self { haystack, start, goal, first_slot: 2 }
    }
}

impl Bytecode {
    /// The instruction at the word `pc`. Past the end it is a dead end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn at<const FAST: bool>(&self, pc: usize) -> Instruction<FAST> {
        let width = if FAST { FAST_WIDTH } else { self.width as usize };
        let bytes: &[u8] = match self.code.split_at_checked(pc.wrapping_mul(width)) {
            Some((_, rest)) if !FAST => rest,
            Some((_, rest)) if let Some(window) = rest.first_chunk::<FAST_WINDOW>() => window,
            _ => {
                core::hint::cold_path();
                debug_assert!(false, "a bug in regex-macro: a jump leaves its program");
                &[0; FAST_WINDOW]
            }
        };
        Instruction { bytes, width }
    }

    /// The class with this number. Number 0 is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn class(&self, number: usize) -> Class {
        match self.classes.split_at_checked(number.wrapping_sub(1).wrapping_mul(class::BYTES)) {
            Some((_, rest)) if let Some(class) = rest.first_chunk() => Class(class),
            _ => Class(&[0; class::BYTES]),
        }
    }

    /// Whether the class with this number has `code`, or for `None` the edge of the input.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) const fn has(&self, number: usize, code: Option<u8>) -> bool {
        let class = self.class(number);
        match code {
            None => class.flag(class::EDGE),
            Some(code @ ..0x80) => class.has_ascii(code),
            Some(code) if class.flag(class::SOME_HIGH) => self.class(number + 1).has_ascii(code & 0x7F),
            Some(_) => class.flag(class::ALL_HIGH),
        }
    }

    /// Whether the probe that a `PROBE` names gives the answer that it wants.
    #[inline]
    pub(super) const fn passes<const FAST: bool>(
        &self,
        probe: Instruction<FAST>,
        haystack: &[u8],
        at: usize,
    ) -> bool {
        let index = probe.word(1);
        index < self.probes.len() && self.probes[index].holds(haystack, at) == (probe.word(2) != 0)
    }
}

impl Class {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn flag(self, flag: u8) -> bool {
        self.0[class::BYTES - 1] & flag != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn has_ascii(self, code: u8) -> bool {
        self.0[(code & 15) as usize] as u32 >> (code >> 4) & 1 != 0
    }

    /// The part that has the codes below `0x80`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn ascii(self) -> &'static [u8; 16] {
        let [ascii @ .., _] = self.0;
        ascii
    }
}

impl<const FAST: bool> Instruction<FAST> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn op(self) -> u8 {
        get_or(self.bytes, 0, 0)
    }

    /// Its word `index`: the operands count from 1.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub const fn word(self, index: usize) -> usize {
        if FAST {
            return u16::from_le_bytes(get_or(self.bytes.as_chunks().0, index, [0; 2])) as usize;
        }
        match self.after(index).first_chunk() {
            Some(&word) => saturate((u32::from_le_bytes(word) & u32::MAX >> (32 - 8 * self.width)) as u64),
            None => 0,
        }
    }

    /// The bytes from its word `index` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn after(self, index: usize) -> &'static [u8] {
        match self.bytes.split_at_checked(index * self.width) {
            Some((_, rest)) => rest,
            None => &[],
        }
    }

    /// The words of a `LITERAL` of `len` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn literal_words(self, len: usize) -> usize {
        // The width is 1, 2 or 4, and a shift needs no check for zero.
        2 + ((len + self.width - 1) >> (self.width / 2))
    }
}
