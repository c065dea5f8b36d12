//! Callbacks, errors of the user's own, and changing to another lexer.

use std::num::ParseIntError;

use regex_macro::{LexError, Lexer, Skip};

#[test]
fn all_that_a_callback_can_return() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("a+", |lexer| lexer.slice().len())]
        Plain(usize),
        #[regex("b+", |lexer| lexer.slice().chars().nth(1))]
        Optional(char),
        #[regex("[0-9]+", callback = |lexer| lexer.slice().parse())]
        Fallible(u8),
        #[token("n", |_| None::<u8>, ignore(case))]
        HoldsAnOption(Option<u8>),
        #[token("u", |_| ())]
        #[regex("v+", |lexer| lexer.slice().len() < 2,)]
        #[regex("w+", |lexer| if lexer.slice() == "w" { Ok(()) } else { Err("too long") })]
        #[token("x", |_| Skip)]
        #[regex("y+", |lexer| if lexer.slice() == "y" { Ok(Skip) } else { Err(()) })]
        #[token("z")]
        Unit,
    }
    use Token::*;
    let tokens = Token::lexer("aa bb 255 N u v w x y z");
    assert!(tokens.eq([Plain(2), Optional('b'), Fallible(255), HoldsAnOption(None), Unit, Unit, Unit, Unit].map(Ok)));

    let errors: Vec<_> = Token::lexer("b 256 vv ww yy").map(Result::unwrap_err).collect();
    assert!(errors.iter().map(LexError::span).eq([0..1, 2..5, 6..8, 9..11, 12..14]));
    assert!(errors.iter().all(LexError::is_refusal));
    assert_eq!(errors[1].to_string(), "invalid token at 2..5");
}

#[test]
fn an_error_type_of_the_users_own() {
    #[derive(Debug, PartialEq)]
    enum Fault<A, B> {
        Lexical(A),
        Number(B),
    }
    impl<B> From<LexError> for Fault<usize, B> {
        fn from(error: LexError) -> Self {
            Self::Lexical(error.span().start)
        }
    }
    impl<A> From<ParseIntError> for Fault<A, ParseIntError> {
        fn from(error: ParseIntError) -> Self {
            Self::Number(error)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault<usize, ParseIntError>, skip = " ")]
    enum Token {
        #[regex("[0-9]+", Self::number)]
        Number(u8),
        #[token("no", |_| false)]
        Never,
    }
    impl Token {
        fn number(lexer: &mut Lexer<Self>) -> Result<u8, ParseIntError> {
            lexer.slice().parse()
        }
    }

    let overflow = Fault::Number("300".parse::<u8>().unwrap_err());
    let expected = [Ok(Token::Number(1)), Err(overflow), Err(Fault::Lexical(6)), Err(Fault::Lexical(8))];
    assert!(Token::lexer("1 300 ? no").eq(expected));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Outer<'s> {
    #[token("\"")]
    Quote,
    #[regex("[a-z]+")]
    Name(&'s str),
    // The name of a variable of the generated code.
    #[token("(*", action)]
    Comment(&'s str),
}

#[derive(Lexer, Debug, PartialEq)]
enum Inner {
    #[token("\"")]
    Quote,
    #[regex("[^\"]+")]
    Text,
}

/// Takes a comment that may nest, which no pattern can.
fn action<'s>(lexer: &mut Lexer<'s, Outer<'s>>) -> Option<&'s str> {
    let mut depth = 1;
    while depth > 0 {
        let step = match lexer.remainder().as_bytes() {
            [] => return None,
            [b'(', b'*', ..] => 1,
            [b'*', b')', ..] => -1,
            _ => 0,
        };
        depth += step;
        lexer.bump(if step == 0 { 1 } else { 2 });
    }
    Some(lexer.slice())
}

#[test]
fn a_callback_lengthens_its_token() {
    let tokens = Outer::lexer("(* é (* *) *) a (* (* *)").map(|token| token.map_err(|error| error.span()));
    assert!(tokens.eq([Ok(Outer::Comment("(* é (* *) *)")), Ok(Outer::Name("a")), Err(17..25)]));
}

#[test]
fn morphing_there_and_back() {
    let mut outer = Outer::lexer(r#"say "a b" now"#);
    assert_eq!(outer.nth(1), Some(Ok(Outer::Quote)));
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.span(), inner.next(), inner.slice()), (4..5, Some(Ok(Inner::Text)), "a b"));
    assert_eq!(inner.next(), Some(Ok(Inner::Quote)));
    assert!(inner.morph().eq([Ok(Outer::Name("now"))]));
}

#[test]
fn every_way_to_write_a_callback() {
    fn shared(lexer: &Lexer<Token>) -> usize {
        lexer.span().end
    }
    fn parsed<T: std::str::FromStr>(lexer: &mut Lexer<Token>) -> Option<T> {
        lexer.slice().parse().ok()
    }
    fn fixed(value: usize) -> impl FnOnce(&mut Lexer<Token>) -> usize {
        move |_| value
    }
    const POINTER: fn(&Lexer<Token>) -> usize = shared;
    macro_rules! closure {
        () => {
            |lexer| lexer.span().end
        };
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", shared)]
        #[token("b", POINTER)]
        #[token("3", parsed::<usize>)]
        #[token("d", fixed(4))]
        #[token("e", closure!())]
        Value(usize),
    }
    assert!(Token::lexer("ab3de").eq((1..=5).map(|value| Ok(Token::Value(value)))));
}
