//! Other people's patterns and texts, found through environment variables when the benchmarks are built.

use std::fs;
use std::path::Path;

/// A file of `REAL_PATTERNS_DIR`, if that is set.
pub fn real_patterns(file: &str) -> Option<String> {
    option_env!("REAL_PATTERNS_DIR").map(|directory| read(directory, file))
}

/// The JSON of one program's calls in `REAL_CALLS_DIR`, if that is set.
pub fn real_calls(program: &str) -> Option<String> {
    option_env!("REAL_CALLS_DIR").map(|directory| read(directory, &format!("{program}.json")))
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
