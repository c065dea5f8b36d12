//! Writes the random patterns of the test of `stack_size()`, in an optimised build only.

#[path = "../src/generate/mod.rs"]
#[expect(dead_code, reason = "haystacks are made when the tests run")]
mod generate;

use std::path::Path;
use std::{env, fs, io};

use generate::{Form, Rng, look_around, pattern, seeds, strategy};

const OPTIONS: [&str; 5] = [
    r#"engine = "auto""#,
    r#"engine = "backtrack""#,
    r#"engine = "nfa""#,
    r#"optimize = "size""#,
    "state_limit = 20",
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=REGEX_MACRO_SEED");
    println!("cargo::rerun-if-env-changed=REGEX_MACRO_ROUNDS");
    let count = if env::var("OPT_LEVEL").as_deref() == Ok("0") { 0 } else { 45 };
    let case = |(seed, option): (u64, &&str)| {
        let rng = &mut Rng::new(seed);
        match seed % 3 {
            0 => format!("case!({:?}, {option}; streams),\n", pattern::any(rng, Form::Str)),
            1 => format!("case!({:?}, {option};),\n", strategy::any(rng, Form::Str)),
            _ => format!("case!({:?}, {option};),\n", look_around::any(rng).pattern()),
        }
    };
    let cases: String = seeds(count).zip(OPTIONS.iter().cycle()).map(case).collect();
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("cases.rs"),
        format!("[\n{cases}]\n"),
    )
}
