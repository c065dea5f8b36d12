//! The shared sets against `regex-syntax`, at every code point.

use regex_runtime::unicode::{self, CharSet};
use regex_syntax::hir::{Class, HirKind};

const WORD: &CharSet = &unicode::WORD;
const _: () = assert!(WORD.contains('中' as u32) && !WORD.contains('’' as u32));

#[test]
fn each_set_has_the_members_of_its_class() {
    let sets = [
        (WORD, r"\w"),
        (&unicode::DIGIT, r"\d"),
        (&unicode::LETTER, r"\pL"),
        (&unicode::UPPERCASE_LETTER, r"\p{Lu}"),
        (&unicode::LOWERCASE_LETTER, r"\p{Ll}"),
        (&unicode::ALPHABETIC, r"\p{Alphabetic}"),
        (&unicode::XID_START, r"\p{XID_Start}"),
        (&unicode::XID_CONTINUE, r"\p{XID_Continue}"),
    ];
    for (set, pattern) in sets {
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(pattern).unwrap().into_kind() else {
            panic!("{pattern} is not a class");
        };
        let expected = class.iter().flat_map(|range| range.start() as u32..=range.end() as u32);
        let members = (0..0x12_0000).chain([0x100_0041, u32::MAX]).filter(|&c| set.contains(c));
        assert!(members.eq(expected), "{pattern}");
    }
}
