//! Haystacks that come close to matching a pattern.
//!
//! Random text almost never matches. These are words of the pattern's language (its assertions
//! aside), whole, damaged, repeated and set in noise.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Form, Rng};

/// Word and other characters of every length, line ends, and the odd members of case foldings.
const NOISE: &[char] = &[
    'a', 'a', 'b', 'b', 'c', 'z', 'A', 'K', '0', '1', '_', ' ', ' ', '-', '.', '\n', '\r', '\0', 'é', 'ſ',
    'ς', 'ж', '٣', '\u{A0}', '\u{212A}', '☃', '𝛃', '💩',
];

/// Stray, cut-off, overlong, surrogate and out-of-range sequences.
const INVALID: &[&[u8]] = &[
    b"\xFF",
    b"\x80",
    b"\xA9",
    b"\xC3",
    b"\xE2\x98",
    b"\xF0\x9D\x9B",
    b"\xC1\xA1",
    b"\xE0\x80\x80",
    b"\xED\xA0\x80",
    b"\xF4\x90\x80\x80",
];

/// A sample stops going round its loops at about this length.
const SAMPLE_LIMIT: usize = 300;

/// The empty haystack, `short` of about a match's length and `long` of several hundred bytes.
///
/// For [`Form::Str`] all are valid UTF-8.
pub fn around(rng: &mut Rng, pattern: &str, form: Form, short: usize, long: usize) -> Vec<Vec<u8>> {
    let hir = form.parse(pattern).unwrap_or_else(|| panic!("{pattern:?} is not a pattern"));
    let mut writer = Writer { rng, form, hir: &hir };
    let mut haystacks = vec![Vec::new()];
    haystacks.extend((0..short).map(|_| writer.short()));
    haystacks.extend((0..long).map(|_| writer.long()));
    haystacks
}

/// About `length` bytes of damaged words, of which none passes `is_match` alone, if there are such words.
pub fn near_misses(
    rng: &mut Rng,
    pattern: &str,
    form: Form,
    length: usize,
    is_match: impl Fn(&[u8]) -> bool,
) -> Option<Vec<u8>> {
    let hir = form.parse(pattern)?;
    let mut writer = Writer { rng, form, hir: &hir };
    let mut words: Vec<_> = (0..100).map(|_| writer.damaged(5)).collect();
    words.retain(|word| !word.is_empty() && !is_match(word));
    let (mut text, separator) = (Vec::new(), rng.pick(&[" ", "\n", "~"]));
    while text.len() < length {
        text.extend(words.get(rng.below(words.len().max(1)))?);
        text.extend(separator.bytes());
    }
    Some(text)
}

struct Writer<'a> {
    rng: &'a mut Rng,
    form: Form,
    hir: &'a Hir,
}

impl Writer<'_> {
    fn short(&mut self) -> Vec<u8> {
        match self.rng.below(8) {
            0 | 1 => self.sample(3),
            2 | 3 => self.damaged(3),
            4 | 5 => [self.noise(3), self.sample(3), self.noise(3)].concat(),
            6 => [self.damaged(2), self.sample(2), self.noise(1), self.sample(2)].concat(),
            _ => self.noise(8),
        }
    }

    fn long(&mut self) -> Vec<u8> {
        let length = self.rng.within(100..=600);
        // Gaps let a vector loop run; without them, near misses tire a prefilter out.
        let gap = self.rng.pick(&[0, 8, 70, 200]);
        let filler = self.rng.pick(&["~", "~", " ", "a", "ab", "y", "я"]);
        let misses_a_hit = self.rng.pick(&[2, 4, 30]);
        let mut text = Vec::new();
        while text.len() < length {
            text.extend(filler.repeat(self.rng.within(0..=gap)).bytes());
            let rounds = self.rng.pick(&[2, 2, 5, 80]);
            text.extend(if self.rng.one_in(misses_a_hit) {
                self.sample(rounds)
            } else {
                self.damaged(rounds)
            });
            text.extend(self.noise(1));
        }
        if self.rng.one_in(2) {
            text.extend(self.sample(3));
        }
        text
    }

    fn noise(&mut self, most: usize) -> Vec<u8> {
        let invalid = self.form == Form::Bytes;
        let units = self.rng.several(0..=most, |rng| match rng.below(20) {
            0..=3 if invalid => rng.pick(INVALID).to_vec(),
            4 => b"\r\n".to_vec(),
            _ => rng.pick(NOISE).to_string().into_bytes(),
        });
        units.concat()
    }

    fn damaged(&mut self, rounds: usize) -> Vec<u8> {
        let text = self.sample(rounds);
        let boundary = |at| self.form.round_up(&text, at).unwrap_or(text.len());
        let at = boundary(self.rng.within(0..=text.len()));
        let next = boundary(at + 1);
        match self.rng.below(6) {
            0 => text[..at].to_vec(),
            1 => text[at..].to_vec(),
            2 => [&text[..next], &text[at..]].concat(),
            3 => [&text[..at], &self.noise(2), &text[at..]].concat(),
            4 if text.get(at).is_some_and(u8::is_ascii) => {
                // The neighbour of a member is what a range that is off by one lets through.
                let neighbour = text[at].wrapping_add_signed(self.rng.pick(&[-1, 1, 32, -32])) & 0x7F;
                [&text[..at], &[neighbour], &text[next..]].concat()
            }
            _ => [&text[..at], &self.noise(1), &text[next..]].concat(),
        }
    }

    /// A word in which a loop goes up to `rounds` past its minimum.
    fn sample(&mut self, rounds: usize) -> Vec<u8> {
        let mut text = Vec::new();
        self.write(self.hir, rounds, &mut text);
        text
    }

    fn write(&mut self, hir: &Hir, rounds: usize, text: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(class) => self.write_member(class, text),
            HirKind::Capture(group) => self.write(&group.sub, rounds, text),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.write(part, rounds, text)),
            HirKind::Alternation(parts) => {
                let part = &parts[self.rng.below(parts.len())];
                self.write(part, rounds, text);
            }
            HirKind::Repetition(repeat) => {
                let spare = repeat.max.map_or(rounds, |max| rounds.min((max - repeat.min) as usize));
                let extra = if text.len() < SAMPLE_LIMIT { self.rng.within(0..=spare) } else { 0 };
                (0..repeat.min as usize + extra).for_each(|_| self.write(&repeat.sub, rounds, text));
            }
        }
    }

    fn write_member(&mut self, class: &Class, text: &mut Vec<u8>) {
        match class {
            _ if class.is_empty() => {}
            Class::Bytes(class) => {
                let ranges: Vec<_> =
                    class.iter().map(|range| (range.start().into(), range.end().into())).collect();
                text.push(self.member(&ranges) as u8);
            }
            Class::Unicode(class) => {
                let ranges: Vec<_> = class.iter().map(|range| (range.start(), range.end())).collect();
                text.extend(self.member(&ranges).to_string().bytes());
            }
        }
    }

    /// Mostly a character that other parts of the pattern may want too, else the edge of a range.
    fn member(&mut self, ranges: &[(char, char)]) -> char {
        for _ in 0..4 {
            let common = self.rng.pick(NOISE);
            let range = ranges.get(ranges.partition_point(|&(_, last)| last < common));
            if range.is_some_and(|&(first, _)| first <= common) {
                return common;
            }
        }
        let (first, last) = self.rng.pick(ranges);
        let inner = char::from_u32(self.rng.within(first as usize..=last as usize) as u32);
        self.rng.pick(&[first, last, inner.unwrap_or(first)])
    }
}
