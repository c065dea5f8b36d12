//! The two engines that run a compact program: the backtracker, and the simulation alone.

use std::rc::Rc;

use super::{Choice, Planner, Reason};
use crate::alphabet::Encoding;
use crate::layout::{self, Backtracker, Bytecode, Prefilter, Purpose, Simulation};
use crate::limits::{MOST_STACK_BYTES, Refusal};
use crate::nfa::Builder;
use crate::options::{Engine, Optimize};
use crate::syntax::{Expr, Look, is_anchored, rereads_lines, with_runs};

/// The most cells of a backtracker. They are cleared before each search, and each loop whose round can be
/// empty takes a few.
const MOST_CELLS: usize = 256;

/// An engine that runs a program.
#[derive(Clone, Debug)]
pub enum Interpreter {
    /// Depth first, with the simulation behind it.
    Backtracker(Rc<Backtracker>),
    /// With all threads in step.
    Simulation(Simulation),
}

impl Interpreter {
    /// The simulation that it is or has.
    pub fn simulation(&self) -> &Simulation {
        match self {
            Self::Backtracker(backtracker) => &backtracker.simulation,
            Self::Simulation(simulation) => simulation,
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
    /// The groups that it finds, besides group 0.
    pub groups: usize,
    /// Says where matches can begin.
    pub prefilter: Option<Rc<Prefilter>>,
}

impl Planner<'_> {
    /// The engine for `job`, which no DFA does for this reason.
    pub(super) fn interpreter(&mut self, job: Job, reason: Reason) -> Result<Choice<Interpreter>, Refusal> {
        let simulation = self.simulation(&job)?;
        let reason_against = if self.options.engine == Engine::Nfa {
            Reason::Option
        } else if job.exprs.iter().any(rereads_lines) {
            Reason::RereadsLines
        } else if simulation.bytecode.needs.cells > MOST_CELLS {
            Reason::ManyEmptyLoops
        } else {
            let prefilter = job.prefilter.filter(|_| simulation.bytecode.fast);
            let backtracker = layout::backtracker(simulation.clone(), job.floats, prefilter);
            if !(backtracker.budgeted && self.picks_for_size()) {
                return Ok(Choice::new(Interpreter::Backtracker(Rc::new(backtracker)), reason));
            }
            Reason::OneEngine
        };
        let mut reasons = vec![reason, reason_against];
        reasons.dedup();
        Ok(Choice { engine: Interpreter::Simulation(simulation), reasons })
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
        let encoding = &self
            .program_encoding
            .clone()
            .unwrap_or_else(|| Encoding::for_bytecode(&all, haystack).tuned(self.options.optimize));
        let anchored = exprs.iter().all(|expr| is_anchored(expr, Look::Start));
        let fast = self.options.optimize == Optimize::Speed;
        let exprs =
            &exprs.iter().map(|expr| if fast { with_runs(expr) } else { expr.clone() }).collect::<Vec<_>>();
        for unrolls in [false, true] {
            let nfa =
                Builder::new(encoding, haystack, self.options.state_limit).counted(exprs, tail, unrolls)?;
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
