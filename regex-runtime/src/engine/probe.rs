//! Look-around that has a DFA of its own.
//!
//! A probe can ask other probes, and that is the only recursion in the runtime: calls nest as deep as the
//! look-arounds of the pattern do. Each level would run the next again at every offset that it reads, so
//! that seven levels of `(?=a{0,9}` would take 10⁷ steps. A nest of three or more therefore remembers its
//! answers. Invariant: it then runs each probe at most once at each offset. Cost: the offsets that the nest
//! can reach, times the lengths of its probes.

use regex_macro_format::memo::{Reach, SIZES};

use super::decide::decide;
use super::{Dfa, Table};

/// A look-around.
pub struct Probe {
    /// The DFA of the body, reversed for a look-behind.
    pub dfa: Dfa<Table>,
    /// Whether it reads towards the start.
    pub backward: bool,
    /// Its number in the pattern. Those that it asks have smaller ones.
    pub number: usize,
    /// If it heads a nest that remembers answers: how far from its offset it asks other probes, at any depth.
    pub nest: Option<Reach>,
}

/// Two bits for each probe and offset: whether the answer is known, and that answer.
struct Memo<'a> {
    bits: &'a mut [u8],
    /// The least offset.
    origin: usize,
    /// The number of probes.
    probes: usize,
    /// The offset after the last byte that a look-ahead may have tried to read.
    seen: usize,
}

impl Probe {
    /// Whether the body matches at `at`.
    #[inline]
    pub(crate) const fn holds(&self, haystack: &[u8], mut at: usize) -> bool {
        if let Some(reach) = self.nest {
            return self.holds_in_nest(reach, haystack, at).0;
        }
        decide!(&self.dfa, haystack, at, self.backward, |inner| inner.holds(haystack, at))
    }

    /// Whether the body of the head of a nest matches at `at`, and the offset after the last byte that the answer may depend on.
    #[inline(never)]
    pub(crate) const fn holds_in_nest(&self, reach: Reach, haystack: &[u8], at: usize) -> (bool, usize) {
        let reach = reach.within(at, haystack.len() - at);
        match reach.size(self.number) {
            0 => self.with_memo::<{ SIZES[0] }>(reach, haystack, at),
            1 => self.with_memo::<{ SIZES[1] }>(reach, haystack, at),
            2 => self.with_memo::<{ SIZES[2] }>(reach, haystack, at),
            _ => self.with_memo::<{ SIZES[3] }>(reach, haystack, at),
        }
    }

    /// Never inlined, so that only the array of one size is on the stack.
    #[inline(never)]
    const fn with_memo<const BYTES: usize>(&self, reach: Reach, haystack: &[u8], at: usize) -> (bool, usize) {
        let mut memo =
            Memo { bits: &mut [0; BYTES], origin: at - reach.behind, probes: self.number, seen: 0 };
        (self.run(haystack, at, &mut memo), memo.seen)
    }

    const fn run(&self, haystack: &[u8], mut at: usize, memo: &mut Memo) -> bool {
        let start = at;
        let holds = decide!(&self.dfa, haystack, at, self.backward, |inner| inner.recall(haystack, at, memo));
        let seen = if self.backward { start + self.dfa.entry.is_some() as usize } else { at + 1 };
        if seen > memo.seen {
            memo.seen = seen;
        }
        holds
    }

    const fn recall(&self, haystack: &[u8], at: usize, memo: &mut Memo) -> bool {
        let index = at.wrapping_sub(memo.origin).saturating_mul(memo.probes).saturating_add(self.number);
        let (byte, shift) = (index / 4, index % 4 * 2);
        if byte < memo.bits.len() && memo.bits[byte] >> shift & 1 != 0 {
            return memo.bits[byte] >> shift & 2 != 0;
        }
        let holds = self.run(haystack, at, memo);
        if byte < memo.bits.len() {
            memo.bits[byte] |= (1 | (holds as u8) << 1) << shift;
        }
        holds
    }
}
