//! Definitions and the operators between strings.

use regex_macro::{Regex, assert_disjoint, assert_equivalent, assert_subset, bytes, regex};
use regex_macro_tests::each_build;

fn matches<'h>(regex: &Regex, haystack: &'h str) -> Vec<&'h str> {
    regex.find_iter(haystack).map(|m| m.as_str()).collect()
}

#[test]
fn definitions_build_a_float() {
    let float = regex! {
        let nat = "[0-9]+";
        let signed = "[+-]"? nat;
        signed (r"\." nat)? ("E" signed)?
    };
    assert_eq!(matches(float, "-1.5E+3, 7 and 1. or E3"), ["-1.5E+3", "7", "1", "3"]);
    assert_eq!(float.captures_len(), 1, "parentheses between strings only group");
}

#[test]
fn a_name_is_no_keyword() {
    for (build, name) in each_build!("[a-z]+" & !("if" | "else")) {
        let accepted = ["i", "iff", "elsewhere", "if", "else", ""].map(|word| name.is_full_match(word));
        assert_eq!(accepted, [true, true, true, false, false, false], "{build}");
        assert_eq!(matches(name, "iffy if"), ["iffy", "i", "f"], "{build}");
    }
}

#[test]
fn a_comment_holds_no_end_of_comment() {
    for (build, comment) in each_build!(r"/\*" !r"(?s).*\*/.*" r"\*/") {
        assert_eq!(matches(comment, "/* é\n*/ b */ /**/ /*/"), ["/* é\n*/", "/**/"], "{build}");
    }
}

// From the tightest operator to the loosest.
assert_equivalent!(!"a"*, !("a"*));
assert_equivalent!(!"a" "b", (!"a") "b");
assert_equivalent!("a" "b" & "a.", "ab");
assert_equivalent!("a" | "b" & "c", "a");
assert_equivalent!("a|b" "c"{2,3}, "[ab]ccc?");

assert_subset!("[0-9]{4}", r"\d+");
assert_disjoint!("[a-z]+" & !"if", "if|[0-9]+");

#[test]
fn each_string_has_its_own_flags() {
    let mixed = regex!("(?i)a" "b" "(?x) c # a comment" " d");
    assert_eq!(matches(mixed, "Abc d ABc d abcd"), ["Abc d"]);
}

#[test]
fn a_complement_ranges_over_the_haystacks_of_its_form() {
    assert_eq!(regex!(!"(?s).*é.*" & !"").find("aéb").unwrap().as_str(), "a");
    assert_eq!(bytes::regex!(!"(?s).*é.*" & ".*").find("aéb".as_bytes()).unwrap().as_bytes(), b"a");
    assert!(bytes::regex!(!"(?s).*").is_full_match(b"\xFF"));
    assert_equivalent!(!"(?s).*", "[a&&b]");
}

#[test]
fn an_intersection_prefers_its_longest_match() {
    assert_eq!(matches(regex!("a+?" & "a|aa"), "aaa"), ["aa", "a"]);
    assert_eq!(matches(regex!("a" | "aa"), "aa"), ["a", "a"]);
}

#[test]
fn groups_stand_around_an_intersection() {
    for (build, binding) in each_build!("(?<indent> *)" ("[a-z]+" & !"let") "([a-z]?)=([0-9]+)") {
        assert_eq!(binding.captures("  ab=1").unwrap().extract().1, ["  ", "", "1"], "{build}");
        assert_eq!(binding.captures(" let=2").unwrap().extract().1, [" ", "t", "2"], "{build}");
    }
}

regex! {
    let octet = "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
    struct Address = octet (r"\." octet){3};
    let private = r"10\..*" | r"192\.168\..*";
    struct Public = octet (r"\." octet){3} & !private, optimize = "size";
}

#[test]
fn definitions_stand_among_named_patterns() {
    const { assert!(Address.is_full_match_const("10.0.0.255") && !Public.is_full_match_const("10.0.0.255")) }
    assert!(Public.is_full_match("100.0.0.255"));
    assert!(!Address.is_full_match("100.0.0.256"));
}
