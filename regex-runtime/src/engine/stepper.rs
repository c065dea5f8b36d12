//! Engines that take one code at a time and keep their whole state in a value.

use core::marker::PhantomData;

use super::{Carry, Dfa, Reader, Step, flag};

/// The state of a stream that has read nothing. It is all zeros, so a `static` costs no flash.
pub trait Fresh: Copy + Send + Sync + 'static {
    /// That state.
    const FRESH: Self;
}

/// The engines of a pattern's streams: for the whole input, and for searching. `T` names the state and the carry of each.
pub struct Steppers<W: 'static, S: 'static, T>(pub &'static W, pub &'static S, pub PhantomData<T>);

/// [`Steppers`] of any types.
pub trait Streams: Sized + Sync + 'static {
    /// What turns bytes into codes for the whole input.
    type WholeCarry: Carry;
    /// What turns bytes into codes for the engine that searches.
    type SearchCarry: Carry;
    /// The state of the engine for the whole input.
    type WholeState: Fresh;
    /// The type of that engine.
    type Whole: Stepper<Self::WholeState> + 'static;
    /// The state of the engine for searching.
    type SearchState: Fresh;
    /// The type of that engine.
    type Search: Stepper<Self::SearchState> + 'static;

    /// The engine for the whole input.
    fn whole(&self) -> &'static Self::Whole;

    /// The engine for searching.
    fn search(&self) -> &'static Self::Search;
}

impl<W: Stepper<A> + Sync, S: Stepper<B> + Sync, A: Fresh, B: Fresh, C: Carry, D: Carry> Streams
    for Steppers<W, S, (A, C, B, D)>
{
    type WholeCarry = C;
    type SearchCarry = D;
    type WholeState = A;
    type Whole = W;
    type SearchState = B;
    type Search = S;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole(&self) -> &'static W {
        self.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self) -> &'static S {
        self.1
    }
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
