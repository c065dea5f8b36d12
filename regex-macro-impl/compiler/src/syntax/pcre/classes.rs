//! PCRE2's classes: those in brackets, and those that have a name.

use regex_syntax::ParserBuilder;
use regex_syntax::ast::ErrorKind::{ClassRangeLiteral, ClassUnclosed};
use regex_syntax::hir::{Class, HirKind, Literal};

use super::escapes::Escape;
use super::{Translator, spell};
use crate::syntax::diagnose::names_surrogates;
use crate::syntax::{Error, ErrorKind};

const WORD: &str = r"\p{L}\p{N}\p{Mn}\p{Pc}";
const SPACE: &str = r"\s\x{180E}";
const HORIZONTAL: &str = r"\t\p{Zs}\x{180E}";
const CASED: &str = r"\p{Lu}\p{Ll}\p{Lt}";

/// A member of a class in brackets.
enum Item {
    Unit(u32),
    /// A hyphen that may make a range.
    Hyphen,
    Class(String),
}

impl<'t> Translator<'t> {
    /// A class in brackets, after its `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Result<String, Error> {
        if self.posix_name()?.is_some() {
            let mend =
                "put it inside a class, as in `[[:alpha:]]`; for a class of these signs, begin with `[\\:`";
            return Err(self.foreign("a POSIX class without brackets around it", mend, start));
        }
        let (mut negation, mut items) = ("", Vec::new());
        loop {
            if let Some(quoted) = self.quoted() {
                items.extend(quoted.into_iter().map(Item::Unit));
                continue;
            }
            match self.next() {
                None => {
                    return Err(Error::new(ErrorKind::Syntax(ClassUnclosed), self.text, start..start + 1));
                }
                // What stands for nothing, such as `\E`, may come before it.
                Some('^') if items.is_empty() && negation.is_empty() => negation = "^",
                Some(']') if !items.is_empty() => break,
                Some('-') => items.push(Item::Hyphen),
                Some(' ' | '\t') if self.flags.extended_more => {}
                Some('[') if let Some(class) = self.posix()? => items.push(Item::Class(class)),
                Some('\\') => match self.escape(true)? {
                    Escape::Unit(unit) => items.push(Item::Unit(unit)),
                    Escape::Class(class) => items.push(Item::Class(class)),
                    Escape::Other(_) => {}
                },
                Some(c) => items.extend(self.units(c).into_iter().map(Item::Unit)),
            }
        }
        let member = |item: &Item| match item {
            Item::Unit(unit) => spell(*unit),
            Item::Hyphen => spell('-'.into()),
            Item::Class(class) => class.clone(),
        };
        let (mut rest, mut text, mut named) = (&items[..], String::new(), String::new());
        while let [first, after @ ..] = rest {
            *if matches!(first, Item::Class(_)) { &mut named } else { &mut text } += &member(first);
            rest = match (first, after) {
                (Item::Class(_), [Item::Hyphen, _, ..]) | (_, [Item::Hyphen, Item::Class(_), ..]) => {
                    return Err(self.slip(ClassRangeLiteral, start));
                }
                (_, [Item::Hyphen, last, after @ ..]) => {
                    text += &format!("-{}", member(last));
                    after
                }
                _ => after,
            };
        }
        // In PCRE2, `(?i)` never adds the other cases to a named class.
        let folded =
            (self.flags.caseless && !named.is_empty()).then(|| self.with_other_cases(&text)).flatten();
        Ok(folded.map_or_else(
            || format!("[{negation}{text}{named}]"),
            |text| format!("(?-i:[{negation}{text}{named}])"),
        ))
    }

    /// The members of a class with their other cases, unless they have a mistake.
    fn with_other_cases(&self, members: &str) -> Option<String> {
        if members.is_empty() {
            return Some(String::new());
        }
        let mut parser = ParserBuilder::new().unicode(self.is_unicode()).utf8(false).build();
        let range = |low, high| format!("{}-{}", spell(low), spell(high));
        Some(match parser.parse(&format!("(?i)[{members}]")).ok()?.kind() {
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().map(|member| range(member.start().into(), member.end().into())).collect()
            }
            HirKind::Class(Class::Bytes(class)) => {
                class.iter().map(|member| range(member.start().into(), member.end().into())).collect()
            }
            _ => members.to_owned(),
        })
    }

    /// Reads the rest of `[:name:]` after its `[`, if that is what comes. `[.name.]` and `[=name=]` are errors.
    fn posix_name(&mut self) -> Result<Option<&'t str>, Error> {
        let (start, rest) = (self.at - 1, self.rest());
        let Some(&sign @ (b':' | b'.' | b'=')) = rest.as_bytes().first() else { return Ok(None) };
        let mut end = 1;
        loop {
            end += match rest.as_bytes()[end..] {
                [b'\\', b']' | b'\\', ..] => 2,
                [b'[', next, ..] if next == sign => return Ok(None),
                [] | [b']', ..] => return Ok(None),
                [last, b']', ..] if last == sign => break,
                _ => 1,
            };
        }
        self.at += end + 2;
        if sign == b':' {
            return Ok(Some(&rest[1..end]));
        }
        let mend = r"write the characters themselves; for a class of these signs, begin with `[\.` or `[\=`";
        Err(self.foreign("a POSIX collating element or equivalence class", mend, start))
    }

    /// `[:name:]` after its `[`, if that is what comes.
    fn posix(&mut self) -> Result<Option<String>, Error> {
        let start = self.at - 1;
        let Some(name) = self.posix_name()? else { return Ok(None) };
        let (negation, name) = name.strip_prefix('^').map_or(("", name), |name| ("^", name));
        let name = if self.flags.caseless && matches!(name, "lower" | "upper") && !self.is_unicode() {
            "alpha"
        } else {
            name
        };
        let members = match name {
            "alnum" => r"\p{L}\p{N}",
            "alpha" => r"\p{L}",
            "ascii" => r"\p{ASCII}",
            "blank" => HORIZONTAL,
            "cntrl" => r"\p{Cc}",
            "digit" => r"\d",
            "graph" => r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}--[\x{61C}\x{180E}\x{2066}-\x{2069}]",
            "lower" => r"\p{Ll}",
            "print" => r"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}--[\x{61C}\x{2066}-\x{2069}]",
            "punct" => r"\p{P}[\p{S}&&\p{ASCII}]",
            "space" => SPACE,
            "upper" => r"\p{Lu}",
            "word" => WORD,
            "xdigit" => r"\p{Hex_Digit}",
            _ => {
                return Err(self.foreign(
                    "this POSIX class",
                    "name one such as `[:alpha:]`, `[:digit:]` or `[:space:]`",
                    start,
                ));
            }
        };
        Ok(Some(if self.is_unicode() {
            format!("[{negation}{members}]")
        } else {
            format!("[:{negation}{name}:]")
        }))
    }

    /// The class of word characters.
    pub(super) fn word(&self) -> String {
        self.named_class('w')
    }

    /// `\d`, `\s`, `\w`, `\h` or `\v`, negated if the letter is a capital.
    pub(super) fn named_class(&self, letter: char) -> String {
        let members = match (letter.to_ascii_lowercase(), self.is_unicode()) {
            ('w', true) => WORD,
            ('s', true) => SPACE,
            ('h', true) => HORIZONTAL,
            ('h', false) => r"\t\x20\xA0",
            ('v', true) => r"\n-\r\x85\x{2028}\x{2029}",
            ('v', false) => r"\n-\r\x85",
            _ => return format!(r"\{letter}"),
        };
        format!("[{}{members}]", if letter.is_ascii_uppercase() { "^" } else { "" })
    }

    /// A property after its `\p`, or its `\P` if `negated`.
    pub(super) fn property(&mut self, negated: bool, start: usize) -> Result<String, Error> {
        let name = match self.eat("{") {
            true => Some(self.take_while(|c| c != '}').to_owned()).filter(|_| self.eat("}")),
            false => self.next().map(String::from),
        };
        let unknown = Error::new(ErrorKind::UnknownProperty, self.text, start..self.at);
        let name = name.ok_or_else(|| unknown.clone())?;
        let name = name.to_ascii_lowercase().replace(|c| matches!(c, ' ' | '_' | '-' | '\t'..='\r'), "");
        let (negated, name) = name.strip_prefix('^').map_or((negated, &name[..]), |name| (!negated, name));
        let script = match name.split_once([':', '=']) {
            Some(("scx" | "scriptextensions", script)) => script,
            _ => name,
        };
        let members = match name {
            "l&" => CASED.to_owned(),
            "lu" | "ll" | "lt" if self.flags.caseless => CASED.to_owned(),
            "xan" => r"\p{L}\p{N}".to_owned(),
            "xsp" | "xps" => SPACE.to_owned(),
            "xwd" => WORD.to_owned(),
            "xuc" => r"$@`[\p{Any}--[\x00-\x9F]]".to_owned(),
            _ if names_surrogates(name) => r"\P{Any}".to_owned(),
            // A script is its own characters and those that it shares: `·` is both Common and Latin.
            _ if regex_syntax::parse(&format!(r"\p{{scx={script}}}")).is_ok() => {
                format!(r"\p{{sc={script}}}\p{{scx={script}}}")
            }
            _ => format!(r"\p{{{name}}}"),
        };
        let class = format!("[{}{members}]", if negated { "^" } else { "" });
        if self.is_unicode() {
            return Ok(class);
        }
        // Without UTF a byte has the properties of the character with its number.
        let has = |hir: &HirKind, c: char| match hir {
            HirKind::Class(Class::Unicode(class)) => {
                class.ranges().iter().any(|range| (range.start()..=range.end()).contains(&c))
            }
            HirKind::Literal(Literal(bytes)) => **bytes == *c.encode_utf8(&mut [0; 4]).as_bytes(),
            _ => false,
        };
        let hir = regex_syntax::parse(&format!(r"[{class}&&\x00-\xFF]")).map_err(|_| unknown)?;
        let bytes: String =
            ('\0'..='\u{FF}').filter(|&c| has(hir.kind(), c)).map(|c| spell(c.into())).collect();
        Ok(format!("[{}]", if bytes.is_empty() { r"^\x00-\xFF" } else { &bytes }))
    }
}
