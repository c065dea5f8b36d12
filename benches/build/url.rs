//! A pattern for URLs with every top-level domain, from `REBAR_DIR`.

use std::path::Path;
use std::{env, fs};

use crate::Result;

/// A call of the including target's `url!`, or nothing without the corpus.
pub fn row() -> Result<String> {
    let Some(directory) = env::var_os("REBAR_DIR") else { return Ok("{}".into()) };
    let pattern = fs::read_to_string(Path::new(&directory).join("benchmarks/regexes/wild/url.txt"))?;
    Ok(format!("url!({:?})", format!("(?i){}", pattern.trim_end())))
}
