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

use super::{Found, Goal, Interpret, Outcome, Query, Walk, Windows};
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
pub enum Origin<const N: usize> {
    /// At the start of the input, and not before a byte of this class.
    Start(&'static Class<N>),
    /// Not before a byte of this class.
    Outside(&'static Class<N>),
    /// The same, and only where a prefilter allows.
    Prefiltered(&'static Class<N>, &'static Prefilter),
}

/// A prefilter behind a thin pointer, which keeps an [`Origin`] small.
pub type Prefilter = &'static dyn Windows;

impl<const N: usize> Origin<N> {
    /// The first offset from `at` on that is worth an attempt. The prefilter has allowed those before `window_end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], mut at: usize, window_end: &mut usize) -> Option<usize> {
        match *self {
            Self::Prefiltered(idle, prefilter) if N > 0 => loop {
                if at >= *window_end {
                    (at, *window_end) = prefilter.next(haystack, at)?;
                }
                if !idle.has_byte(*haystack.get(at)?) {
                    return Some(at);
                }
                at += 1;
            },
            Self::Start(idle) | Self::Outside(idle) | Self::Prefiltered(idle, _) => {
                Some(idle.end_of_bytes(haystack, at))
            }
        }
    }
}

impl<const N: usize, const CELLS: usize> Walk for Direct<N, CELLS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(&self, query: &Query, budgeted: bool, slots: &mut [usize]) -> Outcome {
        if N > 0 { self.try_starts(query, budgeted, slots) } else { self.shared_walk(query, budgeted, slots) }
    }
}

impl<const N: usize, const CELLS: usize> Direct<N, CELLS> {
    #[inline(never)]
    fn shared_walk(&self, query: &Query, budgeted: bool, slots: &mut [usize]) -> Outcome {
        self.try_starts(query, budgeted, slots)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_starts(&self, query: &Query, budgeted: bool, slots: &mut [usize]) -> Outcome {
        let Query { haystack, mut start, goal, .. } = *query;
        let floats = matches!(goal, Goal::Search) && !matches!(self.origin, Origin::Start(_));
        // Most calls of an anchored pattern that fail end here, before there is a cursor.
        if let (Origin::Start(idle), Some(&byte), true) = (self.origin, haystack.get(start), N > 0)
            && idle.has_byte(byte)
        {
            return Outcome::NoMatch { furthest: start };
        }
        let (room, cells) = (&mut [0; Padded::LANES], &mut [Cell::EMPTY; CELLS]);
        let padded = if N > 0 { Padded::new(haystack, room) } else { Padded::NONE };
        let (cursor, mut window_end) = (&mut Cursor::new(query, budgeted, padded, cells, slots), 0);
        loop {
            if floats {
                let Some(next) = self.origin.next(haystack, start, &mut window_end) else {
                    return Outcome::NoMatch { furthest: haystack.len() };
                };
                start = next;
            }
            let matched =
                if budgeted { cursor.retry(start) } else { cursor.back(start) } && (self.code)(cursor);
            if budgeted && cursor.is_spent() {
                return Outcome::Stuck { start, furthest: cursor.furthest().max(window_end) };
            } else if matched {
                return Outcome::Match(Found { start, end: cursor.at(), pattern: 0 });
            } else if !floats || start >= haystack.len() {
                return Outcome::NoMatch { furthest: cursor.furthest() };
            }
            start += 1;
        }
    }
}

/// For code that the compiler has proved linear.
impl<const N: usize, const CELLS: usize> Interpret for Direct<N, CELLS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize> {
        self.walk(query, false, slots).answer()
    }
}
