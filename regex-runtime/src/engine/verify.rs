//! Trying for a match at one offset.

use super::{Dfa, Literal, Step, flag};

/// The result of one attempt.
pub enum Verdict {
    /// A match ends at this offset.
    Match(usize),
    /// No match begins here. The attempt read up to this offset.
    Fail(usize),
    /// The verifier cannot tell. It read up to this offset.
    Unknown(usize),
}

/// An anchored matcher.
pub trait Verify: Sync {
    /// Tries for the preferred match at `at` or, if `eager`, for any. It may give up after `patience` steps.
    fn verify(&self, haystack: &[u8], at: usize, eager: bool, patience: usize) -> Verdict;

    /// The pattern, if it is a literal so short that comparing it at every offset would still beat a DFA.
    #[inline(always)]
    fn short_literal(&self) -> Option<&Literal> {
        None
    }
}

impl<T: Step> Verify for Dfa<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verify(&self, haystack: &[u8], at: usize, eager: bool, patience: usize) -> Verdict {
        let walk = self.forward_until(haystack, at, eager, usize::MAX, |pause| pause.steps > patience);
        match walk.matched {
            _ if walk.gave_up || self.flags(walk.state) & flag::UNKNOWN != 0 => {
                Verdict::Unknown(walk.stopped)
            }
            Some(end) => Verdict::Match(end),
            None => Verdict::Fail(walk.stopped),
        }
    }
}
