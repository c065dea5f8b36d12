//! Running the regex crate's test data, which the build script reads from `REGEX_TESTDATA_DIR`.

use std::io::{Write, stderr};

use regex_macro::{Regex, bytes};
use regex_macro_impl::syntax::{self, Haystack};

use crate::compare::{Answer, Call, Mismatch, Report, Subject, Trial};
use crate::reference::{Reference, RegexCrate};
use crate::{Form, Groups, Span};

/// A case of the data in one form.
struct Case {
    name: &'static str,
    pattern: &'static str,
    form: Form,
    /// The place of the pattern in the table of its form.
    index: usize,
    haystack: &'static [u8],
    start: usize,
    /// Whether each match must begin where the search does.
    anchored: bool,
    limit: usize,
    /// The groups of each match, or group 0 alone. `None` where the data records the other form,
    /// whose empty matches may differ.
    matches: Option<&'static [&'static [Option<Span>]]>,
}

// `CASES`; `REFUSED`, the patterns that must not compile; and `LEFT_OUT`, names with their reasons.
include!(concat!(env!("OUT_DIR"), "/conformance_cases.rs"));

/// Defines the test of every case with the patterns that the build script wrote to `$file`.
#[macro_export]
macro_rules! conformance_test {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file));

        #[test]
        #[cfg_attr(
            not(regex_testdata),
            ignore = "REGEX_TESTDATA_DIR does not name the regex crate's test data"
        )]
        fn every_case_gives_the_recorded_matches() {
            $crate::conformance::check_cases(OPTIONS, STR, BYTES);
        }
    };
}

/// Runs every case on the patterns of both forms, which were built with `options`.
pub fn check_cases(options: &str, str_table: &[&Regex], bytes_table: &[&bytes::Regex]) {
    let mut report = Report::default();
    for case in CASES {
        let subject: &dyn Subject = match case.form {
            Form::Str => &str_table[case.index],
            Form::Bytes => &bytes_table[case.index],
        };
        report.record(case.check(subject, &format!("{options}, in {}", case.name)));
    }
    report.assert_clean();
}

/// Checks that the compiler refuses each pattern that the regex crate refuses.
pub fn check_refusals() {
    assert!(!REFUSED.is_empty(), "the data has patterns that must not compile");
    for &(name, pattern, form) in REFUSED {
        let haystack = if form == Form::Str { Haystack::Str } else { Haystack::Bytes };
        assert!(syntax::parse(pattern, haystack).is_err(), "{name}: {pattern:?} compiles as {form:?}");
    }
}

/// Lists the cases that do not run, past the test harness's capture of output.
pub fn list_left_out() {
    let count = |form| CASES.iter().filter(|case| case.form == form).count();
    let mut list = format!("\n{} cases run on str and {} on bytes.\n", count(Form::Str), count(Form::Bytes));
    for (reason, names) in LEFT_OUT {
        list += &format!("{} left out, {reason}:\n    {}\n", names.len(), names.join(" "));
    }
    stderr().write_all(list.as_bytes()).expect("standard error is open");
}

impl Case {
    fn check(&self, subject: &dyn Subject, options: &str) -> Result<(), Mismatch> {
        let Case { pattern, form, haystack, .. } = *self;
        let trial = Trial { pattern, form, options, haystack };
        let expected = self.expected();
        // Many cases record only group 0.
        let recorded = |mut groups: Groups| {
            if expected.iter().all(|groups| groups.len() == 1) {
                groups.truncate(1);
            }
            groups
        };
        let ask = |call| match subject.answer(call, haystack) {
            Answer::Span(span) => span.into_iter().map(|span| vec![Some(span)]).collect(),
            Answer::Spans(spans) => spans.into_iter().take(self.limit).map(|span| vec![Some(span)]).collect(),
            Answer::Groups(groups) => groups.into_iter().map(recorded).collect(),
            Answer::EachGroups(all) => all.into_iter().take(self.limit).map(recorded).collect(),
            other => panic!("{call:?} gave {other:?}"),
        };
        let each = |call: fn(usize) -> Call| self.search(|start| Vec::pop(&mut ask(call(start))));

        let spans: Vec<Groups> = expected.iter().map(|groups| groups[..1].to_vec()).collect();
        trial.check(format_args!("find_at"), spans.clone(), || each(Call::FindAt))?;
        trial.check(format_args!("captures_at"), expected.clone(), || each(Call::CapturesAt))?;
        if !self.anchored || !expected.is_empty() {
            let call = Call::IsMatchAt(self.start);
            trial.check(call, Answer::Bool(!expected.is_empty()), || subject.answer(call, haystack))?;
        }
        if !self.anchored && self.start == 0 {
            trial.check(Call::FindIter, spans, || ask(Call::FindIter))?;
            trial.check(Call::CapturesIter, expected.clone(), || ask(Call::CapturesIter))?;
        }
        Ok(())
    }

    fn expected(&self) -> Vec<Groups> {
        if let Some(matches) = self.matches {
            return matches.iter().map(|groups| groups.to_vec()).collect();
        }
        let reference = RegexCrate::new(self.pattern, self.form);
        self.search(|start| reference.captures_at(self.haystack, self.form.round_up(self.haystack, start)?))
    }

    /// Iterates as `find_iter` does, from the case's start. An anchored search is an unanchored one
    /// whose match begins at the start, since the leftmost match wins.
    fn search(&self, search_at: impl Fn(usize) -> Option<Groups>) -> Vec<Groups> {
        let mut matches = Vec::new();
        let (mut at, mut last_end) = (self.start, None);
        while matches.len() < self.limit && at <= self.haystack.len() {
            let Some(groups) = search_at(at) else { break };
            let (start, end) = groups[0].expect("group 0 takes part in a match");
            assert!(at <= start && start <= end, "a search from {at} gave {start}..{end}");
            if self.anchored && start != at {
                break;
            } else if last_end == Some(end) {
                at += 1;
            } else {
                matches.push(groups);
                (at, last_end) = (end, Some(end));
            }
        }
        matches
    }
}
