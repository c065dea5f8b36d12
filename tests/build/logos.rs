//! Seeded rule sets that logos accepts, with and without priorities.

use crate::generate::Rng;
use crate::{Result, write};

const UNITS: &[&str] = &["a", "a", "b", "b", "c", "[ab]", "[a-c]", "[^a ]", "[0-9]", "é", "(?i:b)"];

/// Writes an array of calls of the including test's `both!`.
pub fn write_file(seed: u64, count: u64) -> Result<()> {
    let mut seeds = Rng::new(seed);
    let seeds = std::iter::repeat_with(|| seeds.bits());
    let is_accepted = |source: &String| {
        !logos_codegen::generate(source.parse().expect("Rust tokens")).to_string().contains("compile_error")
    };
    let cases = seeds.map(|seed| source(&mut Rng::new(seed))).filter(is_accepted).take(count as usize);
    let calls: String = cases.map(|source| format!("both!({source}),\n")).collect();
    write("logos.rs", &format!("[\n{calls}]\n"))
}

fn source(rng: &mut Rng) -> String {
    let has_priorities = rng.one_in(2);
    let rules = rng.several(2..=7, |rng| {
        let extras = format!(
            "{}{}",
            if has_priorities && rng.one_in(2) {
                format!(", priority = {}", rng.below(9))
            } else {
                String::new()
            },
            if rng.one_in(8) { ", ignore(case)" } else { "" },
        );
        match rng.one_in(3) {
            true => format!(
                "#[token({:?}{extras})]",
                rng.several(1..=3, |rng| rng.pick(&["a", "b", "c", "é"])).concat()
            ),
            false => {
                format!("#[regex({:?}{extras})]", row(rng, 2) + rng.pick(&["", "", "", "", "$", r"(?-u:\b)"]))
            }
        }
    });
    let variants: String =
        rules.iter().enumerate().map(|(index, rule)| format!("{rule} V{index}, ")).collect();
    format!(
        "{} enum Token {{ {variants} }}",
        rng.pick(&["", "#[logos(skip \" +\")]", "#[logos(skip \" \", skip \"c\")]"])
    )
}

fn row(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| {
        let body = if depth > 0 && rng.one_in(4) {
            format!("({}|{})", row(rng, depth - 1), row(rng, depth - 1))
        } else {
            rng.pick(UNITS).to_owned()
        };
        body + rng.pick(&["", "", "", "+", "*", "?", "{2}", "{1,3}", "+?"])
    };
    rng.several(1..=3, part).concat()
}
