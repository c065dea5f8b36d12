//! The engine for matching the whole input.

use std::rc::Rc;

use super::machine::has_at_most_ranges;
use super::{BitParallel, Form, Machine, Planner, Simulation, Tactic};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Dfa, DfaState, Outcome};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::{Engine, Optimize};

/// A DFA whose `match` tests more ranges than this is slow to compile, and nobody would read it.
const MOST_LISTED_RANGES: usize = 200;
/// Ten states of six bits fill a word.
const MOST_SHIFT_STATES: usize = 10;
const MOST_FIXED_LENGTH: usize = 256;
const MOST_FIXED_RANGES: usize = 4;

/// An engine that says whether the whole input matches.
#[derive(Clone, Debug)]
pub enum Whole {
    /// A generated loop over the nested `match`, which needs no flags.
    Listing(Rc<Machine>),
    /// The runtime's loop over a DFA.
    Dfa(Rc<Machine>),
    /// A shift table.
    Shift {
        /// The word of each byte, little-endian.
        words: Vec<u8>,
        /// The first state, times six.
        start: u32,
        /// The bit of each accepting state.
        accepting: u64,
    },
    /// One length, with the ranges that each byte may be in.
    Fixed(Vec<Vec<(u8, u8)>>),
    /// A kernel for the ASCII strings of the language, and an engine for the others.
    AsciiFirst(Box<Whole>, Box<Whole>),
    /// The position automaton.
    BitParallel(Rc<BitParallel>),
    /// The NFA.
    Nfa(Rc<Simulation>),
}

impl Planner<'_> {
    /// The engines for run time and for `const` evaluation, given the minimal DFA if there is one.
    pub fn whole(&mut self, nfa: &Nfa, dfa: Option<&Rc<Dfa>>) -> Result<(Whole, Whole), Refusal> {
        let Some(dfa) = dfa else {
            let simulation = Whole::Nfa(self.simulation(nfa, true, 0)?);
            return Ok((
                self.bit_parallel(nfa, true).map_or(simulation.clone(), Whole::BitParallel),
                simulation,
            ));
        };
        let picks_for_speed = self.options.engine == Engine::Auto && self.options.optimize == Optimize::Speed;
        let listed = if picks_for_speed {
            has_at_most_ranges(dfa, MOST_LISTED_RANGES)
        } else {
            self.form(dfa) == Form::Match
        };
        let constant = match listed && !dfa.has_probes() {
            true => {
                let machine = Rc::unwrap_or_clone(self.machine_without_skips(nfa, dfa)?);
                Whole::Listing(Rc::new(Machine { form: Form::Match, ..machine }))
            }
            false => Whole::Dfa(self.machine(nfa, dfa)?),
        };
        if !picks_for_speed {
            return Ok((constant.clone(), constant));
        }
        let reads_chars = matches!(self.encoding, Encoding::Chars(_));
        let codes = if reads_chars { ByteSet::ASCII } else { ByteSet::ALL };
        let has_kernel = self.may(Tactic::Kernels) && !dfa.has_probes();
        let kernel = if has_kernel { fixed(dfa, codes).or_else(|| shift(dfa, codes)) } else { None };
        let mut general = || match &constant {
            Whole::Listing(_) => self.machine(nfa, dfa).map(Whole::Dfa),
            machine => Ok(machine.clone()),
        };
        let fastest = match kernel {
            Some(kernel) if reads_chars => Whole::AsciiFirst(Box::new(kernel), Box::new(general()?)),
            Some(kernel) => kernel,
            None => general()?,
        };
        Ok((fastest, constant))
    }
}

/// The check for a language whose strings over `codes` have one length and independent bytes.
fn fixed(dfa: &Dfa, codes: ByteSet) -> Option<Whole> {
    let (mut state, mut places) = (dfa.start, Vec::new());
    while places.len() <= MOST_FIXED_LENGTH {
        let mut edges = dfa.edges(state);
        edges.retain(|edge| !(edge.0 & codes).is_empty());
        match (&edges[..], dfa.label(state).at_end != Outcome::NONE) {
            ([], true) if !places.is_empty() => return Some(Whole::Fixed(places)),
            (&[(bytes, next)], false) => {
                places
                    .push(Some((bytes & codes).ranges()).filter(|ranges| ranges.len() <= MOST_FIXED_RANGES)?);
                state = next;
            }
            _ => return None,
        }
    }
    None
}

/// The shift table for the strings over `codes`.
fn shift(dfa: &Dfa, codes: ByteSet) -> Option<Whole> {
    if dfa.labels.len() > MOST_SHIFT_STATES {
        return None;
    }
    let bit = |state: DfaState| 6 * state.0;
    let mut words = vec![0; 256 * 8];
    for symbol in dfa.symbols.iter() {
        let word = dfa
            .states()
            .map(|from| u64::from(bit(dfa.row(from)[symbol.0 as usize])) << bit(from))
            .sum::<u64>();
        for (first, last) in (dfa.symbols.codes(symbol) & codes).ranges() {
            words.as_chunks_mut().0[first as usize..=last as usize].fill(word.to_le_bytes());
        }
    }
    let accepting = dfa.states().filter(|&state| dfa.label(state).at_end != Outcome::NONE);
    Some(Whole::Shift {
        words,
        start: bit(dfa.start),
        accepting: accepting.map(|state| 1 << bit(state)).sum(),
    })
}
