//! Look-ahead and look-behind as people write them.

#![allow(deprecated, reason = "a `$` beside look-around gets a warning")]

use regex_macro::{Regex, bytes, regex};
use regex_macro_tests::each_build;

#[track_caller]
fn finds(builds: [(&str, &Regex); 6], haystack: &str, expected: &[(usize, &str)]) {
    for (build, regex) in builds {
        let found: Vec<_> = regex.find_iter(haystack).map(|m| (m.start(), m.as_str())).collect();
        assert_eq!(found, expected, "{regex:?} ({build})");
    }
}

#[test]
fn a_bounded_body_stands_anywhere() {
    finds(each_build!("q(?!u)"), "quit qat Iraq", &[(5, "q"), (12, "q")]);
    finds(each_build!("(?<![0-9])[0-9]{4}(?![0-9])"), "1984 12345 x2026", &[(0, "1984"), (12, "2026")]);
    finds(each_build!(r"(?<=\$)[0-9]+"), "7 for $25", &[(7, "25")]);
    finds(each_build!("(?<=é|abc)x"), "éx bcx abcx", &[(2, "x"), (11, "x")]);
    finds(each_build!("<(?:(?!-->).)*"), "<a-b--> c", &[(0, "<a-b")]);
}

#[test]
fn unbounded_conditions_follow_the_start_anchor() {
    for (build, password) in each_build!(r"^(?=.*[0-9])(?=.*[a-z])(?!.*\s).{8,}$") {
        assert!(password.is_match("größe-12") && password.is_full_match("1234567a"), "{build}");
        for weak in ["größe-1", "no-digits", "12345678", "two words 1"] {
            assert!(!password.is_match(weak), "{weak:?} ({build})");
        }
    }
}

#[test]
fn an_unbounded_look_ahead_ends_the_pattern() {
    finds(each_build!(r"\w+(?=\s*\()"), "f(größe, max  (a))", &[(0, "f"), (11, "max")]);
    finds(each_build!("[0-9]+(?! *%)"), "50 % of 12", &[(0, "5"), (8, "12")]);
}

#[test]
fn a_look_behind_sees_the_text_before_the_start() {
    assert_eq!(regex!("(?<=ab)c").find_at("abc", 2).map(|m| m.range()), Some(2..3));
    assert!(!regex!("(?<!ab)c").is_match_at("abc", 2));
    assert!(bytes::regex!(r"(?-u)(?<=\xFF)a").is_match_at(b"\xFFa", 1));
}

#[test]
fn empty_matches_replace_and_split() {
    let thousands = regex!("(?<=[0-9])(?=(?:[0-9]{3})+$)");
    assert_eq!(thousands.replace_all("1234567", ","), "1,234,567");
    let humps: Vec<_> = regex!("(?<=[a-z])(?=[A-Z])").split("isFullMatch").collect();
    assert_eq!(humps, ["is", "Full", "Match"]);
}

#[test]
fn look_around_in_const_evaluation() {
    const { assert!(regex!("q(?!u)").is_match_const("Iraq") && !regex!("q(?!u)").is_match_const("quit")) }
}

#[test]
fn a_search_of_bytes_from_inside_a_character_still_sees_it_behind() {
    let haystack = "éé".as_bytes();
    for (options, regex) in each_build!(bytes, r"(?<=\w)") {
        assert_eq!(
            regex.find_iter(haystack).map(|found| found.start()).collect::<Vec<_>>(),
            [2, 4],
            "{options}"
        );
    }
    for (options, regex) in each_build!(bytes, r"(?<![^a])é") {
        assert!(!regex.is_match_at(haystack, 1), "{options}");
    }
}

#[test]
fn a_closing_look_ahead_sees_what_lies_behind_it() {
    finds(each_build!(r"\w+(?=\b.*;)"), "foo bar;", &[(0, "foo"), (4, "bar")]);
    finds(each_build!("b(?=(?<=b).*x)"), "bx", &[(0, "b")]);
    finds(each_build!("a(?=^.*)"), "ab", &[]);
    finds(each_build!("(?m)a(?!^.*x)"), "ax", &[(0, "a")]);
}
