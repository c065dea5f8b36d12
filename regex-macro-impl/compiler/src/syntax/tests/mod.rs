//! Tests of the parser, against the `regex` crate where it has an answer.

mod errors;
mod junk;
mod limits;
mod look_around;

use super::classes::CASED;
use super::*;

fn tree(text: &str) -> Expr {
    parse(text, Haystack::Str).unwrap_or_else(|error| panic!("{error}")).expr
}

fn error(text: &str) -> Error {
    parse(text, Haystack::Str).expect_err(text)
}

fn class(expr: &Expr) -> &UnitSet {
    let Kind::Class(set) = expr.kind() else { panic!("{expr:?} is not a class") };
    set
}

#[test]
fn flags_end_with_their_group_and_cross_branches() {
    assert_eq!(tree("(?:(?i)a)a"), tree("[Aa]a"));
    assert_eq!(tree("xy(?i)|ab"), tree("xy|[Aa][Bb]"));
    assert_eq!(tree("(?U)a*b*?"), tree("a*?b*"));
    assert_eq!(tree("[a b](?x)[a b]"), tree("[ ab][ab]"));
}

#[test]
fn nodes_take_their_simplest_form() {
    assert_eq!(tree("a|b|[c-e]"), tree("[a-e]"));
    assert_eq!(tree(r"\w|-"), tree(r"[\w-]"));
    assert_eq!(tree("ab|(?:cd|ef)"), tree("ab|cd|ef"));
    assert_eq!(tree(r"a{1}b{0}\b+"), tree(r"a\b"));
}

#[test]
fn raw_bytes_that_spell_a_character_become_it() {
    let expr = parse(r"(?-u)\xC3\xA9\xC3a", Haystack::Bytes).unwrap().expr;
    let sets: Vec<_> = expr.kind().children().iter().map(class).cloned().collect();
    assert_eq!(sets, ['é'.into(), UnitSet::RAW + 0xC3, 'a'.into()].map(UnitSet::of));
}

#[test]
fn a_class_never_mixes_raw_bytes_and_wide_characters() {
    let expr = parse(r"é|(?-u:\xFF)", Haystack::Bytes).unwrap().expr;
    assert!(matches!(expr.kind(), Kind::Alternate(_)));
}

#[test]
fn equal_large_classes_are_stored_once() {
    let expr = tree(r"\w[\w][^\W](?i)\w");
    for part in expr.kind().children() {
        assert!(std::ptr::eq(class(part).ranges(), unicode_class(r"\w").ranges()));
    }
}

#[test]
fn the_shortcuts_of_case_folding_hold_for_all_of_unicode() {
    assert_eq!(
        unicode_class(r"(?i)\P{Changes_When_Casemapped}").len() + unicode_class(CASED).len(),
        0x10_F800
    );
    // With no partner among the cased characters, an uncased one could only pair with another of its kind.
    let uncased = UnitSet::any_char().intersection(&unicode_class(CASED).complement());
    for c in uncased.iter().filter_map(char::from_u32).filter(|&c| c < '\u{20000}') {
        let mut alone =
            regex_syntax::hir::ClassUnicode::new([regex_syntax::hir::ClassUnicodeRange::new(c, c)]);
        alone.case_fold_simple();
        assert!(alone.literal().is_some(), "{c:?} has another case");
    }
    for (plain, folded) in [(r"\w", r"(?i)[\w]"), (r"\d", r"(?i)[\d]"), (r"\s", r"(?i)[\s]")] {
        assert_eq!(unicode_class(plain), unicode_class(folded));
    }
}

#[test]
fn groups_that_always_take_part() {
    let pattern = parse("(a)(b)?(?:(c)|(d))((e)+)(?!(f))", Haystack::Str).unwrap();
    let always: Vec<_> = (0..8).filter(|&index| pattern.always_takes_part(index)).collect();
    assert_eq!(always, [0, 1, 5, 6]);
}
