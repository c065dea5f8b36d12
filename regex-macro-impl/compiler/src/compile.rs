//! The driver: from a syntax tree to a plan.

use std::rc::Rc;

use crate::alphabet::Encoding;
use crate::dfa::{Goal, determinize, minimize};
use crate::limits::Refusal;
use crate::options::Options;
use crate::plan::{Optimization, Plan, Planner, SetPlan};
use crate::syntax::{Haystack, Normalized, Pattern};

/// Plans the engines of `pattern`, using every optimisation but those `disabled`.
pub fn compile(pattern: &Pattern, options: Options, disabled: &[Optimization]) -> Result<Plan, Refusal> {
    let tree = Normalized::new(&pattern.expr);
    let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
    let mut planner = Planner::new(pattern.haystack, options, encoding, disabled);

    let nfa = planner.thompson().patterns(&[tree.whole()])?;
    let language = planner.within_budget(&nfa, |budget| {
        let subsets = determinize(&nfa, Goal::Whole, budget)?;
        let hopcroft = minimize(&subsets);
        budget.admit(hopcroft)
    });
    let language = language?.map(Rc::new);

    // Searching and capturing put other questions to the same three passes.
    let (whole, whole_const) = planner.whole(&nfa, language.as_deref())?;
    let search = planner.search(&tree, &nfa, Some(&whole.engine))?;
    let groups = planner.groups(&tree.grouped, pattern.group_names.len() - 1)?;
    let streams = planner.streams(&tree, &nfa, &whole_const.engine, &search.engine)?;
    Ok(Plan { language, whole, whole_const, search, groups, streams, optimize: options.optimize })
}

/// Plans the engines of a set of patterns, none of which ends in unbounded look-ahead.
pub fn compile_set(
    patterns: &[Pattern],
    haystack: Haystack,
    options: Options,
    disabled: &[Optimization],
) -> Result<SetPlan, Refusal> {
    let exprs: Vec<_> = patterns.iter().map(|pattern| Normalized::new(&pattern.expr).body).collect();
    Planner::new(haystack, options, Encoding::for_search(&exprs, haystack), disabled).set(&exprs)
}
