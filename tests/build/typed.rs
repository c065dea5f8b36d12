//! Enums of random patterns under `#[derive(FromRegex)]`, as an array of `derived!` calls.

use regex_macro_impl::language::losers;
use regex_macro_impl::syntax::{self, Haystack, Pattern};

use crate::generate::{Form, Rng, fields, pattern};
use crate::{Result, write};

/// The options of an enum. A state limit gives each pattern a plan of its own.
const OPTIONS: [&str; 5] = [
    r#"engine = "auto""#,
    r#"optimize = "size""#,
    r#"engine = "backtrack""#,
    r#"engine = "nfa""#,
    "state_limit = 500",
];

/// Writes `count` enums.
pub fn write_file(seed: u64, count: u64) -> Result<()> {
    let mut seeds = Rng::new(seed);
    let cases: String = (0..count as usize).map(|index| case(seeds.bits(), index)).collect();
    write("typed.rs", &format!("[\n{cases}]\n"))
}

fn case(seed: u64, index: usize) -> String {
    let (form, haystack, setting) = match index % 3 {
        0 => (Form::Bytes, Haystack::Bytes, "bytes,"),
        _ => (Form::Str, Haystack::Str, ""),
    };
    let mut patterns = Rng::new(seed).several(1..=3, |rng| {
        let text = if rng.one_in(2) { pattern::any(rng, form) } else { fields::any(rng, form) };
        syntax::parse(&text, haystack).expect("a generated pattern is valid")
    });
    // These would be compile errors.
    losers(&patterns).iter().rev().for_each(|(loser, _)| drop(patterns.remove(*loser)));
    if patterns.is_empty() {
        return String::new();
    }
    let variant = |(index, Pattern { text, group_names, .. }): (usize, &Pattern)| {
        let fields = "Option<&'h [u8]>,".repeat((group_names.len() - 1).max(1));
        format!("#[regex({text:?})] V{index}({fields}),")
    };
    let variants: String = patterns.iter().enumerate().map(variant).collect();
    let texts: Vec<_> = patterns.iter().map(|pattern| &pattern.text).collect();
    let option = OPTIONS[index % OPTIONS.len()];
    format!("derived!({seed}, {form:?}, {texts:?}, #[regex({setting} {option})] {{ {variants} }}),\n")
}
