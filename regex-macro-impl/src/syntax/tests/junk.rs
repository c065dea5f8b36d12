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

/// Whether both trees use the same characters and have the same shortest match.
fn same(ours: &Expr, theirs: &Hir) -> bool {
    let mut expected = Vec::new();
    their_units(theirs, &mut expected);
    units(ours) == UnitSet::new(expected)
        && theirs.properties().minimum_len().is_none_or(|min| min == ours.min_len())
}

fn units(expr: &Expr) -> UnitSet {
    match expr.kind() {
        Kind::Class(set) => set.clone(),
        kind => kind.children().iter().fold(UnitSet::default(), |all, child| all.union(&units(child))),
    }
}

fn their_units(hir: &Hir, all: &mut Vec<(Unit, Unit)>) {
    let set = match hir.kind() {
        HirKind::Literal(literal) => {
            UnitSet::chars(str::from_utf8(&literal.0).unwrap().chars().map(|c| (c, c)))
        }
        HirKind::Class(hir::Class::Unicode(class)) => {
            UnitSet::chars(class.iter().map(|r| (r.start(), r.end())))
        }
        HirKind::Class(hir::Class::Bytes(class)) => {
            UnitSet::bytes(class.iter().map(|r| (r.start(), r.end())))
        }
        kind => return kind.subs().iter().for_each(|sub| their_units(sub, all)),
    };
    all.extend_from_slice(set.ranges());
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
            let theirs =
                regex_syntax::ParserBuilder::new().utf8(haystack == Haystack::Str).build().parse(&text);
            match (ours, theirs) {
                _ if has_look_around => {}
                (Err(_), Err(_)) => refused += 1,
                (Ok(ours), Ok(theirs)) if haystack == Haystack::Str => {
                    accepted += 1;
                    assert!(same(&ours.expr, &theirs), "{text:?}");
                }
                (Ok(ours), Ok(_)) => assert_same_groups(&ours),
                (ours, theirs) => panic!("{text:?}: we give {:?}, they give {:?}", ours.err(), theirs.err()),
            }
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} accepted, {refused} refused");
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
