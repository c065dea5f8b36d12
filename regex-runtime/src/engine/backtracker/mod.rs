//! The backtracker: a [`Walk`] that interprets a program, for a pattern that has no direct code.
//!
//! Its open choices are on a stack of fixed size. A walk that needs more gets stuck, as one that runs out of steps does.

mod runs;
mod stack;
mod walk;

use regex_macro_format::bytecode::NO_START;
use stack::{Cell, Frame};

use super::fast_code::FastCode;
use super::{
    Budget, Bytecode, DepthFirst, FastRoom, Outcome, Prefilter, Query, Screen, Simulation, Walk, Window,
};
use crate::generated::UNSET;

/// The choices that a first walk has room for. Clearing more would cost a short match more than it takes.
const MODEST_FRAMES: usize = 32;

/// The engine of any fast program. Its sizes are no part of its type, so all patterns share its code.
pub type Backtracking = DepthFirst<Backtracker, FastRoom, true, true>;

/// A fast program, and room to walk it in.
pub struct Backtracker {
    bytecode: &'static Bytecode,
    /// Says where matches can begin.
    prefilter: Option<&'static Prefilter>,
    /// Walks with arrays of the program's sizes.
    in_room: fn(&Self, &Query, Window, Option<&mut Budget>, &mut [usize]) -> Outcome,
}

/// A query, and the room to answer it in.
struct Job<'a> {
    bytecode: &'a Bytecode,
    prefilter: Option<&'a Prefilter>,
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

impl Backtracking {
    /// The engine of `bytecode`. The sizes are those of [`Backtracker::new`] and of [`FastRoom::new`].
    pub const fn new<const FRAMES: usize, const CELLS: usize, const WORDS: usize, const SLOTS: usize>(
        bytecode: &'static Bytecode,
        threads: usize,
        prefilter: Option<&'static Prefilter>,
        screen: Option<&'static Screen>,
    ) -> Self {
        let simulation = Simulation { bytecode, room: FastRoom::new::<WORDS, SLOTS>(threads) };
        Self { walk: Backtracker::new::<FRAMES, CELLS>(bytecode, prefilter), screen, simulation }
    }
}

impl Backtracker {
    /// One with room for `FRAMES` choices, a power of two, and for `CELLS` cells.
    pub const fn new<const FRAMES: usize, const CELLS: usize>(
        bytecode: &'static Bytecode,
        prefilter: Option<&'static Prefilter>,
    ) -> Self {
        Self { bytecode, prefilter, in_room: Self::in_room::<FRAMES, CELLS> }
    }

    fn in_room<const FRAMES: usize, const CELLS: usize>(
        &self,
        query: &Query,
        mut window: Window,
        mut budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        if FRAMES > MODEST_FRAMES {
            match self.with_arrays::<MODEST_FRAMES, CELLS>(query, window, budget.as_deref_mut(), slots) {
                Ok(outcome) => return outcome,
                Err(Overflow { start, .. }) => window = Window::unchecked(start),
            }
            slots.fill(UNSET);
        }
        self.with_arrays::<FRAMES, CELLS>(query, window, budget, slots)
            .unwrap_or_else(|Overflow { start, furthest }| Outcome::Stuck { start, furthest })
    }

    /// Never inlined, so that its arrays are on the stack only while it runs.
    #[inline(never)]
    fn with_arrays<const FRAMES: usize, const CELLS: usize>(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Result<Outcome, Overflow> {
        let (frames, cells) = (&mut [Frame::EMPTY; FRAMES], &mut [Cell::EMPTY; CELLS]);
        let Self { bytecode, prefilter, .. } = *self;
        Job { bytecode, prefilter, query, window, budget, frames, cells, slots }.walk()
    }
}

impl Walk for Backtracker {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_window(&self, query: &Query) -> Option<Window> {
        let (Query { haystack, start, .. }, code) = (*query, FastCode(self.bytecode.code));
        match (query.floats(self.bytecode.anchored), self.prefilter) {
            (true, Some(prefilter)) => prefilter.first_window(haystack, start),
            (false, _) if runs::is_barred(code, haystack, code.at(0).word(NO_START), start) => None,
            _ => Some(Window::unchecked(start)),
        }
    }

    #[inline]
    fn walk(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        (self.in_room)(self, query, window, budget, slots)
    }
}
