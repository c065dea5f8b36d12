//! The regex calls of five real programs on their real inputs, by a pattern's own type and as `owned::Regex`.
//!
//! A row is one search or one iteration on each of its inputs, with every group read.

#![allow(deprecated, reason = "some real patterns get warnings")]
#![cfg_attr(
    not(real_calls),
    allow(unused_macros, dead_code, reason = "there are no rows without the corpus")
)]

use std::process::ExitCode;

use regex_macro::owned;
use regex_macro_benches::model::mix_span;
use regex_macro_benches::real_calls::Call;
use regex_macro_benches::report::{Filter, Spread, print_head, print_row};
use regex_macro_benches::timing::{Run, fastest, run};
use regex_macro_benches::{corpus, model};

/// The rows of each form that are listed as its worst.
const WORST_ROWS: usize = 5;

struct Case {
    pattern: owned::Regex,
    by_own_type: fn(&[&str]) -> u64,
    by_owned: fn(&owned::Regex, &[&str]) -> u64,
    by_regex: fn(&regex::Regex, &[&str]) -> u64,
}

/// Writes each model once for the types that all patterns share.
macro_rules! models {
    ($($model:ident)*) => {$(
        mod $model {
            pub fn by_owned(regex: &super::owned::Regex, inputs: &[&str]) -> u64 {
                super::model!($model, regex, inputs)
            }

            pub fn by_regex(regex: &regex::Regex, inputs: &[&str]) -> u64 {
                super::model!($model, regex, inputs)
            }
        }
    )*};
}
models!(first_span fields spans all_fields);

macro_rules! case {
    ($model:ident, $pattern:literal) => {{
        regex_macro::regex! { struct Pattern = $pattern; }
        #[inline(never)]
        fn by_own_type(inputs: &[&str]) -> u64 {
            model!($model, Pattern, inputs)
        }
        Case {
            pattern: owned::Regex::of(&Pattern),
            by_own_type,
            by_owned: $model::by_owned,
            by_regex: $model::by_regex,
        }
    }};
}

static CASES: &[Case] = &include!(concat!(env!("OUT_DIR"), "/real_calls.rs"));

/// One measured case.
struct Row {
    name: String,
    /// The pattern as its author wrote it.
    source: String,
    /// The nanoseconds of a call of the peer.
    nanoseconds: f64,
    /// Our speed as a multiple of the peer's: by the own type, and as `owned::Regex`.
    ratios: [f64; 2],
}

fn main() -> ExitCode {
    let Some(calls) = corpus::real_calls() else {
        println!("`REAL_CALLS_DIR` is not set, so the real calls are left out.");
        return ExitCode::SUCCESS;
    };
    let (filter, is_timed) = (Filter::from_args(), std::env::var("BENCH_PEERS").as_deref() != Ok(""));
    let (mut rows, mut checked, mut wrong) = (Vec::new(), 0, 0);
    for (case, call) in CASES.iter().zip(&calls).filter(|(_, call)| filter.wants(&call.name)) {
        let inputs = &call.inputs()[..];
        let by_owned = run(inputs, |inputs| (case.by_owned)(std::hint::black_box(&case.pattern), inputs));
        let mut runs = [run(inputs, case.by_own_type), by_owned, peer(case, call, inputs)];
        let answers = runs.each_mut().map(|run| run());
        checked += 1;
        if answers[0] != answers[2] || answers[1] != answers[2] {
            println!("{}: the own type, `owned` and the peer give {answers:?}", call.name);
            wrong += 1;
        } else if is_timed {
            let seconds = fastest(&mut runs);
            rows.push(Row {
                name: call.name.clone(),
                source: call.source.clone(),
                nanoseconds: seconds[2] * 1e9 / inputs.len() as f64,
                ratios: [seconds[2] / seconds[0], seconds[2] / seconds[1]],
            });
        }
    }
    if !rows.is_empty() {
        report(&mut rows, filter.names_rows());
    }
    println!("\n{} passed, {wrong} failed", checked - wrong);
    ExitCode::from(u8::from(wrong > 0))
}

/// The regex crate, or fancy-regex for a pattern with look-around.
fn peer<'a>(case: &'a Case, call: &Call, inputs: &'a [&'a str]) -> Run<'a> {
    if let Ok(regex) = regex::Regex::new(case.pattern.as_str()) {
        return run(inputs, move |inputs| (case.by_regex)(&regex, inputs));
    }
    let regex = fancy_regex::Regex::new(case.pattern.as_str()).expect("fancy-regex takes every pattern");
    let most = if call.iterates { usize::MAX } else { 1 };
    let mix = |digest, found: fancy_regex::Match| mix_span(digest, found.start(), found.end());
    run(inputs, move |inputs| {
        inputs.iter().fold(0, |digest, input| match regex.captures_len() {
            1 => regex.find_iter(*input).take(most).flatten().fold(digest, mix),
            _ => (regex.captures_iter(*input).take(most).flatten())
                .fold(digest, |digest, groups| groups.iter().flatten().fold(digest, mix)),
        })
    })
}

fn report(rows: &mut [Row], lists_all: bool) {
    let columns = ["Form", "Rows", "Geometric mean", "Median", "Tenth percentile", "Worst"];
    print_head("Real calls, beside `regex` or, with look-around, `fancy-regex`", &columns);
    for (form, name) in ["Own type", "`owned::Regex`"].into_iter().enumerate() {
        let ratios: Vec<f64> = rows.iter().map(|row| row.ratios[form]).collect();
        let Spread { mean, median, tenth, worst } = Spread::of(&ratios);
        let figures = [mean, median, tenth, worst].map(|ratio| format!("{ratio:.2}×"));
        print_row(name, &[&[rows.len().to_string()][..], &figures].concat());
    }
    let lower = |row: &Row| row.ratios[0].min(row.ratios[1]);
    rows.sort_by(|a, b| lower(a).total_cmp(&lower(b)));
    print_head("The worst rows", &["Row", "Own type", "`owned::Regex`", "Peer, ns a call", "Pattern"]);
    for row in rows.iter().take(if lists_all { usize::MAX } else { WORST_ROWS }) {
        let [own, owned] = row.ratios.map(|ratio| format!("{ratio:.2}×"));
        let source: String = row.source.chars().filter(|c| !c.is_control()).take(60).collect();
        let source = format!("`` {} ``", source.replace('|', "\\|"));
        print_row(&row.name, &[own, owned, format!("{:.0}", row.nanoseconds), source]);
    }
}
