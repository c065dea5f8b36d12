//! Writes the macro calls whose patterns are computed or read from the corpus, since a macro takes literals.

mod grok;
mod near_misses;
#[path = "../src/real_calls.rs"]
#[expect(dead_code, reason = "the inputs are read when the benchmarks run")]
mod real_calls;
mod rebar;
mod scripts;
#[path = "../src/text/services.rs"]
mod services;
mod sets;
mod url;
mod validation;

use std::path::PathBuf;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let workloads = rebar::workloads()?;
    fs::write(out.join("rebar.rs"), rebar::list(workloads.iter()))?;
    fs::write(out.join("rebar_searches.rs"), rebar::searches(&workloads))?;
    fs::write(out.join("real_calls.rs"), real_call_cases()?)?;
    fs::write(out.join("hosts.rs"), near_misses::hosts())?;
    fs::write(out.join("curl.rs"), near_misses::secrets(|rule| rule.starts_with(r"\bcurl"))?)?;
    fs::write(out.join("secrets.rs"), near_misses::secrets(|_| true)?)?;
    fs::write(out.join("scripts.rs"), scripts::rows()?)?;
    fs::write(out.join("sets.rs"), sets::cases())?;
    fs::write(out.join("url.rs"), url::row()?)?;
    fs::write(out.join("validation.rs"), validation::cases())?;
    fs::write(out.join("grok_plain.rs"), grok::rows(grok::plain)?)?;
    fs::write(out.join("grok_looking.rs"), grok::rows(grok::without_atomic_groups)?)?;
    fs::write(out.join("grok.rs"), grok::rows(str::to_owned)?)?;
    for (variable, cfg) in [("REAL_PATTERNS_DIR", "real_patterns"), ("REAL_CALLS_DIR", "real_calls")] {
        println!("cargo::rustc-check-cfg=cfg({cfg})");
        if env::var_os(variable).is_some() {
            println!("cargo::rustc-cfg={cfg}");
        }
    }
    Ok(())
}

/// An array of calls of the including target's `case!`: one for each row of `REAL_CALLS_DIR`.
fn real_call_cases() -> Result<String> {
    println!("cargo::rerun-if-env-changed=REAL_CALLS_DIR");
    let Some(directory) = env::var_os("REAL_CALLS_DIR") else { return Ok("[]".into()) };
    let case = |call: &real_calls::Call| format!("case!({}, {:?}),\n", call.model(), call.pattern);
    Ok(format!("[{}]", real_calls::read(directory.as_ref())?.iter().map(case).collect::<String>()))
}
