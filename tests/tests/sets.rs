//! Sets against their patterns taken one at a time.

use regex_macro::{RegexSet, bytes, regex_set};
use regex_macro_impl::compile::compile_set;
use regex_macro_impl::options::{Engine, Options};
use regex_macro_impl::syntax;
use regex_macro_tests::Form;
use regex_macro_tests::generate::{Rng, haystack, pattern, seeds, strategy};
use regex_macro_tests::load::LoadedSet;
use regex_macro_tests::reference::{Reference, RegexCrate};

#[test]
fn random_sets() {
    let (mut checked, mut split) = (false, false);
    for mut rng in seeds(120).map(Rng::new) {
        let form = rng.pick(&[Form::Str, Form::Bytes]);
        let generate = rng.pick(&[pattern::any, strategy::any]);
        let texts = rng.several(0..=10, |rng| generate(rng, form));
        let references: Vec<_> = texts.iter().map(|text| RegexCrate::new(text, form)).collect();
        let patterns: Vec<_> = texts.iter().map(|text| syntax::parse(text, form.into()).unwrap()).collect();
        let auto = Options::default();
        let options = rng.pick(&[
            auto,
            Options { engine: Engine::Nfa, ..auto },
            Options { engine: Engine::Backtrack, ..auto },
            Options { state_limit: Some(20), ..auto },
        ]);
        let plan = compile_set(&patterns, form.into(), options, &[]).unwrap();
        checked |= plan.checks.iter().any(Option::is_some);
        split |= plan.sweeps.len() > 2;
        let set = LoadedSet::new(&plan);
        for haystack in texts.iter().flat_map(|text| haystack::around(&mut rng, text, form, 3, 1)) {
            for start in
                [0, 1, haystack.len() / 2].into_iter().filter_map(|start| form.round_up(&haystack, start))
            {
                let spans = references.iter().map(|reference| reference.captures_at(&haystack, start)?[0]);
                let found: Vec<_> =
                    spans.enumerate().filter_map(|(index, span)| Some((index, span?))).collect();
                let context =
                    || format!("{texts:?} {form:?} {options:?} on {} from {start}", haystack.escape_ascii());
                assert_eq!(
                    set.matches(&haystack, start),
                    found.iter().map(|found| found.0).collect::<Vec<_>>(),
                    "{}",
                    context()
                );
                assert_eq!(
                    set.find(&haystack, start),
                    found.into_iter().min_by_key(|found| found.1.0),
                    "{}",
                    context()
                );
            }
        }
    }
    assert!(checked && split, "no set needed the fallbacks");
}

#[test]
fn every_engine_through_the_macro() {
    macro_rules! set {
        ($($option:tt)*) => { regex_set![r"\bcat\b", "c[a-z]+", r"\d+$", "(?<=x=)y", "[a-z]+" & !"cat", $($option)*] };
    }
    let sets: [&RegexSet; 5] = [
        set!(),
        set!(engine = "match"),
        set!(engine = "table"),
        set!(engine = "nfa"),
        set!(optimize = "size"),
    ];
    for set in sets {
        assert_eq!(set.matches("cat 42").into_iter().collect::<Vec<_>>(), [0, 1, 2, 4]);
        assert_eq!(set.matches_at("cat x=y", 3).into_iter().collect::<Vec<_>>(), [3, 4]);
        assert!(set.is_match("7") && !set.is_match("7 ") && !set.is_match_at("cat", 4));
        let found: Vec<_> =
            set.find_iter("cat cats x=y ٤").map(|(index, found)| (index, found.as_str())).collect();
        assert_eq!(found, [(0, "cat"), (1, "cats"), (4, "x"), (3, "y"), (2, "٤")]);
    }
}

#[test]
fn a_set_too_large_for_one_dfa() {
    let set = bytes::regex_set![
        "[01]*1[01]{30}x",
        "alpha.*beta",
        "gamma.*delta",
        "[ab]*a[ab]{12}c",
        "[cd]*c[cd]{12}e"
    ];
    let haystack = [&b"gamma \xFF 1"[..], &[b'0'; 30], b"x alpha, beta abbbbbbbbbbbbc"].concat();
    assert_eq!(set.matches(&haystack).into_iter().collect::<Vec<_>>(), [0, 1, 3]);
    assert_eq!(set.find_iter(&haystack).map(|(index, _)| index).collect::<Vec<_>>(), [0, 1, 3]);
}

/// Beyond 256 patterns, neighbours share what the iterator remembers.
#[test]
fn an_iteration_over_patterns_that_are_searched_for_one_by_one() {
    for (seed, count) in [(1, 12), (2, 40), (3, 300)] {
        let mut rng = Rng::new(seed);
        let word = |rng: &mut Rng| rng.several(2..=5, |rng| rng.pick(&["a", "b", "c", "d"])).concat();
        let texts = rng.several(count..=count, |rng| format!("{}[a-d]{{0,40}}?{}", word(rng), word(rng)));
        let patterns: Vec<_> =
            texts.iter().map(|text| syntax::parse(text, Form::Str.into()).unwrap()).collect();
        let plan = compile_set(&patterns, Form::Str.into(), Options::default(), &[]).unwrap();
        assert!(plan.union.is_none());
        let all = regex::Regex::new(&format!("({})", texts.join(")|("))).unwrap();
        let haystack = rng.several(400..=400, word).concat();
        let (set, mut start) = (LoadedSet::new(&plan), 0);
        for groups in all.captures_iter(&haystack) {
            let (index, found) =
                groups.iter().skip(1).enumerate().find_map(|(index, group)| Some((index, group?))).unwrap();
            assert_eq!(set.find(haystack.as_bytes(), start), Some((index, (found.start(), found.end()))));
            start = found.end();
        }
        assert!(start > 0 && set.find(haystack.as_bytes(), start).is_none());
    }
}

#[test]
fn the_empty_set_matches_nothing() {
    let found = regex_set![].matches("a");
    assert!(!found.matched_any() && found.matched_all() && !found.matched(0));
    assert_eq!(regex_set![].find_iter("a").count(), 0);
}

#[test]
fn a_set_of_more_than_256_patterns_has_a_longer_answer() {
    /// Nine rounds of doubling give the 512 strings of nine binary digits, in order.
    macro_rules! digits {
        ([$([$($row:tt)*])*]) => { regex_set![$($($row)*),*] };
        ([$([$($row:tt)*])*] $round:tt $($rounds:tt)*) => { digits!([$([$($row)* "0"] [$($row)* "1"])*] $($rounds)*) };
    }
    let set: &RegexSet<str, 8> = digits!([[]] 1 2 3 4 5 6 7 8 9);
    assert_eq!(set.matches("0111111111").into_iter().rev().collect::<Vec<_>>(), [511, 255]);
    assert_eq!(set.find_iter("100000001").map(|(index, _)| index).collect::<Vec<_>>(), [257]);
}
