//! The macro in the crates under `callers/`. That they compile is half of the test.

use regex_macro::FromRegex;

macro_rules! edition {
    ($test:ident, $caller:ident) => {
        #[test]
        fn $test() {
            for answers in [$caller::plain::answers, $caller::bare::answers, $caller::shadowed::answers] {
                assert_eq!(answers("2026-12 ababb"), [true; 12]);
                assert_eq!(answers("- -"), [false; 12]);
            }
            assert_eq!($caller::bare::Token::lexer("if -1.5 é ?").flatten().count(), 4);
            assert_eq!($caller::shadowed::Token::lexer("if -1.5 é ?").flatten().count(), 4);
            assert_eq!($caller::shadowed::Table::lexer(b"aaba").flatten().count(), 2);
            assert_eq!($caller::Rest::parse("abb").unwrap().rest, "bb");
            assert_eq!("1,2".parse::<$caller::bare::Pair<u8>>().unwrap().1, Some(2));
            assert_eq!($caller::shadowed::Reply::find_iter(b"OK a:b\n=1,2\n=x").flatten().count(), 3);
            assert_eq!($caller::places("xabb"), [true; 8]);
            assert_eq!($caller::places("ba"), [false; 8]);
            assert_eq!($caller::shadowed::Date.captures("in 2026").unwrap().groups().year, "2026");
        }
    };
}

edition!(edition_2018, caller_2018);
edition!(edition_2021, caller_2021);
edition!(edition_2024, caller_2024);

#[test]
fn through_another_crates_macro() {
    assert_eq!(caller_indirect::key("- größe=3"), Some("größe"));
    assert_eq!(caller_indirect::key("= 3"), None);
    assert_eq!(caller_indirect::Digits.find("a12").unwrap().range(), 1..3);
}

#[test]
fn conditions_are_obeyed() {
    regex_macro::regex! {
        #[cfg(any())]
        let separator = "/";
        #[cfg(all())]
        let separator = ":";
        #[cfg_attr(all(), cfg(any()))]
        struct Path = "never";
        #[cfg_attr(any(), cfg(any()))]
        struct Path = "a" separator;
    }
    assert!(Path.is_full_match("a:") && !Path.is_full_match("a/"));
}

#[test]
#[deny(deprecated, unfulfilled_lint_expectations)]
fn a_deprecated_pattern_warns_where_it_is_used() {
    regex_macro::regex! { #[deprecated] struct Old = "(?<a>a)"; }
    #[expect(deprecated)]
    let old = Old;
    assert!(old.is_match("a"));
}

#[test]
#[deny(deprecated, unfulfilled_lint_expectations)]
fn a_warning_can_be_allowed() {
    regex_macro::regex! { #[allow(deprecated)] struct Twice = "a++"; }
    #[expect(deprecated)]
    let twice = regex_macro::regex!("a++a");
    assert!(Twice.is_match("a") && twice.is_match("aa"));
}

#[test]
fn fragments_are_forwarded() {
    macro_rules! scanner {
        ($lifetime:lifetime, $option:meta, $text:literal, $pattern:expr, $field:ty, $callback:path, $attribute:meta) => {
            #[derive(regex_macro::Lexer, Debug, PartialEq)]
            enum Token<$lifetime> {
                #[token($text, $option)]
                If,
                #[regex($pattern)]
                Word(&$lifetime str),
                #[regex("[0-9]+", $callback)]
                Digits($field),
                #[$attribute]
                Space,
            }
        };
    }
    fn length<'s>(lexer: &mut regex_macro::Lexer<'s, Token<'s>>) -> usize {
        lexer.slice().len()
    }
    scanner!('a, ignore(case), "if", "[a-z]+", usize, length, token(" "));
    assert!(Token::lexer("IF x12").flatten().eq([
        Token::If,
        Token::Space,
        Token::Word("x"),
        Token::Digits(2)
    ]));
}

#[test]
fn names_that_are_equal_under_nfc_are_two_fields() {
    let groups = regex_macro::regex!("(?<\u{212B}>a)(?<\u{C5}>b)").captures("ab").unwrap();
    assert_eq!((&groups["\u{212B}"], &groups["\u{C5}"]), ("a", "b"));
    assert_eq!(format!("{:?}", groups.groups()).matches(": \"").count(), 2);
}

#[test]
fn many_patterns_in_one_lazy_static() {
    macro_rules! statics {
        ($($name:ident)*) => {
            lazy_static::lazy_static! {
                $(static ref $name: &'static regex_macro::Regex = regex_macro::regex!(stringify!($name));)*
            }
            $(assert!($name.is_full_match(stringify!($name)));)*
        };
    }
    statics!(
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9
    );
}
