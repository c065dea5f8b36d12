//! Thompson's construction with counts left standing.
//!
//! Input: syntax trees. Output: an NFA in which a repetition of one class is one state. Invariant: it has the
//! paths of the plain NFA, in the same order. Cost: linear in the tree, with only the other repetitions unrolled.
//!
//! `[a-z]{2,500}?x` has three states here, and a thousand there.

use super::{Builder, Nfa, NfaState, Node};
use crate::alphabet::ByteSet;
use crate::limits::Refusal;
use crate::syntax::{Expr, Repeat};

/// An NFA some of whose states read a class several times.
#[derive(Clone, Debug)]
pub struct CountedNfa {
    /// The states. Without `notes` they mean something else, so only this crate sees them.
    pub(crate) nfa: Nfa,
    /// What else is known of each state.
    pub(crate) notes: Vec<Note>,
}

/// What is known of a state besides its edges.
#[derive(Clone, Copy, Debug, Default)]
pub struct Note {
    /// How often it reads its class, unless that is once.
    pub run: Option<Repeat>,
    /// Whether a match can go round it, or through it more than once.
    pub optional: bool,
    /// Whether it lies in a loop.
    pub in_loop: bool,
    /// Whether it lies in a loop whose round can be empty.
    pub in_empty_loop: bool,
}

/// What a builder of a [`CountedNfa`] keeps.
#[derive(Default)]
pub(super) struct Counting {
    /// Whether every repetition is unrolled after all.
    pub unrolls: bool,
    pub notes: Vec<Note>,
    /// The note of the states that are being made.
    pub current: Note,
}

impl Builder<'_> {
    /// The automaton for `exprs`, numbered in order. The first may have the closing look-aheads `tail`.
    /// With `unrolls` it has no runs.
    pub fn counted(mut self, exprs: &[Expr], tail: &[Expr], unrolls: bool) -> Result<CountedNfa, Refusal> {
        self.counting = Some(Counting { unrolls, ..Counting::default() });
        let start = self.start(exprs, tail)?;
        let notes = self.counting.take().map(|counting| counting.notes).unwrap_or_default();
        Ok(CountedNfa { nfa: self.finish(vec![start]), notes })
    }

    /// One state that repeats `codes`, if this builder makes such states.
    pub(super) fn run(&mut self, codes: ByteSet, repeat: Repeat, next: NfaState) -> Option<NfaState> {
        // An empty round must end where it meets a choice that it has made before, so that choice needs a state.
        self.counting
            .as_ref()
            .filter(|counting| !(counting.unrolls || repeat.min == 0 && counting.current.in_empty_loop))?;
        let state = self.consume(codes, next);
        self.counting.as_mut()?.notes[state.0 as usize].run = Some(repeat);
        Some(state)
    }

    /// What `build` gives, with `change` made to the notes of its states.
    pub(super) fn noting<T>(
        &mut self,
        change: impl FnOnce(&mut Note),
        build: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.counting.as_ref().map(|counting| counting.current);
        if let Some(counting) = &mut self.counting {
            change(&mut counting.current);
        }
        let built = build(self);
        if let Some((counting, outer)) = self.counting.as_mut().zip(outer) {
            counting.current = outer;
        }
        built
    }
}

impl CountedNfa {
    /// What `state` does.
    pub(crate) fn node(&self, state: NfaState) -> &Node {
        self.nfa.node(state)
    }

    /// What else is known of `state`.
    pub(crate) fn note(&self, state: NfaState) -> Note {
        self.notes[state.0 as usize]
    }

    /// The look-arounds that need a DFA.
    pub fn probes(&self) -> &[super::Probe] {
        &self.nfa.probes
    }
}
