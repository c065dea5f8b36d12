//! The regex crate's test data for sets, with each engine, in the `str` and the bytes form.

#![allow(deprecated, reason = "some cases can never match")]

use std::collections::BTreeSet;

use regex_macro::{Haystack, RegexSet};

/// A pattern's index and the bounds of its match.
type Found = (usize, usize, usize);

#[cfg_attr(not(regex_testdata), expect(dead_code))]
fn check<H: Haystack + ?Sized>(
    name: &str,
    set: &RegexSet<H>,
    haystack: &H,
    overlapping: bool,
    expected: &[Found],
) {
    assert_eq!(set.is_match(haystack), !expected.is_empty(), "{name}");
    if overlapping {
        let patterns: BTreeSet<_> = expected.iter().map(|found| found.0).collect();
        assert_eq!(BTreeSet::from_iter(set.matches(haystack)), patterns, "{name}");
    } else {
        let found = set.find_iter(haystack).map(|(index, found)| (index, found.start(), found.end()));
        assert_eq!(found.collect::<Vec<_>>(), expected, "{name}");
    }
}

#[cfg(regex_testdata)]
macro_rules! case {
    (both, $name:literal, $haystack:literal, $overlapping:literal, $expected:expr, $($set:tt)*) => {
        || {
            check($name, regex_macro::regex_set![$($set)*], $haystack, $overlapping, &$expected);
            case!(bytes, $name, $haystack, $overlapping, $expected, $($set)*)();
        }
    };
    (bytes, $name:literal, $haystack:literal, $overlapping:literal, $expected:expr, $($set:tt)*) => {
        || check($name, regex_macro::bytes::regex_set![$($set)*], $haystack.as_bytes(), $overlapping, &$expected)
    };
}

#[test]
#[cfg_attr(not(regex_testdata), ignore = "REGEX_TESTDATA_DIR does not name the regex crate's test data")]
fn sets() {
    let cases: &[fn()] = include!(concat!(env!("OUT_DIR"), "/sets.rs"));
    assert!(!cases.is_empty());
    cases.iter().for_each(|case| case());
}
