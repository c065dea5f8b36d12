//! What follows a backslash in PCRE2.

use regex_syntax::ast::ErrorKind::{
    ClassEscapeInvalid, EscapeHexInvalid, EscapeHexInvalidDigit, EscapeUnexpectedEof, EscapeUnrecognized,
};

use super::Translator;
use crate::syntax::{Error, ErrorKind};

/// The meaning of an escape, in our syntax.
pub enum Escape {
    /// A character, or without UTF a byte.
    Unit(u32),
    /// A class, which may stand inside another.
    Class(String),
    /// Anything else.
    Other(String),
}

impl Translator<'_> {
    /// Reads an escape after its backslash.
    pub(super) fn escape(&mut self, in_class: bool) -> Result<Escape, Error> {
        let start = self.at - 1;
        let letter = self.next().ok_or_else(|| self.slip(EscapeUnexpectedEof, start))?;
        let unit = match letter {
            'a' => 0x07,
            'b' if in_class => 0x08,
            'e' => 0x1B,
            'f' => 0x0C,
            'n' => 0x0A,
            'r' => 0x0D,
            't' => 0x09,
            'c' => match self.next() {
                Some(sign @ ' '..='~') => u32::from(sign.to_ascii_uppercase()) ^ 0x40,
                _ => return Err(self.slip(EscapeUnrecognized, start)),
            },
            'x' if self.eat("{") => self.braced(16, start)?,
            'x' => self.digits(16, 2).ok_or_else(|| self.slip(EscapeHexInvalidDigit, start))?,
            'o' if self.eat("{") => self.braced(8, start)?,
            'N' if self.rest().starts_with('{') && !self.has_counts() => self.numbered_char(start)?,
            '8' | '9' if in_class => letter.into(),
            '0'..='9' => self.octal(start, in_class)?,
            'p' | 'P' => return self.property(letter == 'P', start).map(Escape::Class),
            'd' | 'D' | 's' | 'S' | 'w' | 'W' | 'h' | 'H' | 'v' | 'V' => {
                return Ok(Escape::Class(self.named_class(letter)));
            }
            'A' | 'G' | 'z' | 'Z' | 'B' | 'R' | 'N' if in_class => {
                return Err(self.slip(ClassEscapeInvalid, start));
            }
            'A' | 'G' | 'z' | 'Z' | 'b' | 'B' | 'R' | 'N' => {
                return Ok(Escape::Other(self.outside_class(letter)));
            }
            'a'..='z' | 'A'..='Z' => {
                return self.refuse_habit(start).and(Err(self.slip(EscapeUnrecognized, start)));
            }
            // The character stands for itself, so it is read again.
            _ if !letter.is_ascii() => {
                self.at = start + 1;
                return Ok(Escape::Other(String::new()));
            }
            _ => letter.into(),
        };
        match self.is_unicode() {
            true if char::from_u32(unit).is_none() => Err(self.slip(EscapeHexInvalid, start)),
            false if unit > 0xFF => Err(self.foreign(
                "a character above 255",
                "the bytes form has no UTF: spell its bytes",
                start,
            )),
            _ => Ok(Escape::Unit(unit)),
        }
    }

    /// `\A`, `\G`, `\z`, `\Z`, `\b`, `\B`, `\R` or `\N`, by its letter.
    pub(super) fn outside_class(&self, letter: char) -> String {
        let word = self.word();
        match letter {
            'Z' => r"(?=\n?\z)".to_owned(),
            'N' => r"[^\n]".to_owned(),
            // The branches begin differently, so the atomic group looks only one character ahead. Under `(?U)`
            // a `\n?` would be lazy.
            'R' if self.is_unicode() => r"(?>\r(?:\n|)|[\n-\f\x85\x{2028}\x{2029}])".to_owned(),
            'R' => r"(?>\r(?:\n|)|[\n-\f\x85])".to_owned(),
            'b' if self.is_unicode() => format!("(?:(?<!{word})(?={word})|(?<={word})(?!{word}))"),
            'B' if self.is_unicode() => format!("(?:(?<={word})(?={word})|(?<!{word})(?!{word}))"),
            _ => format!(r"(?:\{letter})"),
        }
    }

    /// Whether a quantifier in braces comes next.
    fn has_counts(&mut self) -> bool {
        let start = self.at;
        let has_counts = self.eat("{") && self.counts().is_some();
        self.at = start;
        has_counts
    }

    /// `{U+…}` after the `\N` at `start`.
    fn numbered_char(&mut self, start: usize) -> Result<u32, Error> {
        self.eat("{");
        self.take_while(|c| c == ' ' || c == '\t');
        if self.eat("U+") {
            return self.braced(16, start);
        }
        self.take_while(|c| c != '}');
        self.eat("}");
        let mend = r"write its number, as in `\x{20AC}`, or `\N\{` for any character and then a brace";
        Err(self.foreign("a character by its name", mend, start))
    }

    /// Outside a class, digits are a back-reference if they are one digit, begin with 8 or 9, or name a group so far.
    fn octal(&mut self, start: usize, in_class: bool) -> Result<u32, Error> {
        self.at = start + 1;
        let digits = self.take_while(|c| c.is_ascii_digit());
        let is_reference = digits.starts_with(['8', '9'])
            || digits.parse().is_ok_and(|number: usize| number < 10 || number <= self.groups);
        if is_reference && !in_class && !digits.starts_with('0') {
            return Err(Error::new(ErrorKind::BackReference, self.text, start..self.at));
        }
        self.at = start + 1;
        Ok(self.digits(8, 3).unwrap_or(0))
    }

    /// A number of at most `most` digits.
    fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let len = self.rest().chars().take(most).take_while(|c| c.is_digit(radix)).count();
        self.at += len;
        u32::from_str_radix(&self.text[self.at - len..self.at], radix).ok()
    }

    /// A number and its closing brace.
    fn braced(&mut self, radix: u32, start: usize) -> Result<u32, Error> {
        let digits = self.take_while(|c| c.is_digit(radix) || c == ' ' || c == '\t');
        let number = u32::from_str_radix(digits.trim(), radix).ok().filter(|_| self.eat("}"));
        number.ok_or_else(|| self.slip(EscapeHexInvalidDigit, start))
    }
}
