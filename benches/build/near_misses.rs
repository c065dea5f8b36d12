//! The patterns of near misses that are too long to write out, or that come from `REAL_PATTERNS_DIR`.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use crate::Result;

/// A call of the including target's `hosts!`, with a pattern for 150 hosts whose names have 10 to 40 letters.
pub fn hosts() -> String {
    let mut state = 7u32;
    let mut below = |bound: u32| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) % bound
    };
    let mut host = |_| {
        let name: String = (0..10 + below(31)).map(|_| char::from(b'a' + below(26) as u8)).collect();
        format!(r"(?:www\.)?{name}\.example")
    };
    let branches: Vec<_> = (0..150).map(&mut host).collect();
    format!("hosts!({:?})", format!(r"^(?:https?://)?(?:\w+\.)?(?:{})/(\w+)", branches.join("|")))
}

/// A block with a call of the including target's `rule!` for each secret rule that passes `is_wanted`.
pub fn secrets(is_wanted: impl Fn(&str) -> bool) -> Result<String> {
    let mut calls = String::new();
    if let Some(directory) = env::var_os("REAL_PATTERNS_DIR") {
        let rules = fs::read_to_string(Path::new(&directory).join("secrets.txt"))?;
        for (line, rule) in (1..).zip(rules.lines()).filter(|(_, rule)| is_wanted(rule)) {
            writeln!(calls, "rule!(secret_{line}, {rule:?});")?;
        }
    }
    Ok(format!("{{ {calls} }}"))
}
