//! Reading the program that the backtracker and the simulation share.

use core::marker::PhantomData;

use regex_macro_format::bytecode::{FAST_WIDTH, START, compact_class};

use super::fast_code::{FastCode, Window};
use super::{Probe, Reader, get_or};
use crate::work;

/// What stands for a code at an edge of the input.
pub(super) const EDGE: usize = 256;

/// A program in the form that [`regex_macro_format::bytecode`] describes.
#[derive(Clone, Copy)]
pub struct Bytecode {
    /// The words, with the classes.
    pub code: &'static [u8],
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

/// What an engine must be ready for. All programs of one dialect share its code.
pub trait Dialect: Sync + 'static {
    /// Whether programs have the fast layout.
    const FAST: bool = false;
    /// Whether they have no probes and tell no two characters above ASCII apart, so that nothing is decoded.
    const PLAIN: bool = false;
}

/// Any fast program.
pub struct Fast;
/// Any compact program.
pub struct Compact;
/// A compact program that is [plain](Dialect::PLAIN).
pub struct Plain;

impl Dialect for Fast {
    const FAST: bool = true;
}
impl Dialect for Compact {}
impl Dialect for Plain {
    const PLAIN: bool = true;
}

/// An operation and its operands.
pub(super) struct Instruction<'a, D> {
    bytecode: &'a Bytecode,
    pc: usize,
    /// In a fast program, its bytes: one check of the bounds serves for all its words.
    window: Window,
    dialect: PhantomData<D>,
}

/// Generated code names only what a program has, which keeps it short.
impl Bytecode {
    /// A program that reads bytes and asks no probe.
    pub const fn new(code: &'static [u8], width: u8, count_bits: u8, anchored: bool) -> Self {
        Self { code, probes: &[], reader: Reader::Bytes, width, count_bits, anchored }
    }

    /// Makes it read characters.
    pub const fn reading(self, reader: Reader) -> Self {
        Self { reader, ..self }
    }

    /// Gives it [`probes`](Self::probes).
    pub const fn asking(self, probes: &'static [&'static Probe]) -> Self {
        Self { probes, ..self }
    }
}

impl Bytecode {
    /// The instruction at the word `pc`. Past the end it is a dead end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn at<D: Dialect>(&self, pc: usize) -> Instruction<'_, D> {
        let window = FastCode(if D::FAST { self.code } else { &[] }).at(pc);
        debug_assert!(
            pc * (self.width as usize) < self.code.len(),
            "a bug in regex-macro: a jump leaves its program"
        );
        Instruction { bytecode: self, pc, window, dialect: PhantomData }
    }

    /// The first instruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn start<D: Dialect>(&self) -> usize {
        if D::FAST { FastCode(self.code).at(0).word(START) } else { 0 }
    }

    /// A word of any width.
    #[inline]
    const fn word(&self, index: usize) -> usize {
        let (mut word, mut byte) = (0usize, self.width as usize);
        while byte > 0 {
            byte -= 1;
            word = word.wrapping_shl(8) | get_or(self.code, index * self.width as usize + byte, 0) as usize;
        }
        word
    }

    /// Whether the class with this number has `code`, which may be [`EDGE`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn has<D: Dialect>(&self, number: usize, code: usize) -> bool {
        if D::FAST { FastCode(self.code).has(number, code) } else { self.table_has(number, code) }
    }

    #[inline(never)]
    const fn table_has(&self, number: usize, code: usize) -> bool {
        let mut place = self.code.len().wrapping_sub(number + 1);
        let mut flags = get_or(self.code, place, 0);
        if code == EDGE {
            return flags & compact_class::EDGE != 0;
        }
        // The 0 that ends the class wraps round, and so lies above every code.
        while (get_or(self.code, place.wrapping_sub(1), 0) as usize).wrapping_sub(1) < code {
            (place, flags) = (place - 1, flags ^ compact_class::ZERO);
        }
        flags & compact_class::ZERO != 0
    }

    /// The code at `at` and the offset after it. At the end that is [`EDGE`] and `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn ahead<D: Dialect>(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        work::count(1);
        if at >= haystack.len() {
            return (EDGE, at);
        }
        let (code, len) = match haystack[at] {
            lead @ 0x80.. if self.reads_chars() && D::PLAIN => {
                (0x80, (!lead as u32).leading_zeros() as usize - 24)
            }
            0x80.. if self.reads_chars() => self.reader.wide_ahead(haystack, at),
            byte => (byte, 1),
        };
        (code as usize, at + len)
    }

    /// The code that ends at `at`, or [`EDGE`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn behind<D: Dialect>(&self, haystack: &[u8], at: usize) -> usize {
        let last = at.wrapping_sub(1);
        if last >= haystack.len() {
            return EDGE;
        }
        (match haystack[last] {
            0x80.. if self.reads_chars() && D::PLAIN => 0x80,
            0x80.. if self.reads_chars() => self.reader.wide_behind(haystack, at),
            byte => byte,
        }) as usize
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn reads_chars(&self) -> bool {
        matches!(self.reader, Reader::Chars(_))
    }

    /// Whether the probe with this index gives the `answer`, which is 0 or 1.
    #[inline(never)]
    pub(super) const fn passes(&self, probe: usize, answer: usize, haystack: &[u8], at: usize) -> bool {
        probe < self.probes.len() && self.probes[probe].holds(haystack, at) == (answer != 0)
    }
}

impl<D: Dialect> Instruction<'_, D> {
    /// Its word `index`: the operation is word 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn word(&self, index: usize) -> usize {
        if D::FAST { self.window.word(index) } else { self.bytecode.word(self.pc + index) }
    }

    /// Byte `index` of a `LITERAL`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn literal(&self, index: usize) -> usize {
        get_or(self.window.0, 2 * FAST_WIDTH + index, 0) as usize
    }
}
