//! Finding the groups of a known match without simulating the NFA.
//!
//! Invariant: once the whole match is read, a slot's register holds its offset in the preferred parse.
//! Cost: one step a code, and its assignments.

use super::{Capture, Dfa, Step, entry, flag, get_or, record};
use crate::program::{Span, UNSET};

/// Where a slot is, in every match.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// This many bytes after the start.
    Start(usize),
    /// This many bytes before the end.
    End(usize),
}

/// Groups that all lie at a fixed distance from an end of the match, from group 1.
pub struct Offsets(pub &'static [[Anchor; 2]]);

impl Capture for Offsets {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, _: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
        let offset = |anchor| match anchor {
            Anchor::Start(distance) => span.start + distance,
            Anchor::End(distance) => span.end - distance,
        };
        for (group, anchors) in groups.iter_mut().zip(self.0.iter().skip(first - 1)) {
            *group = [offset(anchors[0]), offset(anchors[1])];
        }
    }
}

/// In a match of the least length each part is at its shortest, so the groups have fixed offsets.
/// That is every ASCII match of a pattern such as `(\d{4})-(\d{2})`.
pub struct Shortest<C> {
    /// The least length.
    pub len: usize,
    /// The groups of a match of that length.
    pub offsets: Offsets,
    /// The engine for longer matches.
    pub general: C,
}

impl<C: Capture> Capture for Shortest<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
        if span.end - span.start == self.len {
            self.offsets.groups(haystack, span, first, groups);
        } else {
            self.general.groups(haystack, span, first, groups);
        }
    }
}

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
    fn run(
        &self,
        haystack: &[u8],
        span: Span,
        first: usize,
        groups: &mut [[usize; 2]],
        may_fail: bool,
    ) -> usize {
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
                if may_fail && state == 0 {
                    return state;
                }
                match dfa.skips.get(state.wrapping_sub(1)) {
                    Some(ranges) => at = ranges.skip(matched, at),
                    None => self.assign(self.on_entry, state, at - len, &mut registers),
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

    /// A [`WholeGroups`](crate::program::WholeGroups), if the states have their `AT_END` flags.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn whole_groups(&self, haystack: &[u8], groups: &mut [[usize; 2]]) -> bool {
        let state = self.run(haystack, Span { start: 0, end: haystack.len() }, 1, groups, true);
        self.dfa.flags(state) & flag::AT_END != 0
    }
}

impl<T: Step, const REGISTERS: usize> Capture for Tagged<T, REGISTERS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
        self.run(haystack, span, first, groups, false);
    }
}
