//! The common case of a run that makes a choice: ASCII text that the run has not been over before.
//!
//! Each function gives up on any other case, which [`runs`](super::runs) then takes at four times the cost.
//! Invariant: it changes nothing unless it gives an answer. Cost: a step for each vector.

use super::runs::{Cursor, Run};
use super::stack::Cell;
use crate::scan::Lanes;

/// Where a greedy run is left.
pub struct Exit {
    /// The offset to try now.
    pub at: usize,
    /// The least offset worth trying.
    pub floor: usize,
}

impl<L: Lanes> Cursor<'_, L> {
    /// How many bytes of a vector from `at` on are ASCII members of the class of `run`, and a bit for each offset
    /// at which what follows may match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn survey(&self, run: Run, at: usize) -> Option<(usize, u64)> {
        let (class, guard) = (self.code.get(run.class())?, self.code.get(run.guard())?);
        let len = (!self.lanes.members(at, class.ascii(), false)).trailing_zeros() as usize;
        let open = !self.lanes.members(at, guard.ascii(), false) & ((1 << L::COUNT) - 1);
        Some(match run.distance() {
            0 => (len, open),
            distance => (len, open & self.lanes.equal(at + distance, run.byte() as u8)),
        })
    }

    /// The first offset at which to leave a lazy run, `skipped` bytes or more after `at` and not past `limit`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_lazy(
        &mut self,
        run: Run,
        mut at: usize,
        skipped: usize,
        limit: usize,
        cell: &mut Cell,
    ) -> Option<usize> {
        let first = at + skipped;
        let mut wanted =
            u64::MAX.checked_shl(skipped as u32).filter(|_| skipped < L::COUNT && cell.end <= first)?;
        loop {
            let (len, exits) = self.survey(run, at)?;
            let distance = (exits & wanted).trailing_zeros() as usize;
            if distance <= len && at + distance <= limit {
                let start = if skipped > 0 && cell.end == first { cell.start } else { first };
                *cell = Cell { start, end: at + distance + 1 };
                return Some(at + distance);
            }
            if len < L::COUNT || at >= limit {
                return None;
            }
            (at, wanted, self.steps) = (at + len, u64::MAX, self.steps + 1);
        }
    }

    /// Where to leave a greedy run from `at` that ends within one vector, if anywhere.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_greedy(&self, run: Run, at: usize, cell: &mut Cell) -> Option<Option<Exit>> {
        let (len, exits) = self.survey(run, at)?;
        let (min, len) = (run.min(), len.min(run.max()));
        if len >= L::COUNT
            || self.haystack.get(at + len).is_some_and(|byte| !byte.is_ascii())
            || cell.end > at + min
        {
            return None;
        }
        let exits = if len < min { 0 } else { exits & ((2 << len) - (1 << min)) };
        Some(exits.checked_ilog2().map(|last| {
            *cell = Cell { start: at + min, end: at + len + 1 };
            Exit { at: at + last as usize, floor: at + exits.trailing_zeros() as usize }
        }))
    }
}
