//! The engine for matching the whole input.

use std::rc::Rc;

use super::kernel::{Kernel, fixed};
use super::machine::has_at_most_ranges;
use super::{BitParallel, Form, Machine, Planner, Simulation, Tactic};
use crate::alphabet::Encoding;
use crate::dfa::Dfa;
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::{Engine, Optimize};

/// A DFA whose `match` tests more ranges than this is slow to compile, and nobody would read it.
const MOST_LISTED_RANGES: usize = 200;

/// An engine that says whether the whole input matches.
#[derive(Clone, Debug)]
pub enum Whole {
    /// A generated loop over the nested `match`, which needs no flags.
    Listing(Rc<Machine>),
    /// The runtime's loop over a DFA.
    Dfa(Rc<Machine>),
    /// A shift table or a table of pairs.
    Kernel(Kernel),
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
        let kernel = (self.may(Tactic::Kernels) && !dfa.has_probes()).then(|| {
            fixed(dfa, reads_chars)
                .map(Whole::Fixed)
                .or_else(|| Kernel::new(dfa, reads_chars).map(Whole::Kernel))
        });
        let mut general = || match &constant {
            Whole::Listing(_) => self.machine(nfa, dfa).map(Whole::Dfa),
            machine => Ok(machine.clone()),
        };
        let fastest = match kernel.flatten() {
            Some(kernel) if reads_chars => Whole::AsciiFirst(Box::new(kernel), Box::new(general()?)),
            Some(kernel) => kernel,
            None => general()?,
        };
        Ok((fastest, constant))
    }
}
