//! Seeded junk, compared with the `regex` crate and with the translator of `regex-syntax`.

use regex_syntax::hir::{self, Hir, HirKind};

use super::*;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "k", "é", "ſ", "語", " ", "\n", "#", "-", ".", "^", "$", "|", "|", "*", "+", "?", "{0}", "{2}",
    "{1,}", "{", "}", ",", "(", "(", ")", ")", ")", "(a)", "(?<n>b)", "(?P<m>", "(?:", "(?", "(?i)", "(?x)",
    "(?-u)", "(?s)", "(?mR)", "(?U)", "(?i-u:", "[", "[", "[^", "]", "]", "]", "&&", "--", "~~", "a-z",
    "[:upper:]", "[:^lower:]", "[a-k]", "[^k]", "\\", r"\d", r"\s", r"\b", r"\B", r"\<", r"\b{end}", r"\xFF",
    r"\xC3\xA9", r"\x{212A}", r"\p{Lt}", r"\P{Lt}", r"\p{sc!=Greek}", r"\p", r"\1", r"\k<", r"\h", "=", "!",
    "<", ">", "(?=", "(?!", "(?<=", "(?<!",
];

/// The same patterns on every run, from a linear congruential generator.
fn junk(count: usize) -> impl Iterator<Item = String> {
    let mut state = 1u64;
    let mut below = move |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    (0..count).map(move |round| {
        let text: String = (0..=below(7)).map(|_| PIECES[below(PIECES.len())]).collect();
        [text.clone(), format!("[{text}]"), format!("(?i)[{text}]"), format!("({text})")][round % 4].clone()
    })
}

/// Our tree in the terms of `regex-syntax`, whose constructors simplify it as they did their own.
fn to_hir(expr: &Expr) -> Hir {
    let subs = || expr.kind().children().iter().map(to_hir).collect();
    match expr.kind() {
        Kind::Empty => Hir::empty(),
        Kind::Class(set) if set.has_raw_bytes() => {
            let bytes = set.iter().map(|unit| hir::ClassBytesRange::new(unit as u8, unit as u8));
            Hir::class(hir::Class::Bytes(hir::ClassBytes::new(bytes)))
        }
        Kind::Class(set) => {
            let char = |unit| char::from_u32(unit).unwrap();
            unicode(set.ranges().iter().map(|&(low, high)| (char(low), char(high))))
        }
        Kind::Look(look) => {
            let spelling = LOOKS.iter().find(|(_, own)| own == look).unwrap().0;
            regex_syntax::parse(spelling).unwrap()
        }
        &Kind::Repeat(Repeat { min, max, greedy }, ref body) => {
            Hir::repetition(hir::Repetition { min, max, greedy, sub: to_hir(body).into() })
        }
        Kind::Group(index, body) => {
            Hir::capture(hir::Capture { index: *index as u32, name: None, sub: to_hir(body).into() })
        }
        Kind::Concat(_) => Hir::concat(subs()),
        Kind::Alternate(_) => Hir::alternation(subs()),
        kind => panic!("{kind:?} is not standard syntax"),
    }
}

const LOOKS: &[(&str, Look)] = &[
    ("^", Look::Start),
    ("$", Look::End),
    ("(?m)^", Look::LineStart),
    ("(?m)$", Look::LineEnd),
    ("(?mR)^", Look::CrlfLineStart),
    ("(?mR)$", Look::CrlfLineEnd),
    (r"\b", Look::Word(Boundary::Either, Word::Unicode)),
    (r"\B", Look::Word(Boundary::Neither, Word::Unicode)),
    (r"\<", Look::Word(Boundary::Start, Word::Unicode)),
    (r"\>", Look::Word(Boundary::End, Word::Unicode)),
    (r"(?-u)\b", Look::Word(Boundary::Either, Word::Ascii)),
    (r"(?-u)\B", Look::Word(Boundary::Neither, Word::Ascii)),
    (r"(?-u)\<", Look::Word(Boundary::Start, Word::Ascii)),
    (r"(?-u)\>", Look::Word(Boundary::End, Word::Ascii)),
];

/// Their tree without what ours does not record: group names, and how a class was written.
fn plain(hir: &Hir) -> Hir {
    let subs = || hir.kind().subs().iter().map(plain).collect();
    match hir.kind() {
        HirKind::Class(hir::Class::Bytes(class)) if class.is_ascii() => {
            unicode(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
        HirKind::Class(hir::Class::Unicode(class)) => {
            unicode(class.iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(plain(&repetition.sub))),
        HirKind::Capture(group) => {
            Hir::capture(hir::Capture { index: group.index, name: None, sub: plain(&group.sub).into() })
        }
        HirKind::Concat(_) => Hir::concat(subs()),
        HirKind::Alternation(branches) => match branches.iter().map(one_char).collect::<Option<Vec<_>>>() {
            Some(classes) => unicode(classes.into_iter().flatten()),
            None => Hir::alternation(subs()),
        },
        _ => hir.clone(),
    }
}

/// The ranges of a branch that matches one character.
fn one_char(hir: &Hir) -> Option<Vec<(char, char)>> {
    match plain(hir).kind() {
        HirKind::Literal(literal) => str::from_utf8(&literal.0).ok()?.parse().ok().map(|c| vec![(c, c)]),
        HirKind::Class(hir::Class::Unicode(class)) => {
            Some(class.iter().map(|r| (r.start(), r.end())).collect())
        }
        HirKind::Class(class) if class.is_empty() => Some(Vec::new()),
        _ => None,
    }
}

/// A class whose ranges are split at the surrogates.
fn unicode(ranges: impl Iterator<Item = (char, char)>) -> Hir {
    let char = |unit| char::from_u32(unit).unwrap();
    let set = UnitSet::chars(ranges);
    let ranges = set.ranges().iter().map(|&(low, high)| hir::ClassUnicodeRange::new(char(low), char(high)));
    Hir::class(hir::Class::Unicode(hir::ClassUnicode::new(ranges)))
}

#[test]
fn junk_is_accepted_as_by_the_regex_crate() {
    let (mut accepted, mut refused) = (0, 0);
    for text in junk(6000) {
        let has_look_around = regex_syntax::ast::parse::Parser::new()
            .parse(&text)
            .is_err_and(|error| *error.kind() == regex_syntax::ast::ErrorKind::UnsupportedLookAround);
        for haystack in [Haystack::Str, Haystack::Bytes] {
            let ours = parse(&text, haystack);
            if let Err(error) = &ours {
                assert!(text.get(error.span()).is_some() && error.to_string().contains('^'), "{text:?}");
            }
            if has_look_around || folds_slowly(&text) {
                continue;
            }
            let theirs =
                regex_syntax::ParserBuilder::new().utf8(haystack == Haystack::Str).build().parse(&text);
            match (ours, theirs) {
                (Err(_), Err(_)) => refused += 1,
                (Ok(ours), Ok(theirs)) => {
                    accepted += 1;
                    assert_eq!(plain(&to_hir(&ours.expr)), plain(&theirs), "{text:?}");
                    if ours.group_names.len() > 1 || text.contains("{0}") {
                        assert_same_groups(&ours);
                    }
                }
                (ours, theirs) => panic!("{text:?}: we give {:?}, they give {:?}", ours.err(), theirs.err()),
            }
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} accepted, {refused} refused");
}

/// Whether the oracle may fold a class of nearly all characters, one by one.
fn folds_slowly(text: &str) -> bool {
    text.contains("(?i") && [r"\P", "!=", "[^", ":^"].iter().any(|negation| text.contains(negation))
}

#[test]
fn negated_classes_are_folded_before_they_are_negated() {
    for text in
        [r"(?i)\P{Lt}", r"(?i)[\p{sc!=Greek}a]", r"(?i)[^k]", r"(?i)[[:^lower:]--[^a-k]]", r"(?i)[\s\S]"]
    {
        assert_eq!(to_hir(&tree(text)), plain(&regex_syntax::parse(text).unwrap()), "{text}");
    }
}

fn assert_same_groups(ours: &Pattern) {
    let theirs = regex::bytes::Regex::new(&ours.text).unwrap();
    let names: Vec<_> = ours.group_names.iter().map(Option::as_deref).collect();
    assert_eq!(names, theirs.capture_names().collect::<Vec<_>>(), "{:?}", ours.text);
    assert_eq!(ours.static_groups(), theirs.static_captures_len(), "{:?}", ours.text);
}

#[test]
fn groups_are_numbered_and_counted_as_by_the_regex_crate() {
    for text in
        ["(a){0}", "(?<x>a){0}(?<y>b)", "((a){0})", "(a)|(b)", "(a)|b", "(a)*", "(a)+", "()*", "(a)(b)|(c)"]
    {
        assert_same_groups(&parse(text, Haystack::Bytes).unwrap());
    }
}
