//! Other people's patterns and texts, found through environment variables when the benchmarks are built.

use std::fs;
use std::path::Path;

use crate::real_calls::{self, Call};

/// A file of `REAL_PATTERNS_DIR`, if that is set.
pub fn real_patterns(file: &str) -> Option<String> {
    option_env!("REAL_PATTERNS_DIR").map(|directory| read(directory, file))
}

/// The calls in `REAL_CALLS_DIR`, if that is set.
pub fn real_calls() -> Option<Vec<Call>> {
    let directory = Path::new(option_env!("REAL_CALLS_DIR")?);
    Some(real_calls::read(directory).unwrap_or_else(|error| panic!("{error}")))
}

/// The text of `UDHR_DIR` in a language, if that is set, repeated to a quarter of a megabyte.
pub fn prose(language: &str) -> Option<String> {
    let text = read(option_env!("UDHR_DIR")?, &format!("{language}.txt"));
    Some(text.repeat(250_000usize.div_ceil(text.len())))
}

fn read(directory: &str, file: &str) -> String {
    let path = Path::new(directory).join(file);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
