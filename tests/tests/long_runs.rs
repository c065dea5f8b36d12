//! What a search does only after many bytes: giving way to the fallback, and taking over again. Each input has long
//! stretches of a few repeated pieces.

use regex_macro_impl::compile::compile;
use regex_macro_impl::options::Options;
use regex_macro_impl::syntax::{self, Haystack};
use regex_macro_tests::compare::Engines;
use regex_macro_tests::generate::{Rng, seeds};
use regex_macro_tests::load::Loaded;

/// Patterns, each with the pieces of its inputs.
const CASES: &[(&str, &[&str])] = &[
    ("Z[A-Z]*[0-9]", &["Z", "A", " ", "1", "ZA "]),
    ("(?:ab)*abc", &["ab", "a", " ", "c"]),
    ("[a-z]*ing", &["in", "i", "a", "g", " ", "xin"]),
    ("[a-z]*q[a-z]{3}!", &["qa", "a", "e", "!", " "]),
    (r#""(?:[^"\\]|\\.)*";"#, &["\\\"", "\\\"a", "\"", ";", "some text", "é"]),
    (r"\b\w{4,}\b;", &["ж", "a", "жж ", "中", ";", " "]),
    (r"\pL{12,}", &["ሰው፡", "ሰ", "a", " ", "жжж ", "1"]),
    (r"\w+\s+жук", &["жук", "ж", " ", "a", ".жук"]),
    (r"\p{Greek}+!", &["α", "ж", "Ϣ", " ", "!"]),
    (r"(?m)^[a-c]+$|x[a-c]+\b", &["a", "x", "\n", "é", " "]),
    (r".*[^A-Z]|[A-Z]", &["A", "\n", "B"]),
    ("fooYbarZquux", &["fooYbarZquuf", "fooYbarZquu", "gooYbarZquux", "fooYbazZquux", "x"]),
    ("(?i)aaaaabaaaa", &["a", "A", "aaaabaaaa_", "aaaaabaaa_", "b"]),
];

#[test]
fn long_stretches_agree_with_the_regex_crate() {
    for &(pattern, pieces) in CASES {
        let parsed = syntax::parse(pattern, Haystack::Str).unwrap();
        let ours = Loaded::new(&compile(&parsed, Options::default(), &[]).unwrap(), 0);
        let theirs = regex::Regex::new(pattern).unwrap();
        for seed in seeds(30) {
            let stretch = |rng: &mut Rng| {
                let (few, count) =
                    (rng.several(1..=2, |rng| rng.pick(pieces)), rng.pick(&[1, 1, 3, 40, 700, 3000]));
                (0..count).map(|_| rng.pick(&few)).collect::<String>()
            };
            let text = Rng::new(seed).several(2..=7, stretch).concat();
            let (bytes, context) = (text.as_bytes(), format!("{pattern} with seed {seed}"));
            assert_eq!(ours.is_match(bytes, 0), theirs.is_match(&text), "{context}");
            let mut start = 0;
            for expected in
                theirs.find_iter(&text).map(|found| Some((found.start(), found.end()))).chain([None]).take(4)
            {
                assert_eq!(ours.find(bytes, start), expected, "from {start}: {context}");
                let earliest = ours.earliest_end(bytes, start);
                assert!(
                    earliest.is_some() == expected.is_some() && earliest <= expected.map(|span| span.1),
                    "{context}"
                );
                start = expected.map_or(0, |span| span.1);
            }
        }
    }
}

/// The attempt gives up among the `qa`s, and the fallback is idle among the letters after them.
#[test]
fn a_match_can_begin_before_the_fallback_hands_back() {
    let regex = regex_macro::regex!(r"\pL*(?:qa)+[0-9]");
    let text = ["-", &"qa".repeat(3_000), &"ж".repeat(30_000), "qa1"].concat();
    assert_eq!(regex.find(&text).unwrap().range(), 1..text.len());
    assert_eq!(regex.shortest_match(&text), Some(text.len()));
}
