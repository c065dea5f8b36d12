//! Running a tagged DFA, which finds groups at one step a code.
//!
//! It beats the backtracker where fields are short, since it has no cost for each field.

use super::{Capture, Dfa, Step, entry, flag, get_or, record};
use crate::program::{Span, UNSET};

/// A DFA whose states assign offsets to `REGISTERS` registers, a power of two up to 256. The slots
/// come first, from the start of group 1. The last register is scrap.
pub struct Tagged<T, const REGISTERS: usize> {
    /// The automaton. The states below `plain` have a list of assignments or skip.
    pub dfa: Dfa<T>,
    /// For each state, two registers that get the offset of the code that led to it. Most states
    /// name the scrap register: a useless store is cheaper than a branch that cannot be predicted.
    pub stores: &'static [u8],
    /// For each state below `plain`, the offset in `lists` of what else entering it does.
    pub on_entry: &'static [u8],
    /// For each state and context ahead, the offset in `lists` of what ending in it does. Zeros
    /// at its end are left out.
    pub on_exit: &'static [u8],
    /// The number of contexts.
    pub contexts: usize,
    /// The context of each code, or nothing if there is only one.
    pub context_of: &'static [u8],
    /// Lists of assignments, each a pair of registers written and read, up to a pair that writes the
    /// scrap register. Reading it stands for the current offset. Offsets into this count pairs and
    /// take two bytes, little-endian.
    pub lists: &'static [u8],
}

impl<T: Step, const REGISTERS: usize> Tagged<T, REGISTERS> {
    const SCRAP: usize = REGISTERS - 1;

    /// Whether its states say if the input has matched. Firmware leaves that to another engine.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decides(&self) -> bool {
        !self.dfa.flags.is_empty()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn assign(&self, offsets: &[u8], index: usize, at: usize, registers: &mut [usize; REGISTERS]) {
        registers[Self::SCRAP] = at;
        let first = usize::from(u16::from_le_bytes(get_or(offsets.as_chunks().0, index, [0; 2])));
        for &[to, from] in self.lists.as_chunks().0.get(first..).unwrap_or_default() {
            if usize::from(to) == Self::SCRAP {
                break;
            }
            registers[usize::from(to) % REGISTERS] = registers[usize::from(from) % REGISTERS];
        }
    }

    /// Runs over `span` and writes the groups. Gives the last state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> usize {
        let dfa = &self.dfa;
        let matched = haystack.get(..span.end).unwrap_or_default();
        let mut registers = [UNSET; REGISTERS];
        let (mut state, mut at) = (dfa.begin(haystack, span.start, false), span.start);
        while let Some((code, len)) = dfa.reader.ahead(matched, at) {
            state = dfa.step.step(state, code);
            for register in record::<2>(self.stores, state) {
                registers[usize::from(register) % REGISTERS] = at;
            }
            at += len;
            if state < dfa.plain {
                if self.decides() && state == 0 {
                    return state;
                }
                if state.wrapping_sub(1) < dfa.skips.len() {
                    at = dfa.skip(state, matched, at, usize::MAX);
                } else {
                    self.assign(self.on_entry, state, at - len, &mut registers);
                }
            }
        }
        let ahead = if self.contexts > 1 { dfa.reader.ahead(haystack, at) } else { None };
        let context = ahead.map_or(0, |(code, _)| entry(self.context_of, code.into(), 0));
        self.assign(self.on_exit, state * self.contexts + usize::from(context), at, &mut registers);
        // A plain copy would become a call of `memcpy`, which is larger than all the rest of this.
        for (group, index) in groups.iter_mut().zip(first - 1..) {
            *group = get_or(registers.as_chunks().0, index, [UNSET; 2]);
        }
        state
    }
}

impl<T: Step, const REGISTERS: usize> Capture for Tagged<T, REGISTERS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        let state = self.run(haystack, span, first, groups);
        !self.decides() || span.end < haystack.len() || self.dfa.flags(state) & flag::AT_END != 0
    }

    #[inline(always)]
    fn writes_all(&self) -> bool {
        true
    }

    /// Only for a pattern whose every match is the whole input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], start: usize, groups: &mut [[usize; 2]]) -> Option<Span> {
        let span = Span { start: 0, end: haystack.len() };
        (start == 0 && self.groups(haystack, span, 1, groups)).then_some(span)
    }
}
