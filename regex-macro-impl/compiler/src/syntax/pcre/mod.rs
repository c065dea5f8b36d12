//! Translating PCRE2's syntax into ours.
//!
//! Input: a pattern as PCRE2 reads it. Output: a pattern with the same meaning, and where each piece of it came
//! from. Invariant: the output has no comment, no `x` or `n` flag and no spelling that the two read differently,
//! but for a possessive `+`, which lowering deals with. Cost: linear in the text.
//!
//! `\h{,2}[[\v]$` becomes `[\t\p{Zs}\x{180E}]{0,2}[\x5B[\n-\r\x85\x{2028}\x{2029}]](?=\n?\z)`.

mod classes;
mod escapes;

use regex_syntax::ast;

use super::diagnose::habit;
use super::{Error, ErrorKind, Haystack, Reading, Span};
use escapes::Escape;

/// A pattern in our syntax.
pub(super) struct Translation {
    pub text: String,
    /// For each piece, where it begins in `text` and where it was written.
    pieces: Vec<(usize, Span)>,
}

impl Translation {
    /// Where the part `span` of the text was written.
    pub fn origin(&self, span: Span) -> Span {
        let piece = |at: usize| &self.pieces[self.pieces.partition_point(|piece| piece.0 <= at) - 1].1;
        piece(span.start).start..piece(span.end.saturating_sub(1).max(span.start)).end
    }
}

/// The flags that bear on the translation.
#[derive(Clone, Copy, Default)]
struct Flags {
    caseless: bool,
    multi_line: bool,
    /// `x`.
    extended: bool,
    /// `xx`, which also drops space in a class.
    extended_more: bool,
    /// `n`.
    names_only: bool,
}

struct Translator<'t> {
    text: &'t str,
    at: usize,
    reading: Reading<'t>,
    flags: Flags,
    /// The flags outside each open group.
    outer: Vec<Flags>,
    /// The capture groups so far.
    groups: usize,
    /// Whether a `\Q` is open.
    quotes: bool,
}

/// Translates `text`.
pub(super) fn translate(text: &str, reading: Reading) -> Result<Translation, Error> {
    let mut translator = Translator {
        text,
        at: 0,
        reading,
        flags: Flags { caseless: reading.ignores_case, ..Flags::default() },
        outer: Vec::new(),
        groups: 0,
        quotes: false,
    };
    let prefix = if reading.haystack == Haystack::Bytes { "(?-u)" } else { "" };
    let mut translation = Translation { text: prefix.to_owned(), pieces: vec![(0, 0..0)] };
    while translator.at < text.len() {
        let start = translator.at;
        let piece = translator.piece()?;
        // PCRE2 reads `[[:<:]]` as `\b(?=\w)`, so a quantifier after it leaves the `\b` in force.
        if piece.starts_with(['?', '*', '{'])
            && let Some((at, written)) = translation.pieces.last()
            && matches!(&text[written.clone()], "[[:<:]]" | "[[:>:]]")
        {
            translation.text.insert_str(*at, &translator.outside_class('b'));
        }
        translation
            .pieces
            .extend((!piece.is_empty()).then_some((translation.text.len(), start..translator.at)));
        translation.text += &piece;
    }
    Ok(translation)
}

impl<'t> Translator<'t> {
    fn piece(&mut self) -> Result<String, Error> {
        let start = self.at;
        if let Some(quoted) = self.quoted() {
            return Ok(quoted.into_iter().map(spell).collect());
        }
        let sign = self.next().unwrap_or_default();
        Ok(match sign {
            '\\' => match self.escape(false)? {
                Escape::Unit(unit) => spell(unit),
                Escape::Class(class) if self.flags.caseless => format!("(?-i:{class})"),
                Escape::Class(text) | Escape::Other(text) => text,
            },
            '[' if self.eat("[:<:]]") => format!("(?:(?<!{0})(?={0}))", self.word()),
            '[' if self.eat("[:>:]]") => format!("(?:(?<={0})(?!{0}))", self.word()),
            '[' => self.class(start)?,
            '(' => self.group(start)?,
            ')' => {
                self.flags = self.outer.pop().unwrap_or(self.flags);
                ")".to_owned()
            }
            '{' => self.counts().unwrap_or_else(|| spell('{'.into())),
            '$' if !self.flags.multi_line => r"(?=\n?\z)".to_owned(),
            // A last newline begins no line.
            '^' if self.flags.multi_line => r"(?:\A|^(?=(?s:.)))".to_owned(),
            '^' | '$' | '.' | '|' | '*' | '+' | '?' => sign.into(),
            '#' if self.flags.extended => {
                self.take_while(|c| c != '\n');
                String::new()
            }
            '\t'..='\r' | ' ' if self.flags.extended => String::new(),
            _ => {
                // Without UTF, 0x85 is space even as the last byte of `Å`.
                let is_space = |unit| matches!(unit, 0x85 | 0x200E | 0x200F | 0x2028 | 0x2029);
                let units = self.units(sign).into_iter();
                units.filter(|&unit| !(self.flags.extended && is_space(unit))).map(spell).collect()
            }
        })
    }

    /// Reads a `\Q`, a `\E` or one character between them, if that comes next. Gives the units of the character.
    fn quoted(&mut self) -> Option<Vec<u32>> {
        if self.eat(r"\E") || !self.quotes && self.eat(r"\Q") {
            self.quotes = self.text[..self.at].ends_with('Q');
            return Some(Vec::new());
        }
        let is_text = self.quotes && self.reading.raw_bytes.binary_search(&self.at).is_err();
        is_text.then(|| self.next()).flatten().map(|c| self.units(c))
    }

    /// The rest of a quantifier after its `{`, if it is one.
    fn counts(&mut self) -> Option<String> {
        let inside = self.rest().split(|c: char| !matches!(c, '0'..='9' | ',' | ' ' | '\t')).next()?;
        self.rest()[inside.len()..].strip_prefix('}')?;
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let counts = match *inside.split(',').map(str::trim).collect::<Vec<_>>() {
            [count] if is_number(count) => format!("{{{count}}}"),
            ["", max] if is_number(max) => format!("{{0,{max}}}"),
            [min, max] if is_number(min) && (max.is_empty() || is_number(max)) => format!("{{{min},{max}}}"),
            _ => return None,
        };
        self.at += inside.len() + 1;
        Some(counts)
    }

    /// What opens a group, sets flags or is a comment, after its `(` at `start`.
    fn group(&mut self, start: usize) -> Result<String, Error> {
        if self.eat("?#") {
            self.take_while(|c| c != ')');
            return if self.eat(")") {
                Ok(String::new())
            } else {
                Err(self.slip(ast::ErrorKind::GroupUnclosed, start))
            };
        }
        self.outer.push(self.flags);
        if self.rest().starts_with("?<*") {
            self.refuse_habit(start)?;
        }
        if let Some(opener) =
            ["?:", "?|", "?>", "?=", "?!", "?<=", "?<!"].into_iter().find(|opener| self.eat(opener))
        {
            return Ok(format!("({opener}"));
        }
        if let Some((_, close)) =
            [("?<", ">"), ("?P<", ">"), ("?'", "'")].into_iter().find(|(open, _)| self.eat(open))
        {
            let name = self.take_while(|c| c.is_alphanumeric() || c == '_');
            self.groups += 1;
            return if self.eat(close) {
                Ok(format!("(?<{name}>"))
            } else {
                Err(self.slip(ast::ErrorKind::GroupNameInvalid, start))
            };
        }
        if self.reading.names.is_some() && self.eat("?&") {
            return Ok(format!("(?&{}", self.take_while(|c| c.is_alphanumeric() || c == '_')));
        }
        if self.eat("?R)") {
            return Err(Error::new(ErrorKind::Recursion, self.text, start..self.at));
        }
        self.refuse_habit(start)?;
        if self.eat("?") {
            return self.set_flags(start);
        }
        self.groups += usize::from(!self.flags.names_only);
        Ok(if self.flags.names_only { "(?:" } else { "(" }.to_owned())
    }

    fn set_flags(&mut self, start: usize) -> Result<String, Error> {
        // The flags that our syntax has, each with its last setting.
        let mut kept: Vec<(char, bool)> = Vec::new();
        if self.eat("^") {
            (self.flags, kept) = (Flags::default(), vec![('i', false), ('m', false), ('s', false)]);
        }
        let (mut on, mut has_xx) = (true, false);
        let end = loop {
            let flag = self.next().ok_or_else(|| self.slip(ast::ErrorKind::FlagUnexpectedEof, start))?;
            match flag {
                ':' | ')' => break flag,
                '-' if on => on = false,
                'i' => self.flags.caseless = on,
                'm' => self.flags.multi_line = on,
                'x' => {
                    has_xx |= self.eat("x");
                    (self.flags.extended, self.flags.extended_more) = (on, has_xx && on);
                }
                'n' => self.flags.names_only = on,
                's' | 'U' | 'J' => {}
                _ => {
                    return Err(self.foreign(
                        "this flag",
                        "the flags are `i`, `m`, `n`, `s`, `x`, `xx`, `J` and `U`",
                        self.at - flag.len_utf8(),
                    ));
                }
            }
            kept.retain(|&(earlier, _)| earlier != flag);
            kept.extend("imsU".contains(flag).then_some((flag, on)));
        };
        let list =
            |wanted| kept.iter().filter(|&&(_, on)| on == wanted).map(|&(flag, _)| flag).collect::<String>();
        let list = format!("{}-{}", list(true), list(false));
        self.outer.truncate(self.outer.len() - usize::from(end == ')'));
        Ok(if kept.is_empty() && end == ')' {
            String::new()
        } else {
            format!("(?{}{end}", list.trim_end_matches('-'))
        })
    }

    /// An error if what begins at `start` is a back-reference, a verb or the like.
    fn refuse_habit(&self, start: usize) -> Result<(), Error> {
        match habit(&self.text[start..]) {
            Some((ErrorKind::Foreign { is_pcre: true, .. }, _)) | None => Ok(()),
            Some((kind, len)) => Err(Error::new(kind, self.text, start..start + len)),
        }
    }

    fn slip(&self, kind: ast::ErrorKind, start: usize) -> Error {
        Error::new(ErrorKind::Syntax(kind), self.text, start..self.at)
    }

    fn foreign(&self, name: &'static str, mend: &'static str, start: usize) -> Error {
        Error::new(ErrorKind::Foreign { name, mend, is_pcre: false }, self.text, start..self.at)
    }

    fn is_unicode(&self) -> bool {
        self.reading.haystack == Haystack::Str
    }

    /// A character, or without UTF its bytes.
    fn units(&self, c: char) -> Vec<u32> {
        if self.is_unicode() {
            vec![c.into()]
        } else {
            c.encode_utf8(&mut [0; 4]).bytes().map(u32::from).collect()
        }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let taken = self.rest().split(|c| !test(c)).next().unwrap_or_default();
        self.at += taken.len();
        taken
    }
}

/// A character or a byte, in a spelling that is plain both in a class and outside.
fn spell(unit: u32) -> String {
    match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii_alphanumeric() => char::from(byte).into(),
        Ok(byte) => format!(r"\x{byte:02X}"),
        Err(_) => format!(r"\x{{{unit:X}}}"),
    }
}
