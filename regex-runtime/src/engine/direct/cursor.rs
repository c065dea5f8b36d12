//! The state of direct code, and its steps that make no choice.
//!
//! Each step says whether it matched. After one that did not, the offset means nothing until a choice sets it again.

use super::{Cell, Class};
use crate::engine::budget::CREDIT;
use crate::engine::{Budget, Goal, Probe, Query};
use crate::generated::UNSET;
use crate::scan::Padded;
use crate::work;

/// The steps that going back to a choice is charged. Reading a byte is one step.
const STEPS_PER_RETRY: usize = 16;
/// The steps that a byte of progress pays for. So many take about as long as the simulation does for a byte.
const STEPS_PER_BYTE: usize = 96;

/// A place in the input, and what a match has found on the way there.
pub struct Cursor<'a, const N: usize> {
    pub(super) haystack: &'a [u8],
    pub(super) at: usize,
    /// The haystack, as vectors read it.
    pub(super) padded: Padded<'a>,
    pub(super) cells: &'a mut [Cell],
    slots: &'a mut [usize],
    first_slot: usize,
    /// Whether a match must end where the input does.
    is_whole: bool,
    /// Where more credit comes from, unless the steps are free.
    budget: Option<&'a mut Budget>,
    /// The steps that are left until then.
    credit: usize,
    /// The furthest offset that is known to have been read.
    furthest: usize,
    /// Whether the budget has refused more. The answer of the code then means nothing.
    is_spent: bool,
}

/// Does `$step` in place if the code is to be fast, and else calls one copy of it.
macro_rules! inline_if_fast {
    ($cursor:ident($($name:ident: $type:ty),*) -> $output:ty $step:block) => {{
        #[inline(never)]
        fn shared<const N: usize>($cursor: &mut Cursor<N>, $($name: $type),*) -> $output $step
        if N > 0 { $step } else { shared($cursor, $($name),*) }
    }};
}
pub(super) use inline_if_fast;

impl<'a, const N: usize> Cursor<'a, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(
        &Query { haystack, start: at, goal, first_slot }: &Query<'a>,
        budget: Option<&'a mut Budget>,
        padded: Padded<'a>,
        cells: &'a mut [Cell],
        slots: &'a mut [usize],
    ) -> Self {
        // Any other exact end is that of a search's match, which is the one that an attempt prefers too.
        let is_whole = matches!(goal, Goal::Exact(end) if end == haystack.len());
        let (credit, furthest, is_spent) = (CREDIT, at, false);
        Self { haystack, at, padded, cells, slots, first_slot, is_whole, budget, credit, furthest, is_spent }
    }

    /// The offset.
    #[inline(always)]
    pub fn at(&self) -> usize {
        self.at
    }

    /// Goes back to `at`, for the next branch of a choice.
    #[inline(always)]
    pub fn back(&mut self, at: usize) -> bool {
        self.at = at;
        true
    }

    /// Whether a match may end here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(&mut self) -> bool {
        !self.is_whole || self.is_end()
    }

    /// Reads `byte`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(&mut self, byte: u8) -> bool {
        self.next_byte() == Some(byte)
    }

    /// Reads the small ASCII `letter` in either case.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn letter(&mut self, letter: u8) -> bool {
        self.next_byte().is_some_and(|byte| byte | 0x20 == letter)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_byte(&mut self) -> Option<u8> {
        work::count(1);
        let byte = *self.haystack.get(self.at)?;
        self.at += 1;
        Some(byte)
    }

    /// Reads `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, bytes: &[u8]) -> bool {
        work::count(bytes.len());
        let matches = self.haystack.get(self.at..).is_some_and(|rest| rest.starts_with(bytes));
        self.at = self.at.wrapping_add(bytes.len());
        matches
    }

    /// Reads a member of `class`. If there is none, the offset stays.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(&mut self, class: &Class<N>) -> bool {
        let len = class.len_ahead(self.haystack, self.at);
        len > 0 && self.back(self.at + len)
    }

    /// Whether this is the start of the input.
    #[inline(always)]
    pub fn is_start(&self) -> bool {
        self.at == 0
    }

    /// Whether this is its end.
    #[inline(always)]
    pub fn is_end(&self) -> bool {
        self.at == self.haystack.len()
    }

    /// Whether a member of `class` begins here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ahead(&mut self, class: &Class<N>) -> bool {
        let at = self.at;
        self.run(class, 1, 1) && self.back(at)
    }

    /// Whether a member of `class` ends here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn behind(&mut self, class: &Class<N>) -> bool {
        let cursor = self;
        inline_if_fast!(cursor(class: &Class<N>) -> bool { class.has_behind(cursor.haystack, cursor.at) })
    }

    /// Whether the body of a look-around matches here.
    #[inline(always)]
    pub fn probe(&self, probe: &Probe) -> bool {
        #[inline(never)]
        fn answer(probe: &Probe, haystack: &[u8], at: usize) -> bool {
            probe.answer(haystack, at)
        }
        answer(probe, self.haystack, self.at)
    }

    /// Notes the offset in `slot`. Group `n` begins in slot `2 * n`, and ends in the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark(&mut self, slot: usize) -> bool {
        self.set(slot, self.at)
    }

    /// Notes that the groups `first..end` take no part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unset(&mut self, first: usize, end: usize) -> bool {
        (2 * first..2 * end).all(|slot| self.set(slot, UNSET))
    }

    /// Matches `steps`, which lie in a loop. If they fail, `group` keeps what an earlier round gave it.
    #[inline(always)]
    pub fn undoing(&mut self, group: usize, steps: impl FnOnce(&mut Self) -> bool) -> bool {
        let [start, end] = [self.slot(2 * group), self.slot(2 * group + 1)];
        steps(self) || !(self.set(2 * group, start) && self.set(2 * group + 1, end))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slot(&self, slot: usize) -> usize {
        self.slots.get(slot.wrapping_sub(self.first_slot)).copied().unwrap_or(UNSET)
    }

    /// Writes `slot`, if the query wants it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, slot: usize, offset: usize) -> bool {
        if let Some(slot) = self.slots.get_mut(slot.wrapping_sub(self.first_slot)) {
            *slot = offset;
        }
        true
    }

    /// Goes to `start` for a new attempt, if the budget allows one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn attempt(&mut self, start: usize) -> bool {
        if N > 0
            && let Some(budget) = &mut self.budget
        {
            budget.start = start;
        }
        self.retry(start)
    }

    /// Goes to `at` for another try, if the budget allows one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retry(&mut self, at: usize) -> bool {
        work::count(1);
        self.at = at;
        self.charge(STEPS_PER_RETRY);
        !self.is_spent
    }

    /// Charges the budget for `steps` that have led to the offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn charge(&mut self, steps: usize) {
        if N > 0 {
            self.pay::<true>(steps);
        } else if self.budget.is_some() {
            self.shared_pay(steps);
        }
    }

    #[inline(never)]
    fn shared_pay(&mut self, steps: usize) {
        self.pay::<false>(steps);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pay<const FAST: bool>(&mut self, steps: usize) {
        self.furthest = self.furthest.max(self.at);
        let Some(budget) = &mut self.budget else { return };
        if steps <= self.credit {
            self.credit -= steps;
        } else {
            let credit =
                budget.renew::<FAST>(self.haystack, self.furthest, steps - self.credit, STEPS_PER_BYTE);
            // After a refusal the code only unwinds, and need not ask again.
            (self.credit, self.is_spent) = (credit.unwrap_or(usize::MAX), self.is_spent || credit.is_none());
        }
    }

    #[inline(always)]
    pub(super) fn is_spent(&self) -> bool {
        self.is_spent
    }

    #[inline(always)]
    pub(super) fn furthest(&self) -> usize {
        self.furthest
    }
}
