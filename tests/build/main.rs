//! Writes the macro calls that are too many to write by hand.
//!
//! | Variable | Meaning | Default |
//! |---|---|---|
//! | `REGEX_TESTDATA_DIR` | the regex crate's `testdata` directory | no conformance cases |
//! | `REGEX_MACRO_BATCH` | how many random patterns | 40; `.ci/run` takes 150 |
//! | `REGEX_MACRO_SEED` | which ones | 0 |

mod batch;
mod conformance;
#[path = "../src/generate/mod.rs"]
#[expect(dead_code, reason = "haystacks are made when the tests run")]
mod generate;
mod logos;
mod scanners;
mod sets;
mod testdata;
mod typed;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

/// Each way to build a pattern: a name, and the option that asks for it.
const BUILDS: [(&str, &str); 6] = [
    ("auto", r#"engine = "auto""#),
    ("match", r#"engine = "match""#),
    ("table", r#"engine = "table""#),
    ("backtrack", r#"engine = "backtrack""#),
    ("nfa", r#"engine = "nfa""#),
    ("size", r#"optimize = "size""#),
];

type Result<T> = std::result::Result<T, String>;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    println!("cargo::rustc-check-cfg=cfg(regex_testdata)");
    let mut records = Vec::new();
    let directory = variable("REGEX_TESTDATA_DIR");
    if let Some(directory) = &directory {
        println!("cargo::rerun-if-changed={directory}");
        println!("cargo::rustc-cfg=regex_testdata");
        records =
            testdata::read(Path::new(&directory)).map_err(|error| format!("REGEX_TESTDATA_DIR: {error}"))?;
    }
    conformance::write_files(&records)?;
    sets::write_file(directory.as_deref().map(Path::new))?;
    let (seed, size) = (number("REGEX_MACRO_SEED", 0)?, number("REGEX_MACRO_BATCH", 40)?);
    scanners::write_file(seed, size / 4 + 1)?;
    typed::write_file(seed, size / 5 + 1)?;
    // Asking logos whether it accepts a rule set does not end for every seed, so these stay the same.
    logos::write_file(0, size.min(150) / 4 + 1)?;
    batch::write_files(seed, size)
}

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn number(name: &str, default: u64) -> Result<u64> {
    let parse = |text: String| text.parse().map_err(|_| format!("{name} must be a number, not {text:?}"));
    variable(name).map_or(Ok(default), parse)
}

/// Writes a file of `OUT_DIR`.
fn write(name: &str, code: &str) -> Result<()> {
    let path = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?).join(name);
    fs::write(&path, code).map_err(|error| format!("{}: {error}", path.display()))
}
