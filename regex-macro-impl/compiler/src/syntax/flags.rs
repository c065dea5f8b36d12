//! The flags in force at a point of a pattern, and what they make of an assertion.

use regex_syntax::ast::{self, AssertionKind, Flag, FlagsItemKind};

use super::{Boundary, Look, Word};

/// The state of `i`, `m`, `s`, `x`, `u`, `U` and `R`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    pub(super) const DEFAULT: Self = Self(1 << Flag::Unicode as u8);

    pub(super) fn has(self, flag: Flag) -> bool {
        self.0 & (1 << flag as u8) != 0
    }

    pub(super) fn with(self, flag: Flag) -> Self {
        Self(self.0 | 1 << flag as u8)
    }

    pub(super) fn without(self, flag: Flag) -> Self {
        Self(self.0 & !(1 << flag as u8))
    }

    /// Applies a list such as `im-sx`.
    pub(super) fn apply(&mut self, list: &ast::Flags) {
        let mut on = true;
        for item in &list.items {
            match item.kind {
                FlagsItemKind::Negation => on = false,
                FlagsItemKind::Flag(flag) if on => *self = self.with(flag),
                FlagsItemKind::Flag(flag) => *self = self.without(flag),
            }
        }
    }

    pub(super) fn look(self, assertion: &AssertionKind) -> Look {
        use AssertionKind::*;
        let (lines, crlf) = (self.has(Flag::MultiLine), self.has(Flag::CRLF));
        let word = if self.has(Flag::Unicode) { Word::Unicode } else { Word::Ascii };
        match assertion {
            StartLine if lines && crlf => Look::CrlfLineStart,
            StartLine if lines => Look::LineStart,
            StartLine | StartText => Look::Start,
            EndLine if lines && crlf => Look::CrlfLineEnd,
            EndLine if lines => Look::LineEnd,
            EndLine | EndText => Look::End,
            WordBoundary => Look::Word(Boundary::Either, word),
            NotWordBoundary => Look::Word(Boundary::Neither, word),
            WordBoundaryStart | WordBoundaryStartAngle => Look::Word(Boundary::Start, word),
            WordBoundaryEnd | WordBoundaryEndAngle => Look::Word(Boundary::End, word),
            WordBoundaryStartHalf => Look::Word(Boundary::StartHalf, word),
            WordBoundaryEndHalf => Look::Word(Boundary::EndHalf, word),
        }
    }
}
