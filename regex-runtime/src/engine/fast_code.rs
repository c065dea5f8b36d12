//! Reading a fast program, with one check of the bounds for a whole instruction or class.

use regex_macro_format::bytecode::{FAST_WIDTH, FAST_WINDOW, class};

use super::bytecode::EDGE;

/// The words of a fast program.
#[derive(Clone, Copy)]
pub struct FastCode(pub &'static [u8]);

/// An instruction or a class.
#[derive(Clone, Copy)]
pub struct Window(pub &'static [u8; FAST_WINDOW]);

impl FastCode {
    /// What stands at `place`, unless that is past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn get(self, place: usize) -> Option<Window> {
        // The cast tells the optimiser that the sum cannot overflow, which saves a check.
        let start = (place as u16 as usize).wrapping_mul(FAST_WIDTH);
        match self.0.split_at_checked(start.wrapping_add(FAST_WINDOW)) {
            Some((head, _)) if let Some(window) = head.last_chunk() => Some(Window(window)),
            _ => None,
        }
    }

    /// What stands at `place`. Past the end that is a dead end, or the empty class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn at(self, place: usize) -> Window {
        if let Some(window) = self.get(place) { window } else { Window(&[0; FAST_WINDOW]) }
    }

    /// Whether the class at `place` has `code`, which may be [`EDGE`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn has(self, place: usize, code: usize) -> bool {
        let Some(own) = self.get(place) else { return false };
        match code {
            ..0x80 => own.has_ascii(code as u8),
            EDGE => own.flag(class::EDGE),
            _ if own.flag(class::SOME_HIGH) => {
                self.at(place + FAST_WINDOW / FAST_WIDTH).has_ascii(code as u8 & 0x7F)
            }
            _ => own.flag(class::ALL_HIGH),
        }
    }
}

impl Window {
    /// Word `index` of an instruction: the operation is word 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn word(self, index: usize) -> usize {
        // An unoptimised build is several times slower with the methods of slices.
        if index < FAST_WINDOW / FAST_WIDTH {
            self.0[FAST_WIDTH * index] as usize | (self.0[FAST_WIDTH * index + 1] as usize) << 8
        } else {
            0
        }
    }

    /// Whether a class has any of these flags.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn flag(self, flags: u8) -> bool {
        self.0[class::BYTES - 1] & flags != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn has_ascii(self, code: u8) -> bool {
        self.0[(code & 15) as usize] as u32 >> (code >> 4) & 1 != 0
    }

    /// The part of a class that has the codes below `0x80`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn ascii(self) -> &'static [u8; 16] {
        let [ascii @ .., _, _] = self.0;
        ascii
    }
}
