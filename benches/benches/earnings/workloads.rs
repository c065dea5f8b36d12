//! The patterns and inputs on which optimisations are judged, as data.

#[path = "../../build/scripts.rs"]
#[expect(dead_code, reason = "only its patterns are wanted")]
mod scripts;
#[path = "../../build/validation.rs"]
#[expect(dead_code, reason = "only its patterns are wanted")]
mod validation;

use std::rc::Rc;

use regex_macro_benches::rebar::{Source, window};
use regex_macro_benches::timing::{fastest, run};
use regex_macro_benches::{corpus, dependencies, model, text};
use regex_macro_impl::syntax::Haystack;

use crate::Result;

/// A longer pattern would take most of the time that the program needs to build.
const LONGEST_PATTERN: usize = 20_000;
/// The bytes of a text that are searched.
const TEXT: usize = 1 << 19;
/// One in so many of the 1,270 user-agent rules is taken.
const AGENT_RULES: usize = 10;

/// A pattern, and what is done with it.
pub struct Row {
    pub workload: &'static str,
    pub name: String,
    pub pattern: String,
    pub haystack: Haystack,
    /// The name of the work that `model!` does.
    pub model: &'static str,
    pub inputs: Rc<[Vec<u8>]>,
}

impl Row {
    /// The seconds that the regex crate takes, if it takes the pattern.
    pub fn time_the_peer(&self) -> Option<f64> {
        let peer = &regex::bytes::Regex::new(&self.pattern).ok()?;
        let inputs: Vec<&[u8]> = self.inputs.iter().map(Vec::as_slice).collect();
        macro_rules! by_name {
            ($($model:ident)*) => {
                match self.model {
                    $(stringify!($model) => run(&inputs[..], |all| model!($model, peer, all)),)*
                    other => panic!("there is no model `{other}`"),
                }
            };
        }
        let run = by_name!(count count_spans count_captures grep spans first_span all_fields verdicts fields);
        Some(fastest(&mut [run])[0])
    }
}

/// The rows of all workloads whose corpus is there.
pub fn rows() -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut add = |workload, name: &str, pattern: &str, model, inputs: &Rc<[Vec<u8>]>| {
        let (name, pattern, inputs) = (name.to_owned(), pattern.to_owned(), inputs.clone());
        let haystack = if workload == "rebar" { Haystack::Bytes } else { Haystack::Str };
        rows.push(Row { workload, name, pattern, haystack, model, inputs });
    };
    for call in corpus::real_calls().unwrap_or_default() {
        add("real calls", &call.name, &call.pattern, call.model(), &inputs(call.inputs()));
    }
    let source = inputs([
        dependencies::files("rs", TEXT / 2)?.concat() + &dependencies::files("sh", TEXT / 2)?.concat()
    ]);
    let near_misses = inputs([text::near_secrets(TEXT / 4)]);
    for (line, rule) in (1..).zip(corpus::real_patterns("secrets.txt").unwrap_or_default().lines()) {
        add("secret rules", &format!("line {line}"), rule, "count", &source);
        if rule.starts_with(r"\bcurl") {
            add("near misses", &format!("line {line}"), rule, "count", &near_misses);
        }
    }
    macro_rules! hosts {
        ($pattern:literal) => {
            add("near misses", "hosts", $pattern, "fields", &inputs(text::records("url")))
        };
    }
    include!(concat!(env!("OUT_DIR"), "/hosts.rs"));
    let file = |name| corpus::real_patterns(&format!("user-agents/{name}.txt")).unwrap_or_default();
    let agents = inputs(file("agents").lines().take(2000));
    for (line, rule) in
        (1..).zip(["browsers", "systems", "devices"].map(file).concat().lines()).step_by(AGENT_RULES)
    {
        add("user agents", &format!("rule {line}"), rule, "fields", &agents);
    }
    for (name, _, pattern) in validation::PATTERNS {
        add("validation", name, &format!("^(?:{pattern})$"), "verdicts", &inputs(text::records(name)));
    }
    for pattern in ["(?<=status=)[0-9]+", r"(?<=https://)[^/\s]+", r"(?<=@)[\w.]+"] {
        add("look-behind", pattern, pattern, "spans", &inputs([text::document("log")]));
    }
    for (language, kind, pattern) in scripts::searches()? {
        add("scripts", &format!("{language}_{kind}"), &pattern, "spans", &inputs(corpus::prose(language)));
    }
    macro_rules! search {
        ($name:literal, $pattern:literal, $model:literal, $by_line:literal, $source:expr, $lines:expr) => {
            let (text, lines): (_, Option<(usize, usize)>) = ($source.load()?, $lines);
            let text = lines.map_or(&text[..], |(start, end)| window(&text, start, end));
            let text = &text[..text.len().min(TEXT)];
            add(
                "rebar",
                $name,
                $pattern,
                $model,
                &inputs(if $by_line { model::lines(text) } else { vec![text] }),
            );
        };
    }
    include!(concat!(env!("OUT_DIR"), "/rebar_searches.rs"));
    rows.retain(|row| row.pattern.len() <= LONGEST_PATTERN);
    Ok(rows)
}

fn inputs(all: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Rc<[Vec<u8>]> {
    all.into_iter().map(|input| input.as_ref().to_vec()).collect()
}
