//! The engines of a table of rules: a sieve that picks the few worth running, and a program for each.

use std::rc::Rc;

use super::interpreter::Job;
use super::{Interpreter, Optimization, Plan, Planner, Reason};
use crate::alphabet::Encoding;
use crate::direct::Direct;
use crate::layout::{self, Room, Sieve};
use crate::limits::{Blame, Refusal};
use crate::options::Engine;
use crate::prefilter::required_literals;
use crate::syntax::{Look, Normalized, Pattern, has_search_start, is_anchored};

/// The fewest rules for which a pass of the sieve costs less than the prefilters of them all.
const FEWEST_SIFTED: usize = 8;
/// The most rules that get direct code. In a longer table the sieve does most of the work, and the build would be slow.
const MOST_COMPILED_RULES: usize = 64;
/// The steps of direct code after which a table's other rules stay programs.
const MOST_STEPS: usize = 2_000;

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
    /// Those of a pattern of its own: the options ask for DFAs, it has a `\G`, or its look-around ends it or has groups.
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
        let mut steps_left = MOST_STEPS;
        let rule = |(index, (pattern, tree)): (usize, (&Pattern, &Normalized))| {
            let rule = match wants_dfas
                || !tree.tail.is_empty()
                || !tree.capturing.is_empty()
                || has_search_start(&pattern.expr)
            {
                true => compile(pattern).map(|plan| Rule::Pattern(Box::new(plan))),
                false => {
                    let compiles = patterns.len() <= MOST_COMPILED_RULES && steps_left > 0;
                    let engine = self.rule_alone(tree, pattern.group_names.len() - 1, compiles);
                    let steps = engine.as_ref().ok().and_then(Interpreter::direct).map_or(0, Direct::steps);
                    steps_left = steps_left.saturating_sub(steps);
                    engine.map(Rule::Program)
                }
            };
            rule.map_err(|refusal| refusal.of(index))
        };
        let mut rules: Vec<_> =
            patterns.iter().zip(&trees).enumerate().map(rule).collect::<Result<_, _>>()?;
        let is_sifted = self.may_grow(Optimization::Prefilters) && patterns.len() >= FEWEST_SIFTED;
        let sieves = is_sifted.then(|| {
            layout::sieves(&required_literals(&trees.iter().map(Normalized::outline).collect::<Vec<_>>()))
        });
        Ok(TablePlan { rules, sieves: sieves.unwrap_or_default() })
    }

    /// The engine that searches for one pattern among many, which has no tail, and finds its groups. It is direct code
    /// only if the caller `compiles`.
    pub(super) fn rule_alone(
        &self,
        tree: &Normalized,
        groups: usize,
        compiles: bool,
    ) -> Result<Interpreter, Refusal> {
        let disabled = [self.disabled, if compiles { &[] } else { &[Optimization::DirectCode] }].concat();
        let mut planner = Planner::new(self.haystack, self.options, Encoding::Bytes, &disabled);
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
