//! The driver: from a syntax tree to a plan.

use std::rc::Rc;

use crate::alphabet::Encoding;
use crate::dfa::Goal;
use crate::limits::Refusal;
use crate::options::Options;
use crate::plan::{LexerPlan, LexerRefusal, Plan, Planner, Rule, SetPlan, Shape, Tactic};
use crate::syntax::{Haystack, Pattern};

/// Plans the engines of `pattern`, using every tactic but those `disabled`.
pub fn compile(pattern: &Pattern, options: Options, disabled: &[Tactic]) -> Result<Plan, Refusal> {
    let shape = Shape::new(&pattern.expr);
    let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
    let mut planner = Planner::new(pattern.haystack, options, encoding, disabled);

    // Thompson's construction, then the subset construction and Hopcroft's minimisation.
    let nfa = planner.builder().patterns(&[shape.whole()])?;
    let language = planner.dfa(&nfa, Goal::Whole)?.map(Rc::new);

    // Searching and capturing put other questions to the same three passes.
    let (whole, whole_const) = planner.whole(&nfa, language.as_ref())?;
    let search = planner.search(&shape, &nfa, Some(&whole))?;
    let groups = planner.groups(&shape.grouped, pattern.group_names.len() - 1)?;
    let streams = planner.streams(&shape, &nfa, &whole_const, &search)?;
    Ok(Plan { language, whole, whole_const, search, groups, streams, optimize: options.optimize })
}

/// Plans the engines of a set of patterns, none of which ends in unbounded look-ahead.
pub fn compile_set(
    patterns: &[Pattern],
    haystack: Haystack,
    options: Options,
    disabled: &[Tactic],
) -> Result<SetPlan, Refusal> {
    let exprs: Vec<_> = patterns.iter().map(|pattern| Shape::new(&pattern.expr).body).collect();
    Planner::new(haystack, options, Encoding::for_search(&exprs, haystack), disabled).set(&exprs)
}

/// Plans the engines of a scanner.
pub fn compile_lexer(
    rules: &[Rule],
    haystack: Haystack,
    options: Options,
) -> Result<LexerPlan, LexerRefusal> {
    let exprs: Vec<_> = rules.iter().map(|rule| rule.expr.clone()).collect();
    Planner::new(haystack, options, Encoding::for_search(&exprs, haystack), &[]).lexer(rules)
}
