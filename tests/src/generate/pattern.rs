//! Random patterns over all the syntax of the regex crate.
//!
//! The atoms share few characters, so that the parts of a pattern compete for the same input: that
//! is where priorities, laziness and groups go wrong.

use super::{Form, Rng};

const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c"];

/// `k`, `s` and `σ` fold to characters of another length or to two others.
const LITERALS: &[&str] = &[
    "A",
    "k",
    "s",
    "x",
    "0",
    "1",
    "_",
    "-",
    r"\x20",
    r"\.",
    r"\n",
    r"\r",
    r"\r\n",
    "é",
    "σ",
    "Ж",
    "☃",
    "𝛃",
    r"\u{212A}",
    r"\x00",
    r"\x7F",
    "ab",
    "abc",
];

const CLASSES: &[&str] = &[
    ".",
    ".",
    "(?s:.)",
    "[ab]",
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^ab]",
    r"[^\n]",
    "[0-9]",
    "[a-z]",
    "[A-Za-z_]",
    "[aé☃]",
    "[^é]",
    "[α-ω]",
    r"[\x7F-\u{800}]",
    r"[\u{D7FF}-\u{10000}]",
    "[[:alpha:]]",
    "[[:^digit:]]",
    "[a-z&&[^b]]",
    "[a-c--b]",
    "[a-c~~b-d]",
    "[a&&b]",
    r"(?-u:\w)",
    r"(?-u:\d)",
    r"(?-u:\s)",
    r"\s",
    r"\S",
];

/// These are slow to compile, for the reference above all, so they are drawn less often.
const LARGE_CLASSES: &[&str] =
    &[r"\w", r"\w", r"\W", r"\d", r"\D", r"\pL", r"\p{Lu}", r"\P{Ll}", r"\p{Greek}", r"[\w--\d]", r"[^\d\s]"];

const RAW_BYTES: &[&str] = &[
    r"(?-u:\xFF)",
    r"(?-u:\x80)",
    r"(?-u:\xC3)",
    r"(?-u:\xA9)",
    "(?-u:.)",
    "(?s-u:.)",
    "(?-u:[^a])",
    r"(?-u:\W)",
    r"(?-u:[\x80-\xBF])",
    r"(?-u:[a\xE2-\xFF])",
];

const ANCHORS: &[&str] = &["^", "$", r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"];

const BOUNDARIES: &[&str] =
    &[r"\b", r"\b", r"\B", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}", r"\<", r"\>"];

const QUANTIFIERS: &[&str] = &[
    "*", "*", "*", "+", "+", "+", "?", "?", "?", "{0}", "{1}", "{2}", "{3}", "{0,2}", "{1,3}", "{2,4}",
    "{2,}",
];

const FLAGS: &[&str] = &["i", "i", "m", "s", "U", "R", "mR", "is", "-u", "i-u", "-i"];

/// A pattern that the regex crate accepts in `form`.
pub fn any(rng: &mut Rng, form: Form) -> String {
    loop {
        let depth = rng.within(1..=4);
        let pattern = Writer { rng, form, names: 0 }.pattern(depth);
        // A flag can make its contents invalid, as `-u` does with `\pL`.
        if pattern.len() <= 160 && form.parse(&pattern).is_some() {
            return pattern;
        }
    }
}

struct Writer<'r> {
    rng: &'r mut Rng,
    form: Form,
    names: usize,
}

impl Writer<'_> {
    fn pattern(&mut self, depth: usize) -> String {
        let body = self.alternation(depth);
        match self.rng.below(20) {
            0..=2 => format!("(?{}){body}", self.rng.pick(FLAGS)),
            3 => format!("(?x) {body} # a comment ) to the end"),
            4 => format!("^(?:{body})$"),
            _ => body,
        }
    }

    fn alternation(&mut self, depth: usize) -> String {
        let count = self.rng.pick(&[1, 1, 1, 2, 2, 3]);
        let branch = |_| if count > 1 && self.rng.one_in(7) { String::new() } else { self.sequence(depth) };
        (0..count).map(branch).collect::<Vec<_>>().join("|")
    }

    fn sequence(&mut self, depth: usize) -> String {
        (0..self.rng.pick(&[1, 1, 2, 2, 3, 4])).map(|_| self.piece(depth)).collect()
    }

    fn piece(&mut self, depth: usize) -> String {
        if self.rng.one_in(40) {
            return format!("(?{})", self.rng.pick(FLAGS));
        }
        let mut piece = if depth > 1 && self.rng.one_in(3) { self.group(depth - 1) } else { self.atom() };
        if self.rng.below(5) < 2 {
            piece += self.rng.pick(QUANTIFIERS);
            piece += self.rng.pick(&["", "", "?"]);
        }
        piece
    }

    fn group(&mut self, depth: usize) -> String {
        let body = self.alternation(depth);
        match self.rng.below(12) {
            0..=4 => format!("({body})"),
            5 => {
                self.names += 1;
                format!("({}<g{}>{body})", self.rng.pick(&["?", "?P"]), self.names)
            }
            6 | 7 => format!("(?{}:{body})", self.rng.pick(FLAGS)),
            8 => format!("(?x: {body} # a comment\n)"),
            _ => format!("(?:{body})"),
        }
    }

    fn atom(&mut self) -> String {
        let choices = match self.rng.below(32) {
            0..=3 => LITERALS,
            4..=10 => CLASSES,
            11 => LARGE_CLASSES,
            12 | 13 => ANCHORS,
            14 | 15 => BOUNDARIES,
            16 => return format!("(?-u:{})", self.rng.pick(BOUNDARIES)),
            17 => return format!("({})", self.rng.pick(&["", "a", "a*", "a|", "|b", "b??"])),
            18..=21 if self.form == Form::Bytes => RAW_BYTES,
            _ => LETTERS,
        };
        self.rng.pick(choices).to_owned()
    }
}
