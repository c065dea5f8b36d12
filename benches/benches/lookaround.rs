//! Look-around in its three forms, and the pre-tokenisers of language models, beside two backtracking engines.

use std::hint::black_box;

use regex_macro_benches::model::{mix, mix_span};
use regex_macro_benches::pcre::{self, Matches};
use regex_macro_benches::table::{FANCY_REGEX, PCRE2, Table};
use regex_macro_benches::text::{self, borrow, document, records};
use regex_macro_benches::timing::{Run, run};
use regex_macro_benches::{compiled, corpus};

/// Adds a row. `All` digests the spans of `find_iter`, and `First` the haystacks for which `is_match` holds.
macro_rules! row {
    ($table:expr, $name:ident, $matches:ident, $haystacks:expr, $pattern:literal $(, $($option:tt)+)?) => {{
        #[inline(never)]
        fn $name(haystacks: &[&str]) -> u64 {
            row!($matches, regex_macro::regex!($pattern $(, $($option)+)?), haystacks)
        }
        measure(&mut $table, stringify!($name), $pattern, Matches::$matches, &$haystacks, $name);
    }};
    (All, $regex:expr, $haystacks:expr) => {
        regex_macro_benches::model!(spans, $regex, $haystacks)
    };
    (First, $regex:expr, $haystacks:expr) => {
        (0..$haystacks.len()).filter(|&index| $regex.is_match($haystacks[index])).fold(0, mix)
    };
}

fn main() {
    let documents = ["log", "prose", "code"].map(document);
    let [log, prose, code] = documents.each_ref().map(|text| [text.as_str()]);
    let log_lines: Vec<&str> = log[0].lines().collect();
    let [passwords, names] = ["password", "identifier"].map(records);
    let mut table = Table::new("Look-around", &[FANCY_REGEX, PCRE2]);

    row!(table, bounded_q_without_u, All, prose, "q(?!u)");
    row!(table, bounded_four_digits, All, log, "(?<![0-9])[0-9]{4}(?![0-9])");
    row!(table, bounded_price, All, prose, r"(?<=\$)[0-9]+");
    row!(table, bounded_field_value, All, log, "(?<=status=)[0-9]+");
    row!(table, bounded_not_keyword, All, code, r"\b(?!let\b|fn\b|if\b|self\b)[a-z_]+\b");

    row!(table, leading_password, First, borrow(&passwords), r"^(?=.*[0-9])(?=.*[a-z])(?!.*\s).{8,}\z");
    row!(table, leading_line_filter, First, log_lines, "^(?=.*status=)(?!.*DEBUG).*ms");
    row!(table, leading_name_rules, First, borrow(&names), r"^(?!.*__)(?!.*[0-9]\z)[a-z]\w*\z");

    row!(table, trailing_call, All, code, r"\w+(?=\s*\()");
    row!(table, trailing_key, All, log, r"[a-z_]+(?= *= *[0-9]+)");
    row!(table, trailing_unitless, All, prose, r"\b[0-9]+\b(?!\s*(?:%|km|kg))");

    table.finish_and_start("Unbounded look-around, `\\G` and shared groups", &[FANCY_REGEX, PCRE2]);
    let (code_lines, urls): (Vec<&str>, _) = (code[0].lines().collect(), records("url"));
    row!(table, word_with_digit, All, log, r"\b(?=\w*\d)\w+\b", linear = false);
    row!(table, call_or_macro, All, code, r"\b\w+(?=\s*\()|\b\w+!", linear = false);
    row!(table, comma_outside_quotes, All, code_lines, r#",(?=(?:[^"]*"[^"]*")*[^"]*\z)"#, linear = false);
    row!(table, value_after_key, All, log, r"(?<=\w+=)\d+", linear = false);
    row!(table, possessive_path, All, code, r"(?>(?:\w+\.)*)\w+", linear = false);
    row!(table, thousands, All, log, r"\B(?=(?:\d{3})+(?!\d))", linear = false);
    row!(table, page_not_number, First, borrow(&urls), r"^https?://(?![0-9.]+(?:\z|/))([^/]+)");
    row!(table, next_token, All, code_lines, r"\G\s*(\w+|[^\w\s])");
    row!(table, date_either_way, All, log, r"(?<y>\d{4})-(?<m>\d\d)|(?<m>\d\d)/(?<y>\d{4})");
    row!(table, either_quote, All, code, r#"(?|"([^"\n]*)"|'([^'\n]*)')"#);

    let scripts = ["cmn", "hin", "ell"].map(|language| (language, corpus::prose(language)));
    let foreign = scripts.iter().filter_map(|(language, text)| Some((*language, [text.as_deref()?])));
    let texts: Vec<_> = [("prose", prose), ("code", code)].into_iter().chain(foreign).collect();
    macro_rules! tokeniser {
        ($name:ident, $pattern:expr $(, $($option:tt)+)?) => {
            table.finish_and_start(concat!("Pre-tokeniser: ", stringify!($name)), &[FANCY_REGEX, PCRE2]);
            let ours = compiled!($name, spans, $pattern $(, $($option)+)?);
            for (text, haystacks) in &texts {
                measure(&mut table, &format!("{}_{text}", stringify!($name)), $pattern, Matches::All, haystacks, ours);
            }
        };
    }
    tokeniser!(gpt2, r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+");
    tokeniser!(
        cl100k,
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
        syntax = "pcre"
    );
    tokeniser!(
        o200k,
        concat!(
            r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
            r"|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
            r"|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
        )
    );
    table.finish();
}

fn measure(
    table: &mut Table,
    name: &str,
    pattern: &str,
    matches: Matches,
    haystacks: &[&str],
    ours: fn(&[&str]) -> u64,
) {
    // UTF mode slows PCRE2, so it is on only where the text needs it.
    let unicode = !haystacks.iter().all(|haystack| haystack.is_ascii());
    table.row(name, text::size(haystacks), run(haystacks, ours), |peer| {
        Some(match (peer, matches) {
            (FANCY_REGEX, _) => fancy(pattern, matches, haystacks),
            (_, Matches::First) => {
                pcre::run(pattern, unicode, haystacks, matches, |sum, index, _| mix(sum, index))
            }
            (_, Matches::All) => pcre::run(pattern, unicode, haystacks, matches, |digest, _, groups| {
                let (start, end) = pcre::span(groups);
                mix_span(digest, start, end)
            }),
        })
    });
}

fn fancy<'a>(pattern: &str, matches: Matches, haystacks: &'a [&'a str]) -> Result<Run<'a>, String> {
    let cause = |error: fancy_regex::Error| error.to_string();
    // Each start position that fails counts against the default limit, which a megabyte can pass.
    let regex = fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build().map_err(cause)?;
    Ok(Box::new(move || {
        let mut digest = 0;
        for (index, &haystack) in black_box(haystacks).iter().enumerate() {
            if matches == Matches::All {
                for found in regex.find_iter(haystack) {
                    let found = found.map_err(cause)?;
                    digest = mix_span(digest, found.start(), found.end());
                }
            } else if regex.is_match(haystack).map_err(cause)? {
                digest = mix(digest, index);
            }
        }
        Ok(digest)
    }))
}
