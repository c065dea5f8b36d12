//! The simulation, a code at a time. Between codes it keeps a bit for each state, since priorities do not matter.

use core::marker::PhantomData;

use regex_macro_format::code::STRAY_AFTER_OTHER;

use super::closure::{Closure, NO_ROW, UNKNOWN};
use crate::engine::bytecode::{Dialect, EDGE};
use crate::engine::{Bytecode, Fresh, Reader, Stepper, get_or};

/// A program that is simulated in `WORDS` words.
pub struct SimulatedStream<D, const WORDS: usize> {
    /// The program.
    pub bytecode: &'static Bytecode,
    /// The most threads in a list.
    pub threads: usize,
    /// Whether a match must begin where the input does.
    pub anchored: bool,
    /// For each instruction that counts, in order: its word, and the bit of its count 1. Each is four
    /// bytes, little-endian. The bit of a count of 0 is the word.
    pub counters: &'static [u8],
    /// The dialect.
    pub dialect: PhantomData<D>,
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

impl<D: Dialect, const WORDS: usize> SimulatedStream<D, WORDS> {
    /// The last counter that passes `test`, which the first few do and the others do not.
    fn last_counter(&self, test: impl Fn(Counter) -> bool) -> Option<Counter> {
        let read = |&[a, b, c, d, e, f, g, h]: &[u8; 8]| Counter {
            pc: u32::from_le_bytes([a, b, c, d]),
            first_bit: u32::from_le_bytes([e, f, g, h]),
        };
        let counters = self.counters.as_chunks().0;
        counters.get(counters.partition_point(|counter| test(read(counter))).wrapping_sub(1)).map(read)
    }

    /// Whether a match ends between two codes. Also gives how many states the second leads to, whose bits it
    /// leaves at the start of `words`.
    #[inline(never)]
    fn spread(
        &self,
        states: &[u32],
        behind: Option<u8>,
        ahead: usize,
        words: &mut [u32; WORDS],
    ) -> (bool, usize) {
        let mut closure = Closure::<D>::new(self.bytecode, self.threads, words);
        // A stream of a `str` pattern can be fed bytes that no `str` has.
        let is_invalid = ahead >= STRAY_AFTER_OTHER.into() && self.bytecode.reads_chars();
        (closure.behind, closure.ahead) = (behind.map_or(EDGE, usize::from), ahead);
        closure.offered = if is_invalid { EDGE } else { ahead.min(EDGE) };
        closure.clear();
        let members = |(base, &word): (u32, &u32)| {
            let rest = core::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            rest.take_while(|&word| word != 0).map(move |word| base + word.trailing_zeros())
        };
        let seed = (!self.anchored || behind.is_none()).then_some(self.bytecode.start::<D>() as u32);
        let mut matched = false;
        for bit in (0..).step_by(32).zip(states).flat_map(members).chain(seed) {
            let state = match self.last_counter(|counter| counter.first_bit <= bit) {
                Some(Counter { pc, first_bit }) => closure.pack(pc as usize, (bit - first_bit + 1) as usize),
                None => closure.pack(bit as usize, 0),
            };
            matched |= closure.follow(state, NO_ROW);
        }
        let reached = closure.next / 2;
        for index in 0..reached {
            let (pc, count) = closure.unpack(get_or(closure.words, 2 * index, 0));
            if let Some(word) = closure.words.get_mut(index) {
                *word = match self.last_counter(|counter| counter.pc as usize <= pc) {
                    Some(counter) if count > 0 => counter.first_bit + count as u32 - 1,
                    _ => pc as u32,
                };
            }
        }
        (matched, reached)
    }

    #[inline(never)]
    fn matches(&self, states: &[u32], behind: Option<u8>, ahead: usize) -> bool {
        self.spread(states, behind, ahead, &mut [0; WORDS]).0
    }
}

impl<D: Dialect, const WORDS: usize, const SET: usize> Stepper<Active<SET>> for SimulatedStream<D, WORDS> {
    fn reader(&self) -> Reader {
        self.bytecode.reader
    }

    fn restart(&self, code: u8) -> Active<SET> {
        Active { behind: Some(code), ..Active::FRESH }
    }

    #[inline(never)]
    fn advance(&self, active: &mut Active<SET>, code: u8) -> bool {
        let words = &mut [0; WORDS];
        let (matched, reached) = self.spread(&active.states, active.behind.replace(code), code.into(), words);
        active.states.fill(0);
        for bit in words.iter().take(reached) {
            if let Some(word) = active.states.get_mut((bit / 32) as usize) {
                *word |= 1 << (bit % 32);
            }
        }
        matched
    }

    fn matches_here(&self, active: &Active<SET>) -> bool {
        self.matches(&active.states, active.behind, UNKNOWN)
    }

    fn matches_at_end(&self, active: &Active<SET>) -> bool {
        self.matches(&active.states, active.behind, EDGE)
    }

    fn is_dead(&self, active: &Active<SET>) -> bool {
        self.anchored && active.behind.is_some() && active.states.iter().all(|&word| word == 0)
    }
}
