//! `regex_table!`, `include_lines!` and large sets, against the regex crate.

use regex_macro::{RegexTable, bytes, regex_set, regex_table};
use regex_macro_impl::compile::{compile_set, compile_table};
use regex_macro_impl::options::{Optimize, Options};
use regex_macro_impl::syntax;
use regex_macro_tests::generate::{Rng, haystack, pattern, seeds, strategy};
use regex_macro_tests::load::{LoadedSet, LoadedTable};
use regex_macro_tests::reference::{Reference, RegexCrate};
use regex_macro_tests::{Form, corpus};

/// It matches nothing but the empty string, and ends a comment that a pattern may end in.
const END_OF_COMMENT: &str = "(?x)\n";

/// Compares `texts`, as a table and as a set, with trying each in turn. Gives how many haystacks a rule matched.
fn check(texts: &[String], form: Form, options: Options, haystacks: &[Vec<u8>]) -> usize {
    let patterns: Vec<_> = texts.iter().map(|text| syntax::parse(text, form.into()).unwrap()).collect();
    let table = LoadedTable::new(&compile_table(&patterns, form.into(), options, &[]).unwrap(), &patterns);
    let set = LoadedSet::new(&compile_set(&patterns, form.into(), options, &[]).unwrap());
    let references: Vec<_> = texts.iter().map(|text| RegexCrate::new(text, form)).collect();
    let is_matched = |haystack: &&Vec<u8>| {
        let all: Vec<_> = references
            .iter()
            .enumerate()
            .filter_map(|(index, own)| Some((index, own.captures_at(haystack, 0)?)))
            .collect();
        let context = |index: Option<usize>| {
            format!("\"{}\" by {:?}", haystack.escape_ascii(), index.map(|index| &texts[index]))
        };
        let first = table
            .captures(haystack)
            .map(|(index, (span, groups))| (index, [vec![Some(span)], groups].concat()));
        assert_eq!(first.as_ref(), all.first(), "{}", context(all.first().map(|rule| rule.0)));
        assert_eq!(
            set.matches(haystack, 0),
            all.iter().map(|rule| rule.0).collect::<Vec<_>>(),
            "{}",
            context(None)
        );
        let leftmost = all
            .iter()
            .filter_map(|(index, groups)| Some((*index, groups[0]?)))
            .min_by_key(|(_, span)| span.0);
        assert_eq!(set.find(haystack, 0), leftmost, "{}", context(None));
        first.is_some()
    };
    haystacks.iter().filter(is_matched).count()
}

#[test]
fn random_rules() {
    let mut matched = 0;
    for mut rng in seeds(40).map(Rng::new) {
        let form = rng.pick(&[Form::Str, Form::Bytes]);
        let texts = rng.several(8..=14, |rng| match rng.below(3) {
            0 => format!(
                "(?:{}{END_OF_COMMENT}){}",
                pattern::any(rng, form),
                rng.pick(&["(?i)kiss", "ab|cd", "x+yz?", "(?i)привет"])
            ),
            1 => format!(
                "{}(?:{}{END_OF_COMMENT})",
                rng.pick(&["(?:one|two)", "[Aa]b?c", "(?:ab)+c"]),
                pattern::any(rng, form)
            ),
            _ => strategy::any(rng, form),
        });
        let haystacks: Vec<_> =
            texts.iter().flat_map(|text| haystack::around(&mut rng, text, form, 6, 0)).collect();
        let options = Options {
            optimize: if rng.one_in(4) { Optimize::Size } else { Optimize::Speed },
            ..Options::default()
        };
        matched += check(&texts, form, options, &haystacks);
    }
    assert!(matched > 500, "only {matched} haystacks were matched");
}

#[test]
fn user_agents() {
    let read =
        |name| corpus("REAL_PATTERNS_DIR", &format!("user-agents/{name}.txt"), "the test of user agents");
    let Some(agents) = read("agents") else { return };
    let haystacks: Vec<_> = agents.lines().step_by(16).map(Vec::from).collect();
    for name in ["systems", "devices"] {
        let texts: Vec<_> = read(name).unwrap().lines().map(String::from).collect();
        assert!(check(&texts, Form::Str, Options::default(), &haystacks) > 10);
    }
}

#[test]
fn the_methods() {
    static RULES: &RegexTable = regex_table![r"b(?<n>\d+)", "a(.)", r"\w+(?=\s*!)", r"(?<=(x))y"];
    let (index, groups) = RULES.captures("a- b12").unwrap();
    assert_eq!((index, &groups["n"], groups.len()), (0, "12", 2));
    assert_eq!(RULES.find("go  !").map(|(index, found)| (index, found.range())), Some((2, 0..2)));
    assert_eq!(
        RULES.captures("xy").map(|(index, groups)| (index, groups.get(1).unwrap().range())),
        Some((3, 0..1))
    );
    assert_eq!(RULES.full_captures("ab").map(|(index, groups)| (index, groups[1].len())), Some((1, 1)));
    assert!(RULES.full_captures("ab1").is_none() && RULES.is_match("ab1") && !RULES.is_match("-"));
    assert_eq!((RULES.len(), RULES.is_empty(), RULES.get(4).is_none()), (4, false, true));
    assert_eq!(RULES.get(1).unwrap().replace_all("a1a2", "$1"), "12");
    assert_eq!(RULES.iter().map(|rule| rule.captures_len()).collect::<Vec<_>>(), [2, 2, 1, 2]);
    assert_eq!(format!("{:?}", regex_table!["a", "b", engine = "table"]), r#"RegexTable(["a", "b"])"#);
    assert!(regex_table![].is_empty() && regex_table![].find("a").is_none());
    assert_eq!(bytes::regex_table![b"\xFF", r"(?-u)\xFE(.)"].captures(b"\xFE\x80").unwrap().1[1], *b"\x80");
}

#[test]
fn lines_of_files() {
    let rules = ["one", r"t(w)o ", "é"];
    for table in [
        regex_table![include_lines!("files/plain.txt")],
        regex_table![include_lines!("files/windows.txt")],
        regex_table![include_lines!("files/utf16.txt")],
    ] {
        assert!(table.iter().map(|rule| rule.as_str()).eq(rules));
    }
    let set = regex_set!["zero", include_lines!(concat!("files/", "plain.txt")), "last"];
    assert!(set.matches("two é last").iter().eq([2, 3, 4]));
}

#[test]
fn an_error_names_the_file_the_line_and_the_cause() {
    for (file, words) in [
        ("faulty", ["faulty.txt:", "unclosed"]),
        ("latin1", ["latin1.txt", "not UTF-8: line 2"]),
        ("absent", ["absent.txt", "cannot read"]),
    ] {
        let path = format!("{}/tests/files/{file}.txt", env!("CARGO_MANIFEST_DIR"));
        let call = format!("regex_table [regex_macro] str include_lines!({path:?})");
        let error = regex_macro_impl::expand::call(call.parse().unwrap(), Optimize::Speed).to_string();
        assert!(error.contains("compile_error") && words.iter().all(|word| error.contains(word)), "{error}");
    }
}
