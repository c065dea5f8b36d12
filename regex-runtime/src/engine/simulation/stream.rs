//! The simulation, a code at a time. Between codes it keeps a bit for each state, since priorities do not matter.

use regex_macro_format::bytecode::START;

use super::Memory;
use super::closure::{OnMatch, Site};
use crate::engine::{Bytecode, Fresh, Reader, Stepper};

/// A program that is simulated in `WORDS` words.
pub struct SimulatedStream<const WORDS: usize> {
    /// The program.
    pub bytecode: &'static Bytecode,
    /// The most threads in a list.
    pub threads: usize,
    /// Whether a match must begin where the input does.
    pub anchored: bool,
    /// For each instruction that counts, in order: its word, and the bit of its count 1. Each is four
    /// bytes, little-endian. The bit of a count of 0 is the word.
    pub counters: &'static [u8],
}

/// The states that the last code led to, in `SET` words, and that code.
#[derive(Clone, Copy)]
pub struct Active<const SET: usize> {
    states: [u32; SET],
    behind: Option<u8>,
}

impl<const SET: usize> Fresh for Active<SET> {
    const FRESH: Self = Self { states: [0; SET], behind: None };
}

struct Counter {
    pc: u32,
    first_bit: u32,
}

impl<const WORDS: usize> SimulatedStream<WORDS> {
    /// The last counter that passes `test`, which the first few do and the others do not.
    fn last_counter(&self, test: impl Fn(Counter) -> bool) -> Option<Counter> {
        let read = |&[a, b, c, d, e, f, g, h]: &[u8; 8]| Counter {
            pc: u32::from_le_bytes([a, b, c, d]),
            first_bit: u32::from_le_bytes([e, f, g, h]),
        };
        let counters = self.counters.as_chunks().0;
        counters.get(counters.partition_point(|counter| test(read(counter))).wrapping_sub(1)).map(read)
    }

    /// Whether a match ends at `site`. Also gives how many states its code leads to, whose bits it leaves
    /// at the start of `words`.
    #[inline(never)]
    fn spread(&self, states: &[u32], site: &Site, words: &mut [u32; WORDS]) -> (bool, usize) {
        let mut memory = Memory { bytecode: self.bytecode, threads: self.threads, words, offsets: &mut [] };
        let Some((mut closure, [mut next, _])) = memory.divide(2, &mut []) else { return (false, 0) };
        let mut matched = false;
        closure.clear();
        for (base, &word) in (0u32..).step_by(32).zip(states) {
            let mut members = word;
            while members != 0 {
                let bit = base + members.trailing_zeros();
                members &= members - 1;
                let state = match self.last_counter(|counter| counter.first_bit <= bit) {
                    Some(Counter { pc, first_bit }) => {
                        closure.pack(pc as usize, (bit - first_bit + 1) as usize)
                    }
                    None => closure.pack(bit as usize, 0),
                };
                matched |= closure.follow(site, state, &[], OnMatch::GoOn, &mut next).is_some();
            }
        }
        if !self.anchored || site.behind.is_none() {
            matched |= closure.follow(site, closure.pack(START, 0), &[], OnMatch::GoOn, &mut next).is_some();
        }
        debug_assert!(!closure.overflowed, "a bug in regex-macro: the simulation outgrew its bounds");
        for state in next.states.iter_mut().take(next.len) {
            let (pc, count) = closure.unpack(*state);
            *state = match self.last_counter(|counter| counter.pc as usize <= pc) {
                Some(counter) if count > 0 => counter.first_bit + count as u32 - 1,
                _ => pc as u32,
            };
        }
        (matched, next.len)
    }

    #[inline(never)]
    fn matches(&self, states: &[u32], behind: Option<u8>, blind: bool) -> bool {
        self.spread(states, &Site { haystack: &[], at: 0, behind, ahead: None, blind }, &mut [0; WORDS]).0
    }
}

impl<const WORDS: usize, const SET: usize> Stepper<Active<SET>> for SimulatedStream<WORDS> {
    fn reader(&self) -> Reader {
        self.bytecode.reader
    }

    fn restart(&self, code: u8) -> Active<SET> {
        Active { behind: Some(code), ..Active::FRESH }
    }

    #[inline(never)]
    fn advance(&self, active: &mut Active<SET>, code: u8) -> bool {
        let site = Site {
            haystack: &[],
            at: 0,
            behind: active.behind.replace(code),
            ahead: Some(code),
            blind: false,
        };
        let words = &mut [0; WORDS];
        let (matched, reached) = self.spread(&active.states, &site, words);
        active.states.fill(0);
        for bit in words.iter().take(reached) {
            if let Some(word) = active.states.get_mut((bit / 32) as usize) {
                *word |= 1 << (bit % 32);
            }
        }
        matched
    }

    fn matches_here(&self, active: &Active<SET>) -> bool {
        self.matches(&active.states, active.behind, true)
    }

    fn matches_at_end(&self, active: &Active<SET>) -> bool {
        self.matches(&active.states, active.behind, false)
    }

    fn is_dead(&self, active: &Active<SET>) -> bool {
        self.anchored && active.behind.is_some() && active.states.iter().all(|&word| word == 0)
    }
}
