//! The driver: from a syntax tree to a plan.

use crate::alphabet::Encoding;
use crate::limits::{Blame, Refusal};
use crate::optimization::{Allowed, Optimization};
use crate::options::Options;
use crate::plan::{self, Groups, Maker, Plan, SetPlan, StandIns, Subject, TablePlan};
use crate::syntax::{Haystack, Normalized, Pattern, Resumed};

/// Plans the engines of `pattern`, using every optimisation but those `disabled`.
pub fn compile(pattern: &Pattern, options: Options, disabled: &[Optimization]) -> Result<Plan, Refusal> {
    if let Some(readings) = Resumed::new(&pattern.expr) {
        return compile_resumed(pattern, readings, options, disabled);
    }
    let maker = maker_for(pattern, options, disabled);
    let subject = Subject::new(&maker, Normalized::new(&pattern.expr));
    let plainer = subject.for_whole_input();
    let as_whole = plainer.as_ref().unwrap_or(&subject);

    // Thompson's construction, the subset construction and Hopcroft's minimisation, unless the DFA would be too large.
    let language = as_whole.language()?.cloned();
    let listing = as_whole.listing()?.cloned();

    // Each operation gets the engine of the first rule that applies. The rules ask for further automata as they go.
    let whole = as_whole.whole()?.clone();
    let whole_const = as_whole.whole_const()?.clone();
    let search = subject.search()?;
    let search_const = subject.search_const(&search.engine)?;
    let groups = subject.groups(pattern.group_names.len() - 1, Some(&search.engine))?;
    let streams = subject.streams(&search.engine)?;
    let erased = as_whole.stand_ins(&search.engine, &groups)?;
    let gate = maker.gate(&pattern.expr);
    Ok(Plan { language, listing, whole, whole_const, search, search_const, groups, streams, gate, erased })
}

/// Plans a pattern with a `\G`. Only the methods that can start after offset 0 tell that from `\A`.
fn compile_resumed(
    pattern: &Pattern,
    Resumed { first, beyond, from_zero }: Resumed,
    options: Options,
    disabled: &[Optimization],
) -> Result<Plan, Refusal> {
    let plan_of = |expr| compile(&Pattern { expr, ..pattern.clone() }, options, disabled);
    let (from_zero, beyond) = (plan_of(from_zero)?, beyond.map(plan_of).transpose()?);
    let maker = maker_for_bytes(pattern.haystack, options, disabled);
    let (search, groups) = plan::resumed(&maker, &first, pattern.group_names.len() - 1, beyond)?;
    Ok(Plan { search, groups, streams: None, gate: None, erased: StandIns::default(), ..from_zero })
}

/// Plans only the engine for the groups of `pattern`, which has no `\G`. A scanner knows its matches already.
pub fn compile_groups(pattern: &Pattern, options: Options) -> Result<Groups, Refusal> {
    let maker = maker_for(pattern, options, &[]);
    let subject = Subject::new(&maker, Normalized::new(&pattern.expr));
    Ok(subject.groups(pattern.group_names.len() - 1, None)?.choice.engine)
}

/// Plans the engines of a set of patterns, none of which has a `\G` or ends in unbounded look-ahead.
pub fn compile_set(
    patterns: &[Pattern],
    haystack: Haystack,
    options: Options,
    disabled: &[Optimization],
) -> Result<SetPlan, Blame> {
    let exprs: Vec<_> = patterns.iter().map(|pattern| Normalized::new(&pattern.expr).body).collect();
    plan::set(&maker_for_bytes(haystack, options, disabled), &exprs)
}

/// Plans the engines of a table of rules.
pub fn compile_table(
    patterns: &[Pattern],
    haystack: Haystack,
    options: Options,
    disabled: &[Optimization],
) -> Result<TablePlan, Blame> {
    plan::table(&maker_for_bytes(haystack, options, disabled), patterns, |pattern| {
        compile(pattern, options, disabled)
    })
}

fn maker_for(pattern: &Pattern, options: Options, disabled: &[Optimization]) -> Maker {
    let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
    Maker::new(pattern.haystack, options, encoding, Allowed::ALL.without(disabled))
}

fn maker_for_bytes(haystack: Haystack, options: Options, disabled: &[Optimization]) -> Maker {
    Maker::new(haystack, options, Encoding::Bytes, Allowed::ALL.without(disabled))
}
