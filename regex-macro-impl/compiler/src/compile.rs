//! The driver: from a syntax tree to a plan.

use std::rc::Rc;

use crate::alphabet::Encoding;
use crate::dfa::{Goal, determinize, minimize};
use crate::limits::Refusal;
use crate::options::Options;
use crate::plan::{Groups, Optimization, Plan, Planner, SetPlan};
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

    // Searching puts other questions to the same three passes. Where they give no DFA, and for groups, the
    // NFA is laid out as a program.
    let (whole, listing) = planner.whole(&tree, &nfa, language.as_deref())?;
    let whole_const = planner.whole_const(&nfa, language.as_deref(), &whole)?;
    let search = planner.search(&tree, &nfa, Some(&whole.engine))?;
    let search_const = planner.search_const(&search.engine, &whole_const.engine);
    let groups_search = planner.groups_search(&tree, &search.engine);
    let groups =
        planner.groups(&tree, pattern.group_names.len() - 1, groups_search.then_some(&search.engine))?;
    let streams = planner.streams(&tree, &nfa, listing.as_ref(), &whole_const.engine, &search.engine)?;
    let interprets = matches!(groups.engine, Groups::Interpreter(_));
    let (groups_decide, groups_search) = (interprets && tree.tail.is_empty(), interprets && groups_search);
    Ok(Plan {
        language,
        listing,
        whole,
        whole_const,
        search,
        search_const,
        groups,
        groups_decide,
        groups_search,
        streams,
    })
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
