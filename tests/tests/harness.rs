//! The other tests are only as good as the generators, the references and the comparison.

use regex_macro::regex;
use regex_macro_tests::compare::{Engines, Expected};
use regex_macro_tests::generate::strategy::{self, Shape};
use regex_macro_tests::generate::term::LETTERS;
use regex_macro_tests::generate::{Rng, exhaustive, haystack, look_around};
use regex_macro_tests::reference::{BruteForce, Fancy, Reference, RegexCrate};
use regex_macro_tests::{Form, Groups, Span};

/// The regex crate in the place of the engines under test.
struct StandIn(RegexCrate);

impl Engines for StandIn {
    fn is_full_match(&self, haystack: &[u8]) -> bool {
        self.0.full_captures(haystack).is_some()
    }

    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.earliest_end(haystack, start).is_some()
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.0.earliest_end(haystack, start)
    }

    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        self.0.captures_at(haystack, start)?[0]
    }

    fn groups(&self, haystack: &[u8], (start, _): Span) -> Groups {
        self.0.captures_at(haystack, start).unwrap().split_off(1)
    }
}

#[test]
fn a_wrong_engine_is_reported_with_its_method() {
    let reference = RegexCrate::new("(a+)(a*)b*", Form::Str);
    let expected = Expected::new(&reference, b"-aab");
    let check = |pattern| expected.check_engines(&StandIn(RegexCrate::new(pattern, Form::Str)), "none");
    check("(aa*)(a*)b*").unwrap();
    let wrong = [
        ("-?(a+)(a*)b*", "is_full_match"),
        ("(aa+)(a*)b*|a$", "earliest_end(0)"),
        ("(a+)(a*)b*?", "find(0)"),
        ("(a+?)(a*)b*", "groups(1, 4)"),
    ];
    for (pattern, method) in wrong {
        let report = check(pattern).unwrap_err().to_string();
        assert!(report.contains(&format!("method   {method}\n")) && report.contains("\"-aab\""), "{report}");
    }
}

#[test]
fn a_wrong_subject_is_reported_with_its_method() {
    let reference = RegexCrate::new("a", Form::Str);
    let wrong: &regex_macro::Regex = regex!("^a");
    let report = Expected::new(&reference, b"aa").check_api(&wrong, "none").unwrap_err().to_string();
    assert!(report.contains("method   IsMatchAt(1)\n"), "{report}");
}

#[test]
fn the_reference_steers_clear_of_the_regex_crates_quirks() {
    let commented = RegexCrate::new("(?x) a | (ab) # a comment", Form::Str);
    assert_eq!(commented.full_captures(b"ab"), Some(vec![Some((0, 2)), Some((0, 2))]));
    assert_eq!(RegexCrate::new("abcd|bc", Form::Str).earliest_end(b"abcd", 0), Some(3));
    let haystack = "aéb".as_bytes();
    assert_eq!(RegexCrate::new(r"aéb|(?-u:\B)", Form::Str).earliest_end(haystack, 0), Some(4));
    assert_eq!(RegexCrate::new(r"aéb|(?-u:\B)", Form::Bytes).earliest_end(haystack, 0), Some(2));
}

#[test]
fn brute_force_and_fancy_regex_agree() {
    let rng = &mut Rng::new(0);
    let haystacks = exhaustive::strings(&LETTERS, 3);
    for _ in 0..40 {
        let term = look_around::any(rng);
        let fancy = Fancy::new(term.clone());
        for haystack in &haystacks {
            let truth = BruteForce::new(haystack, Form::Str);
            let start = fancy.captures_at(haystack, 0).and_then(|groups| Some(groups[0]?.0));
            assert_eq!(
                (start, fancy.full_captures(haystack).is_some()),
                (truth.leftmost_start(&term), truth.matches(&term, 0, haystack.len())),
                "{} on {haystack:?}",
                term.pattern(),
            );
        }
    }
}

#[test]
fn haystacks_both_hit_and_miss_every_shape() {
    let rng = &mut Rng::new(0);
    for shape in Shape::ALL {
        let mut outcomes = Vec::new();
        for _ in 0..4 {
            let pattern = strategy::of_shape(rng, Form::Bytes, shape);
            let regex = regex::bytes::Regex::new(&pattern).unwrap();
            let haystacks = haystack::around(rng, &pattern, Form::Bytes, 10, 2);
            outcomes.extend(haystacks[1..].iter().map(|haystack| regex.is_match(haystack)));
        }
        let hits = outcomes.iter().filter(|&&hit| hit).count();
        assert!(
            (outcomes.len() / 5..outcomes.len()).contains(&hits),
            "{shape:?}: {hits} of {}",
            outcomes.len()
        );
    }
}

#[test]
fn enumeration_is_complete() {
    assert_eq!(exhaustive::patterns(&["a", "b"], &["*"], 2), ["a", "b", "a*", "b*", "(a)", "(b)"]);
    let larger = exhaustive::patterns(&["a", ""], &["*", "??"], 4);
    for pattern in ["(?:a|)*", "(a*)??", "a|a*", "(?:aa)*", "(?:)*a"] {
        assert!(larger.iter().any(|found| found == pattern), "{pattern}");
    }
    assert!(larger.iter().all(|pattern| Form::Str.parse(pattern).is_some()));
    assert_eq!(exhaustive::strings(&["a", "b"], 2).join(&b' '), b" a b aa ab ba bb");
}
