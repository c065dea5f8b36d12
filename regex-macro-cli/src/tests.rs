//! Properties of the constructions and conversions, on seeded random patterns.

#[path = "../../regex-macro-impl/tests/random/mod.rs"]
mod random;

use random::Random;
use regex_macro_impl::dfa::{Budget, Goal, determinize, minimize};
use regex_macro_impl::input::Source;
use regex_macro_impl::syntax::{Haystack, UnitSet};

use crate::args::{Construction, Stage};
use crate::automaton::{Automaton, Label, TextDfa};
use crate::compare::{Comparison, Relation};
use crate::explain::Report;
use crate::graph::Picture;
use crate::notation;
use crate::settings::Settings;
use crate::source::Text;
use crate::to_regex::{eliminate, to_regex};

const PLAIN: [&str; 10] = ["a", "b", "c", "a", "b", "[ab]", "", "[a&&b]", "^", "$"];
const AWKWARD: [&str; 16] = [
    "a",
    "é",
    r"\.",
    r"[\]\-^\\]",
    "[&~]",
    r"\d",
    r"[\w--\d]",
    r"\S",
    ".",
    r"[^a\n]",
    "(?i:k)",
    r"\b",
    "(?m:$)",
    " ",
    r"\x00",
    r"[\x{D7FF}-\x{E001}]",
];
const RAW: [&str; 7] = ["a", "é", r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:.)", r"(?-u:\b)", r"(?-u:\xC3)"];

fn text(text: &str, is_expr: bool, haystack: Haystack) -> Text {
    Text { text: text.to_owned(), is_expr, haystack }
}

fn source(pattern: &str, haystack: Haystack) -> Source {
    text(pattern, false, haystack).parse(&Settings::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// A pattern of `leaves`, or for one seed in three a composition of two.
fn generate(seed: u64, depth: usize, leaves: &[&str], haystack: Haystack) -> Source {
    let mut random = Random(seed);
    let [first, second] = [depth, depth - 1].map(|depth| random.pattern(depth, leaves, &["(?:"]));
    let text = match seed % 6 {
        0 => text(&format!("{first:?} & !{second:?}"), true, haystack),
        1 => text(&format!("(!{second:?} {first:?})?"), true, haystack),
        _ => text(&first, false, haystack),
    };
    text.parse_unmerged(&Settings::default()).unwrap()
}

fn picture(source: &Source, construction: Construction, stage: Stage) -> Automaton {
    Picture::new(source, construction, stage)
        .unwrap_or_else(|error| panic!("{}: {error}", source.pattern.text))
        .automaton
}

fn minimised(automaton: &Automaton) -> Automaton {
    let nfa = automaton.to_nfa();
    Automaton::of_dfa(
        &minimize(&determinize(&nfa, Goal::Whole, Budget::required(&nfa, None)).unwrap()),
        &nfa.probes,
    )
}

#[test]
fn every_construction_and_stage_minimises_to_the_same_dfa() {
    use Construction::{BerrySethi, Explicit, Thompson};
    for seed in 0..400 {
        let (source, constructions) = match seed % 4 {
            0 => (generate(seed / 4, 3, &AWKWARD, Haystack::Str), &[Thompson, Explicit][..]),
            _ => (generate(seed, 4, &PLAIN[..8], Haystack::Str), &[Thompson, BerrySethi, Explicit][..]),
        };
        let expected = picture(&source, Thompson, Stage::Minimal);
        for &construction in constructions {
            let case = format!("{construction:?} of {}", source.pattern.text);
            assert_eq!(picture(&source, construction, Stage::Minimal), expected, "{case}");
            for stage in [Stage::Nfa, Stage::EpsilonFree, Stage::Dfa] {
                let automaton = picture(&source, construction, stage);
                let mut edges = automaton.states.iter().flat_map(|state| &state.edges);
                assert!(stage == Stage::Nfa || edges.all(|edge| edge.0 != Label::Epsilon), "{case}");
                assert_eq!(minimised(&automaton), expected, "{stage:?}, {case}");
            }
        }
    }
}

#[test]
fn berry_sethi_follows_anchors() {
    for seed in 0..200 {
        let source = source(&Random(seed).pattern(3, &PLAIN, &["("]), Haystack::Str);
        let [ours, theirs] =
            [Construction::Thompson, Construction::BerrySethi].map(|c| picture(&source, c, Stage::Minimal));
        assert_eq!(ours, theirs, "{}", source.pattern.text);
    }
}

/// Converts `original`, and checks the result with our comparison and with the `regex` crate's parser.
fn convert(original: &Source) -> Option<String> {
    let plain = match to_regex(original) {
        Ok(plain) => plain,
        Err(error) if error.to_string().contains("size limit") => return None,
        Err(error) => panic!("{}: {error}", original.pattern.text),
    };
    let haystack = original.pattern.haystack;
    let comparison = Comparison::new(original, &source(&plain, haystack)).unwrap();
    assert_eq!(
        comparison.relation(),
        Relation::Equal,
        "{} gave {plain}: {comparison}",
        original.pattern.text
    );
    Some(plain)
}

#[test]
fn to_regex_keeps_the_language() {
    let mut converted = 0;
    for seed in 0..300 {
        let original = generate(seed, 4, &PLAIN, Haystack::Str);
        let Some(plain) = convert(&original) else { continue };
        converted += 1;
        let whole = |pattern: &str| regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let theirs = whole(&plain);
        if seed % 6 > 1 {
            let (expected, mut random) = (whole(&original.pattern.text), Random(seed));
            for length in (0..8).cycle().take(64) {
                let input: String = (0..length).map(|_| ['a', 'b', 'a', 'b', 'c'][random.below(5)]).collect();
                assert_eq!(theirs.is_match(&input), expected.is_match(&input), "{plain} on {input:?}");
            }
        }
    }
    assert!(converted > 280, "only {converted} were within the limit");
}

#[test]
fn to_regex_escapes_what_needs_it() {
    for seed in 0..60 {
        let plain = convert(&generate(seed, 2, &AWKWARD, Haystack::Str)).unwrap();
        regex::Regex::new(&plain).unwrap();
        let plain = convert(&generate(seed, 2, &RAW, Haystack::Bytes)).unwrap();
        regex::bytes::Regex::new(&plain).unwrap();
    }
}

#[test]
fn to_regex_gives_characters_even_if_the_dfa_reads_bytes() {
    // More kinds of character than there are codes.
    let words: Vec<String> = ('一'..).take(200).map(|c| format!("{c}{c}")).collect();
    let plain = convert(&source(&format!("{}|x[^x]", words.join("|")), Haystack::Str)).unwrap();
    assert!(plain.contains("一一") && plain.contains("x[^x]"), "{plain}");
}

#[test]
fn to_regex_simplifies() {
    for (pattern, plain) in [
        ("aa*", "a+"),
        ("a|b|c", "[a-c]"),
        ("(a*b*)*", "[ab]*"),
        ("a{0,300}", "a{0,300}"),
        (r"\d\d\d\d-\w\w?", r"\d{4}-\w{1,2}"),
        (r"[\w--\d]", r"[^\W\d]"),
        ("q(?!u).", "q[^\\nu]"),
        ("", "(?:)"),
        ("[a&&b]", r"[^\s\S]"),
    ] {
        assert_eq!(convert(&source(pattern, Haystack::Str)).unwrap(), plain);
    }
}

#[test]
fn the_textbook_cycle_converts() {
    let edge = |c: char, to| vec![(UnitSet::of(c.into()), to)];
    let dfa =
        TextDfa { accepts: vec![false, false, true], edges: vec![edge('a', 1), edge('b', 2), edge('a', 0)] };
    let [ours, known] =
        [&notation::pattern(&eliminate(&dfa).unwrap()), "ab(aab)*"].map(|p| source(p, Haystack::Str));
    assert_eq!(Comparison::new(&ours, &known).unwrap().relation(), Relation::Equal);
}

#[test]
fn the_facts_about_a_language_hold() {
    let strings = |length| {
        (0..3usize.pow(length))
            .map(move |n| (0..length).rev().map(|i| ["a", "b", "c"][n / 3usize.pow(i) % 3]).collect())
    };
    let short: Vec<String> = (0..=5).flat_map(strings).collect();
    let mut sizes = std::collections::BTreeSet::new();
    for seed in 0..200 {
        let pattern = Random(seed).pattern(3, &PLAIN[..8], &["("]);
        let whole = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let accepted: Vec<_> = short.iter().filter(|input| whole.is_match(input)).collect();
        let report = serde_json::to_value(Report::new(&source(&pattern, Haystack::Str)).unwrap()).unwrap();
        let (facts, lengths) = (&report["language"], &report["match_bytes"]);
        assert!(
            facts["shortest_string"].as_str().is_none_or(|shortest| whole.is_match(shortest)),
            "{pattern}"
        );
        if let Some(first) = accepted.first() {
            assert_eq!(facts["shortest_string"], **first, "{pattern}");
            assert_eq!(lengths["shortest"], first.len(), "{pattern}");
        }
        match facts["size"].as_str().unwrap() {
            "infinite" => {
                let [x, y, z] = ["x", "y", "z"].map(|part| facts["pump"][part].as_str().unwrap());
                assert!(
                    !y.is_empty() && (0..4).all(|n| whole.is_match(&format!("{x}{}{z}", y.repeat(n)))),
                    "{pattern}"
                );
            }
            "finite" if lengths["longest"].as_u64().unwrap() <= 5 => {
                assert_eq!(facts["strings"], accepted.len(), "{pattern}");
                assert_eq!(lengths["longest"], accepted.last().unwrap().len(), "{pattern}");
            }
            size => assert!(size == "finite" || accepted.is_empty(), "{pattern}"),
        }
        sizes.insert(facts["size"].to_string());
    }
    assert_eq!(sizes.len(), 3);
}
