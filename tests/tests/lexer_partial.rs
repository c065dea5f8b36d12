//! Scanning input that arrives in pieces.

use regex_macro::{Lexer, Piece};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(bytes, skip = " +", skip = "#.*")]
enum Token {
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("if")]
    If,
    #[regex(r"\pL+")]
    Word,
    #[regex("<.*?>")]
    Tag,
    #[token(";")]
    Semicolon,
    #[regex("-(?!--)")]
    Minus,
    #[regex("!$")]
    Last,
}

/// The pieces before the first `NeedMore`, with `None` for an error, and what is then left.
fn settled(input: &[u8]) -> (Vec<Option<Token>>, &[u8]) {
    let (mut lexer, mut tokens) = (Token::lexer(input).partial(), Vec::new());
    loop {
        match lexer.next_piece() {
            Piece::Token(token) => tokens.push(Some(token)),
            Piece::Error(_) => tokens.push(None),
            Piece::NeedMore => return (tokens, lexer.remainder()),
        }
    }
}

#[test]
fn what_could_change_waits() {
    for input in [
        &b""[..],
        b"1",
        b"1.",
        b"1.5",
        b"if",
        b"<a",
        b"  ",
        b"# note",
        b"-",
        b"--",
        b"!",
        b"a\xC3",
        b"\xE2\x82",
    ] {
        assert_eq!(settled(input), (vec![], input), "{}", input.escape_ascii());
    }
}

#[test]
fn what_cannot_change_does_not_wait() {
    assert_eq!(settled(b";"), (vec![Some(Token::Semicolon)], &b""[..]));
    assert_eq!(settled(b"<a>"), (vec![Some(Token::Tag)], &b""[..]));
    assert_eq!(settled(b"?"), (vec![None], &b""[..]));
    assert_eq!(settled(b"if 1"), (vec![Some(Token::If)], &b"1"[..]));
    assert_eq!(settled(b"1.x"), (vec![Some(Token::Integer), None], &b"x"[..]));
    assert_eq!(settled(b"-1"), (vec![Some(Token::Minus)], &b"1"[..]));
    assert_eq!(settled(b"a\xFF"), (vec![Some(Token::Word), None], &b""[..]));
}

#[test]
fn finishing_takes_the_end_for_the_end() {
    let mut lexer = Token::lexer(b"1.").partial();
    assert_eq!([lexer.next_piece(), lexer.next_piece()], [Piece::NeedMore; 2]);
    assert!(lexer.finish().map(Result::ok).eq([Some(Token::Integer), None]));
}

#[test]
fn any_two_cuts_give_the_same_tokens() {
    let input = "if iffy 1.5 1. größe<é>> ---; ! € # 東京\n12!".as_bytes();
    let whole: Vec<_> = Token::lexer(input).map(Result::ok).collect();
    for first in 0..=input.len() {
        for second in first..=input.len() {
            let (mut tokens, mut buffer) = (Vec::new(), Vec::new());
            for piece in [&input[..first], &input[first..second], &input[second..]] {
                buffer.extend_from_slice(piece);
                let (more, rest) = settled(&buffer);
                tokens.extend(more);
                buffer = rest.to_vec();
            }
            tokens.extend(Token::lexer(&buffer).map(Result::ok));
            assert_eq!(tokens, whole, "cut at {first} and {second}");
        }
    }
}
