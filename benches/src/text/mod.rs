//! Varied inputs from a seeded generator, the same on every run and machine.
//!
//! A benchmark that repeats one input measures a trained branch predictor. These come from a small grammar
//! whose templates hold holes between backticks:
//!
//! | Hole | Filled with |
//! |---|---|
//! | `1-254`, `01-12` | a number in that range, padded to the width of the first |
//! | `hex*4-8` | that many expansions of a production |
//! | `GET\|POST` | one of the alternatives |
//! | `word` | one expansion of a production |

mod grammar;
mod languages;
mod logs;
mod services;

use std::collections::HashSet;

use grammar::Production;

const DOCUMENT_SIZE: usize = 1 << 20;
const LINES: usize = 4_000;
const RECORDS: usize = 20_000;

/// A SplitMix64 generator of numbers and text.
pub struct Generator(u64);

impl Generator {
    /// Starts the sequence that belongs to `seed`.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// Fills a template's holes.
    pub fn fill(&mut self, template: &str) -> String {
        let mut text = String::new();
        self.write(template, &mut text);
        text
    }

    /// Fills a template again and again, until the text has at least `size` bytes.
    pub fn repeat(&mut self, template: &str, size: usize) -> String {
        let mut text = String::new();
        while text.len() < size {
            self.write(template, &mut text);
        }
        text
    }

    fn write(&mut self, template: &str, text: &mut String) {
        for (index, part) in template.split('`').enumerate() {
            if index % 2 == 0 {
                text.push_str(part);
            } else if part.contains('|') {
                let choice = self.below(part.split('|').count());
                text.extend(part.split('|').nth(choice));
            } else if let Some((name, range)) = part.split_once('*') {
                for _ in 0..self.within(range) {
                    self.expand(name, text);
                }
            } else if let Some(width) = part.find('-') {
                text.push_str(&format!("{:0width$}", self.within(part)));
            } else {
                self.expand(part, text);
            }
        }
    }

    fn expand(&mut self, name: &str, text: &mut String) {
        match grammar::production(name) {
            Production::Character(ascii) => text.push(ascii.as_bytes()[self.below(ascii.len())].into()),
            Production::Template(templates) => {
                let choice = self.below(templates.len());
                self.write(templates[choice], text);
            }
            Production::Ranked(words) => {
                // A draw below a draw favours the first words, as language does.
                let bound = 1 + self.below(words.len());
                text.push_str(words[self.below(bound)]);
            }
        }
    }

    /// A number in a range written as `4-8` or `4`.
    fn within(&mut self, range: &str) -> usize {
        let (low, high) = range.split_once('-').unwrap_or((range, range));
        let [low, high] = [low, high].map(|bound| bound.parse::<usize>().expect("a range holds numbers"));
        low + self.below(high - low + 1)
    }

    /// Replaces, inserts or removes one character.
    fn damage(&mut self, text: &mut String) {
        const STRAYS: &[u8] = b" !,.-@:gZ_0/";
        let stray = char::from(STRAYS[self.below(STRAYS.len())]);
        let at = text.floor_char_boundary(self.below(text.len()));
        let kind = self.below(3);
        if kind != 0 {
            text.remove(at);
        }
        if kind != 1 {
            text.insert(at, stray);
        }
    }
}

/// At least a megabyte of one production, each expansion ending a line.
pub fn document(production: &str) -> String {
    Generator::new(1).repeat(&format!("`{production}`\n"), DOCUMENT_SIZE)
}

/// Twenty thousand distinct expansions of one production, about a tenth of them damaged.
pub fn records(production: &str) -> Vec<String> {
    let mut generator = Generator::new(2);
    let (mut records, mut seen) = (Vec::new(), HashSet::new());
    while records.len() < RECORDS {
        let mut record = String::new();
        generator.expand(production, &mut record);
        if generator.below(10) == 0 {
            generator.damage(&mut record);
        }
        if seen.insert(record.clone()) {
            records.push(record);
        }
    }
    records
}

/// Twenty thousand fillings of one template, about a tenth of them damaged.
pub fn filled(template: &str) -> Vec<String> {
    let mut generator = Generator::new(4);
    let mut record = || {
        let mut record = generator.fill(template);
        if generator.below(10) == 0 {
            generator.damage(&mut record);
        }
        record
    };
    (0..RECORDS).map(|_| record()).collect()
}

/// Four thousand lines of one production. About a tenth are cut short or of another kind, and so seldom match.
pub fn lines(production: &str) -> Vec<String> {
    let mut generator = Generator::new(3);
    let mut line = || {
        let kind = generator.below(20);
        let mut line = generator.fill(&format!("`{}`", if kind == 0 { "sentence" } else { production }));
        if kind == 1 {
            line.truncate(line.floor_char_boundary(generator.below(line.len() / 2 + 1)));
        }
        line
    };
    (0..LINES).map(|_| line()).collect()
}

/// Borrows each string.
pub fn borrow(strings: &[String]) -> Vec<&str> {
    strings.iter().map(String::as_str).collect()
}

/// The bytes in all the haystacks.
pub fn size(haystacks: &[&str]) -> usize {
    haystacks.iter().map(|haystack| haystack.len()).sum()
}

/// About `len` bytes of a Dockerfile, a manifest and settings, which have the words of secret rules and no secret.
pub fn near_secrets(len: usize) -> String {
    let lines = "RUN curl -fsSL https://`host``path` -o install.sh && sh install.sh\n\
        kind: Map\ndata:\n  `noun`: `noun``noun`\n---\n`noun`_`key|token|secret|password` = \"`hex*4-9`\"\n";
    Generator::new(1).repeat(lines, len)
}
