//! Classic examples of automata theory, through the macro.

use regex_macro::{Regex, assert_disjoint, assert_equivalent, assert_subset, regex};
use regex_macro_tests::each_build;
use regex_macro_tests::generate::exhaustive::strings;

#[track_caller]
fn language(builds: [(&str, &Regex); 6], accepted: &[&str], rejected: &[&str]) {
    for (build, regex) in builds {
        for word in accepted {
            assert!(regex.is_full_match(word), "{regex:?} ({build}) rejects {word:?}");
        }
        for word in rejected {
            assert!(!regex.is_full_match(word), "{regex:?} ({build}) accepts {word:?}");
        }
    }
}

fn words(letters: &[&str], length: usize) -> impl Iterator<Item = String> + use<> {
    strings(letters, length).into_iter().map(|word| String::from_utf8(word).unwrap())
}

#[test]
fn small_automata() {
    language(each_build!("(a|b)*abb"), &["abb", "ababb"], &["ab", "abba", ""]);
    language(each_build!("(a|)b*"), &["a", "bb", "abb"], &["aa", "ba"]);
    language(each_build!("ab|a"), &["a", "ab"], &["b", "abb"]);
    language(each_build!("a|ba*"), &["a", "b", "baa"], &["aa"]);
    language(each_build!("(a|b)*a(a|b)b?"), &["aab", "aa"], &["ba", "bb"]);
    language(each_build!("(a|b)*aaa(a|b)*"), &["aaab"], &["abaa"]);
}

#[test]
fn the_empty_word_and_the_empty_language() {
    language(each_build!(""), &[""], &["a"]);
    language(each_build!("[a&&b]"), &[], &["", "a", "b"]);
    language(each_build!("[a&&b]*"), &[""], &["a", "b"]);
}

#[test]
fn tokens_of_a_programming_language() {
    language(each_build!("[a-zA-Z][a-zA-Z0-9]*"), &["x1"], &["1x"]);
    language(each_build!(r"[+-]?[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?"), &["-1.5E+3", "7"], &["1.", "E3"]);
    language(each_build!("0|[1-9][0-9]*"), &["0", "10"], &["01"]);
}

#[test]
fn rfc_5322_addresses() {
    let address = each_build!(
        r##"(?:[a-z0-9!#$%&'*+/=?^_`{|}~-]+(?:\.[a-z0-9!#$%&'*+/=?^_`{|}~-]+)*|"(?:[\x01-\x08\x0b\x0c\x0e-\x1f\x21\x23-\x5b\x5d-\x7f]|\\[\x01-\x09\x0b\x0c\x0e-\x7f])*")@(?:(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z0-9](?:[a-z0-9-]*[a-z0-9])?|\[(?:(?:(2(5[0-5]|[0-4][0-9])|1[0-9][0-9]|[1-9]?[0-9]))\.){3}(?:(2(5[0-5]|[0-4][0-9])|1[0-9][0-9]|[1-9]?[0-9])|[a-z0-9-]*[a-z0-9]:(?:[\x01-\x08\x0b\x0c\x0e-\x1f\x21-\x5a\x53-\x7f]|\\[\x01-\x09\x0b\x0c\x0e-\x7f])+)\])"##
    );
    let accepted = ["john.doe@example.org", r#""a..b"@example.org"#, "x@[192.168.0.1]"];
    language(address, &accepted, &["a..b@example.org", "a@b", "a@-x.org"]);
}

#[test]
fn replacing() {
    for (build, emphasis) in each_build!(r"\\emph\{([^}]*)\}") {
        assert_eq!(emphasis.replace_all(r"\emph{word}", "<em>$1</em>"), "<em>word</em>", "{build}");
    }
    for (build, pair) in each_build!("([0-9]+) ([0-9]+)") {
        assert_eq!(pair.replace_all("8 5", "2^$1 - $2"), "2^8 - 5", "{build}");
    }
}

assert_equivalent!("(a|b)*", "(a*b*)*");
assert_equivalent!("(ab)*a", "a(ba)*");
assert_equivalent!("(|a)*", "a*");
assert_equivalent!("[ac]*|[ac]*b[ac]*", "[ac]*b?[ac]*");
assert_equivalent!("a*|a*b(|aa*b)*aaa*", "(a|b(ab|aa+b)*aa)*");
assert_equivalent!("(a|c|ba|bc)*b?", "[abc]*" & !"[abc]*bb[abc]*");
assert_subset!("([ac]|[ac]b)*", "(a|c|ba|bc)*b?");
assert_disjoint!("(a|c|ba|bc)*b?", "[abc]*bb[abc]*");

#[test]
fn different_languages_have_a_shortest_witness() {
    let (left, right) = (regex!("(a|c|ba|bc)*b?"), regex!("([ac]|[ac]b)*b?"));
    let witness =
        words(&["a", "b", "c"], 3).find(|word| left.is_full_match(word) != right.is_full_match(word));
    assert_eq!(witness.as_deref(), Some("ba"));
}

#[test]
fn an_odd_number_of_each_letter() {
    assert_disjoint!("b*a(?:b*ab*a)*b*" & "a*b(?:a*ba*b)*a*", "[ab](?:[ab][ab])*");
    for (build, both) in each_build!("b*a(?:b*ab*a)*b*" & "a*b(?:a*ba*b)*a*") {
        for word in words(&["a", "b"], 8) {
            let is_odd = |letter| word.matches(letter).count() % 2 == 1;
            assert_eq!(both.is_full_match(&word), is_odd('a') && is_odd('b'), "{word:?} ({build})");
        }
    }
}

#[test]
fn a_cycle_of_three_states() {
    for word in words(&["a", "b"], 9) {
        let last = word.chars().try_fold(1, |state, letter| match (state, letter) {
            (1, 'a') => Some(2),
            (2, 'b') => Some(3),
            (3, 'a') => Some(1),
            _ => None,
        });
        assert_eq!(regex!("ab(aab)*").is_full_match(&word), last == Some(3), "{word:?}");
    }
}
