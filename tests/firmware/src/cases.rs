//! The conformance cases that the build script chose.

#![allow(deprecated, reason = "some cases can never match")]

use core::hint::black_box;

use regex_macro::bytes::{Regex, regex};

/// A haystack and what a pattern must find in it.
struct Case {
    name: &'static str,
    regex: &'static Regex,
    haystack: &'static [u8],
    /// For each match, the span of group 0 and perhaps of the other groups.
    matches: &'static [&'static [Option<(usize, usize)>]],
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

impl Case {
    fn passes(&self) -> bool {
        let mut found = self.regex.captures_iter(self.haystack);
        let each_agrees = self.matches.iter().all(|&expected| {
            let Some(captures) = found.next() else { return false };
            let spans = captures.iter().map(|group| group.map(|group| (group.start(), group.end())));
            spans.take(expected.len()).eq(expected.iter().copied())
        });
        // A match that covers the haystack implies a full match, which implies some match.
        let is_match = !self.matches.is_empty();
        let covers = matches!(self.matches, [[Some((0, end)), ..], ..] if *end == self.haystack.len());
        let full_agrees = if self.regex.is_full_match(self.haystack) { is_match } else { !covers };
        each_agrees && found.next().is_none() && self.regex.is_match(self.haystack) == is_match && full_agrees
    }
}

/// Runs the cases, and has `print` say how that went. Gives whether all passed.
pub fn run(print: fn(&[&[u8]])) -> bool {
    let mut all_pass = true;
    for case in black_box(CASES).iter().filter(|case| !case.passes()) {
        print(&[b"failed: ", case.name.as_bytes()]);
        all_pass = false;
    }
    print(&[if all_pass { b"passed: " } else { b"ran: " }, SUMMARY.as_bytes()]);
    all_pass
}
