//! The `logos` module beside logos: where they must agree, and the differences that the manual lists.

/// The same functions, against logos and against our module of that name.
macro_rules! program {
    () => {
        #[derive(Clone, Debug, Default, PartialEq)]
        struct Stray(String);

        #[derive(Logos, Debug, PartialEq)]
        #[logos(extras = u8, error(Stray, stray))]
        #[logos(skip(" ", blank))]
        #[logos(skip("x", ignore(case)))]
        enum Token<'s> {
            #[regex("[0-9]+", number)]
            #[regex("#[0-9]+", callback = radix(16))]
            Number(u32),
            #[regex("[a-c]+", callback = Token::word)]
            Word(&'s str),
            #[token("@", Lexer::span)]
            At(logos::Span),
            #[token("?", anything)]
            Any,
        }

        impl<'s> Token<'s> {
            fn word(lexer: &Lexer<'s, Self>) -> &'s str {
                lexer.slice()
            }
        }

        fn number<'s>(lexer: &Lexer<'s, Token<'s>>) -> Option<u32> {
            lexer.slice().parse().ok()
        }

        fn radix<'s>(radix: u32) -> impl Fn(&Lexer<'s, Token<'s>>) -> Option<u32> {
            move |lexer| u32::from_str_radix(&lexer.slice()[1..], radix).ok()
        }

        fn anything(_: &dyn std::fmt::Debug) {}

        fn blank<'s>(_: &Lexer<'s, Token<'s>>) {}

        fn stray<'s>(lexer: &Lexer<'s, Token<'s>>) -> Stray {
            Stray(lexer.slice().to_owned())
        }

        pub fn tokens(text: &str) -> String {
            format!("{:?}", Vec::from_iter(Token::lexer(text)))
        }

        pub fn debug() -> String {
            #[derive(Logos)]
            #[logos(utf8 = false)]
            enum Raw {
                #[token("a")]
                A,
            }
            let (text, bytes) = (Token::lexer_with_extras("a\n", 7), Raw::lexer(b"a"));
            format!("{text:?} {bytes:?} {text:#?}")
        }

        pub fn spans_after_lex() -> [logos::Span; 2] {
            let mut lexer = Token::lexer(" ab 12");
            [(); 2].map(|()| Token::lex(&mut lexer).map(|_| lexer.span()).unwrap())
        }
    };
}

mod theirs {
    use logos::{Lexer, Logos};
    program!();
}

mod ours {
    use regex_macro::logos::{self, Lexer, Logos};
    program!();
}

#[test]
fn a_function_may_take_what_the_lexer_coerces_to() {
    let expected =
        r#"[Ok(Number(12)), Ok(Number(18)), Ok(Word("ab")), Ok(At(10..11)), Ok(Any), Err(Stray("!"))]"#;
    assert_eq!([ours::tokens, theirs::tokens].map(|tokens| tokens("12 #12 ab @?!")), [expected; 2]);
}

#[test]
fn a_lexer_prints_alike() {
    assert_eq!(ours::debug(), theirs::debug());
}

#[test]
fn only_here_a_skip_ignores_case() {
    assert_eq!(ours::tokens("xX"), "[]");
    assert_eq!(theirs::tokens("xX"), r#"[Err(Stray("X"))]"#);
}

#[test]
fn only_here_lex_goes_on_after_the_last_token() {
    assert_eq!(ours::spans_after_lex(), [1..3, 4..6]);
    assert_eq!(theirs::spans_after_lex(), [1..3, 1..3]);
}
