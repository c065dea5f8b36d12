//! The expression, named and erased forms, `const` evaluation, and starts at odd places.

use regex_macro::{Regex, bytes, regex};
use regex_macro_tests::each_build;

regex! {
    /// A year and a month.
    pub struct Date = r"\d{4}-\d{2}";
    struct Simulated = "(a|b)*abb", engine = "nfa";
}

bytes::regex! {
    struct Frame = r"(?-u)\xFF[^\x00]+";
}

#[test]
fn a_pattern_has_no_size() {
    assert_eq!(size_of_val(regex!(r"\w+")), 0);
    assert_eq!(size_of::<(Date, Simulated, Frame)>(), 0);
}

#[test]
fn a_named_pattern_serves_as_a_field() {
    #[derive(Clone, Copy, Default)]
    struct Validator {
        date: Date,
    }
    let validator = Validator::default();
    assert!(validator.date.is_full_match("2026-12"));
    assert!(!validator.date.is_full_match("2026-12-19"));
    assert!(Frame.is_full_match(b"\xFF\xFE"));
}

#[test]
fn every_form_coerces_to_the_erased_one() {
    static ALL: [&Regex; 3] = [regex!("[a-z]+"), &Date, &Simulated];
    let found = ALL.map(|regex| regex.find("xabb 2026-12").map(|m| m.as_str()));
    assert_eq!(found, [Some("xabb"), Some("2026-12"), Some("abb")]);

    static BYTES: [&bytes::Regex; 2] = [bytes::regex!(b"a+"), &Frame];
    assert_eq!(BYTES.map(|regex| regex.find(b"aa\xFFa").map(|m| m.range())), [Some(0..2), Some(2..4)]);
}

#[test]
fn an_erased_pattern_crosses_threads() {
    let word: &Regex = regex!("[a-z]+");
    assert_eq!(std::thread::spawn(move || word.find_iter("a b c").count()).join().unwrap(), 3);
}

#[test]
fn every_form_prints_its_pattern() {
    let (own, erased): (_, &Regex) = (regex!(r"\d{4}-\d{2}"), &Date);
    assert_eq!([own.as_str(), Date.as_str(), erased.as_str()], [r"\d{4}-\d{2}"; 3]);
    assert_eq!([own.to_string(), Date.to_string(), erased.to_string()], [r"\d{4}-\d{2}"; 3]);
    assert_eq!(
        [format!("{own:?}"), format!("{Date:?}"), format!("{erased:?}")],
        [r#"Regex("\\d{4}-\\d{2}")"#; 3]
    );
}

#[test]
fn matching_in_const_evaluation() {
    macro_rules! check {
        ($($option:tt)*) => {
            const {
                let regex = regex!(r"\b(é|b)*ébb\b", $($option)*);
                assert!(regex.is_full_match_const("ébébb") && !regex.is_full_match_const("- ébb"));
                assert!(regex.is_match_const("- ébb") && !regex.is_match_const("жébb"));
                let raw = bytes::regex!(r"(?-u)\xFF+a", $($option)*);
                assert!(raw.is_full_match_const(b"\xFF\xFFa") && !raw.is_match_const(b"\xFF\xFEa"));
            }
        };
    }
    check!(engine = "auto");
    check!(engine = "match");
    check!(engine = "table");
    check!(engine = "nfa");
    check!(engine = "backtrack");
    check!(optimize = "size");
    const { assert!(Date.is_full_match_const("٢٠٢٦-12") && !Date.is_match_const("2026-1")) }
}

#[test]
fn match_lengths_are_constants_in_bytes() {
    const BUFFER: [u8; regex!("[0-9]{2,4}é?").max_match_len().unwrap()] = [0; 6];
    assert_eq!(regex!("[0-9]{2,4}é?").min_match_len(), 2);
    assert_eq!(BUFFER.len(), "1234é".len());
    assert_eq!((Date.min_match_len(), Date.max_match_len()), (7, Some(25)));
    assert_eq!((Simulated.min_match_len(), Simulated.max_match_len()), (3, None));
}

#[test]
fn the_stack_that_a_simulation_needs_is_a_constant() {
    const { assert!(Simulated.stack_size() < regex!("(a|b)*a(a|b){200}", engine = "nfa").stack_size()) }
}

#[test]
fn a_start_past_the_end_gives_no_match() {
    for (build, regex) in each_build!("(a*)") {
        assert_eq!(regex.find_at("aa", 2).map(|m| m.range()), Some(2..2), "{build}");
        for start in [3, usize::MAX] {
            assert!(!regex.is_match_at("aa", start), "{build}");
            assert!(regex.find_at("aa", start).is_none(), "{build}");
            assert!(regex.shortest_match_at("aa", start).is_none(), "{build}");
            assert!(regex.captures_at("aa", start).is_none(), "{build}");
            assert!(regex.captures_read_at(&mut regex.capture_locations(), "aa", start).is_none(), "{build}");
        }
    }
    assert!(regex!("").find_at("", 1).is_none());
    assert!(bytes::regex!("").find_at(b"", usize::MAX).is_none());
}

#[test]
fn a_start_inside_a_character_is_rounded_up_in_a_str() {
    assert_eq!(regex!("").find_at("☃a", 1).map(|m| m.range()), Some(3..3));
    assert_eq!(regex!(".").find_at("☃a", 2).map(|m| m.range()), Some(3..4));
    assert_eq!(bytes::regex!("").find_at("☃a".as_bytes(), 1).map(|m| m.range()), Some(1..1));
}

#[test]
fn a_search_sees_the_text_before_its_start() {
    assert!(!regex!("^b").is_match_at("ab", 1));
    assert!(!regex!(r"\bb").is_match_at("éb", 2));
    assert!(regex!("(?m)^b").is_match_at("\nb", 1));
}

#[test]
fn the_shortest_match_has_the_smallest_end_of_any() {
    for (build, regex) in each_build!("abcd|bc+") {
        assert_eq!(regex.find("abcd").unwrap().end(), 4, "{build}");
        assert_eq!(regex.shortest_match("abcd"), Some(3), "{build}");
    }
}
