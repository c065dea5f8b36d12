//! Random patterns with atomic groups, possessive quantifiers and groups in look-around, and with the spellings
//! that only PCRE has.
//!
//! In those of [`any`], the body of a loop always takes a character: on an empty round, backtracking engines and the
//! regex crate disagree. Those of [`with_empty_rounds`] are for the warning about that.

use super::Rng;

/// What fancy-regex and PCRE2 read alike.
const COMMON: &[&str] =
    &["a", "a", "a", "b", "b", "é", " ", "[ab]", "[^a]", r"\w", r"\s", r"\d", ".", r"\p{L}", "(?i:A)"];
const SPELLINGS: &[&str] = &[
    r"\h",
    r"\H",
    r"\v",
    r"\V",
    r"\R",
    r"\N",
    r"\e",
    r"\141",
    r"\o{142}",
    r"\012",
    r"\cJ",
    r"\x61",
    r"\N{U+E9}",
    r"\Qa\E",
    r"\Q{\E",
    "]",
    r"\<",
    "[[a]",
    "[]a]",
    "[^]a]",
    "[a&&b]",
    "[+--]",
    r"[\Qa-b\E]",
    r"[\h\v]",
    r"[^\H]",
    r"[\b1]",
    "[[:alpha:]]",
    "[[:^lower:]]",
    "[[:punct:]1]",
    r"\W",
    r"\S",
    r"\p{L&}",
    r"\p{^Ll}",
    r"\p{Xan}",
    r"\p{Latin}",
    "(?x: a (?#c) )",
    "(?xx:[a ])",
    "(?x:[a ])",
    "(?n:(a))",
    "(?i:[[:upper:]])",
    "(?i:[^b[:lower:]])",
    "(?i:É)",
    "(?s:.)",
    "(?i)b",
    "(?:a{1,x})",
    "(?:{,})",
    "(?^:a)",
    r"\p{Common}",
    r"\P{Inherited}",
    r"\p{scx:Zyyy}",
    r"\p{ _^L}",
    r"[^\p{Cs}b]",
    "(?xx:[ ^a])",
    "(?xxx:[a ])",
    "(?xxsx:[^ ]a])",
    r"[\E^a]",
    r"[\Q\E^\E]]",
    r"[\Q^\Ea]",
    r"\N{ U+61 }",
    r"(?i:\p{Lowercase})",
    r"(?i:[^\p{Uppercase}a])",
    "(?x:aÅ)",
    "[:a]",
    "[a[.]",
];
const ASSERTIONS: &[&str] = &["^", r"\z", r"\b"];
const PCRE_ASSERTIONS: &[&str] = &[
    "$",
    r"\Z",
    "(?m:^)",
    "(?m:$)",
    r"\B",
    "(?#)",
    "[[:<:]]",
    "[[:>:]]",
    "[[:<:]]?",
    r"[[:>:]]\E{0,2}",
    "(?=a?(?:b|$))",
    "(?=( |$))",
];
/// Signs that mean something else beside each other, for [`jumble`].
const SIGNS: &[&str] = &[
    "a",
    "a",
    "b",
    "A",
    "1",
    " ",
    "é",
    "[",
    "[",
    "[",
    "]",
    "]",
    "]",
    "^",
    "-",
    ":",
    ".",
    "=",
    "\\",
    r"\Q",
    r"\E",
    "(?xx)",
    "(?x)",
    "(?i)",
    "(?U)",
    "(?-x)",
    "(?^)",
    "(?#)",
    "#",
    "\n",
    "(",
    "(?:",
    ")",
    "|",
    "?",
    "*",
    "+",
    "{",
    "}",
    ",",
    "{1,2}",
    r"\N",
    r"\R",
    r"\d",
    r"\b",
    r"\x",
    r"\0",
    r"\c",
    "U+",
    "[:alpha:]",
    "[:^upper:]",
    "[[:<:]]",
    r"\p{Ll}",
    r"\P{Lower}",
    "$",
    "&&",
];
const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "é", " ", "\n", "1"];
const RARE_LETTERS: &[&str] = &[
    "\r\n", "\t", "\u{A0}", "\u{180E}", "\u{2028}", "\x1B", "{", "]", "[", "<", "&", ",", "É", "B", "²",
    "\u{301}", "ः", "·", "A", "^", "-", ":", "aÅ",
];

/// A pattern. Only with `spellings` does it need PCRE2.
pub fn any(rng: &mut Rng, spellings: bool) -> String {
    Writer { rng, spellings, names: 0 }.row(3, false)
}

/// A few signs in any order. PCRE2 refuses about half of these.
pub fn jumble(rng: &mut Rng) -> String {
    rng.several(1..=7, |rng| rng.pick(SIGNS)).concat()
}

/// A pattern around a loop whose body can often match the empty string.
pub fn with_empty_rounds(rng: &mut Rng) -> String {
    fn group(rng: &mut Rng, depth: usize) -> String {
        let part = |rng: &mut Rng| {
            let atom = match rng.below(8) {
                0 if depth > 0 => group(rng, depth - 1),
                1 => return rng.pick(&["^", "$", r"\b", "(?=a)", "(?!b)", "()", "(?=(a))"]).to_owned(),
                _ => rng.pick(&["a", "a", "b", "b", "1", "[ab]", " ", "(a)"]).to_owned(),
            };
            atom + rng.pick(&["", "", "?", "?", "*", "*", "+", "??", "*?", "*+", "{0,2}"])
        };
        let branches = rng.several(1..=2, |rng| rng.several(0..=2, part).concat());
        format!("{}{})", rng.pick(&["(?:", "(?:", "(?:", "(?:", "(", "(?>"]), branches.join("|"))
    }
    let (body, quantifier) = (group(rng, 1), rng.pick(&["*", "*", "+", "*?", "+?", "{2,}", "{0,2}"]));
    let (before, after) =
        rng.pick(&[("", ""), ("", "1"), ("(", ")b"), ("a", "$"), ("(?:", " ){2}"), ("", "(a?)1")]);
    format!("{before}{body}{quantifier}{after}")
}

/// A short text for such a pattern.
pub fn haystack(rng: &mut Rng, spellings: bool) -> String {
    rng.several(
        0..=9,
        |rng| if spellings && rng.one_in(5) { rng.pick(RARE_LETTERS) } else { rng.pick(LETTERS) },
    )
    .concat()
}

struct Writer<'r> {
    rng: &'r mut Rng,
    spellings: bool,
    names: usize,
}

impl Writer<'_> {
    /// Some parts. With `is_solid` they take a character.
    fn row(&mut self, depth: usize, is_solid: bool) -> String {
        let mut parts: Vec<_> = (0..self.rng.within(1..=3)).map(|_| self.part(depth)).collect();
        if is_solid {
            parts[0] = self.unit() + self.rng.pick(&["", "", "+", "++", "{1,2}"]);
            parts.rotate_left(self.rng.below(2));
        }
        parts.concat()
    }

    fn unit(&mut self) -> String {
        if self.spellings && self.rng.one_in(3) { self.rng.pick(SPELLINGS) } else { self.rng.pick(COMMON) }
            .to_owned()
    }

    fn part(&mut self, depth: usize) -> String {
        match self.rng.below(12) {
            0 if self.spellings => self.rng.pick(PCRE_ASSERTIONS).to_owned(),
            0 => self.rng.pick(ASSERTIONS).to_owned(),
            1 => {
                let (opener, first, second) = (
                    self.rng.pick(&["(?=", "(?=", "(?!", "(?<=", "(?<!"]),
                    self.rng.pick(COMMON),
                    self.rng.pick(COMMON),
                );
                let inside = match self.rng.below(5) {
                    0 if !opener.ends_with('!') => format!("({first}){second}"),
                    1 if opener == "(?=" => format!("({first}{{0,2}}?)({second}|ab)"),
                    2 if opener == "(?=" => format!("{first}(?=({second}))|(a)"),
                    // Only PCRE2 takes branches of several lengths inside a group.
                    1..=3 if opener == "(?<=" && self.spellings => {
                        let (open, close) =
                            self.rng.pick(&[("", ""), ("(?:", ")"), ("(?:", ")|(b)"), ("(?>", ")")]);
                        format!("{open}({first})|({second}.){close}")
                    }
                    _ => format!("{first}|{second}b"),
                };
                format!("{opener}{inside})")
            }
            2..=5 if depth > 0 => {
                let quantifier = if self.rng.one_in(3) { self.quantifier() } else { String::new() };
                let branches: Vec<_> = (0..self.rng.within(1..=2))
                    .map(|_| self.row(depth - 1, !quantifier.is_empty()))
                    .collect();
                self.names += 1;
                let named = format!("(?'n{}'", self.names);
                let opener = self.rng.pick(&[
                    "(?>",
                    "(?>",
                    "(?>",
                    "(",
                    "(?:",
                    if self.spellings { &named } else { "(" },
                ]);
                format!("{opener}{}){quantifier}", branches.join("|"))
            }
            6..=8 => self.unit() + &self.quantifier(),
            _ => self.unit(),
        }
    }

    fn quantifier(&mut self) -> String {
        let counts = self.rng.pick(&[
            "*",
            "+",
            "?",
            "{2}",
            "{1,3}",
            "{2,}",
            if self.spellings { "{,2}" } else { "{0,2}" },
        ]);
        counts.to_owned() + self.rng.pick(&["", "", "+", "+", "?"])
    }
}
