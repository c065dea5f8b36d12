//! The plan in words: the engine of each operation, and the reasons that the planner recorded.

use regex_macro_impl::codegen::Emitter;
use regex_macro_impl::layout::{Dfa, Step, Stride, flag};
use regex_macro_impl::plan::{
    Choice, Decider, Groups, Interpreter, Plan, Search, Starts, Stepper, Walk, Whole,
};
use serde::Serialize;

use super::prefilter;
use super::print::amount;

/// Methods that share an engine.
#[derive(Serialize)]
pub struct Operation {
    pub methods: &'static [&'static str],
    pub engine: String,
    pub prefilter: Option<String>,
    pub why: String,
    /// A nested `match` is code, and does not count; nor do the Unicode tables that all patterns share.
    pub table_bytes: usize,
}

impl Operation {
    fn new<E, T>(
        methods: &'static [&'static str],
        Choice { engine, reasons }: &Choice<E>,
        describe: fn(&E) -> String,
        emit: fn(&mut Emitter, &E) -> T,
    ) -> Self {
        let mut emitter = Emitter::default();
        emit(&mut emitter, engine);
        let why = reasons.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ");
        Self { methods, engine: describe(engine), prefilter: None, why, table_bytes: emitter.table_bytes }
    }
}

pub fn operations(plan: &Plan) -> Vec<Operation> {
    let searching =
        Operation::new(&["is_match", "find", "shortest_match"], &plan.search, search, Emitter::search);
    let mut operations = vec![
        Operation::new(&["is_full_match"], &plan.whole, whole, Emitter::whole),
        Operation::new(&["is_full_match_const"], &plan.whole_const, decider, Emitter::decider),
        Operation { prefilter: prefilter_of(&plan.search.engine), ..searching },
        Operation::new(&["captures"], &plan.groups.choice, groups, Emitter::groups),
    ];
    match &plan.streams {
        Some(streams) => operations.extend([
            Operation::new(&["stream"], &streams.whole, stepper, Emitter::stepper),
            Operation::new(&["search_stream"], &streams.search, stepper, Emitter::stepper),
        ]),
        None => operations.push(Operation {
            methods: &["stream", "search_stream"],
            engine: "none: a compile error".to_owned(),
            prefilter: None,
            why: match plan.search.engine {
                Search::Resumed(_) => "a stream does not follow `\\G`",
                _ => "an assertion looks further than one step, at input that a stream does not hold",
            }
            .to_owned(),
            table_bytes: 0,
        }),
    }
    operations
}

fn prefilter_of(search: &Search) -> Option<String> {
    match search {
        Search::Literal(literal) => Some(prefilter::placed(&literal.scan, literal.distance, true)),
        Search::Attempts(attempts) => prefilter::describe(&attempts.prefilter),
        Search::Interpreter(Interpreter::DepthFirst(engine)) => {
            prefilter::describe(engine.prefilter.as_ref()?)
        }
        Search::Trimmed(search, _) => prefilter_of(search),
        Search::Resumed(resumed) => prefilter_of(&resumed.beyond.as_ref()?.0),
        Search::FinalNewline(own) => prefilter_of(&own.search),
        Search::Whole(_)
        | Search::FromEnd(_)
        | Search::TwoPass(..)
        | Search::Interpreter(Interpreter::Simulation(_)) => None,
    }
}

fn whole(engine: &Whole) -> String {
    match engine {
        Whole::Listing(tables) | Whole::Dfa(tables) => dfa(tables),
        Whole::Kernel(kernel) => match kernel.stride {
            Stride::Pairs { .. } => "a table that takes two bytes a step".to_owned(),
            Stride::Shift(_) => "a shift table".to_owned(),
        },
        Whole::Fixed(fixed) => format!("a check of {} with no loop over states", amount(fixed.len, "byte")),
        Whole::AsciiFirst(kernel, general) => {
            format!("for ASCII, {}; otherwise {}", whole(kernel), dfa(general))
        }
        Whole::FormulaFirst(_, general) => {
            format!("for a short ASCII input, a formula; otherwise {}", whole(general))
        }
        Whole::Interpreter(engine) => interpreter(engine),
    }
}

fn decider(engine: &Decider) -> String {
    match engine {
        Decider::Dfa { dfa: tables, .. } => dfa(tables),
        Decider::Simulation { simulation, .. } => interpreter(&Interpreter::Simulation(simulation.clone())),
    }
}

fn search(engine: &Search) -> String {
    match engine {
        Search::Whole(engine) => whole(engine),
        Search::FromEnd(reverse) => format!("{}, run back from the end", dfa(reverse)),
        Search::TwoPass(forward, Starts::FromStart | Starts::FixedLength(_)) => dfa(forward),
        Search::TwoPass(forward, Starts::Reverse(reverse)) => {
            format!("{} for the end of a match, then {} back to its start", dfa(forward), dfa(reverse))
        }
        Search::Interpreter(engine) => interpreter(engine),
        Search::Literal(literal) => format!("a comparison of {}", amount(literal.bytes.len(), "byte")),
        Search::Attempts(attempts) => {
            format!(
                "anchored attempts by {}; if too many fail, {}",
                dfa(&attempts.dfa),
                search(&attempts.fallback)
            )
        }
        Search::Trimmed(inner, body) => {
            format!("{}; then {} cuts the look-ahead off", search(inner), interpreter(body))
        }
        Search::Resumed(resumed) => {
            let beyond =
                resumed.beyond.as_ref().map(|(beyond, _)| format!("; if that fails, {}", search(beyond)));
            format!("one attempt by {}{}", interpreter(&resumed.first), beyond.unwrap_or_default())
        }
        Search::FinalNewline(own) => {
            format!("{}; if that reads a final newline, {}", search(&own.search), interpreter(&own.exact))
        }
    }
}

fn groups(engine: &Groups) -> String {
    match engine {
        Groups::Offsets(offsets) if offsets.is_empty() => "that of find".to_owned(),
        Groups::Offsets(_) => "fixed offsets".to_owned(),
        Groups::LookArounds(outer, inner) => {
            format!("{}; then a program for {}", groups(outer), amount(inner.len(), "look-around"))
        }
        Groups::Interpreter(engine) => interpreter(engine),
    }
}

fn stepper(engine: &Stepper) -> String {
    match engine {
        Stepper::Dfa(tables) => dfa(tables),
        Stepper::Simulation { .. } => "the NFA, as a set of states".to_owned(),
    }
}

fn dfa(dfa: &Dfa) -> String {
    let form = match dfa.step {
        Step::Match(_) => "nested `match`",
        Step::Table(_) => "table",
        Step::Sparse(_) => "lists of ranges",
    };
    let notes = [
        (dfa.flags.iter().filter(|&flags| flags & flag::UNKNOWN != 0).count(), "left unbuilt"),
        (dfa.skips.len(), "skipping by vector"),
        (dfa.probes.len(), "asking a look-around"),
    ];
    let notes: Vec<_> =
        notes.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")).collect();
    let notes = if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) };
    format!("a {form} of {}{notes}", amount(dfa.automaton.live_states(), "state"))
}

fn interpreter(engine: &Interpreter) -> String {
    let simulation = engine.simulation();
    let simulated = format!("the NFA, simulated with room for {}", amount(simulation.room.threads, "thread"));
    let Interpreter::DepthFirst(engine) = engine else { return simulated };
    let walk = match &engine.walk {
        Walk::Direct(code, _) => format!("direct code of {}", amount(code.steps(), "step")),
        Walk::Backtracker(_) => {
            format!("the backtracker, on a program of {}", amount(simulation.bytecode.code.len(), "byte"))
        }
    };
    let walk = match &engine.screen {
        Some(screen) => format!("{walk}, screened by {}", dfa(&screen.dfa)),
        None => walk,
    };
    match (engine.budgeted.attempt, engine.budgeted.search) {
        (false, false) => format!("{walk}, which needs no budget"),
        (false, true) => format!("{walk}; past the budget of a search, {simulated}"),
        (true, _) => format!("{walk}; past its budget, {simulated}"),
    }
}
