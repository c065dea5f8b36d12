//! What the API promises beyond the regex crate's answers.

use std::borrow::Cow;
use std::fmt;
use std::panic::UnwindSafe;

use regex_macro::{CaptureLocations, CaptureMatches, Captures, Matches, NoExpand, Regex, Replacer, Split};

use crate::oracle::group_runs;

pattern!(Pair: str = "(?<key>[a-z])=([0-9])", [None, Some("key"), None], Some(3));
pattern!(Either: str = "(a)|(ab)", [None; 3], Some(2));
pattern!(Maybe: str = "(a)?", [None; 2], None);
pattern!(Plain: str = ".?", [None], Some(1));
pattern!(Wide: str = ten!("(a)?(b)?(c)?(d)?"), [None; 41], None);

#[test]
fn a_start_is_rounded_up_or_out_of_range() {
    assert_eq!(Plain.find_at("💩a", 1).unwrap().range(), 4..5);
    assert_eq!(Plain.shortest_match_at("💩", 1), Some(4));
    for start in [2, usize::MAX] {
        assert!(!Plain.is_match_at("a", start));
        assert!(Plain.find_at("a", start).is_none() && Plain.captures_at("a", start).is_none());
        assert_eq!(Plain.shortest_match_at("a", start), None);
        assert_eq!(Plain.captures_read_at(&mut Plain.capture_locations(), "a", start), None);
    }
}

#[test]
fn full_captures_are_those_of_the_whole_haystack() {
    assert_eq!(Either.full_captures("ab").unwrap().get(2).unwrap().as_str(), "ab");
    assert!(Either.full_captures("abb").is_none());
}

#[test]
fn groups_are_computed_only_when_asked_for() {
    assert_eq!(group_runs(|| Plain.captures("a")), 0);
    assert_eq!(group_runs(|| Pair.captures_iter("x=1 y=2").count()), 0);
    for (template, runs) in [("plain", 0), ("$$ $0 ${0}", 0), ("$1$2$1", 2), ("$key", 2)] {
        assert_eq!(group_runs(|| Pair.replace_all("x=1 y=2", template)), runs);
        assert_eq!(group_runs(|| Pair.replace_all_to_writer("x=1 y=2", template, &mut String::new())), runs);
    }
    assert_eq!(group_runs(|| Pair.replace_all("x=1", NoExpand("$1"))), 0);
}

#[test]
fn forty_groups_of_a_short_match_take_one_run() {
    let took_part = |caps: Captures| (0..caps.len()).filter_map(|index| caps.get(index)).count();
    assert_eq!(group_runs(|| assert_eq!(took_part(Wide.captures("dddddddddd").unwrap()), 11)), 1);
}

#[test]
fn locations_serve_any_pattern() {
    let mut locations = CaptureLocations::<2>::new();
    Wide.captures_read(&mut locations, "dddddddddd");
    assert_eq!((locations.len(), locations.get(40)), (41, Some((9, 10))));
    Maybe.captures_read(&mut locations, "a");
    assert_eq!((locations.len(), locations.get(1), locations.get(40)), (2, Some((0, 1)), None));
}

#[test]
fn extract_skips_the_groups_that_took_no_part() {
    assert_eq!(Either.full_captures("ab").unwrap().extract(), ("ab", ["ab"]));
}

#[test]
#[should_panic = "asked for 1 groups, but a match has 2"]
fn extract_refuses_the_wrong_count() {
    Pair.captures("x=1").unwrap().extract::<1>();
}

#[test]
#[should_panic = "varies"]
fn extract_refuses_a_count_that_varies() {
    Maybe.captures("a").unwrap().extract::<1>();
}

#[test]
#[should_panic = "no group at index '1'"]
fn indexing_refuses_a_group_that_took_no_part() {
    let _ = &Maybe.captures("").unwrap()[1];
}

#[test]
#[should_panic = "no group named 'value'"]
fn indexing_refuses_an_unknown_name() {
    let _ = &Pair.captures("x=1").unwrap()["value"];
}

#[test]
fn a_replacer_of_ones_own_writes_to_every_output() {
    struct Counter(u32);
    impl Replacer for Counter {
        fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
            self.0 += 1;
            caps.expand(&format!("${{key}}{}", self.0), dst);
        }
    }
    let (mut counter, mut text) = (Counter(0), String::new());
    assert_eq!(Pair.replace_all("x=0 y=0", counter.by_ref()), "x1 y2");
    assert_eq!(Pair.replace_all_to_buffer("x=0", counter.by_ref(), &mut [0; 2]), Ok("x3"));
    assert_eq!(Pair.replacen_to_writer("x=0 y=0", 1, counter, &mut text), Ok(()));
    assert_eq!(text, "x4 y=0");
}

#[test]
fn no_expansion_takes_the_place_of_replace_append() {
    struct Fixed;
    impl Replacer for Fixed {
        fn replace_append(&mut self, _: &Captures<'_>, dst: &mut String) {
            dst.push_str("slow");
        }

        fn no_expansion(&mut self) -> Option<Cow<'_, str>> {
            Some("fast".into())
        }
    }
    assert_eq!(group_runs(|| assert_eq!(Pair.replace("x=1", Fixed), "fast")), 0);
    let to_buffer = || assert_eq!(Pair.replace_all_to_buffer("x=1", Fixed, &mut [0; 4]), Ok("fast"));
    assert_eq!(group_runs(to_buffer), 0);
}

#[test]
fn a_writers_error_ends_the_replacement() {
    struct Full(usize);
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.0 += 1;
            Err(fmt::Error)
        }
    }
    let mut full = Full(0);
    assert_eq!(Pair.replace_all_to_writer("x=1 y=2", "$1", &mut full), Err(fmt::Error));
    assert_eq!(full.0, 1);
}

#[test]
fn types_have_the_regex_crates_names_and_cross_threads() {
    fn shared<T: Send + Sync + Unpin + UnwindSafe + fmt::Debug + Clone>(value: T) -> T {
        value
    }
    static ERASED: [&Regex; 2] = [&Pair, &Wide];
    assert_eq!(shared(ERASED[0]).to_string(), Pair.as_str());
    assert_eq!(shared::<Captures<'_>>(Wide.captures("a").unwrap()).len(), 41);
    assert_eq!(shared::<CaptureLocations>(ERASED[1].capture_locations()).len(), 41);
    assert_eq!(shared::<Matches<'static, '_>>(Pair.find_iter("x=1")).count(), 1);
    assert_eq!(shared::<CaptureMatches<'static, '_>>(Pair.captures_iter("x=1")).count(), 1);
    assert_eq!(shared::<Split<'static, '_>>(Pair.split("x=1")).count(), 2);
}
