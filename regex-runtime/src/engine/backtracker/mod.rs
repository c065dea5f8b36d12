//! The backtracker: a [`Walk`] that interprets a program, for a pattern that has no direct code.
//!
//! Its open choices are on a stack of fixed size. A walk that needs more gets stuck, as one that runs out of steps does.

mod runs;
mod short_runs;
mod stack;
mod walk;

use regex_macro_format::bytecode::NO_START;
use stack::{Cell, Frame};

use super::fast_code::FastCode;
use super::{Budget, Bytecode, Goal, Outcome, Query, Walk, Window, Windows};
use crate::program::UNSET;

/// The choices that a first walk has room for. Clearing more would cost a short match more than it takes.
const MODEST_FRAMES: usize = 32;

/// A fast program with room for `FRAMES` choices, a power of two, and for `CELLS` cells.
pub struct Backtracker<const FRAMES: usize, const CELLS: usize> {
    /// The program.
    pub bytecode: &'static Bytecode,
    /// Says where matches can begin.
    pub prefilter: Option<&'static dyn Windows>,
}

/// A query, and the room to answer it in.
struct Job<'a> {
    bytecode: &'a Bytecode,
    prefilter: Option<&'a dyn Windows>,
    query: &'a Query<'a>,
    /// Where it begins.
    window: Window,
    /// What it may spend, unless its steps are free.
    budget: Option<&'a mut Budget>,
    frames: &'a mut [Frame],
    cells: &'a mut [Cell],
    slots: &'a mut [usize],
}

/// A walk that needed a choice which its stack had lost.
struct Overflow {
    /// No match begins before this offset.
    start: usize,
    furthest: usize,
}

impl<const FRAMES: usize, const CELLS: usize> Backtracker<FRAMES, CELLS> {
    /// Never inlined, so that its arrays are on the stack only while it runs.
    #[inline(never)]
    fn with_frames<const N: usize>(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Result<Outcome, Overflow> {
        let (mut frames, mut cells) = ([Frame::EMPTY; N], [Cell::EMPTY; CELLS]);
        let Self { bytecode, prefilter } = *self;
        Job { bytecode, prefilter, query, window, budget, frames: &mut frames, cells: &mut cells, slots }
            .walk()
    }
}

impl<const FRAMES: usize, const CELLS: usize> Walk for Backtracker<FRAMES, CELLS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_window(&self, query: &Query) -> Option<Window> {
        let (Query { haystack, start, goal, .. }, code) = (*query, FastCode(self.bytecode.code));
        match (matches!(goal, Goal::Search) && !self.bytecode.anchored, self.prefilter) {
            (true, Some(prefilter)) => prefilter.next(haystack, start),
            (false, _) if runs::is_barred(code, haystack, code.at(0).word(NO_START), start) => None,
            _ => Some(Window::unchecked(start)),
        }
    }

    #[inline]
    fn walk(
        &self,
        query: &Query,
        mut window: Window,
        mut budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        if FRAMES > MODEST_FRAMES {
            match self.with_frames::<MODEST_FRAMES>(query, window, budget.as_deref_mut(), slots) {
                Ok(outcome) => return outcome,
                Err(Overflow { start, .. }) => window = Window::unchecked(start),
            }
            slots.fill(UNSET);
        }
        self.with_frames::<FRAMES>(query, window, budget, slots)
            .unwrap_or_else(|Overflow { start, furthest }| Outcome::Stuck { start, furthest })
    }
}
