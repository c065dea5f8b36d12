//! Making the engines that follow a pattern's paths: direct code, the backtracker, and the simulation behind both.

use std::rc::Rc;

use super::automata::Dfas;
use super::maker::{recall, with_tables};
use super::{Choice, DepthFirst, Interpreter, Maker, Planned, Reason, Walk};
use crate::alphabet::Encoding;
use crate::cost;
use crate::direct::{self, Budgeted, Direct};
use crate::layout::{self, Bytecode, Prefilter, Purpose, Simulation};
use crate::limits::{MOST_STACK_BYTES, Refusal};
use crate::nfa::Builder;
use crate::optimization::Optimization;
use crate::options::Engine;
use crate::syntax::{Expr, Look, is_anchored, rereads_lines, with_runs};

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
    /// How a near miss is ruled out, if it is asked about input that no other engine has found to match.
    pub screening: Option<Screening<'a>>,
}

/// What a screen is made of.
#[derive(Clone, Copy)]
pub(super) enum Screening<'a> {
    /// A looser pattern.
    Loose,
    /// The DFA of the search, if that is small enough.
    Exact(&'a Rc<layout::Dfa>),
}

impl Maker {
    /// The engine for `job` of a pattern that gets these DFAs, none of which does it for this reason.
    pub(super) fn interpreter(&self, job: Job, dfas: Dfas, reason: Reason) -> Planned<Choice<Interpreter>> {
        let simulation = self.simulation(&job)?;
        let walk = if self.options.engine == Engine::Nfa {
            Err(Reason::Option)
        } else if job.exprs.iter().any(rereads_lines) {
            Err(Reason::RereadsLines)
        } else {
            (self.aim.walk)(self, dfas, &job, &simulation)?
        };
        Ok(match walk {
            Ok(walk) => {
                Choice::new(Interpreter::DepthFirst(Rc::new(self.depth_first(job, walk, simulation))), reason)
            }
            Err(against) if against == reason => Choice::new(Interpreter::Simulation(simulation), reason),
            Err(against) => {
                Choice { engine: Interpreter::Simulation(simulation), reasons: vec![reason, against] }
            }
        })
    }

    fn depth_first(&self, job: Job, walk: Walk, simulation: Simulation) -> DepthFirst {
        let Bytecode { anchored, needs, .. } = *simulation.bytecode;
        let floats = job.floats && !anchored;
        let budgeted = match &walk {
            Walk::Direct(code, _) if floats => code.budgeted,
            Walk::Direct(code, _) => Budgeted { search: code.budgeted.attempt, ..code.budgeted },
            Walk::Backtracker(_) => Budgeted { attempt: true, search: true },
        };
        let can_stall = budgeted.search && (floats || needs.frames != Some(0));
        let screen = can_stall.then(|| self.screen(&job)).flatten();
        DepthFirst { walk, prefilter: job.prefilter, budgeted, screen, simulation }
    }

    /// The walk by `code`.
    pub(super) fn direct_walk(&self, code: Rc<Direct>) -> Planned<Walk> {
        let probes = self.probes(&code.probes)?;
        Ok(Walk::Direct(code, probes))
    }

    /// The direct code for `job`, if it can have any. All operations that ask for the same share one.
    pub(super) fn direct(&self, job: &Job) -> Option<Rc<Direct>> {
        let Job { exprs: [expr], tail: [], ends_early: false, .. } = job else { return None };
        self.may(Optimization::DirectCode).then_some(())?;
        recall(&self.direct_code, expr).unwrap_or_else(|| {
            let fast = self.aim.is_fast;
            let settings = direct::Settings {
                encoding: &self.program_encoding(job.exprs),
                haystack: self.haystack,
                fast,
                most_steps: cost::build::DIRECT_STEPS,
                most_work: if fast { cost::walk::FAST_UNBUDGETED } else { cost::walk::SMALL_UNBUDGETED },
            };
            let code = direct::direct(&self.prepared(expr), settings).map(Rc::new);
            self.direct_code.borrow_mut().push((expr.clone(), code.clone()));
            code
        })
    }

    /// The simulation for `job`, if it fits on a stack.
    pub(super) fn simulation(&self, job: &Job) -> Planned<Simulation> {
        let simulation = layout::simulation(&self.bytecode(job)?, job.floats, job.groups);
        match simulation.room.bytes() {
            bytes if bytes > MOST_STACK_BYTES => Err(Refusal::StackTooLarge(bytes)),
            _ => Ok(simulation),
        }
    }

    /// The program for `job`. All operations that ask for the same share one.
    fn bytecode(&self, &Job { exprs, tail, ends_early, .. }: &Job) -> Planned<Rc<Bytecode>> {
        let all = [exprs, tail].concat();
        if let Some(known) = recall(&self.programs, &all).filter(|_| !ends_early) {
            return Ok(known);
        }
        let purpose = Purpose {
            encoding: &self.program_encoding(&all),
            haystack: self.haystack,
            anchored: exprs.iter().all(|expr| is_anchored(expr, Look::Start)),
            ends_early,
            fast: self.aim.is_fast,
            switches: self.may(Optimization::Switches),
        };
        let exprs: Vec<_> = exprs.iter().map(|expr| self.prepared(expr)).collect();
        // A count that does not fit in a state beside its instruction is written out.
        for unrolls in [false, true] {
            let nfa = Builder::new(purpose.encoding, self.haystack, self.options.state_limit)
                .polynomial(self.options.polynomial)
                .counted(&exprs, tail, unrolls)?;
            if let Some(bytecode) = layout::bytecode(&nfa, purpose, self.probes(nfa.probes())?).map(Rc::new) {
                self.programs.borrow_mut().push((all, bytecode.clone()));
                return Ok(bytecode);
            }
        }
        Err(Refusal::NfaTooLarge)
    }

    /// `expr` with the runs that fast code scans by vectors.
    fn prepared(&self, expr: &Expr) -> Expr {
        if self.aim.is_fast { with_runs(expr) } else { expr.clone() }
    }

    /// How the programs and the direct code of `exprs` read the input.
    fn program_encoding(&self, exprs: &[Expr]) -> Encoding {
        if self.has_one_encoding {
            return self.encoding.clone();
        }
        let own = with_tables(Encoding::for_bytecode(exprs, self.haystack), self.allowed);
        // Equal encodings become one, so that the expansion has their tables once.
        let mut encodings = self.encodings.borrow_mut();
        encodings.iter().find(|known| **known == own).cloned().unwrap_or_else(|| {
            encodings.push(own.clone());
            own
        })
    }
}
