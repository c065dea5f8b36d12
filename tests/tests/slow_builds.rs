//! Patterns that published generators take minutes over, or cannot build, give right answers.

use regex_macro::{Regex, regex};
use regex_macro_tests::Form;
use regex_macro_tests::compare::Expected;
use regex_macro_tests::generate::{Rng, haystack};
use regex_macro_tests::reference::RegexCrate;

/// Compares with the regex crate on generated haystacks, and on one `hit` and one `miss`.
#[track_caller]
fn check(regex: &Regex, hit: &str, miss: &str) {
    assert!(regex.is_full_match(hit), "{regex:?} rejects {hit:?}");
    assert!(!regex.is_full_match(miss), "{regex:?} accepts {miss:?}");
    let reference = RegexCrate::new(regex.as_str(), Form::Str);
    let mut haystacks = haystack::around(&mut Rng::new(0), regex.as_str(), Form::Str, 6, 1);
    haystacks.extend([hit.into(), miss.into()]);
    for haystack in &haystacks {
        Expected::new(&reference, haystack).check_api(&regex, "none").unwrap();
    }
}

#[test]
fn large_unicode_classes() {
    check(regex!("<a?:[^: ]+:[0-9]+>"), "<a:☃é:12>", "<a:☃ é:12>");
    check(regex!(r"\p{XID_Start}\p{XID_Continue}+"), "größe_1", "1größe");
    check(regex!(r"[\pL]{1,10}"), &"ж".repeat(10), &"ж".repeat(11));
}

#[test]
fn counted_unicode_classes() {
    check(regex!(r"\w{50}"), &"a𝛃".repeat(25), &"𝛃".repeat(49));
    check(regex!(r"^\w{1,64}$"), &"é".repeat(64), &"é".repeat(65));
    check(regex!("^.{1,255}$"), &"☃".repeat(255), &"☃".repeat(256));
}

#[test]
fn ambiguous_repetitions() {
    check(regex!("(?:a?){30}a{30}"), &"a".repeat(60), &"a".repeat(29));
    check(regex!(r#"(?:[^"\\]*(?:\\.)?)*"#), r#"a\"b"#, r#"a"b"#);
    check(regex!("[ac]{0,14}a[ac]{0,14}"), &format!("{0}a{0}", "c".repeat(14)), &"a".repeat(30));
}

#[test]
fn exponential_automata() {
    check(regex!("[a-q][^u-z]{13}x"), "abcdefghijklmnx", "abcdefuhijklmnx");
    check(regex!("[01]*1[01]{30}"), &format!("01{}", "0".repeat(30)), &format!("10{}", "1".repeat(30)));
}

#[test]
fn a_long_chain() {
    let volume = regex!("(?s)^.{32769}CD001");
    let image = |offset| "\n".repeat(offset) + "CD001 and more";
    assert_eq!(volume.find(&image(32769)).map(|m| m.range()), Some(0..32774));
    assert!(!volume.is_match(&image(32768)));
    assert!(!volume.is_match(&image(32770)));
}
