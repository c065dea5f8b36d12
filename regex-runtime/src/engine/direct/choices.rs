//! Repetitions in direct code that may have to try more than one length, and loops of more than one class.
//!
//! Each takes the `rest` of the pattern, and tries it after each length in order of preference. They are inlined, so
//! they keep their state in the frame of the generated function, and nothing recurses.
//!
//! Invariant: a length is passed over only if `rest` cannot match there. Cost: each try is charged to the budget.

use super::class::passed;
use super::cursor::inline_if_fast;
use super::{Class, Cursor};
use crate::engine::budget::CREDIT;
use crate::scan::Ranges;

/// A run of a class after which the rest of the pattern can begin with a member too.
pub struct Choice<const N: usize> {
    /// The class.
    pub class: &'static Class<N>,
    /// The most members, or `usize::MAX`.
    pub most: usize,
    /// Its cell, if it can come to one offset in many ways. It then has no bound.
    pub cell: Option<u8>,
    /// Bytes before which the rest cannot match. For a lazy run they are members.
    pub idle: Ranges<N>,
}

/// How far a lazy run has got.
struct Lazy<'c, const N: usize> {
    choice: &'c Choice<N>,
    start: usize,
    /// The offset that was tried last, or `usize::MAX` before the first try.
    exit: usize,
    /// The members that it may still read.
    left: usize,
}

impl<'c, const N: usize> Lazy<'c, N> {
    #[inline(always)]
    fn new(choice: &'c Choice<N>, cursor: &Cursor<N>) -> Self {
        Self { choice, start: cursor.at, exit: usize::MAX, left: choice.most }
    }

    #[inline(never)]
    fn shared_new(choice: &'c Choice<N>, cursor: &Cursor<N>) -> Self {
        Self::new(choice, cursor)
    }
}

impl<const N: usize> Cursor<'_, N> {
    /// A greedy run: tries `rest` after as many members as there are, and then after ever fewer.
    #[inline(always)]
    pub fn greedy(&mut self, choice: &Choice<N>, mut rest: impl FnMut(&mut Self) -> bool) -> bool {
        let floor = self.at;
        let mut is_open = match choice.cell {
            Some(cell) => self.run_once(choice.class, cell.into()),
            None => self.run(choice.class, 0, choice.most),
        };
        while is_open {
            let exit = self.at;
            if rest(self) {
                return true;
            }
            is_open = self.give_back(choice, floor, exit);
        }
        false
    }

    /// Goes to the last offset in `floor..exit` that is worth a try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn give_back(&mut self, choice: &Choice<N>, floor: usize, exit: usize) -> bool {
        let cursor = self;
        inline_if_fast!(cursor(choice: &Choice<N>, floor: usize, exit: usize) -> bool {
            let end = if N > 0 { cursor.padded.start_of_run(&choice.idle, floor, exit) } else { exit };
            cursor.at = exit;
            cursor.charge(exit - end);
            if end <= floor {
                return false;
            }
            let mut at = end - 1;
            while choice.class.has_wide_members() && at > floor && matches!(cursor.haystack.get(at), Some(0x80..0xC0)) {
                at -= 1;
            }
            cursor.retry(at)
        })
    }

    /// A lazy run: tries `rest` here, and then after ever more members.
    #[inline(always)]
    pub fn lazy(&mut self, choice: &Choice<N>, mut rest: impl FnMut(&mut Self) -> bool) -> bool {
        let lazy = &mut if N > 0 { Lazy::new(choice, self) } else { Lazy::shared_new(choice, self) };
        while self.take_more(lazy) {
            if rest(self) {
                return true;
            }
        }
        false
    }

    /// Goes to the next offset of `lazy` that is worth a try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_more(&mut self, lazy: &mut Lazy<N>) -> bool {
        let cursor = self;
        inline_if_fast!(cursor(lazy: &mut Lazy<N>) -> bool {
            let Lazy { choice, start, exit, .. } = *lazy;
            // A run without a cell has an index that no cell has.
            let cell = choice.cell.map_or(usize::MAX, usize::from);
            let Some(limit) = cursor.cell(cell).limit(start) else { return false };
            if exit != usize::MAX {
                if !(cursor.retry(exit) && lazy.left > 0 && exit < limit && cursor.run(choice.class, 1, 1)) {
                    cursor.add_to_cell(cell, start);
                    // A lazy run seldom fails on the way to a match, so this hastens the screen.
                    if N > 0 {
                        cursor.charge(CREDIT);
                    }
                    return false;
                }
                lazy.left -= 1;
            }
            if N > 0 {
                let most = lazy.left.min(limit.saturating_sub(cursor.at));
                let short = cursor.short_scan(&choice.idle, most).map(|len| len.min(most));
                let len = short.unwrap_or_else(|| passed(&choice.idle, cursor.haystack, cursor.at, most));
                (cursor.at, lazy.left) = (cursor.at + len, lazy.left - len);
                if short.is_none() {
                    cursor.charge(len);
                }
            }
            lazy.exit = cursor.at;
            true
        })
    }

    /// Matches `round` as often as it can, up to `max` times. Says whether that was at least `min` times.
    #[inline(always)]
    pub fn rounds(&mut self, min: usize, max: usize, mut round: impl FnMut(&mut Self) -> bool) -> bool {
        self.count_rounds(max, &mut round) >= min
    }

    #[inline(always)]
    fn count_rounds(&mut self, max: usize, round: &mut impl FnMut(&mut Self) -> bool) -> usize {
        let mut count = 0;
        while count < max && self.retry(self.at) {
            let at = self.at;
            if !round(self) {
                self.at = at;
                break;
            }
            count += 1;
        }
        count
    }

    /// A greedy loop: tries `rest` after as many rounds as there are, and then after ever fewer. It keeps no list of
    /// where they ended, but runs the loop again, so the `groups` in it are first unset.
    #[inline(always)]
    pub fn greedy_rounds(
        &mut self,
        (min, mut max): (usize, usize),
        groups: (usize, usize),
        mut round: impl FnMut(&mut Self) -> bool,
        mut rest: impl FnMut(&mut Self) -> bool,
    ) -> bool {
        let start = self.at;
        loop {
            self.unset(groups.0, groups.1);
            let count = self.count_rounds(max, &mut round);
            if count >= min && rest(self) {
                return true;
            } else if count <= min || !self.retry(start) {
                return false;
            }
            max = count - 1;
        }
    }

    /// A lazy loop: tries `rest` after `min` rounds, and then after ever more.
    #[inline(always)]
    pub fn lazy_rounds(
        &mut self,
        (min, max): (usize, usize),
        mut round: impl FnMut(&mut Self) -> bool,
        mut rest: impl FnMut(&mut Self) -> bool,
    ) -> bool {
        let mut count = 0;
        loop {
            let at = self.at;
            if count >= min && rest(self) {
                return true;
            } else if count == max || !self.retry(at) || !round(self) {
                return false;
            }
            count += 1;
        }
    }
}
