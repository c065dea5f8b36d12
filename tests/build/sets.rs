//! The cases of the regex crate's `set.toml`, as calls of the including test's `case!`.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

use crate::{BUILDS, Result, write};

/// Writes a call for each case and each way to build it, or none without the data.
pub fn write_file(directory: Option<&Path>) -> Result<()> {
    let mut calls = String::new();
    if let Some(path) = directory.map(|directory| directory.join("set.toml")) {
        let at_path = |error: &dyn std::fmt::Display| format!("{}: {error}", path.display());
        let text = fs::read_to_string(&path).map_err(|error| at_path(&error))?;
        let file: Table = text.parse().map_err(|error| at_path(&error))?;
        for test in
            file.get("test").and_then(Value::as_array).ok_or_else(|| at_path(&"no [[test]] tables"))?
        {
            calls += &calls_for(test).ok_or_else(|| at_path(&format_args!("cannot read {test:?}")))?;
        }
    }
    write("sets.rs", &format!("&[\n{calls}]\n"))
}

fn calls_for(test: &Value) -> Option<String> {
    let text = |key| test.get(key)?.as_str();
    let flags = if test.get("unicode").and_then(Value::as_bool) == Some(false) { "(?-u)" } else { "" };
    let quote = |pattern: &Value| Some(format!("{:?}, ", format!("{flags}{}", pattern.as_str()?)));
    let patterns: String = test.get("regex")?.as_array()?.iter().map(quote).collect::<Option<_>>()?;
    let found = |found: &Value| {
        let span = found.get("span").or_else(|| found.get("spans")?.get(0)).unwrap_or(found);
        Some((
            found.get("id").and_then(Value::as_integer).unwrap_or(0),
            span.get(0)?.as_integer()?,
            span.get(1)?.as_integer()?,
        ))
    };
    let matches: Vec<_> = test.get("matches")?.as_array()?.iter().map(found).collect::<Option<_>>()?;
    let (name, haystack, overlapping) =
        (text("name")?, text("haystack")?, text("search-kind")? == "overlapping");
    // Without Unicode a class can match invalid UTF-8, which only the bytes form allows.
    let forms = if flags.is_empty() { "both" } else { "bytes" };
    let call = |(_, option)| {
        format!(
            "case!({forms}, {:?}, {haystack:?}, {overlapping}, {matches:?}, {patterns} {option}),\n",
            format!("{name}, {option}")
        )
    };
    Some(BUILDS.map(call).concat())
}
