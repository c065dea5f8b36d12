//! The engines of a table of rules: a sieve that picks the few worth running, and a program for each.

use super::interpreter::Job;
use super::{Interpreter, Optimization, Plan, Planner, Reason};
use crate::alphabet::Encoding;
use crate::layout::{self, Room, Sieve, Simulation};
use crate::limits::{Blame, Refusal};
use crate::options::Engine;
use crate::prefilter::required_literals;
use crate::syntax::{Look, Normalized, Pattern, is_anchored};

/// The fewest rules for which a pass of the sieve costs less than the prefilters of them all.
const FEWEST_SIFTED: usize = 8;

/// The engines of a table.
#[derive(Clone, Debug)]
pub struct TablePlan {
    /// The engines of each rule.
    pub rules: Vec<Rule>,
    /// They pick the rules to run. With none, all run.
    pub sieves: Vec<Sieve>,
}

/// The engines of one rule.
#[derive(Clone, Debug)]
pub enum Rule {
    /// One program does everything.
    Program(Interpreter),
    /// Those of a pattern of its own: the options ask for DFAs, or its look-around ends it or has groups.
    Pattern(Box<Plan>),
}

impl Planner<'_> {
    /// The engines for `patterns`. `compile` plans one alone.
    pub fn table(
        &self,
        patterns: &[Pattern],
        compile: impl Fn(&Pattern) -> Result<Plan, Refusal>,
    ) -> Result<TablePlan, Blame> {
        let trees: Vec<_> = patterns.iter().map(|pattern| Normalized::new(&pattern.expr)).collect();
        let wants_dfas = matches!(self.options.engine, Engine::Match | Engine::Table)
            || self.options.state_limit.is_some();
        let rule = |(index, (pattern, tree)): (usize, (&Pattern, &Normalized))| {
            let rule = match wants_dfas || !tree.tail.is_empty() || !tree.capturing.is_empty() {
                true => compile(pattern).map(|plan| Rule::Pattern(Box::new(plan))),
                false => self.program_alone(tree, pattern.group_names.len() - 1).map(Rule::Program),
            };
            rule.map_err(|refusal| refusal.of(index))
        };
        let mut rules: Vec<_> =
            patterns.iter().zip(&trees).enumerate().map(rule).collect::<Result<_, _>>()?;
        if self.picks_for_size() {
            keep_one_engine(&mut rules);
        }
        let is_sifted = self.may_grow(Optimization::Prefilters) && patterns.len() >= FEWEST_SIFTED;
        let sieves = is_sifted.then(|| {
            layout::sieves(&required_literals(&trees.iter().map(Normalized::outline).collect::<Vec<_>>()))
        });
        Ok(TablePlan { rules, sieves: sieves.unwrap_or_default() })
    }

    /// The program that searches for one pattern among many, which has no tail, and finds its groups.
    pub(super) fn program_alone(&self, tree: &Normalized, groups: usize) -> Result<Interpreter, Refusal> {
        let mut planner = self.with_encoding(Encoding::Bytes);
        let prefilter = if is_anchored(&tree.body, Look::Start) { None } else { planner.prefilter(tree) };
        let prefilter = prefilter.filter(|prefilter| prefilter.scan.is_some());
        let job = Job {
            exprs: std::slice::from_ref(&tree.grouped),
            floats: true,
            groups,
            prefilter,
            ..Job::default()
        };
        Ok(planner.interpreter(job, Reason::OneOfMany)?.engine)
    }
}

/// If one rule links the simulation, all use that, in room of one size. That saves the flash of the backtracker.
fn keep_one_engine(rules: &mut [Rule]) {
    let never_simulates = |rule: &Rule| matches!(rule, Rule::Program(Interpreter::Backtracker(_)));
    if rules.iter().all(never_simulates) {
        return;
    }
    let programs = rules
        .iter_mut()
        .filter_map(|rule| if let Rule::Program(program) = rule { Some(program) } else { None });
    let programs: Vec<_> = programs.collect();
    let most = |size: fn(Room) -> usize| {
        programs.iter().map(|program| size(program.simulation().room)).max().unwrap_or(0)
    };
    let (words, slots) = (most(|room| room.words), most(|room| room.slots));
    for program in programs {
        let Simulation { bytecode, room } = program.simulation().clone();
        *program = Interpreter::Simulation(Simulation { bytecode, room: Room { words, slots, ..room } });
    }
}
