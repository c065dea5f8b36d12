//! rebar's models for the other engines.

use pcre2::bytes::CaptureLocations;
use regex::bytes::RegexBuilder;
use regex_automata::{meta, util::syntax};

use super::{Model, Workload};
use crate::model;
use crate::pcre::{self, Matches};
use crate::table::{Entry, PCRE2, Peer, REGEX};
use crate::timing::{Run, run};

/// Intel's Hyperscan, present with the feature of that name.
pub const HYPERSCAN: Peer = "hyperscan";

pub(super) fn enter<'a>(peer: Peer, workload: &Workload, haystacks: &'a [&'a [u8]]) -> Entry<'a> {
    match (peer, workload.patterns) {
        (REGEX, [pattern]) => Some(regex(pattern, workload, haystacks)),
        (REGEX, _) => Some(regex_many(workload, haystacks)),
        (PCRE2, [pattern]) => Some(pcre2(pattern, workload, haystacks)),
        #[cfg(feature = "hyperscan")]
        (HYPERSCAN, _) if workload.suits_hyperscan => Some(super::hyperscan::run(workload, haystacks)),
        _ => None,
    }
}

fn regex<'a>(pattern: &str, workload: &Workload, haystacks: &'a [&'a [u8]]) -> Result<Run<'a>, String> {
    let regex =
        RegexBuilder::new(pattern).unicode(workload.unicode).build().map_err(|error| error.to_string())?;
    Ok(match workload.model {
        Model::Count => run(haystacks, move |all| model!(count, &regex, all)),
        Model::CountSpans => run(haystacks, move |all| model!(count_spans, &regex, all)),
        Model::CountCaptures => run(haystacks, move |all| model!(count_captures, &regex, all)),
        Model::Grep => run(haystacks, move |all| model!(grep, &regex, all)),
    })
}

/// `RegexSet` gives no positions, so a set is searched by the engine beneath it.
fn regex_many<'a>(workload: &Workload, haystacks: &'a [&'a [u8]]) -> Result<Run<'a>, String> {
    let regex = meta::Regex::builder()
        .configure(meta::Config::new().utf8_empty(false))
        .syntax(syntax::Config::new().utf8(false).unicode(workload.unicode))
        .build_many(workload.patterns)
        .map_err(|error| error.to_string())?;
    match workload.model {
        Model::Count => Ok(run(haystacks, move |all| model!(count, &regex, all))),
        Model::CountSpans => Ok(run(haystacks, move |all| model!(count_spans, &regex, all))),
        Model::CountCaptures | Model::Grep => Err("a set runs only `count` and `count-spans`".to_owned()),
    }
}

fn pcre2<'a>(pattern: &str, workload: &Workload, haystacks: &'a [&'a [u8]]) -> Result<Run<'a>, String> {
    let one = |total, _, _: &CaptureLocations| total + 1;
    let length = |total, _, groups: &CaptureLocations| {
        let (start, end) = pcre::span(groups);
        total + (end - start) as u64
    };
    let groups = |total, _, groups: &CaptureLocations| {
        total + (0..groups.len()).filter(|&group| groups.get(group).is_some()).count() as u64
    };
    // PCRE2 then stores no groups.
    let bare = &format!("(?n){pattern}");
    match workload.model {
        Model::Count => pcre::run(bare, workload.unicode, haystacks, Matches::All, one),
        Model::CountSpans => pcre::run(bare, workload.unicode, haystacks, Matches::All, length),
        Model::CountCaptures => pcre::run(pattern, workload.unicode, haystacks, Matches::All, groups),
        Model::Grep => pcre::run(bare, workload.unicode, haystacks, Matches::First, one),
    }
}
