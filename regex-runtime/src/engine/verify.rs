//! Trying for a match at one offset.

use super::{Dfa, Step, flag};
use crate::work;

/// The result of one attempt.
pub enum Verdict {
    /// A match ends at this offset.
    Match(usize),
    /// No match begins here. The attempt read up to this offset.
    Fail(usize),
    /// The verifier cannot tell.
    Unknown,
}

/// An anchored matcher.
pub trait Verify: Sync {
    /// Tries for the preferred match at `at` or, if `eager`, for any.
    fn verify(&self, haystack: &[u8], at: usize, eager: bool) -> Verdict;
}

impl<T: Step> Verify for Dfa<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verify(&self, haystack: &[u8], at: usize, eager: bool) -> Verdict {
        let walk = self.forward(haystack, at, eager);
        match walk.matched {
            _ if self.flags(walk.state) & flag::UNKNOWN != 0 => Verdict::Unknown,
            Some(end) => Verdict::Match(end),
            None => Verdict::Fail(walk.stopped),
        }
    }
}

/// A pattern that is one string, give or take some bits of each byte, such as ASCII's case.
pub struct Literal {
    /// The bytes, with the bits that do not matter set.
    pub bytes: &'static [u8],
    /// Those bits.
    pub masks: &'static [u8],
}

impl Verify for Literal {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn verify(&self, haystack: &[u8], at: usize, _: bool) -> Verdict {
        let end = at.saturating_add(self.bytes.len());
        work::count(self.bytes.len());
        let Some(window) = haystack.get(at..end) else { return Verdict::Fail(at) };
        let pairs = window.iter().zip(self.masks).zip(self.bytes);
        let difference =
            pairs.fold(0, |difference, ((byte, mask), wanted)| difference | ((byte | mask) ^ wanted));
        if difference == 0 { Verdict::Match(end) } else { Verdict::Fail(at + self.bytes.len() / 8) }
    }
}
