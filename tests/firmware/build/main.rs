//! Chooses the conformance cases that run on the target: the project's own, with the regex crate's
//! answers, and a sample of that crate's test data if `REGEX_TESTDATA_DIR` names it.

#[path = "../../build/testdata.rs"]
mod testdata;
mod vectors;

use std::path::Path;
use std::{env, fs};

use testdata::{Groups, Record};

type Result<T> = std::result::Result<T, String>;

/// About as many cases of the test data as fit in the board's flash beside the project's own.
const SAMPLE: usize = 60;
/// As many as fit a 16-bit target. It also serves a target with vectors, where a pattern is slow to build.
const SMALL_SAMPLE: usize = 14;

/// The cases take these in turn.
const OPTIONS: [&str; 4] = ["", r#"engine = "nfa""#, r#"engine = "table""#, r#"optimize = "speed""#];

const OWN: &[(&str, &[u8])] = &[
    ("(a|b)*abb", b"xababbabb"),
    ("ab*b|ab*c", b"abbc"),
    ("a*?b|a*?a", b"ab"),
    (".abb|b", b"zabb"),
    ("a|a*b", b"aa"),
    (r"([a-b]+\.)+[a-b]", b"a.b"),
    (r"(?s)/\*(.*?)\*/", b"/* x */ y */"),
    ("([0-9]{4})-([0-9]{2})", b"2026-12"),
    (r"\b(\w+)\b", "größe, я 中𝛃".as_bytes()),
    (r"(?i)(k)(ς)?", "K\u{212A}Σ".as_bytes()),
    (r"(?-u)\xFF([^\x00]+)", b"\x00\xFF\xFEok\x00"),
    ("[01]*1[01]{30}", b"0010101010101010101010101010101010"),
    ("(?m)^(a*)$", b"aa\n\nb"),
    ("", "é".as_bytes()),
    ("[a-c]*a[a-c]{8}", b"cabcabcabcabc"),
    ("(a|b)*abb", b"ababb"),
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed=REGEX_TESTDATA_DIR");
    // An AVR keeps its constants in 16 kB of RAM, which leaves no room for Unicode's tables.
    let is_tiny = env::var("CARGO_CFG_TARGET_POINTER_WIDTH").as_deref() == Ok("16");
    let fits = |pattern: &str| {
        !is_tiny || pattern.len() < 30 && !pattern.contains(['\\', '{']) && pattern.is_ascii()
    };
    let has_vectors = env::var("CARGO_CFG_TARGET_ARCH").as_deref() == Ok("aarch64");
    let sample = if is_tiny || has_vectors { SMALL_SAMPLE } else { SAMPLE };
    let options = if is_tiny { &OPTIONS[..2] } else { &OPTIONS[..] };
    let (records, source) = match env::var("REGEX_TESTDATA_DIR")
        .ok()
        .filter(|directory| !directory.is_empty())
    {
        Some(directory) => {
            println!("cargo::rerun-if-changed={directory}");
            let mut records = testdata::read(Path::new(&directory))?;
            records.retain(|record| applies(record) && fits(&record.pattern));
            let step = records.len().div_ceil(sample).max(1);
            let records = Vec::from_iter(records.into_iter().step_by(step));
            let source = format!("with {} patterns from the regex crate's test data", records.len());
            (records, source)
        }
        None => (Vec::new(), "without the regex crate's test data: REGEX_TESTDATA_DIR is not set".to_owned()),
    };
    let own = OWN.iter().filter(|case| fits(case.0));
    let (items, cases) = if has_vectors {
        vectors::cases(
            own.copied().chain(records.iter().map(|record| (&*record.pattern, &*record.haystack))),
        )?
    } else {
        let recorded = records
            .iter()
            .map(|record| Ok(case(&record.name, &record.pattern, &record.haystack, &record.matches)));
        let cases: Vec<_> = own.map(own_case).chain(recorded).collect::<Result<_>>()?;
        let cases = cases.iter().zip(options.iter().cycle()).map(|((pattern, rest), option)| {
            format!("Case {{ regex: regex!({pattern:?}, {option}), {rest} }},\n")
        });
        (String::new(), cases.collect())
    };
    let (summary, cases) = (format!("{} cases, {source}", cases.len()), cases.concat());
    let code = format!("const SUMMARY: &str = {summary:?};\n{items}static CASES: &[Case] = &[\n{cases}];\n");
    let directory = env::var("OUT_DIR").map_err(|error| format!("OUT_DIR: {error}"))?;
    fs::write(Path::new(&directory).join("cases.rs"), code).map_err(|error| error.to_string())
}

/// Whether the recorded matches are those of a plain search by a pattern over bytes.
fn applies(record: &Record) -> bool {
    let is_plain = !record.anchored && record.limit.is_none() && record.bounds == (0, record.haystack.len());
    let is_standard =
        record.compiles && !record.custom_line_terminator && !record.name.starts_with("regex-lite/");
    // The `str` form differs only in that an empty match may not split a character.
    let has_empty_match =
        record.matches.iter().any(|groups| matches!(groups[..], [Some((start, end)), ..] if start == end));
    let forms_agree =
        !record.utf8 || record.haystack.is_ascii() || !(has_empty_match || record.matches.is_empty());
    is_plain && is_standard && forms_agree
}

fn own_case(&(pattern, haystack): &(&str, &[u8])) -> Result<(String, String)> {
    let oracle = regex::bytes::Regex::new(pattern).map_err(|error| error.to_string())?;
    let spans = |captures: regex::bytes::Captures| {
        captures.iter().map(|group| group.map(|group| (group.start(), group.end()))).collect()
    };
    Ok(case(pattern, pattern, haystack, &oracle.captures_iter(haystack).map(spans).collect::<Vec<_>>()))
}

/// The pattern, and the other fields of its `Case`.
fn case(name: &str, pattern: &str, haystack: &[u8], matches: &[Groups]) -> (String, String) {
    let matches: String = matches.iter().map(|groups| format!("&{groups:?},")).collect();
    (
        pattern.to_owned(),
        format!("name: {name:?}, haystack: b\"{}\", matches: &[{matches}]", haystack.escape_ascii()),
    )
}
