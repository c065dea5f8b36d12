//! The rules for `optimize = "speed"`, the default on a target with an operating system.

use std::rc::Rc;

use super::automata::{Dfas, minimal_dfa};
use super::rules::{
    Aim, Applied, Rules, WalkOrReason, as_whole, fixed_groups, from_end, moving_groups, two_passes,
    whole_by_dfa,
};
use super::walks::{Job, Screening};
use super::{
    Attempts, Choice, GroupsPlan, Interpreter, Maker, Planned, Reason, Search, Starts, Subject, Walk, Whole,
};
use crate::alphabet::Encoding;
use crate::cost;
use crate::dfa::{Budget, Dfa, Goal, determinize_likeliest, minimize};
use crate::direct::Direct;
use crate::layout::{self, Form, Simulation, Stride, flag};
use crate::limits::MOST_DFA_STATES;
use crate::optimization::Optimization::{
    FixedShapes, Formulas, HandingBack, Literals, PairTables, PartialDfas, Prefilters, ShiftTables,
};
use crate::options::Engine;
use crate::prefilter::Text;
use crate::syntax::{Expr, Look, is_anchored};

pub(super) const AIM: Aim = Aim {
    whole: Rules(&[fixed_shape, formula], |subject| WHOLE_OF_ANY_LENGTH.choose(subject)),
    search: Rules(&[as_whole, from_end, literal, attempts], |subject| LINEAR_SEARCH.choose(subject)),
    groups: |subject, count, search| {
        fixed_groups(subject, count).map_or_else(|| walked_groups(subject, count, search), Ok)
    },
    walk,
    form: |_| Choice::new(Form::Table, Reason::TablesAreFaster),
    const_form: Form::Table,
    dfas: |_, _| Dfas::Optional,
    unites,
    listed_ranges: cost::build::LISTED_RANGES,
    is_fast: true,
    forgoes: &[],
};

const WHOLE_OF_ANY_LENGTH: Rules<Whole> = Rules(&[kernel, whole_by_dfa], whole_by_walk);
const LINEAR_SEARCH: Rules<Search> = Rules(&[two_passes], search_by_walk);

/// Strings of one shape, such as dates, are checked by a few vectors.
fn fixed_shape(subject: &Subject) -> Applied<Whole> {
    for_bytes(subject, subject.maker.may_pick(FixedShapes), |dfa, ascii_only| {
        Some(Choice::new(Whole::Fixed(layout::fixed(dfa, ascii_only)?), Reason::OneShape))
    })
}

/// A short input is decided by a formula, if that takes fewer instructions than the engine behind them.
fn formula(subject: &Subject) -> Applied<Whole> {
    use cost::whole::{LOOP, STEP, USUAL_LEN, WALK};
    let body = &subject.tree.body;
    let usual_len = body.max_len().map_or(USUAL_LEN, |most| most.min(USUAL_LEN));
    let instructions = if subject.language()?.is_some() { LOOP + STEP * usual_len } else { WALK };
    let Some(formula) =
        subject.maker.may_pick(Formulas).then(|| layout::formula(body, instructions)).flatten()
    else {
        return Ok(None);
    };
    let general = WHOLE_OF_ANY_LENGTH.choose(subject)?;
    Ok(Some(general.within(&[Reason::RunsOfClasses], |general| {
        Whole::FormulaFirst(Box::new(formula), Rc::new(general))
    })))
}

/// A small DFA waits less for each step as a shift table, or as a table of pairs.
fn kernel(subject: &Subject) -> Applied<Whole> {
    let Subject { maker, facts, .. } = subject;
    let validates = facts.at_start && facts.at_end || facts.tests_per_attempt >= cost::walk::VALIDATING;
    let most_cells = if validates { cost::cache::VALIDATOR_PAIRS } else { cost::cache::OTHER_PAIRS };
    for_bytes(subject, maker.options.engine == Engine::Auto, |dfa, ascii_only| {
        let most_cells = if maker.may(PairTables) { most_cells } else { 0 };
        let kernel = layout::kernel(dfa, ascii_only, maker.may(ShiftTables), most_cells)?;
        let reason = if let Stride::Shift(_) = kernel.stride { Reason::FitsWord } else { Reason::FewStates };
        Some(Choice::new(Whole::Kernel(kernel), reason))
    })
}

/// The engine that `make` gives for the DFA, if it `is_wanted`. It reads bytes, so if the DFA reads characters it is
/// asked for the ASCII strings only, and the DFA stands behind it.
fn for_bytes(
    subject: &Subject,
    is_wanted: bool,
    make: impl Fn(&Dfa, bool) -> Option<Choice<Whole>>,
) -> Applied<Whole> {
    let Some(dfa) = subject.language()?.filter(|dfa| is_wanted && !dfa.has_probes()) else { return Ok(None) };
    let reads_chars = matches!(subject.maker.encoding, Encoding::Chars(_));
    match make(dfa, reads_chars) {
        Some(kernel) if reads_chars => {
            let general = subject.maker.tables(subject.nfa()?, dfa)?;
            Ok(Some(
                kernel
                    .within(&[Reason::DecodingIsSlow], |kernel| Whole::AsciiFirst(Box::new(kernel), general)),
            ))
        }
        kernel => Ok(kernel),
    }
}

fn whole_by_walk(subject: &Subject) -> Planned<Choice<Whole>> {
    let job = Job { screening: Some(Screening::Loose), ..subject.job() };
    Ok(subject.maker.interpreter(job, subject.dfas, subject.dfas.reason())?.within(&[], Whole::Interpreter))
}

/// One short string is scanned for and compared. Its DFA serves only `const` and streams.
fn literal(subject: &Subject) -> Applied<Search> {
    let is_wanted = subject.maker.may(Literals) && subject.tree.tail.is_empty();
    let literal =
        subject.prefilter().filter(|_| is_wanted).and_then(|own| layout::literal(&subject.tree.body, own));
    let Some(literal) = literal else { return Ok(None) };
    Ok(subject.forward()?.map(|_| Choice::new(Search::Literal(literal), Reason::OneString)))
}

/// An anchored DFA is tried where a match can begin, with a linear search behind it.
fn attempts(subject: &Subject) -> Applied<Search> {
    let (Some(prefilter), Some(dfa)) = (subject.prefilter().cloned(), attempt_dfa(subject)?.cloned()) else {
        return Ok(None);
    };
    let reason = if prefilter.scan.is_some() { Reason::RareBytes } else { Reason::NoRareBytes };
    let relief = if subject.maker.may(HandingBack) { cost::search::RELIEF } else { 0 };
    Ok(Some(LINEAR_SEARCH.choose(subject)?.within(&[reason, Reason::Fallback], |fallback| {
        let rate = match &fallback {
            Search::Interpreter(Interpreter::DepthFirst(own)) if own.screen.is_some() => {
                cost::search::BY_SCREENED_WALK
            }
            Search::Interpreter(_) => cost::search::BY_INTERPRETER,
            _ => cost::search::BY_DFA,
        };
        Search::Attempts(Box::new(Attempts { prefilter, dfa, rate, relief, fallback }))
    })))
}

/// The DFA for attempts, if they promise to be faster than the linear search alone.
fn attempt_dfa<'s>(subject: &'s Subject) -> Planned<Option<&'s Rc<layout::Dfa>>> {
    let make = || {
        let Some(prefilter) = subject.prefilter() else { return Ok(None) };
        let dfa = match subject.two_pass()? {
            // One pass finds both ends already.
            Some((_, Starts::FixedLength(_))) if prefilter.scan.is_none() => None,
            Some(_) => minimal_dfa(subject.nfa()?, Goal::First, subject.maker.budget(subject.nfa()?)).ok(),
            None => likeliest_states(subject),
        };
        dfa.map(|dfa| subject.maker.tables(subject.nfa()?, &dfa)).transpose()
    };
    Ok(subject.automata.attempt.get(make)?.as_ref())
}

/// The part of the anchored DFA that ordinary text reaches. It is the larger, the slower the walk that it stands before.
/// Direct code that makes few tests and needs no budget is as fast by itself.
fn likeliest_states(subject: &Subject) -> Option<Dfa> {
    let is_slow = subject.facts.tests_per_attempt >= cost::walk::SLOW;
    let code = || direct_code(subject.maker, subject.dfas, &subject.search_job());
    let is_wanted = match subject.dfas {
        Dfas::Explosive => is_slow && subject.tree.body.size() <= cost::build::PARTLY_BUILT,
        dfas => dfas.are_tried() && (is_slow || code().is_none_or(|code| code.budgeted.search)),
    };
    let nfa = (is_wanted && subject.maker.may(PartialDfas)).then(|| subject.nfa().ok())??;
    let mut budget = if is_slow { subject.maker.budget(nfa) } else { Budget::SMALL };
    // A state can add a successor for each symbol after the last check of the budget.
    budget.raw_states = budget.raw_states.min(MOST_DFA_STATES - 256);
    budget
        .admit(minimize(&determinize_likeliest(nfa, Goal::First, budget, |codes| {
            Text::Ascii.surprise(codes)
        })))
        .ok()
}

fn search_by_walk(subject: &Subject) -> Planned<Choice<Search>> {
    let job = Job { prefilter: subject.scan(), screening: Some(Screening::Loose), ..subject.search_job() };
    Ok(subject.maker.interpreter(job, subject.dfas, subject.dfas.reason())?.within(&[], Search::Interpreter))
}

/// The walk for groups does the search too, if it is as fast as `search` between matches. Direct code is as fast as a
/// forward DFA. The backtracker is not, and would take several times as long to say no to a near miss.
fn walked_groups(subject: &Subject, count: usize, search: Option<&Search>) -> Planned<GroupsPlan> {
    let Some(search) = search else { return moving_groups(subject, subject.groups_job(count, false)) };
    let search = if let Search::FinalNewline(own) = search { &own.search } else { search };
    let has_direct_code =
        || direct_code(subject.maker, subject.dfas, &subject.groups_job(count, false)).is_some();
    let (searches, prefilter) = match search {
        Search::Interpreter(Interpreter::DepthFirst(own)) => (true, own.prefilter.clone()),
        Search::Interpreter(Interpreter::Simulation(_)) => (true, None),
        Search::Attempts(own) => {
            // A match often leaves a partial DFA, and would then be walked twice.
            let is_partial = matches!(own.fallback, Search::Interpreter(_));
            (is_partial || has_direct_code(), subject.scan())
        }
        Search::Whole(_) | Search::TwoPass(..) => (has_direct_code(), None),
        _ => (false, None),
    };
    let mut job = subject.groups_job(count, searches);
    if job.floats {
        let exact = if let Search::TwoPass(forward, _) = search.core() { Some(forward) } else { None };
        (job.prefilter, job.screening) = (prefilter, Some(exact.map_or(Screening::Loose, Screening::Exact)));
    }
    moving_groups(subject, job)
}

/// Direct code, else the backtracker.
fn walk(maker: &Maker, dfas: Dfas, job: &Job, simulation: &Simulation) -> Planned<WalkOrReason> {
    if let Some(code) = direct_code(maker, dfas, job) {
        return maker.direct_walk(code).map(Ok);
    }
    let against = if simulation.bytecode.fast { Reason::ManyEmptyLoops } else { Reason::LongProgram };
    Ok(layout::backtracker(&simulation.bytecode).map(Walk::Backtracker).ok_or(against))
}

/// A search with long counted gaps spends its time in scans, where the backtracker is as fast and builds faster.
fn direct_code(maker: &Maker, dfas: Dfas, job: &Job) -> Option<Rc<Direct>> {
    let has_long_gaps =
        dfas == Dfas::Explosive && !job.exprs.iter().all(|expr| is_anchored(expr, Look::Start));
    (maker.options.engine != Engine::Backtrack && !has_long_gaps).then(|| maker.direct(job))?
}

/// A walk would try every pattern of a set at every offset, so the alternation must have a DFA. Attempts are as fast if
/// their DFA is complete, or if tokens follow each other so that each attempt finds one.
fn unites(union: &Subject, exprs: &[Expr]) -> Planned<bool> {
    if !union.maker.may_pick(Prefilters) {
        return Ok(true);
    } else if union.facts.at_start && union.facts.at_end {
        return Ok(union.language()?.is_some());
    }
    let is_fast = |dfa: &Rc<layout::Dfa>| {
        dfa.used_flags() & flag::UNKNOWN == 0 || exprs.iter().any(|expr| expr.min_len() <= 1)
    };
    Ok(union.facts.at_end && union.reverse()?.is_some()
        || union.two_pass()?.is_some()
        || attempt_dfa(union)?.is_some_and(is_fast))
}
