//! What all the choices for one pattern share: its options, its encoding and its probes.

use std::rc::Rc;

use super::Reason;
use super::interpreter::Job;
use super::predict::is_explosive;
use crate::alphabet::Encoding;
use crate::dfa::{Budget, Dfa, Goal, determinize, minimize};
use crate::direct::Direct;
use crate::layout::{self, Bytecode, Probe, Ranges, Settings, Simulation};
use crate::limits::{DEFAULT_MATCH_STATE_LIMIT, Overflow, Refusal};
use crate::nfa::{self, Builder, Nfa};
use crate::options::{Engine, Optimize, Options};
use crate::syntax::{Expr, Haystack};

/// An optimisation that tests can turn off. No answer depends on any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimization {
    /// Shift tables, fixed-length checks and formulas for the whole input.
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
    /// Groups at fixed offsets.
    FixedGroups,
    /// Direct code in place of a program.
    DirectCode,
    /// A DFA of a looser pattern that races a stalled walk.
    Screens,
    /// Leaving out the DFAs that are predicted to be large.
    Prediction,
}

impl Optimization {
    /// Every optimization.
    pub const ALL: [Self; 12] = [
        Self::Kernels,
        Self::Skips,
        Self::Anchors,
        Self::Attempts,
        Self::Prefilters,
        Self::InnerLiterals,
        Self::LeadingLoops,
        Self::Literals,
        Self::FixedGroups,
        Self::DirectCode,
        Self::Screens,
        Self::Prediction,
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
    /// Why no DFA is to be started, if none is.
    pub(super) against_dfas: Option<Reason>,
    /// The flash that a program would take besides its engine, if that decides against a larger DFA.
    pub(super) program_flash: Option<usize>,
    pub(super) disabled: &'a [Optimization],
    pub(super) probes: Vec<(nfa::Probe, Rc<Probe>)>,
    /// How its programs must read the input, if they have no choice.
    pub(super) program_encoding: Option<Encoding>,
    /// The programs made so far, each with its patterns and their closing look-aheads.
    pub(super) programs: Vec<(Vec<Expr>, Rc<Bytecode>)>,
    /// The patterns that were asked for direct code, and the answers.
    pub(super) direct_code: Vec<(Expr, Option<Rc<Direct>>)>,
    /// The loosened patterns so far, each with its DFA.
    pub(super) screens: Vec<(Expr, Rc<layout::Dfa>)>,
    /// The encodings that are in use.
    pub(super) encodings: Vec<Encoding>,
}

impl<'a> Planner<'a> {
    /// A planner that uses every optimisation but those `disabled`.
    pub fn new(
        haystack: Haystack,
        options: Options,
        encoding: Encoding,
        disabled: &'a [Optimization],
    ) -> Self {
        let encoding = encoding.tuned(options.optimize);
        Self {
            haystack,
            options,
            encodings: vec![encoding.clone()],
            encoding,
            direct_code: Vec::new(),
            screens: Vec::new(),
            disabled,
            against_dfas: matches!(options.engine, Engine::Backtrack | Engine::Nfa).then_some(Reason::Option),
            program_flash: None,
            probes: Vec::new(),
            program_encoding: None,
            programs: Vec::new(),
        }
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

    /// Whether the choice of an engine is free, and goes by flash.
    pub(super) fn picks_for_size(&self) -> bool {
        self.options.engine == Engine::Auto && self.options.optimize == Optimize::Size
    }

    /// Rules out the DFAs of `expr` that would be large, unless the options ask for them.
    pub fn predict(&mut self, tree: &crate::syntax::Normalized, must_fit: bool) {
        let is_free = self.options.engine == Engine::Auto && self.options.state_limit.is_none();
        if !is_free || !self.may(Optimization::Prediction) {
            return;
        }
        let expr = &tree.body;
        let searched = if tree.tail.is_empty() {
            tree.grouped.clone()
        } else {
            Expr::new(crate::syntax::Kind::Group(1, expr.clone()))
        };
        let job =
            Job { exprs: std::slice::from_ref(&searched), tail: &tree.tail, floats: true, ..Job::default() };
        if is_explosive(expr)
            && !(must_fit && matches!(self.simulation(&job), Err(Refusal::StackTooLarge(_))))
        {
            self.against_dfas = Some(Reason::Explosive);
        } else if self.options.optimize == Optimize::Size {
            let program = self.simulation(&Job { exprs: std::slice::from_ref(expr), ..Job::default() });
            self.program_flash = program.ok().map(|Simulation { bytecode, .. }| bytecode.code.len());
        }
    }

    /// Thompson's construction in this encoding, if any DFA may be made of it.
    pub fn nfa(&self, exprs: &[Expr], tail: &[Expr]) -> Result<Option<Nfa>, Refusal> {
        self.may_build_dfas().then(|| self.thompson().patterns_with_tail(exprs, tail)).transpose()
    }

    /// Thompson's construction in this encoding.
    pub fn thompson(&self) -> Builder<'_> {
        Builder::new(&self.encoding, self.haystack, self.options.state_limit)
            .polynomial(self.options.polynomial)
    }

    /// The budget for a DFA of `nfa` under the user's options.
    pub fn budget(&self, nfa: &Nfa) -> Budget {
        let limit = self.options.state_limit;
        match self.options.engine {
            Engine::Auto | Engine::Backtrack | Engine::Nfa => Budget::optional(nfa, limit),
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
            _ if !self.may_build_dfas() => Ok(None),
            Engine::Auto | Engine::Backtrack | Engine::Nfa => {
                Ok(construct(self.budget(nfa)).ok().filter(|dfa| self.beat_a_program(&[dfa])))
            }
            Engine::Match | Engine::Table => {
                construct(self.budget(nfa)).map(Some).map_err(Refusal::DfaTooLarge)
            }
        }
    }

    /// The minimal DFA of `nfa`, or `None` if another engine is to serve.
    pub fn dfa(&self, nfa: &Nfa, goal: Goal) -> Result<Option<Dfa>, Refusal> {
        self.within_budget(nfa, |budget| minimal_dfa(nfa, goal, budget))
    }

    /// Whether any work is left to DFAs.
    pub(super) fn may_build_dfas(&self) -> bool {
        self.against_dfas.is_none()
    }

    /// Why [`Self::dfa`] gave `None`.
    pub(super) fn why_no_dfa(&self) -> Reason {
        self.against_dfas.unwrap_or(if self.program_flash.is_some() {
            Reason::SmallestForm
        } else {
            Reason::NoDfa
        })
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
        let probes = &self.probes(&nfa.probes)?;
        let form = &|dfa: &Dfa| self.form(dfa).engine;
        Ok(layout::dfa(dfa, Settings { encoding: &self.encoding, probes, flags, skips, form }))
    }
}

/// The subset construction and then Hopcroft's minimisation.
pub(super) fn minimal_dfa(nfa: &Nfa, goal: Goal, budget: Budget) -> Result<Dfa, Overflow> {
    budget.admit(minimize(&determinize(nfa, goal, budget)?))
}
