//! Runs workloads in the form of the rebar barometer, which the build script turns into [`Workload`]s.

mod haystack;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod peers;

use std::collections::HashMap;

pub use haystack::{Source, window};
pub use peers::HYPERSCAN;

use crate::table::Table;
use crate::{model, timing};

/// The corpus that the workloads were generated from, if there was one.
pub const DIRECTORY: Option<&str> = option_env!("REBAR_DIR");

/// What is counted.
#[derive(Clone, Copy, PartialEq)]
pub enum Model {
    /// Matches.
    Count,
    /// Bytes in matches.
    CountSpans,
    /// Groups that took part in matches.
    CountCaptures,
    /// Haystacks with a match.
    Grep,
}

/// One search, with its compiled pattern.
pub struct Workload {
    /// The group and the name, as in `01-literal/sherlock-en`.
    pub name: &'static str,
    /// What is counted.
    pub model: Model,
    /// Whether each line is a haystack of its own.
    pub by_line: bool,
    /// One pattern, or those of a set. None has Unicode turned off in its text.
    pub patterns: &'static [&'static str],
    /// Whether the patterns have their Unicode meaning.
    pub unicode: bool,
    /// Where the text comes from.
    pub source: Source,
    /// The range of the text's lines that is searched, if not all.
    pub lines: Option<(usize, usize)>,
    /// rebar's own count, unless the text is not rebar's.
    pub count: Option<u64>,
    /// Whether Hyperscan, which reports every end of a match, counts the same as the other engines.
    pub suits_hyperscan: bool,
    /// The model, run with the compiled pattern.
    pub ours: fn(&[&[u8]]) -> u64,
}

/// Adds a row for each workload.
pub fn measure(table: &mut Table, workloads: &[Workload]) {
    if DIRECTORY.is_none() {
        table.note("`REBAR_DIR` is not set: searches of generated text replace rebar's workloads.".into());
    }
    if let Some(only) = option_env!("REBAR_ONLY") {
        table.note(format!("`REBAR_ONLY` left out the workloads that do not contain any of `{only}`."));
    }
    let mut texts = HashMap::new();
    let mut stood_in = false;
    for workload in workloads {
        if !table.wants(workload.name) {
            continue;
        }
        match texts.entry(workload.source).or_insert_with(|| workload.source.load()) {
            Ok(text) => {
                stood_in |= workload.source.is_stand_in();
                measure_one(table, workload, text);
            }
            Err(cause) => table.note(format!("{} was left out: {cause}.", workload.name)),
        }
    }
    if stood_in {
        table.note(
            "† searches a stand-in for rebar's haystack, and is checked against the regex crate.".into(),
        );
    }
}

fn measure_one(table: &mut Table, workload: &Workload, text: &[u8]) {
    let text = workload.lines.map_or(text, |(start, end)| haystack::window(text, start, end));
    if text.is_empty() {
        return table.fail(workload.name, "its haystack is empty");
    }
    let haystacks = if workload.by_line { model::lines(text) } else { vec![text] };
    if let Some(expected) = workload.count {
        let counted = (workload.ours)(&haystacks);
        if counted != expected {
            return table.fail(workload.name, &format!("rebar counts {expected}, and we count {counted}"));
        }
    }
    let name = format!("{}{}", workload.name, if workload.source.is_stand_in() { " †" } else { "" });
    let ours = timing::run(&haystacks[..], workload.ours);
    table.row(&name, text.len(), ours, |peer| peers::enter(peer, workload, &haystacks));
}
