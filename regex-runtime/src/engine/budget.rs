//! What a depth-first walk may spend.
//!
//! A walk counts its steps down from a small credit, and comes here for more. Steps are paid for by progress through
//! the input. A walk that makes little progress is probably on a near miss, so it also has to race its pattern's screen.
//!
//! Invariant: the steps handed out are linear in the furthest offset that has been read.

use super::screen::{Race, Screen};

/// The steps of a credit. Reading a byte is one step, and going back to a choice about 16.
pub const CREDIT: usize = 96;
/// The steps for a byte beyond which a screen is faster than the walk.
const STEPS_PER_SCREENED_BYTE: usize = 4;
/// The steps that a search can save up for its attempts by passing over text, about a microsecond's worth. So a near
/// miss now and then does not start the screen, which is far slower than a prefilter.
const MOST_SAVED: usize = 2048;
/// The steps that a walk can take before it has made any progress.
const HEAD_START: usize = 8192;

/// The account of one query.
pub struct Budget {
    /// Where the current attempt began. No match begins before it.
    pub(super) start: usize,
    /// The steps that are paid for, and have not been handed out.
    balance: usize,
    /// The offset up to which progress has been paid in.
    paid: usize,
    /// The steps that it may still take without progress before it counts as stalled.
    saved: usize,
    screen: Option<&'static Screen>,
    race: Race,
}

impl Budget {
    /// That of a walk from `start`, which has been given its first [`CREDIT`].
    #[inline(always)]
    pub(super) fn new(start: usize, screen: Option<&'static Screen>) -> Self {
        Self { start, balance: HEAD_START, paid: start, saved: 0, screen, race: Race::NOT_BEGUN }
    }

    /// The next credit of a walk that has spent its last and `overdraft` more, or `None` if it is to stop.
    /// A byte earns `rate` steps. Only code that is to be `FAST` links the race.
    #[cold]
    #[inline(never)]
    pub(super) fn renew<const FAST: bool>(
        &mut self,
        haystack: &[u8],
        furthest: usize,
        overdraft: usize,
        rate: usize,
    ) -> Option<usize> {
        let (progress, passed) = (furthest.saturating_sub(self.paid), self.start.saturating_sub(self.paid));
        self.paid += progress;
        self.balance = self.balance.saturating_add(progress.saturating_mul(rate)).checked_sub(overdraft)?;
        let mut credit = self.balance;
        if FAST && let Some(screen) = self.screen {
            let worth = |bytes: usize| bytes.saturating_mul(STEPS_PER_SCREENED_BYTE);
            let unearned = CREDIT.saturating_add(overdraft).saturating_sub(worth(progress));
            let left = self.saved.saturating_add(worth(passed)).min(MOST_SAVED).checked_sub(unearned);
            self.saved = left.unwrap_or(0);
            if left.is_none() && self.race.cleared <= self.start {
                self.race.advance(screen, haystack, self.start, furthest);
            }
            credit = (self.race.cleared <= self.start).then_some(credit.min(CREDIT))?;
        }
        self.balance -= credit;
        Some(credit)
    }

    /// The offset before which the screen has shown that no match begins. It is `usize::MAX` if there is no match.
    #[inline(always)]
    pub(super) fn cleared(&self) -> usize {
        self.race.cleared
    }
}
