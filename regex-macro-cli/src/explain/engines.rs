//! The plan in words: the engine of each operation, and why the planner took it.

use regex_macro_impl::options::{Engine, Optimize, Options};
use regex_macro_impl::plan::{
    Form, Groups, Kernel, Machine, Plan, Search, Simulation, Starts, Stepper, Stride, Verifier, Whole, flag,
};
use serde::Serialize;

use super::prefilter;
use super::print::amount;
use super::tables::Tables;

/// Methods that share an engine.
#[derive(Serialize)]
pub struct Operation {
    pub methods: &'static [&'static str],
    pub engine: String,
    pub prefilter: Option<String>,
    pub why: String,
    pub table_bytes: usize,
}

/// An engine, and the reason for it.
type Choice = (String, String);

pub fn operations(plan: &Plan, options: Options) -> Vec<Operation> {
    let reasons = Reasons { plan, options };
    let operation = |methods, (engine, why): Choice, table_bytes| Operation {
        methods,
        engine,
        prefilter: None,
        why,
        table_bytes,
    };
    let tables = Tables::default;
    let search = operation(
        &["is_match", "find", "shortest_match"],
        reasons.search(&plan.search),
        tables().search(&plan.search),
    );
    let mut operations = vec![
        operation(&["is_full_match"], reasons.whole(&plan.whole), tables().whole(&plan.whole)),
        operation(&["is_full_match_const"], reasons.constant(), tables().whole(&plan.whole_const)),
        Operation { prefilter: scan(&plan.search), ..search },
        operation(&["captures"], reasons.groups(&plan.groups), tables().groups(&plan.groups)),
    ];
    match &plan.streams {
        Some(streams) => operations.extend([
            operation(&["stream"], reasons.stepper(&streams.whole), tables().stepper(&streams.whole)),
            operation(
                &["search_stream"],
                reasons.stepper(&streams.search),
                tables().stepper(&streams.search),
            ),
        ]),
        None => {
            let why = "an assertion looks further than one step, at input that a stream does not hold";
            operations.push(operation(&["stream", "search_stream"], choice("none: a compile error", why), 0));
        }
    }
    operations
}

fn scan(search: &Search) -> Option<String> {
    match search {
        Search::Attempts(attempts, _) => prefilter::describe(attempts),
        Search::Trimmed(search, _) => scan(search),
        _ => None,
    }
}

struct Reasons<'a> {
    plan: &'a Plan,
    options: Options,
}

impl Reasons<'_> {
    fn whole(&self, whole: &Whole) -> Choice {
        match whole {
            Whole::Listing(machine) | Whole::Dfa(machine) => choice(dfa(machine), self.form(machine)),
            Whole::Kernel(Kernel { stride: Stride::Pairs { .. }, .. }) => {
                choice("a table that takes two bytes a step", "the DFA has few enough states and symbols")
            }
            Whole::Kernel(_) => {
                choice("a shift table", "the DFA is so small that a byte's successors fit in one word")
            }
            Whole::Fixed(places) => choice(
                format!("a check of {} with no loop over states", amount(places.len(), "byte")),
                "every match has that length, and no byte depends on another",
            ),
            Whole::AsciiFirst(kernel, general) => {
                let (engine, why) = self.whole(kernel);
                choice(
                    format!("for ASCII, {engine}; otherwise {}", self.whole(general).0),
                    format!("over ASCII, {why}"),
                )
            }
            Whole::BitParallel(positions) => choice(
                format!("the position automaton, bit-parallel in {}", amount(positions.words, "word")),
                format!("{}, and a yes or no needs no priorities", self.no_dfa()),
            ),
            Whole::Nfa(simulation) => choice(nfa(simulation), self.no_dfa()),
        }
    }

    fn constant(&self) -> Choice {
        let (engine, why) = self.whole(&self.plan.whole_const);
        match (&self.plan.whole_const, self.options) {
            (Whole::Listing(_), Options { engine: Engine::Auto, optimize: Optimize::Speed, .. }) => {
                choice(engine, "the DFA is small enough to read and quick to compile")
            }
            _ => (engine, why),
        }
    }

    fn search(&self, search: &Search) -> Choice {
        match search {
            Search::Whole(whole) => choice(self.whole(whole).0, "the pattern is anchored at both ends"),
            Search::FromEnd(reverse) => choice(
                format!("{}, run back from the end", dfa(reverse)),
                "every match ends at the end of the input",
            ),
            Search::TwoPass(forward, Starts::FromStart) => {
                choice(dfa(forward), "every match begins at the start of the input")
            }
            Search::TwoPass(forward, Starts::FixedLength(length)) => choice(
                dfa(forward),
                format!("every match has {}, so its end gives its start", amount(length, "byte")),
            ),
            Search::TwoPass(forward, Starts::Reverse(reverse)) => choice(
                format!("{} for the end of a match, then {} back to its start", dfa(forward), dfa(reverse)),
                "no anchor or fixed length gives the start of a match",
            ),
            Search::Nfa(simulation, None) => choice(nfa(simulation), self.no_dfa()),
            Search::Nfa(simulation, Some(_)) => choice(
                format!("the bit-parallel position automaton, then {}", nfa(simulation)),
                self.no_dfa(),
            ),
            Search::Attempts(attempts, backstop) => {
                let verifier = match &attempts.verifier {
                    Verifier::Literal { bytes, .. } => {
                        format!("a comparison of {}", amount(bytes.len(), "byte"))
                    }
                    Verifier::Dfa(machine) => dfa(machine),
                };
                let (fallback, why_fallback) = self.search(backstop);
                let why = match attempts.scanner {
                    Some(_) => "every match has bytes that are rare in ordinary text",
                    None => "no scan would pay, but one attempt finds both ends of a match",
                };
                choice(
                    format!("anchored attempts by {verifier}; if too many fail, {fallback}"),
                    format!("{why}; the fallback keeps the search linear, and {why_fallback}"),
                )
            }
            Search::Trimmed(search, body) => {
                let (engine, why) = self.search(search);
                choice(
                    format!("{engine}; then {} cuts the look-ahead off", self.groups(body).0),
                    format!("the closing look-ahead is searched for as part of the pattern; {why}"),
                )
            }
        }
    }

    fn groups(&self, groups: &Groups) -> Choice {
        match groups {
            Groups::Offsets(offsets) if offsets.is_empty() => {
                choice("that of find", "the pattern has no groups")
            }
            Groups::Offsets(_) => {
                choice("fixed offsets", "each group is at a fixed distance from an end of the match")
            }
            Groups::Shortest(len, _, general) => choice(
                format!(
                    "fixed offsets in a match of {}; otherwise {}",
                    amount(*len, "byte"),
                    self.groups(general).0
                ),
                "only the widths of its characters or its choice of branches move the groups",
            ),
            Groups::Tagged(tagged) => {
                let states = amount(tagged.machine.dfa.live_states(), "state");
                if tagged.one_pass {
                    choice(
                        format!("a one-pass tagged DFA of {states}"),
                        "each bound of a group can be stored as it is read",
                    )
                } else {
                    let engine = format!("a tagged DFA of {states} with {} registers", tagged.registers);
                    choice(engine, "the bounds of a group depend on input that comes later")
                }
            }
            Groups::Nfa(simulation) => {
                let why = match simulation.probes[..] {
                    [] => "no tagged DFA fits the budget",
                    _ => "a tagged DFA cannot ask a look-around",
                };
                choice(nfa(simulation), self.forced().unwrap_or(why))
            }
        }
    }

    fn stepper(&self, stepper: &Stepper) -> Choice {
        match stepper {
            Stepper::Dfa(machine) => choice(dfa(machine), "the state between chunks is one number"),
            Stepper::Nfa(_) => choice("the NFA, as a set of states", self.no_dfa()),
        }
    }

    fn form(&self, machine: &Machine) -> &'static str {
        match (self.options.engine, self.options.optimize, machine.form) {
            (Engine::Match | Engine::Table, ..) => ASKED_FOR,
            (_, Optimize::Size, Form::Match) => "a `match` is smaller than a table",
            (_, Optimize::Size, Form::Table) => "a table is smaller than a `match`",
            (_, Optimize::Size, Form::Sparse) => "lists of ranges are smaller than a `match` or a table",
            _ if !machine.probes.is_empty() => {
                "a look-around rules out the faster kernels and the plain `match`"
            }
            _ => "a DFA of this size runs and compiles faster as a table",
        }
    }

    fn forced(&self) -> Option<&'static str> {
        (self.options.engine == Engine::Nfa).then_some(ASKED_FOR)
    }

    fn no_dfa(&self) -> &'static str {
        self.forced().unwrap_or("a DFA would pass the budget")
    }
}

const ASKED_FOR: &str = "the `engine` option asks for it";

fn choice(engine: impl Into<String>, why: impl Into<String>) -> Choice {
    (engine.into(), why.into())
}

fn dfa(machine: &Machine) -> String {
    let form = match machine.form {
        Form::Match => "nested `match`",
        Form::Table => "table",
        Form::Sparse => "lists of ranges",
    };
    let notes = [
        (machine.flags.iter().filter(|&flags| flags & flag::UNKNOWN != 0).count(), "left unbuilt"),
        (machine.skips.len(), "skipping by vector"),
        (machine.probes.len(), "asking a look-around"),
    ];
    let notes: Vec<_> =
        notes.iter().filter(|note| note.0 > 0).map(|(count, what)| format!("{count} {what}")).collect();
    let notes = if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) };
    format!("a {form} of {}{notes}", amount(machine.dfa.live_states(), "state"))
}

fn nfa(simulation: &Simulation) -> String {
    format!("the NFA, simulated with room for {}", amount(simulation.threads, "thread"))
}
