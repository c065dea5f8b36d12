//! The engines of a table of rules: a sieve that picks the few worth running, and one engine for each.

use super::automata::Dfas;
use super::walks::Job;
use super::{Interpreter, Maker, Plan, Planned, Reason, Subject};
use crate::alphabet::Encoding;
use crate::cost::build::{COMPILED_RULES, SIFTED_RULES, TABLE_STEPS};
use crate::direct::Direct;
use crate::layout::{self, Sieve};
use crate::limits::{Blame, Refusal};
use crate::optimization::Optimization;
use crate::prefilter::required_literals;
use crate::syntax::{Normalized, Pattern, has_search_start};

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
    /// A walk or the simulation does everything.
    Interpreter(Interpreter),
    /// Those of a pattern of its own: the options ask for DFAs, it has a `\G`, or its look-around ends it or has groups.
    Pattern(Box<Plan>),
}

/// The engines for `patterns`. `compile` plans one alone.
pub fn table(
    maker: &Maker,
    patterns: &[Pattern],
    compile: impl Fn(&Pattern) -> Planned<Plan>,
) -> Result<TablePlan, Blame> {
    let wants_dfas = Dfas::by_options(maker) == Dfas::Required || maker.options.state_limit.is_some();
    let mut steps_left = if patterns.len() <= COMPILED_RULES { TABLE_STEPS } else { 0 };
    let (mut rules, mut outlines) = (Vec::new(), Vec::new());
    for (index, pattern) in patterns.iter().enumerate() {
        let (tree, blame) = (Normalized::new(&pattern.expr), |refusal: Refusal| refusal.of(index));
        outlines.push(tree.outline());
        if wants_dfas
            || !tree.tail.is_empty()
            || !tree.capturing.is_empty()
            || has_search_start(&pattern.expr)
        {
            rules.push(Rule::Pattern(Box::new(compile(pattern).map_err(blame)?)));
        } else {
            let engine =
                rule_alone(maker, tree, pattern.group_names.len() - 1, steps_left > 0).map_err(blame)?;
            steps_left = steps_left.saturating_sub(engine.direct().map_or(0, Direct::steps));
            rules.push(Rule::Interpreter(engine));
        }
    }
    let is_sifted = maker.may(Optimization::Prefilters) && patterns.len() >= SIFTED_RULES;
    let sieves = if is_sifted { layout::sieves(&required_literals(&outlines)) } else { Vec::new() };
    Ok(TablePlan { rules, sieves })
}

/// The engine that searches for one pattern among many, which has no closing look-ahead, and finds its `groups`. It is
/// direct code only if the caller `compiles`.
pub(super) fn rule_alone(
    maker: &Maker,
    tree: Normalized,
    groups: usize,
    compiles: bool,
) -> Planned<Interpreter> {
    let allowed = maker.allowed.without(if compiles { &[] } else { &[Optimization::DirectCode] });
    let maker = &Maker::new(maker.haystack, maker.options, Encoding::Bytes, allowed);
    let subject = Subject::with_dfas(maker, tree, Dfas::Declined);
    let job = Job { groups, prefilter: subject.scan(), ..subject.search_job() };
    Ok(maker.interpreter(job, subject.dfas, Reason::OneOfMany)?.engine)
}
