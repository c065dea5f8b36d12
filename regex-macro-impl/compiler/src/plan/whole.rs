//! The engine for matching the whole input.

use std::rc::Rc;

use super::form::has_at_most_ranges;
use super::{Choice, Optimization, Planner, Reason};
use crate::alphabet::Encoding;
use crate::dfa::Dfa;
use crate::layout::{self, BitParallel, Fixed, Form, Kernel, Settings, Simulation, Stride};
use crate::limits::Refusal;
use crate::nfa::Nfa;
use crate::options::{Engine, Optimize};

/// A DFA whose `match` tests more ranges than this is slow to compile, and nobody would read it.
const MOST_LISTED_RANGES: usize = 200;

/// An engine that says whether the whole input matches.
#[derive(Clone, Debug)]
pub enum Whole {
    /// One that also runs in `const` evaluation.
    Const(WholeConst),
    /// A shift table or a table of pairs.
    Kernel(Kernel),
    /// One length, with the ranges that each byte may be in.
    Fixed(Fixed),
    /// A kernel for the ASCII strings of the language, and an engine for the others.
    AsciiFirst(Box<Whole>, WholeConst),
    /// The position automaton.
    BitParallel(Rc<BitParallel>),
}

/// Such an engine that a `const fn` can run, and a stream.
#[derive(Clone, Debug)]
pub enum WholeConst {
    /// A generated loop over the nested `match`, which needs no flags.
    Listing(Rc<layout::Dfa>),
    /// The runtime's loop over a DFA.
    Dfa(Rc<layout::Dfa>),
    /// The NFA.
    Simulation(Rc<Simulation>),
}

impl From<WholeConst> for Whole {
    fn from(engine: WholeConst) -> Self {
        Self::Const(engine)
    }
}

impl Whole {
    pub(super) fn stack_size(&self) -> usize {
        match self {
            Self::Const(WholeConst::Simulation(simulation)) => simulation.stack_size(0),
            Self::Const(WholeConst::Listing(_) | WholeConst::Dfa(_)) => 0,
            Self::Kernel(_) | Self::Fixed(_) | Self::AsciiFirst(..) | Self::BitParallel(_) => 0,
        }
    }
}

impl Planner<'_> {
    /// The engines for run time and for `const` evaluation, given the minimal DFA if there is one.
    pub fn whole(
        &mut self,
        nfa: &Nfa,
        dfa: Option<&Dfa>,
    ) -> Result<(Choice<Whole>, Choice<WholeConst>), Refusal> {
        let Some(dfa) = dfa else {
            let constant =
                Choice::new(WholeConst::Simulation(self.simulation(nfa, true, 0)?), self.why_no_dfa());
            let fastest = match self.bit_parallel(nfa, true) {
                Some(automaton) => {
                    constant.clone().within(&[Reason::NoPriorities], |_| Whole::BitParallel(automaton))
                }
                None => constant.clone().within(&[], Whole::Const),
            };
            return Ok((fastest, constant));
        };
        let constant = self.whole_const(nfa, dfa)?;
        if !self.picks_for_speed() {
            return Ok((constant.clone().within(&[], Whole::Const), constant));
        }
        let reads_chars = matches!(self.encoding, Encoding::Chars(_));
        let kernel = self.kernel(dfa, reads_chars);
        let mut general = || match &constant.engine {
            WholeConst::Listing(_) => {
                Ok(Choice::new(WholeConst::Dfa(self.tables(nfa, dfa)?), Reason::LargeDfa))
            }
            WholeConst::Dfa(_) | WholeConst::Simulation(_) => Ok::<_, Refusal>(constant.clone()),
        };
        let fastest = match kernel {
            Some(kernel) if reads_chars => {
                let general = general()?.engine;
                kernel
                    .within(&[Reason::DecodingIsSlow], |kernel| Whole::AsciiFirst(Box::new(kernel), general))
            }
            Some(kernel) => kernel,
            None => general()?.within(&[], Whole::Const),
        };
        Ok((fastest, constant))
    }

    fn picks_for_speed(&self) -> bool {
        self.options.engine == Engine::Auto && self.options.optimize == Optimize::Speed
    }

    fn whole_const(&mut self, nfa: &Nfa, dfa: &Dfa) -> Result<Choice<WholeConst>, Refusal> {
        if dfa.has_probes() {
            return Ok(Choice::new(WholeConst::Dfa(self.tables(nfa, dfa)?), Reason::Probes));
        }
        let form = match self.picks_for_speed() && has_at_most_ranges(dfa, MOST_LISTED_RANGES) {
            true => Choice::new(Form::Match, Reason::SmallListing),
            false => self.form(dfa),
        };
        let engine = if form.engine == Form::Match {
            let (flags, skips) = (layout::flags(dfa), vec![None; dfa.labels.len()]);
            let settings =
                Settings { encoding: &self.encoding, probes: &[], flags, skips, form: &|_| Form::Match };
            WholeConst::Listing(Rc::new(layout::dfa(dfa, settings)))
        } else {
            WholeConst::Dfa(self.tables(nfa, dfa)?)
        };
        Ok(form.within(&[], |_| engine))
    }

    fn kernel(&self, dfa: &Dfa, ascii_only: bool) -> Option<Choice<Whole>> {
        if !self.may(Optimization::Kernels) || dfa.has_probes() {
            return None;
        }
        if let Some(fixed) = layout::fixed(dfa, ascii_only) {
            return Some(Choice::new(Whole::Fixed(fixed), Reason::OneShape));
        }
        let kernel = layout::kernel(dfa, ascii_only)?;
        let reason = match kernel.stride {
            Stride::Shift(_) => Reason::FitsWord,
            Stride::Pairs { .. } => Reason::FewStates,
        };
        Some(Choice::new(Whole::Kernel(kernel), reason))
    }
}
