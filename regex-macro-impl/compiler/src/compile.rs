//! The driver: from a syntax tree to a plan.

use std::rc::Rc;

use crate::alphabet::Encoding;
use crate::dfa::{Goal, determinize, minimize};
use crate::limits::{Blame, Refusal};
use crate::options::Options;
use crate::plan::{Optimization, Plan, Planner, SetPlan, TablePlan};
use crate::syntax::{Dollar, Haystack, Normalized, Pattern, Resumed};

/// Plans the engines of `pattern`, using every optimisation but those `disabled`.
pub fn compile(pattern: &Pattern, options: Options, disabled: &[Optimization]) -> Result<Plan, Refusal> {
    if let Some(readings) = Resumed::new(&pattern.expr) {
        return plan_resumed(pattern, readings, options, disabled);
    }
    let tree = Normalized::new(&pattern.expr);
    let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
    let mut planner = Planner::new(pattern.haystack, options, encoding, disabled);

    planner.predict(&tree, true);

    let ending = planner.with_dollars_as(&tree, Dollar::AtEnd);
    let whole_tree = ending.as_ref().unwrap_or(&tree);
    let thompson = planner.nfa(&[whole_tree.whole()], &[])?;
    let language = thompson.as_ref().map(|nfa| {
        planner.within_budget(nfa, |budget| {
            let subsets = determinize(nfa, Goal::Whole, budget)?;
            let hopcroft = minimize(&subsets);
            budget.admit(hopcroft)
        })
    });
    let (nfa, language) = (thompson.as_ref(), language.transpose()?.flatten().map(Rc::new));

    // Searching and groups put other questions to the same three passes. Where those give no DFA, the NFA is
    // laid out as a program.
    let automata = nfa.zip(language.as_deref());
    let (whole, listing) = planner.whole(whole_tree, automata)?;
    let whole_const = planner.whole_const(automata, &whole)?;
    let search = planner.search(&tree, nfa, Some(&whole.engine))?;
    let search_const = planner.search_const(&search.engine, &whole_const.engine);
    let groups = planner.groups(&tree, pattern.group_names.len() - 1, &search.engine)?;
    let streams = planner.streams(&tree, nfa, listing.as_ref(), &whole_const.engine, &search.engine)?;
    let fast = options.optimize == crate::options::Optimize::Speed;
    let gate = planner
        .may_grow(Optimization::Anchors)
        .then(|| crate::layout::gate(&crate::syntax::without_groups(&pattern.expr)));
    let erased = if fast {
        crate::plan::stand_ins(&whole.engine, &whole_const.engine, &search.engine, &groups)
    } else {
        Default::default()
    };
    Ok(Plan { language, listing, whole, gate, whole_const, search, erased, search_const, groups, streams })
}

/// Plans a pattern with a `\G`. Only the methods that can start after offset 0 tell that from `\A`.
fn plan_resumed(
    pattern: &Pattern,
    Resumed { first, beyond, from_zero }: Resumed,
    options: Options,
    disabled: &[Optimization],
) -> Result<Plan, Refusal> {
    let plan_of = |expr| compile(&Pattern { expr, ..pattern.clone() }, options, disabled);
    let (from_zero, beyond) = (plan_of(from_zero)?, beyond.map(plan_of).transpose()?);
    let mut planner = Planner::new(pattern.haystack, options, Encoding::Bytes, disabled);
    let (search, groups) = planner.resumed(&first, pattern.group_names.len() - 1, beyond)?;
    Ok(Plan { search, gate: None, erased: Default::default(), groups, streams: None, ..from_zero })
}

/// Plans the engines of a set of patterns, none of which has a `\G` or ends in unbounded look-ahead.
pub fn compile_set(
    patterns: &[Pattern],
    haystack: Haystack,
    options: Options,
    disabled: &[Optimization],
) -> Result<SetPlan, Blame> {
    let exprs: Vec<_> = patterns.iter().map(|pattern| Normalized::new(&pattern.expr).body).collect();
    Planner::new(haystack, options, Encoding::Bytes, disabled).set(&exprs)
}

/// Plans the engines of a table of rules.
pub fn compile_table(
    patterns: &[Pattern],
    haystack: Haystack,
    options: Options,
    disabled: &[Optimization],
) -> Result<TablePlan, Blame> {
    let planner = Planner::new(haystack, options, Encoding::Bytes, disabled);
    planner.table(patterns, |pattern| compile(pattern, options, disabled))
}
