//! The engines that follow a pattern's paths: direct code, the backtracker, and the simulation behind both.

use std::rc::Rc;

use super::{Choice, Optimization, Planner, Reason, Screen};
use crate::alphabet::Encoding;
use crate::direct::{self, Budgeted, Direct};
use crate::layout::{self, Backtracker, Bytecode, Prefilter, Probe, Purpose, Simulation};
use crate::limits::{MOST_STACK_BYTES, Refusal};
use crate::nfa::Builder;
use crate::options::{Engine, Optimize};
use crate::syntax::{Expr, Look, is_anchored, rereads_lines, with_runs};

/// The most steps of direct code. Each takes rustc about a third of a millisecond with optimisation.
const MOST_STEPS: usize = 120;
/// The steps for a byte of input, at worst, up to which fast code goes without a budget.
const MOST_FAST_WORK: u64 = 64;
/// The same for small code, where a budget links the simulation.
const MOST_SMALL_WORK: u64 = 4096;

/// An engine that follows the paths of a pattern.
#[derive(Clone, Debug)]
pub enum Interpreter {
    /// One at a time, with the simulation behind that.
    DepthFirst(Rc<DepthFirst>),
    /// With all threads in step.
    Simulation(Simulation),
}

/// A walk and its simulation.
#[derive(Clone, Debug)]
pub struct DepthFirst {
    /// Runs first.
    pub walk: Walk,
    /// Says where matches can begin.
    pub prefilter: Option<Rc<Prefilter>>,
    /// The queries in which the walk can give up.
    pub budgeted: Budgeted,
    /// Races it there.
    pub screen: Option<Screen>,
    /// Takes over if it does give up.
    pub simulation: Simulation,
}

/// A way to follow paths in order of priority.
#[derive(Clone, Debug)]
pub enum Walk {
    /// Generated code, and the tables of its probes.
    Direct(Rc<Direct>, Vec<Rc<Probe>>),
    /// An interpreter of the simulation's program.
    Backtracker(Backtracker),
}

impl Interpreter {
    /// The simulation that it is or has.
    pub fn simulation(&self) -> &Simulation {
        match self {
            Self::DepthFirst(engine) => &engine.simulation,
            Self::Simulation(simulation) => simulation,
        }
    }

    /// Its direct code, if it has any.
    pub fn direct(&self) -> Option<&Direct> {
        match self {
            Self::DepthFirst(engine) if let Walk::Direct(code, _) = &engine.walk => Some(code),
            _ => None,
        }
    }
}

/// What an interpreter is to do.
#[derive(Default)]
pub(super) struct Job<'a> {
    /// The patterns.
    pub exprs: &'a [Expr],
    /// The look-aheads that end the first, if they are to be read as part of it.
    pub tail: &'a [Expr],
    /// Whether a look-ahead that it does not read can make a match end sooner than the pattern prefers.
    pub ends_early: bool,
    /// Whether it searches.
    pub floats: bool,
    /// Whether it is asked about input that no other engine has found to match, and so can use a screen.
    pub may_miss: bool,
    /// The DFA that finds where its matches end, if there is one.
    pub search_dfa: Option<&'a Rc<layout::Dfa>>,
    /// The groups that it finds, besides group 0.
    pub groups: usize,
    /// Says where matches can begin.
    pub prefilter: Option<Rc<Prefilter>>,
}

impl Planner<'_> {
    /// The engine for `job`, which no DFA does for this reason.
    pub(super) fn interpreter(&mut self, job: Job, reason: Reason) -> Result<Choice<Interpreter>, Refusal> {
        let simulation = self.simulation(&job)?;
        let only_simulated = |against| {
            let mut reasons = vec![reason, against];
            reasons.dedup();
            Ok(Choice { engine: Interpreter::Simulation(simulation.clone()), reasons })
        };
        let Bytecode { fast, anchored, needs, .. } = *simulation.bytecode;
        let floats = job.floats && !anchored;
        let (walk, attempt, search) = if self.options.engine == Engine::Nfa {
            return only_simulated(Reason::Option);
        } else if job.exprs.iter().any(rereads_lines) {
            return only_simulated(Reason::RereadsLines);
        } else if let Some(code) = self.direct(&job) {
            let Budgeted { attempt, search } = code.budgeted;
            (
                Walk::Direct(code.clone(), self.probes(&code.probes)?),
                attempt,
                if floats { search } else { attempt },
            )
        } else if !fast {
            return only_simulated(Reason::OneEngine);
        } else if layout::backtracker(&simulation.bytecode).is_none() {
            return only_simulated(Reason::ManyEmptyLoops);
        } else {
            let backtracker = layout::backtracker(&simulation.bytecode).unwrap();
            (Walk::Backtracker(backtracker), true, true)
        };
        let screen = (search && job.may_miss && (floats || needs.frames != Some(0)))
            .then(|| self.screen(job.exprs, job.search_dfa))
            .flatten();
        let budgeted = Budgeted { attempt, search };
        let engine = DepthFirst { walk, prefilter: job.prefilter, budgeted, screen, simulation };
        Ok(Choice::new(Interpreter::DepthFirst(Rc::new(engine)), reason))
    }

    /// The direct code for `job`, if it can have any. All operations that ask for the same share one.
    pub(super) fn direct(&mut self, job: &Job) -> Option<Rc<Direct>> {
        let fast = self.options.optimize == Optimize::Speed;
        // For size there is no backtracker, and direct code is the only walk.
        let is_wanted =
            self.may(Optimization::DirectCode) && !(fast && self.options.engine == Engine::Backtrack);
        let ([expr], [], false, true) = (job.exprs, job.tail, job.ends_early, is_wanted) else { return None };
        // A search with long counted gaps spends its time in scans, where the backtracker is as fast and builds faster.
        if fast && self.against_dfas == Some(Reason::Explosive) && !is_anchored(expr, Look::Start) {
            return None;
        }
        if let Some((_, known)) = self.direct_code.iter().find(|(known, _)| known == expr) {
            return known.clone();
        }
        let settings = direct::Settings {
            encoding: &self.program_encoding(job.exprs),
            haystack: self.haystack,
            fast,
            most_steps: MOST_STEPS,
            most_work: if fast { MOST_FAST_WORK } else { MOST_SMALL_WORK },
        };
        let code = direct::direct(&if fast { with_runs(expr) } else { expr.clone() }, settings).map(Rc::new);
        self.direct_code.push((expr.clone(), code.clone()));
        code
    }

    /// How the programs and the direct code of `exprs` read the input.
    fn program_encoding(&mut self, exprs: &[Expr]) -> Encoding {
        let own = || Encoding::for_bytecode(exprs, self.haystack).tuned(self.options.optimize);
        let encoding = self.program_encoding.clone().unwrap_or_else(own);
        // Equal encodings become one, so that the expansion has their tables once.
        self.encodings.iter().find(|known| **known == encoding).cloned().unwrap_or_else(|| {
            self.encodings.push(encoding.clone());
            encoding
        })
    }

    /// The simulation for `job`, if it fits on a stack.
    pub(super) fn simulation(&mut self, job: &Job) -> Result<Simulation, Refusal> {
        let simulation = layout::simulation(&self.bytecode(job)?, job.floats, job.groups);
        match simulation.room.bytes() {
            bytes if bytes > MOST_STACK_BYTES => Err(Refusal::StackTooLarge(bytes)),
            _ => Ok(simulation),
        }
    }

    /// The program for `job`. All operations that ask for the same share one.
    fn bytecode(&mut self, &Job { exprs, tail, ends_early, .. }: &Job) -> Result<Rc<Bytecode>, Refusal> {
        let all = [exprs, tail].concat();
        if let Some((_, known)) = self.programs.iter().find(|(known, _)| *known == all && !ends_early) {
            return Ok(known.clone());
        }
        let haystack = self.haystack;
        let encoding = &self.program_encoding(&all);
        let anchored = exprs.iter().all(|expr| is_anchored(expr, Look::Start));
        let fast = self.options.optimize == Optimize::Speed;
        let exprs =
            &exprs.iter().map(|expr| if fast { with_runs(expr) } else { expr.clone() }).collect::<Vec<_>>();
        for unrolls in [false, true] {
            let nfa = Builder::new(encoding, haystack, self.options.state_limit)
                .polynomial(self.options.polynomial)
                .counted(exprs, tail, unrolls)?;
            let probes = self.probes(nfa.probes())?;
            if let Some(bytecode) =
                layout::bytecode(&nfa, Purpose { encoding, haystack, anchored, ends_early, fast }, probes)
            {
                let bytecode = Rc::new(bytecode);
                self.programs.push((all, bytecode.clone()));
                return Ok(bytecode);
            }
        }
        Err(Refusal::NfaTooLarge)
    }
}
