//! The warning for a pattern that can never match.

use regex_macro_impl::syntax::{self, Fragment, Reading, Syntax};
use regex_macro_tests::generate::{Rng, exhaustive, seeds};
use regex_macro_tests::{Form, corpus};

fn is_warned_of(text: &str, form: Form, syntax: Syntax) -> bool {
    let fragment = Fragment::parse(text, Reading::new(form.into(), syntax));
    syntax::impossible_assertion(&fragment.unwrap_or_else(|error| panic!("{error}")).expr).is_some()
}

#[test]
fn mistakes_are_warned_of_and_idioms_are_not() {
    let mistakes =
        ["/^a+$/i", "/a$/", " ^ab", r"$\d+", "x^2", r"^a$\n^b", r"ab\bc", r"\b-\b-", "(?m)a+^b", "a$b|c^d"];
    let idioms =
        ["a^", "$.", r"\z.\A", "^(?:a^)$", r"^\b$", "(?!)", "ab(?!)", r"^a[^\s\S]", r"\b\B", r"ab\B\b"];
    let matching =
        ["$^", r"(?m)a$\n^b", "a*^b", "ab(?:^c)?", "ab|c^d", r"é\b€", r"(?:a|\n)+(?m:^)b", "(?:^a)+b"];
    for syntax in [Syntax::Regex, Syntax::Pcre] {
        for text in mistakes {
            // PCRE's `\b` is made of look-around, which the check passes over.
            let is_seen = syntax == Syntax::Regex || !text.contains(r"\b") && !text.contains("(?m)");
            assert!(!is_seen || is_warned_of(text, Form::Str, syntax), "{text} ({syntax:?})");
        }
        for text in idioms.into_iter().chain(matching) {
            assert!(!is_warned_of(text, Form::Str, syntax), "{text} ({syntax:?})");
        }
    }
    assert!(!is_warned_of(r"a+$\n", Form::Str, Syntax::Pcre));
}

#[test]
fn a_pattern_that_is_warned_of_matches_no_short_input() {
    const PARTS: &[&str] = &[
        "a",
        "a",
        "-",
        "é",
        "€",
        r"\n",
        r"\r",
        "[a-]",
        "[é-]",
        r"(?-u:\xA9)",
        "a?",
        "[a-]+",
        r"(?:a\n)*",
        "(?:-|a$)+",
        "(?:^|é)",
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        "(?mR:^)",
        "(?mR:$)",
        r"\b",
        r"\B",
        r"(?-u:\b)",
        r"(?-u:\B)",
        r"\b{start}",
        r"\b{end}",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
    let letters = ["a", "-", "é", "€", "\n", "\r"].map(str::as_bytes);
    let inputs = exhaustive::strings(&[&letters[..], &[b"\xA9"]].concat(), 4);
    let mut warned = 0;
    for mut rng in seeds(300).map(Rng::new) {
        let text = rng.several(3..=4, |rng| rng.pick(PARTS)).concat();
        if is_warned_of(&text, Form::Bytes, Syntax::Regex) {
            let regex = regex::bytes::Regex::new(&text).unwrap();
            assert_eq!(inputs.iter().find(|input| regex.is_match(input)), None, "{text}");
            warned += 1;
        }
    }
    assert!(warned > 25, "only {warned} were warned of");
}

#[test]
fn real_patterns_get_no_warning() {
    for file in
        ["secrets.txt", "user-agents/browsers.txt", "user-agents/crawlers.txt", "user-agents/devices.txt"]
    {
        let Some(lines) = corpus("REAL_PATTERNS_DIR", file, "the test of warnings on real patterns") else {
            return;
        };
        for text in lines.lines() {
            assert!(!is_warned_of(text, Form::Str, Syntax::Regex), "{file}: {text}");
        }
    }
}
