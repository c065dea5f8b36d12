//! Running direct code: a generated function that follows a short pattern from left to right.
//!
//! The function is a chain of calls on a [`Cursor`], each of which says whether it matched. This is all of
//! `([0-9]+),([a-z]*)`:
//!
//! ```text
//! cursor.mark(2) && cursor.run(DIGIT, 1, !0) && cursor.mark(3) && cursor.byte(b',')
//!     && cursor.mark(4) && cursor.run(LETTER, 0, !0) && cursor.mark(5) && cursor.finish()
//! ```
//!
//! A part that may have to give text back takes the rest of the pattern as a closure. This file tries the function at
//! each offset where a match can begin.
//!
//! Invariant: no match begins before the offset that is tried. Cost: linear, by the compiler's proof or by a budget.

mod choices;
mod class;
mod cursor;
mod row;
mod runs;

pub use choices::Choice;
pub use class::{Class, Codes, High};
pub use cursor::Cursor;
use runs::Cell;

use super::{Budget, Found, Interpret, Outcome, Prefilter, Query, Walk, Window};
use crate::scan::Padded;

/// A pattern's direct code, whose runs have `CELLS` cells.
///
/// `N` is the number of ranges that a vector tests. With 0 the code is to be small: it uses no vectors, and all
/// patterns share one copy of each loop.
pub struct Direct<const N: usize, const CELLS: usize> {
    /// Whether a match begins at the cursor. If so, the cursor is left at its end, and the slots are those of its path.
    pub code: fn(&mut Cursor<N>) -> bool,
    /// Where matches can begin.
    pub origin: &'static Origin<N>,
}

/// Where the matches of a pattern can begin.
pub struct Origin<const N: usize> {
    /// The bytes before which none does.
    pub idle: &'static Class<N>,
    /// Whether all begin at the start of the input.
    pub anchored: bool,
    /// Narrows the offsets down further.
    pub prefilter: Option<&'static Prefilter>,
}

impl<const N: usize> Origin<N> {
    /// Moves the start of `window` on to the first offset that is worth an attempt.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&self, haystack: &[u8], window: &mut Window) -> Option<()> {
        let Some(prefilter) = self.prefilter.filter(|_| N > 0) else {
            window.start = self.idle.end_of_bytes(haystack, window.start);
            return Some(());
        };
        loop {
            if window.start >= window.end {
                *window = prefilter.later_window(haystack, window.start)?;
            }
            if !self.idle.has_byte(*haystack.get(window.start)?) {
                return Some(());
            }
            window.start += 1;
        }
    }
}

impl<const N: usize, const CELLS: usize> Walk for Direct<N, CELLS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_window(&self, query @ &Query { haystack, start, .. }: &Query) -> Option<Window> {
        let Origin { idle, prefilter, .. } = *self.origin;
        match (query.floats(self.origin.anchored), prefilter) {
            _ if N == 0 => {}
            (true, Some(prefilter)) => return prefilter.first_window(haystack, start),
            (false, _) if haystack.get(start).is_some_and(|&byte| idle.has_byte(byte)) => return None,
            _ => {}
        }
        Some(Window::unchecked(start))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        if N > 0 {
            self.try_starts(query, window, budget, slots)
        } else {
            self.shared_walk(query, budget, slots)
        }
    }
}

impl<const N: usize, const CELLS: usize> Direct<N, CELLS> {
    #[inline(never)]
    fn shared_walk(&self, query: &Query, budget: Option<&mut Budget>, slots: &mut [usize]) -> Outcome {
        self.try_starts(query, Window::unchecked(query.start), budget, slots)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_starts(
        &self,
        query: &Query,
        mut window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        let (haystack, floats, budgeted) =
            (query.haystack, query.floats(self.origin.anchored), budget.is_some());
        let (room, cells) = (&mut [0; Padded::LANES], &mut [Cell::EMPTY; CELLS]);
        let padded = if N > 0 { Padded::new(haystack, room) } else { Padded::NONE };
        let cursor = &mut Cursor::new(query, budget, padded, cells, slots);
        loop {
            if floats && self.origin.advance(haystack, &mut window).is_none() {
                return Outcome::NoMatch { furthest: haystack.len() };
            }
            let start = window.start;
            let may_try = if budgeted { cursor.attempt(start) } else { cursor.back(start) };
            let matched = may_try && (self.code)(cursor);
            if budgeted && cursor.is_spent() {
                // The prefilter has read to the end of its window, and would do so again for a walk that began before.
                return Outcome::Stuck { start, furthest: cursor.furthest().max(window.end) };
            } else if matched {
                return Outcome::Match(Found { start, end: cursor.at(), pattern: 0 });
            } else if !floats || start >= haystack.len() {
                return Outcome::NoMatch { furthest: cursor.furthest() };
            }
            window.start += 1;
        }
    }
}

/// For code that the compiler has proved linear.
impl<const N: usize, const CELLS: usize> Interpret for Direct<N, CELLS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize> {
        self.walk(query, self.first_window(query).ok_or(query.start)?, None, slots).answer()
    }
}
