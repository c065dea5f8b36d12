//! The macro in the crates under `callers/`. That they compile is half of the test.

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
