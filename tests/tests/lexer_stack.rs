//! A scanner's stack does not grow with its input, even in a debug build.

use regex_macro::{Lexer, Piece, Skip};

const TEN_MILLION: usize = 10_000_000;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Token {
    #[regex(r#""(?:[^"\\]|\\.)*""#)]
    String,
    #[token(";", |_| Skip)]
    Nothing,
}

/// Scans `input`, which holds one string, on a stack that a frame for each thousand bytes would overflow.
fn assert_one_string(input: String) {
    let scan = move || {
        assert!(Token::lexer(&input).eq([Ok(Token::String)]));
        assert_eq!(Token::lexer(&input).partial().next_piece(), Piece::Token(Token::String));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(scan).unwrap().join().unwrap();
}

#[test]
fn a_token_of_ten_megabytes() {
    assert_one_string(format!("\"{}\"", r#"plain é\"."#.repeat(TEN_MILLION / 10)));
}

#[test]
fn ten_million_skips() {
    assert_one_string(" ;".repeat(TEN_MILLION / 2) + "\"\"");
}
