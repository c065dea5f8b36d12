//! What all the choices for one pattern share: its options, its encoding and its probes.

use std::rc::Rc;

use super::{FRAME_BYTES, Reason};
use crate::alphabet::Encoding;
use crate::dfa::{Budget, Dfa, Goal, determinize, minimize};
use crate::layout::{self, BitParallel, Probe, Ranges, Settings, Simulation};
use crate::limits::{DEFAULT_MATCH_STATE_LIMIT, MOST_STACK_BYTES, Overflow, Refusal};
use crate::nfa::{self, Builder, Nfa};
use crate::options::{Engine, Optimize, Options};
use crate::syntax::{Direction, Haystack};

/// An optimisation that tests can turn off. No answer depends on any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimization {
    /// Shift tables and fixed-length checks for the whole input.
    Kernels,
    /// Vector scans in states that loop.
    Skips,
    /// Using `\A`, `\z` or a fixed length in place of a pass.
    Anchors,
    /// Anchored attempts in place of a floating DFA.
    Attempts,
    /// A vector scan that says where to attempt.
    Prefilters,
    /// Scanning for a literal that is not a prefix.
    InnerLiterals,
    /// Passing over a leading loop after a failed attempt.
    LeadingLoops,
    /// Comparing a literal in place of running its DFA.
    Literals,
    /// The bit-parallel position automaton.
    BitParallel,
    /// Groups at fixed offsets.
    FixedGroups,
    /// The tagged DFA.
    TaggedDfa,
}

impl Optimization {
    /// Every optimization.
    pub const ALL: [Self; 11] = [
        Self::Kernels,
        Self::Skips,
        Self::Anchors,
        Self::Attempts,
        Self::Prefilters,
        Self::InnerLiterals,
        Self::LeadingLoops,
        Self::Literals,
        Self::BitParallel,
        Self::FixedGroups,
        Self::TaggedDfa,
    ];
}

/// Makes the parts of a plan.
pub struct Planner<'a> {
    /// What the pattern searches.
    pub haystack: Haystack,
    /// The user's options.
    pub options: Options,
    /// How its automata read the input.
    pub encoding: Encoding,
    disabled: &'a [Optimization],
    probes: Vec<(nfa::Probe, Rc<Probe>)>,
}

impl<'a> Planner<'a> {
    /// A planner that uses every optimisation but those `disabled`.
    pub fn new(
        haystack: Haystack,
        options: Options,
        encoding: Encoding,
        disabled: &'a [Optimization],
    ) -> Self {
        Self { haystack, options, encoding, disabled, probes: Vec::new() }
    }

    /// A planner with the same options for automata that read the input another way.
    pub fn with_encoding(&self, encoding: Encoding) -> Self {
        Self::new(self.haystack, self.options, encoding, self.disabled)
    }

    /// Whether `optimization` is allowed.
    pub fn may(&self, optimization: Optimization) -> bool {
        !self.disabled.contains(&optimization)
    }

    /// Whether `optimization`, which trades size for speed, is allowed and wanted.
    pub fn may_grow(&self, optimization: Optimization) -> bool {
        self.options.optimize == Optimize::Speed && self.may(optimization)
    }

    /// Thompson's construction in this encoding.
    pub fn thompson(&self) -> Builder<'_> {
        Builder::new(&self.encoding, self.haystack, self.options.state_limit)
    }

    /// The budget for a DFA of `nfa` under the user's options.
    pub fn budget(&self, nfa: &Nfa) -> Budget {
        let limit = self.options.state_limit;
        match self.options.engine {
            Engine::Auto | Engine::Nfa => Budget::optional(nfa, limit),
            Engine::Match => Budget::required(nfa, limit.or(Some(DEFAULT_MATCH_STATE_LIMIT))),
            Engine::Table => Budget::required(nfa, limit),
        }
    }

    /// The DFA that `construct` makes of `nfa`, or `None` if another engine is to serve.
    pub fn within_budget(
        &self,
        nfa: &Nfa,
        construct: impl FnOnce(Budget) -> Result<Dfa, Overflow>,
    ) -> Result<Option<Dfa>, Refusal> {
        match self.options.engine {
            Engine::Nfa => Ok(None),
            Engine::Auto => Ok(construct(self.budget(nfa)).ok()),
            Engine::Match | Engine::Table => {
                construct(self.budget(nfa)).map(Some).map_err(Refusal::DfaTooLarge)
            }
        }
    }

    /// The minimal DFA of `nfa`, or `None` if another engine is to serve.
    pub fn dfa(&self, nfa: &Nfa, goal: Goal) -> Result<Option<Dfa>, Refusal> {
        self.within_budget(nfa, |budget| minimal_dfa(nfa, goal, budget))
    }

    /// Why [`Self::dfa`] gave `None`.
    pub(super) fn why_no_dfa(&self) -> Reason {
        if self.options.engine == Engine::Nfa { Reason::Option } else { Reason::NoDfa }
    }

    /// The tables of `dfa`, which was made from `nfa`, to run forwards.
    pub fn tables(&mut self, nfa: &Nfa, dfa: &Dfa) -> Result<Rc<layout::Dfa>, Refusal> {
        let flags = layout::flags(dfa);
        let skips = dfa.states().map(|state| self.skip(dfa, state, flags[state.index()], &flags)).collect();
        self.lay_out(nfa, dfa, flags, skips).map(Rc::new)
    }

    /// The same for a DFA that must see every code, as one that runs backwards does.
    pub fn tables_without_skips(&mut self, nfa: &Nfa, dfa: &Dfa) -> Result<Rc<layout::Dfa>, Refusal> {
        self.lay_out(nfa, dfa, layout::flags(dfa), vec![None; dfa.labels.len()]).map(Rc::new)
    }

    /// The same with the flags and the skips of each state given.
    pub(super) fn lay_out(
        &mut self,
        nfa: &Nfa,
        dfa: &Dfa,
        flags: Vec<u8>,
        skips: Vec<Option<Ranges>>,
    ) -> Result<layout::Dfa, Refusal> {
        let probes = &self.probes(nfa)?;
        let form = &|dfa: &Dfa| self.form(dfa).engine;
        Ok(layout::dfa(dfa, Settings { encoding: &self.encoding, probes, flags, skips, form }))
    }

    /// The simulation of `nfa`, whose patterns have `groups` groups besides group 0.
    pub(super) fn simulation(
        &mut self,
        nfa: &Nfa,
        anchored: bool,
        groups: usize,
    ) -> Result<Rc<Simulation>, Refusal> {
        let probes = self.probes(nfa)?;
        let simulation = layout::simulation(nfa, &self.encoding, probes, anchored, groups);
        match FRAME_BYTES + simulation.search_stack_size().max(simulation.stack_size(simulation.slots)) {
            bytes if bytes > MOST_STACK_BYTES => Err(Refusal::StackTooLarge(bytes)),
            _ => Ok(Rc::new(simulation)),
        }
    }

    /// The position automaton of `nfa`, if it is wanted and small enough.
    pub(super) fn bit_parallel(&self, nfa: &Nfa, anchored: bool) -> Option<Rc<BitParallel>> {
        let wanted = self.may_grow(Optimization::BitParallel);
        wanted.then(|| layout::bit_parallel(nfa, &self.encoding, anchored))?.map(Rc::new)
    }

    /// The plans of the probes of `nfa`. Each is made once a pattern.
    pub fn probes(&mut self, nfa: &Nfa) -> Result<Vec<Rc<Probe>>, Refusal> {
        nfa.probes.iter().map(|probe| self.probe(probe)).collect()
    }

    fn probe(&mut self, probe: &nfa::Probe) -> Result<Rc<Probe>, Refusal> {
        if let Some(known) = self.probes.iter().find(|known| known.0 == *probe) {
            return Ok(known.1.clone());
        }
        let body = std::slice::from_ref(&probe.body);
        let options = Options { engine: Engine::Table, ..self.options };
        let mut inner =
            Self::new(self.haystack, options, Encoding::for_anchored(body, self.haystack), self.disabled);
        let backward = probe.direction == Direction::Behind;
        let mut nfa = inner.thompson().patterns(body)?;
        if backward {
            nfa = nfa.reversed();
        }
        let dfa = minimal_dfa(&nfa, Goal::Shortest, inner.budget(&nfa)).map_err(Refusal::ProbeTooLarge)?;
        inner.probes = std::mem::take(&mut self.probes);
        let tables = if backward { inner.tables_without_skips(&nfa, &dfa) } else { inner.tables(&nfa, &dfa) };
        let plan = Rc::new(Probe { dfa: tables?, backward });
        self.probes = inner.probes;
        self.probes.push((probe.clone(), plan.clone()));
        Ok(plan)
    }
}

/// The subset construction and then Hopcroft's minimisation.
fn minimal_dfa(nfa: &Nfa, goal: Goal, budget: Budget) -> Result<Dfa, Overflow> {
    budget.admit(minimize(&determinize(nfa, goal, budget)?))
}
