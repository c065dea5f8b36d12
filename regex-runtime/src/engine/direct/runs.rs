//! Runs of one class in direct code.
//!
//! Most fields are short and ASCII. For speed, a vector or two find their end in place, with no branch that depends
//! on their length. Anything else is left to one shared loop.
//!
//! Invariant: the cursor is left between two members. Cost: a step for each vector, and for each other member.

use super::cursor::inline_if_fast;
use super::{Class, Cursor};
use crate::scan::{Padded, Ranges};

/// The bytes of a run that are read in place. They are not charged to the budget, which a constant can do without.
const SHORT_RUN: usize = 8 * Padded::LANES;

/// The offsets `start..=end` at which one run without a bound has been left, or is going to be. Whether the rest of
/// the pattern matches from there does not depend on the way there, so none needs a second try.
///
/// The run cannot go on at `end`. So in `(.*?),(.*?);` the second run reads a line once, and not once for each comma.
#[derive(Clone, Copy)]
pub struct Cell {
    pub start: usize,
    pub end: usize,
}

impl Cell {
    pub const EMPTY: Self = Self { start: usize::MAX, end: 0 };

    /// The offset at which a run from `at` meets these offsets. It is `None` if it begins among them.
    #[inline(always)]
    pub fn limit(self, at: usize) -> Option<usize> {
        if at < self.start { Some(self.start) } else { (at > self.end).then_some(usize::MAX) }
    }

    /// Adds a run from `start` that stopped at `end`: at its own end, or at the first of these offsets.
    #[inline(always)]
    pub fn add(&mut self, start: usize, end: usize) {
        *self = Self { start, end: if end == self.start { self.end } else { end } };
    }
}

impl<const N: usize> Cursor<'_, N> {
    /// Reads as many members of `class` as it can, up to `max`. Says whether they were at least `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, class: &Class<N>, min: usize, max: usize) -> bool {
        if N > 0 && max == 1 {
            return self.one(class) || min == 0;
        }
        match self.short_run(class, max) {
            // A fixed count is added as it is, so that what follows need not wait for the vector.
            Some(len) => len >= min && self.back(self.at + if min == max { min } else { len }),
            None => self.read(class, max, usize::MAX) >= min,
        }
    }

    /// Reads all the members of `class` that the run with this `cell` has not read before. It fails if it has been here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_once(&mut self, class: &Class<N>, cell: usize) -> bool {
        let cursor = self;
        inline_if_fast!(cursor(class: &Class<N>, cell: usize) -> bool {
            let start = cursor.at;
            let Some(limit) = cursor.cell(cell).limit(start) else { return false };
            match cursor.short_run(class, limit - start) {
                Some(len) => cursor.at += len,
                None => _ = cursor.read(class, usize::MAX, limit),
            }
            cursor.add_to_cell(cell, start);
            true
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn cell(&self, index: usize) -> Cell {
        self.cells.get(index).copied().unwrap_or(Cell::EMPTY)
    }

    /// Notes in a cell that its run has got from `start` to here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_to_cell(&mut self, index: usize, start: usize) {
        if let Some(cell) = self.cells.get_mut(index) {
            cell.add(start, self.at);
        }
    }

    /// The bytes of the run of `class` that begins here, up to `most`, if vectors alone can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn short_run(&self, class: &Class<N>, most: usize) -> Option<usize> {
        let len = self.short_scan(&class.ranges, most)?;
        // Whether a run is cut off by its bound is hard to predict, so that is no branch of its own.
        let goes_on = self.haystack.get(self.at + len).is_some_and(|&byte| class.may_stop_vector(byte));
        (!goes_on || len >= most).then_some(len.min(most))
    }

    /// The number of bytes from here on that are in `ranges`, if they are few or at least `enough`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn short_scan(&self, ranges: &Ranges<N>, enough: usize) -> Option<usize> {
        let mut len = 0;
        while N > 0 && Padded::HAS_VECTORS && len < SHORT_RUN {
            let passed = self.padded.leading(ranges, self.at + len);
            len += passed;
            if passed < Padded::LANES || enough <= Padded::LANES || len >= enough {
                return Some(len);
            }
        }
        None
    }

    /// [`Class::read`] from here on. Gives the number of members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, class: &Class<N>, most: usize, limit: usize) -> usize {
        // Fast code must not lend the cursor to a function, or it could not stay in registers.
        #[inline(never)]
        fn apart<const N: usize>(
            class: &Class<N>,
            haystack: &[u8],
            at: usize,
            most: usize,
            limit: usize,
        ) -> (usize, usize) {
            class.read(haystack, at, most, limit)
        }
        let cursor = self;
        inline_if_fast!(cursor(class: &Class<N>, most: usize, limit: usize) -> usize {
            let (haystack, start) = (cursor.haystack, cursor.at);
            let (end, count) = if N > 0 { apart(class, haystack, start, most, limit) } else { class.read(haystack, start, most, limit) };
            cursor.at = end;
            cursor.charge(end - start);
            count
        })
    }
}
