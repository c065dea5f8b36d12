//! The patterns that five real programs ran, from `REAL_CALLS_DIR`.

use std::path::Path;
use std::{env, fs};

use serde_json::Value;

use crate::Result;

const PROGRAMS: [&str; 5] = ["highlighter", "moses", "phone-numbers", "sqlparse", "templates"];

/// An array of calls of the including target's `case!`: one for each row of each program's file.
pub fn cases() -> Result<String> {
    println!("cargo::rerun-if-env-changed=REAL_CALLS_DIR");
    let Some(directory) = env::var_os("REAL_CALLS_DIR") else { return Ok("[]".into()) };
    let mut calls = String::new();
    for program in PROGRAMS {
        let path = Path::new(&directory).join(program).with_extension("json");
        let text = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let file: Value = serde_json::from_str(&text)?;
        for (index, row) in file["rows"].as_array().ok_or("a file has no `rows`")?.iter().enumerate() {
            let pattern = row["pattern"].as_str().ok_or("a row has no `pattern`")?;
            let model = match (row["kind"] == "all", has_groups(pattern)) {
                (false, false) => "first_span",
                (false, true) => "fields",
                (true, false) => "spans",
                (true, true) => "all_fields",
            };
            calls += &format!("case!({program:?}, {index}, {model}, {pattern:?}),\n");
        }
    }
    Ok(format!("[{calls}]"))
}

/// The corpus writes each parenthesis that opens no group in hexadecimal, and gives no group a name.
fn has_groups(pattern: &str) -> bool {
    pattern.split('(').skip(1).any(|rest| !rest.starts_with('?'))
}
