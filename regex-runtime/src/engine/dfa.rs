//! A DFA as the loops see it, and the one loop that also runs in `const` evaluation.

use super::{Reader, Table, entry, flag};
use crate::scan::Ranges;

/// A transition function: a table, lists of ranges, or a generated nested `match`.
pub trait Step {
    /// The successor of `state` on `code`. State 0 is dead.
    fn step(&self, state: usize, code: u8) -> usize;
}

impl Step for fn(u8, u8) -> u8 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, state: usize, code: u8) -> usize {
        self(state as u8, code).into()
    }
}

impl Step for fn(u16, u8) -> u16 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, state: usize, code: u8) -> usize {
        self(state as u16, code).into()
    }
}

/// A DFA whose states are ordered: dead, skipping, probing, otherwise flagged, plain.
#[derive(Clone, Copy)]
pub struct Dfa<T> {
    /// The transition function.
    pub step: T,
    /// How the input becomes codes.
    pub reader: Reader,
    /// The first state at the edge of the input.
    pub start: usize,
    /// If the first state elsewhere is another: the state that picks it by the code behind.
    pub entry: Option<usize>,
    /// The first state with no flag but `AT_END`. One comparison keeps all others off the hot path.
    pub plain: usize,
    /// The flags of each state.
    pub flags: &'static [u8],
    /// Every flag that some state has.
    pub used: u8,
    /// The bytes that each skipping state skips.
    pub skips: &'static [Ranges<4>],
    /// The probe of each probing state.
    pub probes: &'static [&'static Probe],
}

/// A look-around, decided by a DFA of its own.
pub struct Probe {
    /// The DFA of the body, reversed for a look-behind.
    pub dfa: Dfa<Table>,
    /// Whether it reads towards the start.
    pub backward: bool,
}

impl<T> Dfa<T> {
    /// The flags of `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn flags(&self, state: usize) -> u8 {
        entry(self.flags, state, flag::STOP) & self.used
    }

    /// The answer at `at` of the probe that `state` asks, as a code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn ask(&self, state: usize, haystack: &[u8], at: usize) -> u8 {
        let index = state.wrapping_sub(1 + self.skips.len());
        (index < self.probes.len() && self.probes[index].holds(haystack, at)) as u8
    }

    /// The code next to `at` and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, haystack: &[u8], at: usize, backward: bool) -> Option<(u8, usize)> {
        if backward { self.reader.behind(haystack, at) } else { self.reader.ahead(haystack, at) }
    }
}

/// Whether a DFA finds a match, reading from an offset in one direction.
///
/// This is a macro because a `const fn` can call neither a trait's method nor a function pointer.
/// The last argument is an expression for the successor of `$state` on `$code`.
#[doc(hidden)]
#[macro_export]
macro_rules! decide {
    ($dfa:expr, $haystack:expr, $at:expr, $backward:expr, |$state:ident, $code:ident| $next:expr) => {{
        use ::core::option::Option::Some;
        use $crate::engine::flag;
        let (dfa, haystack, mut at, backward) = ($dfa, $haystack, $at, $backward);
        let mut $state = dfa.start;
        if let (Some(entry), Some(($code, _))) = (dfa.entry, dfa.read(haystack, at, !backward)) {
            $state = entry;
            $state = $next;
        }
        loop {
            if $state < dfa.plain {
                let flags = dfa.flags($state);
                if flags & (flag::HERE | flag::BEFORE | flag::STOP) != 0 {
                    break flags & (flag::HERE | flag::BEFORE) != 0;
                }
                if flags & flag::PROBE != 0 {
                    let $code = dfa.ask($state, haystack, at);
                    $state = $next;
                    continue;
                }
            }
            let Some(($code, len)) = dfa.read(haystack, at, backward) else {
                break dfa.flags($state) & flag::AT_END != 0;
            };
            $state = $next;
            at = if backward { at - len } else { at + len };
        }
    }};
}

impl Dfa<Table> {
    /// Whether the DFA finds a match, reading from `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn decide(&self, haystack: &[u8], at: usize, backward: bool) -> bool {
        decide!(self, haystack, at, backward, |state, code| self.step.next(state, code))
    }
}

impl Probe {
    /// Calls nest only as deep as the look-arounds of the pattern do.
    #[inline]
    pub(super) const fn holds(&self, haystack: &[u8], at: usize) -> bool {
        self.dfa.decide(haystack, at, self.backward)
    }
}
