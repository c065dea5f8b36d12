//! What all the choices for one pattern share: its options, its encoding and its probes.

use std::rc::Rc;

use super::Probe;
use crate::alphabet::Encoding;
use crate::dfa::{Budget, Dfa, Goal, Overflow, determinize, minimize};
use crate::limits::{DEFAULT_MATCH_STATE_LIMIT, Refusal};
use crate::nfa::{self, Builder, Nfa};
use crate::options::{Engine, Optimize, Options};
use crate::syntax::{Direction, Haystack};

/// An optimisation that tests can turn off. No answer depends on any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    /// Shift tables and fixed-length checks for the whole input.
    Kernels,
    /// Vector scans in states that loop.
    Skips,
    /// Using `\A`, `\z` or a fixed length in place of a pass.
    Anchors,
    /// Anchored attempts in place of a floating DFA.
    Attempts,
    /// A vector scan that says where to attempt.
    Scanners,
    /// Scanning for a factor that is not a prefix.
    InnerFactors,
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

impl Tactic {
    /// Every tactic.
    pub const ALL: [Self; 11] = [
        Self::Kernels,
        Self::Skips,
        Self::Anchors,
        Self::Attempts,
        Self::Scanners,
        Self::InnerFactors,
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
    disabled: &'a [Tactic],
    probes: Vec<(nfa::Probe, Rc<Probe>)>,
}

impl<'a> Planner<'a> {
    /// A planner that uses every tactic but those `disabled`.
    pub fn new(haystack: Haystack, options: Options, encoding: Encoding, disabled: &'a [Tactic]) -> Self {
        Self { haystack, options, encoding, disabled, probes: Vec::new() }
    }

    /// A planner with the same options for automata that read the input another way.
    pub fn with_encoding(&self, encoding: Encoding) -> Self {
        Self::new(self.haystack, self.options, encoding, self.disabled)
    }

    /// Whether `tactic` is allowed.
    pub fn may(&self, tactic: Tactic) -> bool {
        !self.disabled.contains(&tactic)
    }

    /// Whether `tactic`, which trades size for speed, is allowed and wanted.
    pub fn may_grow(&self, tactic: Tactic) -> bool {
        self.options.optimize == Optimize::Speed && self.may(tactic)
    }

    /// Thompson's construction in this encoding.
    pub fn builder(&self) -> Builder<'_> {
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

    /// The minimal DFA of `nfa`, or `None` if the NFA is to be simulated.
    pub fn dfa(&self, nfa: &Nfa, goal: Goal) -> Result<Option<Dfa>, Refusal> {
        match self.options.engine {
            Engine::Nfa => Ok(None),
            Engine::Auto => Ok(minimal_dfa(nfa, goal, self.budget(nfa)).ok()),
            Engine::Match | Engine::Table => {
                minimal_dfa(nfa, goal, self.budget(nfa)).map(Some).map_err(Refusal::DfaTooLarge)
            }
        }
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
        let mut nfa = inner.builder().patterns(body)?;
        if backward {
            nfa = nfa.reversed();
        }
        let dfa = minimal_dfa(&nfa, Goal::Shortest, inner.budget(&nfa)).map_err(Refusal::ProbeTooLarge)?;
        inner.probes = std::mem::take(&mut self.probes);
        let machine =
            if backward { inner.machine_without_skips(&nfa, &dfa) } else { inner.machine(&nfa, &dfa) };
        let plan = Rc::new(Probe { machine: machine?, backward });
        self.probes = inner.probes;
        self.probes.push((probe.clone(), plan.clone()));
        Ok(plan)
    }
}

/// The subset construction and then Hopcroft's minimisation.
fn minimal_dfa(nfa: &Nfa, goal: Goal, budget: Budget) -> Result<Dfa, Overflow> {
    budget.admit(minimize(&determinize(nfa, goal, budget)?))
}
