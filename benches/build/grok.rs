//! Two of Logstash's grok patterns, from `REAL_PATTERNS_DIR`.

use std::path::Path;
use std::{env, fs};

use crate::Result;

/// Each pattern's name, and the production that makes its lines.
const ROWS: [(&str, &str); 2] = [("COMBINEDAPACHELOG", "access"), ("SYSLOGLINE", "syslog")];

/// A block of calls of the including target's `grok!`, with the patterns as `spell` gives them.
pub fn rows(spell: fn(&str) -> String) -> Result<String> {
    println!("cargo::rerun-if-env-changed=REAL_PATTERNS_DIR");
    let Some(directory) = env::var_os("REAL_PATTERNS_DIR") else { return Ok("{}".into()) };
    let table = fs::read_to_string(Path::new(&directory).join("grok.tsv"))?;
    let mut calls = String::new();
    for (name, production) in ROWS {
        let pattern = table.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'));
        let pattern = spell(pattern.ok_or(format!("grok.tsv has no {name}"))?);
        calls += &format!("grok!(grok_{production}, {production:?}, {pattern:?});\n");
    }
    Ok(format!("{{ {calls} }}"))
}

/// `pattern` with plain groups for its atomic ones.
pub fn without_atomic_groups(pattern: &str) -> String {
    pattern.replace("(?>", "(?:")
}

/// The same without its look-around, which holds no parentheses. The regex crate takes that.
pub fn plain(pattern: &str) -> String {
    let mut text = without_atomic_groups(pattern);
    while let Some(start) = ["(?<!", "(?<=", "(?!", "(?="].iter().find_map(|opener| text.find(opener)) {
        let end = start + text[start..].find(')').expect("a group is closed");
        text.replace_range(start..=end, "");
    }
    text
}
