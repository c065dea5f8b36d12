//! Reading the TOML files of the regex crate's test data. The `regex-test` crate documents the format.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

use crate::Result;

/// The span of each group of a match, or of group 0 alone.
pub type Groups = Vec<Option<(usize, usize)>>;

/// A single-pattern, leftmost-first case.
pub struct Record {
    /// The file's stem and the case's name.
    pub name: String,
    /// The pattern, with its options as inline flags.
    pub pattern: String,
    pub haystack: Vec<u8>,
    pub bounds: (usize, usize),
    pub matches: Vec<Groups>,
    pub limit: Option<usize>,
    pub anchored: bool,
    pub compiles: bool,
    /// Whether `matches` are those of the `str` form.
    pub utf8: bool,
    pub custom_line_terminator: bool,
}

/// Reads every file under `directory`, in order of name.
pub fn read(directory: &Path) -> Result<Vec<Record>> {
    let mut records = Vec::new();
    read_path(directory, &mut records)?;
    if records.is_empty() { Err(format!("{} holds no test cases", directory.display())) } else { Ok(records) }
}

fn read_path(path: &Path, records: &mut Vec<Record>) -> Result<()> {
    let at_path = |error: &dyn std::fmt::Display| format!("{}: {error}", path.display());
    if path.extension().is_none_or(|extension| extension != "toml") {
        if path.is_file() {
            return Ok(());
        }
        let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<_> = entries.map_err(|error| at_path(&error))?;
        paths.sort();
        return paths.iter().try_for_each(|path| read_path(path, records));
    }
    let text = fs::read_to_string(path).map_err(|error| at_path(&error))?;
    let file: Table = text.parse().map_err(|error| at_path(&error))?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let tests = file.get("test").and_then(Value::as_array).ok_or_else(|| at_path(&"no [[test]] tables"))?;
    for test in tests.iter().filter(|test| is_single_leftmost_first(test)) {
        records.push(record(&stem, test).ok_or_else(|| at_path(&format_args!("cannot read {test:?}")))?);
    }
    Ok(())
}

fn is_single_leftmost_first(test: &Value) -> bool {
    let is = |key, default| test.get(key).is_none_or(|value| value.as_str() == Some(default));
    let is_set = test.get("regex").and_then(Value::as_array).is_some_and(|patterns| patterns.len() != 1);
    !is_set && is("match-kind", "leftmost-first") && is("search-kind", "leftmost")
}

fn record(file: &str, test: &Value) -> Option<Record> {
    let flag = |key, default| test.get(key).map_or(Some(default), Value::as_bool);
    let regex = test.get("regex")?;
    let case = if flag("case-insensitive", false)? { "(?i)" } else { "" };
    let unicode = if flag("unicode", true)? { "" } else { "(?-u)" };
    let haystack = test.get("haystack")?.as_str()?;
    let haystack = if flag("unescape", false)? { unescape(haystack) } else { haystack.into() };
    Some(Record {
        name: format!("{file}/{}", test.get("name")?.as_str()?),
        pattern: format!("{case}{unicode}{}", regex.get(0).unwrap_or(regex).as_str()?),
        bounds: test.get("bounds").map_or(Some((0, haystack.len())), span)?,
        haystack,
        matches: test.get("matches")?.as_array()?.iter().map(groups).collect::<Option<_>>()?,
        limit: test.get("match-limit").and_then(offset),
        anchored: flag("anchored", false)?,
        compiles: flag("compiles", true)?,
        utf8: flag("utf8", true)?,
        custom_line_terminator: test.get("line-terminator").is_some(),
    })
}

/// Reads a span or a list of spans, either of which may stand in a table beside a pattern's id.
fn groups(value: &Value) -> Option<Groups> {
    let value = value.get("span").or(value.get("spans")).unwrap_or(value);
    match span(value) {
        Some(whole) => Some(vec![Some(whole)]),
        None => Some(value.as_array()?.iter().map(span).collect()),
    }
}

fn span(value: &Value) -> Option<(usize, usize)> {
    Some((offset(value.get(0).or(value.get("start"))?)?, offset(value.get(1).or(value.get("end"))?)?))
}

fn offset(value: &Value) -> Option<usize> {
    value.as_integer()?.try_into().ok()
}

fn unescape(text: &str) -> Vec<u8> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|digit| digit as u8);
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let Some(&first) = rest.first() {
        let escape = match rest {
            [b'\\', b'x', high, low, ..] => {
                digit(high).zip(digit(low)).map(|(high, low)| (high << 4 | low, 4))
            }
            [b'\\', b'0', ..] => Some((0, 2)),
            [b'\\', b'n', ..] => Some((b'\n', 2)),
            [b'\\', b'r', ..] => Some((b'\r', 2)),
            [b'\\', b't', ..] => Some((b'\t', 2)),
            [b'\\', b'\\', ..] => Some((b'\\', 2)),
            _ => None,
        };
        let (byte, length) = escape.unwrap_or((first, 1));
        bytes.push(byte);
        rest = &rest[length..];
    }
    bytes
}
