//! Engines that take one code at a time and keep their whole state in a value.

use super::nodes::{Closure, Site, Threads};
use super::{Carry, Dfa, Reader, Simulation, Step, flag};

/// The state of a stream that has read nothing. It is all zeros, so a `static` costs no flash.
pub trait Fresh: Copy + Send + Sync + 'static {
    /// That state.
    const FRESH: Self;
}

/// The engines of a pattern's streams.
pub trait Streams {
    /// What turns bytes into codes.
    type Carry: Carry;
    /// The state of the engine for the whole input.
    type WholeState: Fresh;
    /// The type of that engine.
    type Whole: Stepper<Self::WholeState> + 'static;
    /// That engine.
    const WHOLE: &'static Self::Whole;
    /// The state of the engine for searching.
    type SearchState: Fresh;
    /// The type of that engine.
    type Search: Stepper<Self::SearchState> + 'static;
    /// That engine.
    const SEARCH: &'static Self::Search;
}

/// An engine whose state is an `S`.
pub trait Stepper<S> {
    /// How it reads the input.
    fn reader(&self) -> Reader;

    /// The state that begins a search just after `code`.
    fn restart(&self, code: u8) -> S;

    /// Reads `code`. Says whether a match ended just before it.
    fn advance(&self, state: &mut S, code: u8) -> bool;

    /// Whether a match ends here, whatever follows.
    fn matches_here(&self, state: &S) -> bool;

    /// Whether a match ends here if the input does.
    fn matches_at_end(&self, state: &S) -> bool;

    /// Whether it is certain that no match can follow.
    fn is_dead(&self, state: &S) -> bool;
}

/// A DFA's state as a stream holds it: its number, exclusive-or that of the first state.
pub trait Packed: Fresh + Into<usize> {
    fn pack(state: usize) -> Self;
}

macro_rules! packed {
    ($($integer:ty),*) => {$(
        impl Fresh for $integer {
            const FRESH: Self = 0;
        }

        impl Packed for $integer {
            #[inline]
            fn pack(state: usize) -> Self {
                state as Self
            }
        }
    )*};
}
packed!(u8, u16);

impl<S: Packed, T: Step> Stepper<S> for Dfa<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reader(&self) -> Reader {
        self.reader
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn restart(&self, code: u8) -> S {
        self.entry.map_or(S::FRESH, |entry| S::pack(self.step.step(entry, code) ^ self.start))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&self, state: &mut S, code: u8) -> bool {
        let ended = self.matches_here(state);
        let next = self.step.step((*state).into() ^ self.start, code);
        *state = S::pack(next ^ self.start);
        ended || self.flags(next) & flag::BEFORE != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn matches_here(&self, state: &S) -> bool {
        self.flags((*state).into() ^ self.start) & flag::HERE != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn matches_at_end(&self, state: &S) -> bool {
        self.flags((*state).into() ^ self.start) & flag::AT_END != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_dead(&self, state: &S) -> bool {
        (*state).into() == self.start
    }
}

/// The state of an NFA: a bit for each state that the last code led to, and that code.
#[derive(Clone, Copy)]
pub struct Active<const WORDS: usize> {
    states: [u32; WORDS],
    behind: Option<u8>,
}

impl<const WORDS: usize> Fresh for Active<WORDS> {
    const FRESH: Self = Self { states: [0; WORDS], behind: None };
}

impl<const THREADS: usize, const FORKS: usize, const WORDS: usize, const SLOTS: usize>
    Simulation<THREADS, FORKS, WORDS, SLOTS>
{
    /// Whether a match ends before `ahead`, and the state after it. Priorities do not matter here.
    #[inline(never)]
    fn spread(&self, active: &Active<WORDS>, ahead: Option<u8>, blind: bool) -> (bool, Active<WORDS>) {
        let mut next = Threads { len: 0, states: &mut [0; THREADS], slots: &mut [[]; THREADS] };
        let mut closure = Closure {
            forks: &mut [(0, 0); FORKS],
            visited: &mut [0; WORDS],
            dirty: (WORDS, 0),
            overflowed: false,
        };
        let site = Site { haystack: &[], at: 0, behind: active.behind, ahead, blind };
        let seed = (!self.0.anchored || active.behind.is_none()).then_some(self.0.start);
        let members = (0u32..).step_by(32).zip(&active.states).filter(|(_, word)| **word != 0);
        let members = members.flat_map(|(base, word)| {
            (0..32).filter(move |bit| word >> bit & 1 == 1).map(move |bit| base + bit)
        });
        let mut matched = false;
        for state in members.chain(seed) {
            matched |= closure.follow_all(&self.0, &site, state, &mut next);
        }
        debug_assert!(!closure.overflowed, "a bug in regex-macro: the simulation outgrew its bounds");
        let mut after = Active { states: [0; WORDS], behind: ahead };
        for state in next.states.iter().take(next.len) {
            if let Some(word) = after.states.get_mut(*state as usize / 32) {
                *word |= 1 << (state % 32);
            }
        }
        (matched, after)
    }
}

impl<const T: usize, const F: usize, const W: usize, const S: usize> Stepper<Active<W>>
    for Simulation<T, F, W, S>
{
    fn reader(&self) -> Reader {
        self.0.reader
    }

    fn restart(&self, code: u8) -> Active<W> {
        Active { behind: Some(code), ..Active::FRESH }
    }

    fn advance(&self, state: &mut Active<W>, code: u8) -> bool {
        let matched;
        (matched, *state) = self.spread(state, Some(code), false);
        matched
    }

    fn matches_here(&self, state: &Active<W>) -> bool {
        self.spread(state, None, true).0
    }

    fn matches_at_end(&self, state: &Active<W>) -> bool {
        self.spread(state, None, false).0
    }

    fn is_dead(&self, state: &Active<W>) -> bool {
        self.0.anchored && state.behind.is_some() && state.states == [0; W]
    }
}
