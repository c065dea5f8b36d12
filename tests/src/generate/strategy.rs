//! Random patterns of the shapes that a search strategy looks for.
//!
//! Patterns drawn from the whole grammar seldom have a literal worth searching for. These do, and
//! their literals overlap each other and the loops around them, which is what misleads a strategy.

use super::{Form, Rng};

/// A property of a pattern that a search can exploit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `abc`.
    Literal,
    /// `abc[a-z]+`.
    Prefix,
    /// `[a-z]+@b[0-9]*`.
    Inner,
    /// `[a-z]+ing`.
    Suffix,
    /// `(?i)ask`.
    CaseInsensitive,
    /// `ab|abc|zq`.
    Alternation,
    /// `a[0-9]+|.bc|zq`.
    MixedAlternation,
    /// `[a-z]{3,}`.
    ClassRun,
    /// `.*ab`.
    LeadingLoop,
    /// `"[^"]*"`.
    Delimited,
    /// `^ab[a-z]*`.
    StartAnchor,
    /// `[a-z]*ab$`.
    EndAnchor,
    /// `[0-9]{4}-[0-9]{2}`.
    FixedLength,
    /// `[ab]*a[ab]{20}`.
    BlowUp,
}

impl Shape {
    /// Every shape.
    pub const ALL: [Shape; 14] = [
        Shape::Literal,
        Shape::Prefix,
        Shape::Inner,
        Shape::Suffix,
        Shape::CaseInsensitive,
        Shape::Alternation,
        Shape::MixedAlternation,
        Shape::ClassRun,
        Shape::LeadingLoop,
        Shape::Delimited,
        Shape::StartAnchor,
        Shape::EndAnchor,
        Shape::FixedLength,
        Shape::BlowUp,
    ];
}

const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[a-z]",
    "[0-9]",
    "[0-9a-f]",
    "[A-Za-z0-9_]",
    "[^a]",
    "[^ ]",
    ".",
    r"\s",
    "[a-zé]",
    "[а-я]",
    r"(?-u:\w)",
    r"\w",
    r"\d",
];

const RAW_CLASSES: &[&str] = &["(?-u:[^a])", "(?s-u:.)", r"(?-u:[\x80-\xFF])", r"(?-u:[^\x00\n])"];

/// A pattern of any shape.
pub fn any(rng: &mut Rng, form: Form) -> String {
    let shape = rng.pick(&Shape::ALL);
    of_shape(rng, form, shape)
}

/// A pattern of `shape` that the regex crate accepts in `form`.
pub fn of_shape(rng: &mut Rng, form: Form, shape: Shape) -> String {
    let mut writer = Writer { rng, form };
    let body = writer.body(shape);
    match rng.below(16) {
        0 => format!(r"\b(?:{body})\b"),
        1 => format!(r"(?-u:\b)(?:{body})"),
        2 => format!("({body})"),
        _ => body,
    }
}

struct Writer<'r> {
    rng: &'r mut Rng,
    form: Form,
}

impl Writer<'_> {
    fn body(&mut self, shape: Shape) -> String {
        match shape {
            Shape::Literal => (0..self.rng.pick(&[1, 1, 2, 10])).map(|_| self.word()).collect(),
            Shape::Prefix => self.literals() + &self.run() + &self.perhaps(Self::word),
            Shape::Inner => self.run() + &self.perhaps(Self::run) + &self.literals() + &self.run(),
            Shape::Suffix => self.perhaps(Self::word) + &self.run() + &self.literals(),
            Shape::CaseInsensitive => {
                format!("(?i){}{}{}", self.word(), self.literals(), self.perhaps(Self::run))
            }
            Shape::Alternation => {
                let count = self.rng.pick(&[2, 3, 4, 8, 9, 20, 70]);
                (0..count).map(|_| self.word() + &self.perhaps(Self::word)).collect::<Vec<_>>().join("|")
            }
            Shape::MixedAlternation => {
                let count = self.rng.within(2..=4);
                let branch = |_| self.perhaps(Self::class) + &self.word() + &self.perhaps(Self::run);
                (0..count).map(branch).collect::<Vec<_>>().join("|")
            }
            Shape::ClassRun => {
                let run = self.class() + self.rng.pick(&["+", "+", "*", "{3,}", "{2,5}", "{8,13}", "{17}"]);
                self.perhaps(Self::class) + &run
            }
            Shape::LeadingLoop => {
                let lead =
                    self.rng.pick(&[".*", ".*?", "(?s:.*)", "(.+)", r"\s*", "[^b]*", "(?:ab)*", ".*.*"]);
                lead.to_owned() + &self.literals() + &self.perhaps(Self::run)
            }
            Shape::Delimited => {
                let inside =
                    self.rng.pick(&["[^z]*", "([^z]+)", ".*?", "(?s:.*?)", r"(?:[^z\\]|\\.)*", "[^az@]*"]);
                format!("{}{inside}z{}", self.word(), self.perhaps(Self::word))
            }
            Shape::StartAnchor => {
                let anchor = self.rng.pick(&["^", "^", "(?m)^", "(?mR)^"]).to_owned();
                anchor + &self.perhaps(Self::run) + &self.literals() + self.rng.pick(&["", "$", ".*", ".*$"])
            }
            Shape::EndAnchor => {
                let body = self.perhaps(Self::literals) + &self.run() + &self.perhaps(Self::literals);
                body + self.rng.pick(&["$", "$", "(?m:$)", "(?mR:$)"])
            }
            Shape::FixedLength => self.fixed_length(),
            Shape::BlowUp => {
                let lead = self.rng.pick(&["[ab]*a", "([ab]*?)a", "a", "[a-q]", "zq.*a"]);
                let class = self.rng.pick(&["[ab]", "[^u-z]", "([abé])"]);
                let count = self.rng.pick(&[14, 20, 31, 63, 64, 70, 130]);
                format!("{lead}{class}{{{count}}}{}", self.perhaps(Self::word))
            }
        }
    }

    /// Fields of ASCII classes and `\d`, whose total length falls on both sides of each vector width.
    fn fixed_length(&mut self) -> String {
        let fields = self.rng.several(1..=5, |rng| {
            let class = rng.pick(&["[0-9]", "[0-9a-f]", "[0-9A-Fa-f]", "[A-Z]", "[ab]", "[ -~]", r"\d"]);
            let field = format!("{class}{{{}}}", rng.pick(&[1, 2, 2, 3, 4, 4, 8, 12]));
            if rng.one_in(3) { format!("({field})") } else { field }
        });
        let body = fields.join(self.rng.pick(&["-", ":", ""]));
        if self.rng.one_in(3) { format!("^{body}$") } else { body }
    }

    fn perhaps(&mut self, part: fn(&mut Self) -> String) -> String {
        if self.rng.one_in(2) { part(self) } else { String::new() }
    }

    fn word(&mut self) -> String {
        let letters: &[&str] = match self.rng.below(8) {
            0..=3 => &["a", "b"],
            4 | 5 => &["a", "b", "c", "k", "s", "z", "q", "e"],
            6 => &["a", "@", "0", " ", "Z", "=", r"\n"],
            _ => &["a", "é", "ж", "я", "☃"],
        };
        self.rng.several(1..=4, |rng| rng.pick(letters)).concat()
    }

    fn literals(&mut self) -> String {
        match self.rng.below(6) {
            0 => format!("(?:{}|{})", self.word(), self.word()),
            1 => format!("({}|{}|{})", self.word(), self.word(), self.word()),
            _ => self.word(),
        }
    }

    fn class(&mut self) -> String {
        let raw = self.form == Form::Bytes && self.rng.one_in(3);
        self.rng.pick(if raw { RAW_CLASSES } else { CLASSES }).to_owned()
    }

    fn run(&mut self) -> String {
        let body =
            if self.rng.one_in(5) { format!("(?:{}{})", self.class(), self.word()) } else { self.class() };
        let run = body + self.rng.pick(&["*", "*", "+", "+", "+", "*?", "+?", "?", "{2}", "{1,3}", "{2,}"]);
        if self.rng.one_in(4) { format!("({run})") } else { run }
    }
}
