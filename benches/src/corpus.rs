//! Other people's patterns and texts, found through environment variables when the benchmarks are built.

use std::fs;
use std::path::Path;

/// A file of `REAL_PATTERNS_DIR`, if that is set.
pub fn real_patterns(file: &str) -> Option<String> {
    option_env!("REAL_PATTERNS_DIR").map(|directory| read(directory, file))
}

/// A file of `UDHR_DIR`, if that is set.
pub fn udhr(file: &str) -> Option<String> {
    option_env!("UDHR_DIR").map(|directory| read(directory, file))
}

fn read(directory: &str, file: &str) -> String {
    let path = Path::new(directory).join(file);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
