//! How the time of one search grows with ten times the input, on inputs made to defeat each shortcut.
//!
//! A haystack is a long run of near misses and then a tail that holds a match. The long haystack is compared
//! with ten distinct short ones, so that both sides put the same load on the caches and the branch predictor.

use std::ops::Range;
use std::process::ExitCode;

use regex_macro_benches::report::{Filter, geometric_mean, median, print_head, print_row, throughput};
use regex_macro_benches::text::{self, Generator};
use regex_macro_benches::timing::{Run, fastest, run};

const SHORT: usize = 20_000;
const FACTOR: usize = 10;

struct Case {
    name: &'static str,
    /// The pattern for the regex crate. A group named `span` marks the match, where ours has look-around.
    oracle: &'static str,
    near_miss: &'static str,
    tail: &'static str,
    find: fn(&str) -> Option<Range<usize>>,
    is_match: fn(&str) -> bool,
}

macro_rules! case {
    ($name:ident, $pattern:literal, $near_miss:literal, $tail:literal) => {
        case!($name, $pattern, $near_miss, $tail, oracle = $pattern)
    };
    ($name:ident, $pattern:literal, $near_miss:literal, $tail:literal, oracle = $oracle:literal) => {{
        regex_macro::regex! { struct Pattern = $pattern; }
        #[inline(never)]
        fn $name(haystack: &str) -> Option<Range<usize>> {
            Pattern.find(haystack).map(|found| found.range())
        }
        #[inline(never)]
        fn is_match(haystack: &str) -> bool {
            Pattern.is_match(haystack)
        }
        Case {
            name: stringify!($name),
            oracle: $oracle,
            near_miss: $near_miss,
            tail: $tail,
            find: $name,
            is_match,
        }
    }};
}

#[rustfmt::skip]
static CASES: &[Case] = &[
    case!(ordinary_text, r"\b[A-Z]\w+ [0-9]{5}\b", "`prose`\n", "Box 12345"),
    case!(rare_byte, "Z[a-z]{3}[0-9]", "Z`|a|ab|abc`", "Zabc1"),
    case!(rare_byte_long_miss, "Z[A-Z]*[0-9]", "Z", " Z1"),
    case!(byte_pair, "qzqzqzqzqzqzqzqze", "qz", "qzqzqzqzqzqzqzqze"),
    case!(byte_pair_any_case, "(?i)jinxed quiz", "`jinxed qui|JINXED QUI|jinxed_quiz`", "Jinxed Quiz"),
    case!(literal_prefix, "abc[a-z]*[0-9]", "abc", " abc1"),
    case!(multi_literal, "alpha1|bravo2|charlie3|delta4", "`alpha|bravo|charlie|delta`", "delta4"),
    case!(multi_literal_long_miss, "(?:foo|bar|quux)[a-z]*[0-9]", "`foo|bar|quux`", " bar1"),
    case!(inner_literal_backward, "[0-9][a-z@]*@@[a-z]+", "a@@", " 1a@@a"),
    case!(inner_literal_forward, "[a-z]+@@[a-z@]*[0-9]", "a@@", " a@@1"),
    case!(suffix_literal, "[A-Z][a-z]*ing", "ing", " Sing"),
    case!(class_run, "[0-9]{16}", "`digit*15` ", "0123456789012345"),
    case!(class_run_at_boundary, r"\b[a-z]{12,}\b", "`lower*20`", "0 abcdefghijklm"),
    case!(self_loop, r#""(?:[^"\\]|\\.)*";"#, r#"\"`|a|ab`"#, "\"\";"),
    case!(self_loop_unclosed, "<[^>\n]*>", "<`|a`", "\n<a>"),
    case!(end_anchor, "[0-9][a-z]*$|[a-z]+$", "`lower*20`", "z"),
    case!(line_end_anchor, "(?m)[a-z]+[0-9]$", "`lower*1-9``digit`", "x\na1"),
    case!(wildcards, ".*.*=.*;", "x=", "\nx=;"),
    case!(unicode_words, r"\b\w+\s+\d+\b", "`foreign` ", "été 7"),
    case!(nfa_fallback, "[01]*1[01]{30}2", "`bit*20`", "10000000000000000000000000000002"),
    case!(nfa_fallback_with_literal, "key[a-z ]{0,60}e[a-z ]{40}[0-9]", "key `word` ",
        "keyeaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa1"),
    case!(look_bounded, "(?<![0-9])[0-9]{4}(?![0-9])", "`digit*5-9` ", "2024",
        oracle = "(?:^|[^0-9])(?<span>[0-9]{4})(?:[^0-9]|$)"),
    case!(look_leading, "^(?=.*[0-9])(?!.*!)[a-z]+", "`lower*20`", "1",
        oracle = "^(?<span>[a-z]+)[^!]*[0-9][^!]*$"),
    case!(look_trailing, r"\w+(?=\s*\()", "`lower*20`", "; call (",
        oracle = r"(?<span>\w+)\s*\("),
    case!(look_trailing_far, "[a-z](?=[a-z ]*;)", "`lower*1-9` ", ".a;",
        oracle = "(?<span>[a-z])[a-z ]*;"),
];

fn main() -> ExitCode {
    let filter = Filter::from_args();
    print_head(
        "Scaling: the time for ten times the input, as a multiple",
        &["Input", "`find`", "`is_match`", "`find`, MB/s", "regex, MB/s", "`find` beside regex"],
    );
    let (mut growths, mut status) = (Vec::new(), ExitCode::SUCCESS);
    for case in CASES.iter().filter(|case| filter.wants(case.name)) {
        match measure(case) {
            Ok(growth) => growths.push(growth),
            Err(cause) => {
                print_row(case.name, &[format!("**failed its check**: {cause}")]);
                status = ExitCode::FAILURE;
            }
        }
    }
    if !growths.is_empty() {
        let [find, is_match, ratios] =
            [0, 1, 2].map(|column| growths.iter().map(|row| row[column]).collect::<Vec<_>>());
        let summary = |name, growth: fn(&[f64]) -> f64, ratio: fn(&[f64]) -> f64| {
            let [find, is_match] = [&find, &is_match].map(|all| format!("**{:.1}×**", growth(all)));
            print_row(
                name,
                &[find, is_match, String::new(), String::new(), format!("**{:.2}×**", ratio(&ratios))],
            );
        };
        summary("**Geometric mean**", geometric_mean, geometric_mean);
        summary("**Median**", median, median);
        summary(
            "**Worst**",
            |all| all.iter().copied().fold(0.0, f64::max),
            |all| all.iter().copied().fold(f64::INFINITY, f64::min),
        );
    }
    status
}

/// Prints the case's row, and gives the growth of `find` and of `is_match`, and our speed beside the regex crate's.
fn measure(case: &Case) -> Result<[f64; 3], String> {
    let mut generator = Generator::new(4);
    let mut haystack = |size| generator.repeat(case.near_miss, size) + case.tail;
    let short: Vec<String> = (0..FACTOR).map(|_| haystack(SHORT)).collect();
    let long = [haystack(SHORT * FACTOR)];
    let (short, long) = (text::borrow(&short), text::borrow(&long));

    let oracle = regex::Regex::new(case.oracle).map_err(|error| error.to_string())?;
    for haystack in short.iter().chain(&long) {
        let groups = oracle.captures(haystack).ok_or("the tail holds no match")?;
        let expected = groups.name("span").unwrap_or(groups.get_match()).range();
        if groups.get_match().end() + case.tail.len() < haystack.len() {
            return Err("a near miss matches".to_owned());
        }
        let answers = ((case.find)(haystack), (case.is_match)(haystack));
        if answers != (Some(expected.clone()), true) {
            return Err(format!("the match is {expected:?}, and our answers are {answers:?}"));
        }
    }

    let find = |haystack: &str| (case.find)(haystack).is_some();
    let seconds = fastest(&mut [
        search(&short, find),
        search(&long, find),
        search(&short, case.is_match),
        search(&long, case.is_match),
        search(&long, |haystack| oracle.find(haystack).is_some()),
    ]);
    let growth = [seconds[1] / seconds[0], seconds[3] / seconds[2]].map(|ratio| ratio * FACTOR as f64);
    let speeds = [seconds[1], seconds[4]].map(|seconds| throughput(text::size(&long), seconds));
    let ratio = seconds[4] / seconds[1];
    print_row(
        case.name,
        &[&growth.map(|growth| format!("{growth:.1}×"))[..], &speeds, &[format!("{ratio:.2}×")]].concat(),
    );
    Ok([growth[0], growth[1], ratio])
}

fn search<'a>(haystacks: &'a [&'a str], finds: impl Fn(&str) -> bool + 'a) -> Run<'a> {
    run(haystacks, move |all| all.iter().filter(|haystack| finds(haystack)).count() as u64)
}
