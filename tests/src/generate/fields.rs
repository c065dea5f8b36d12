//! Random patterns of the kind that reads fields out of a line, which is what direct code is for.
//!
//! The classes and the separators come from one small alphabet, so a field can often read what follows it.

use super::{Form, Rng};

const CLASSES: &[&str] = &[
    ".", ".", "(?s:.)", "[^,]", "[^ ]", "[ab]", "[a-c1]", "[b,]", r"\w", r"\d", r"\s", r"\S", "[aé]", "a",
    " ", "[^aceg1]",
];
const RAW_CLASSES: &[&str] = &["(?-u:.)", "(?-u:[^,])", r"(?-u:[a\xC3])", r"(?-u:\w)"];
const LITERALS: &[&str] = &[",", ",", " ", "a", "b", "ab", ", ", "1", "é", "(?i:b)", r"\n", "abc,abc,abc"];
const COUNTS: &[&str] = &["*", "*", "+", "+", "?", "{2}", "{1,3}", "{0,2}", "{2,}", "{0,20}", "{17}"];
const ROUNDS: &[&str] = &["?", "?", "?", "*", "+", "{2}", "{1,3}", "{2,}"];
const ASSERTIONS: &[&str] = &[r"\b", r"\B", r"(?-u:\b)", "(?m:^)", "(?m:$)", "$"];

/// A pattern that the regex crate accepts in `form`.
pub fn any(rng: &mut Rng, form: Form) -> String {
    let (start, end) = (rng.pick(&["", "", "^"]), rng.pick(&["", "", "$"]));
    format!("{start}{}{end}", row(rng, form, 2, 6))
}

fn row(rng: &mut Rng, form: Form, depth: usize, most: usize) -> String {
    rng.several(1..=most, |rng| part(rng, form, depth)).concat()
}

fn part(rng: &mut Rng, form: Form, depth: usize) -> String {
    let opener = rng.pick(&["(", "(?:"]);
    let repeated = |rng: &mut Rng, counts: &[&str]| rng.pick(counts).to_owned() + rng.pick(&["", "", "?"]);
    match rng.below(if depth == 0 { 12 } else { 17 }) {
        0..=4 => rng.pick(LITERALS).to_owned(),
        5..=10 => {
            let classes = if form == Form::Bytes && rng.one_in(6) { RAW_CLASSES } else { CLASSES };
            format!("{opener}{}{})", rng.pick(classes), repeated(rng, COUNTS))
        }
        11 => rng.pick(ASSERTIONS).to_owned(),
        12 | 13 => {
            let branches = rng.pick(&[2, 2, 3, 5]);
            format!(
                "{opener}{})",
                rng.several(branches..=branches, |rng| row(rng, form, depth - 1, 2)).join("|")
            )
        }
        _ => format!("{opener}{}){}", row(rng, form, depth - 1, 3), repeated(rng, ROUNDS)),
    }
}
