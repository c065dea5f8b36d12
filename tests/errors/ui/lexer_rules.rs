// Rules that match the empty string or can never win. The uses of a failed scanner add no errors.

use regex_macro::Lexer;

#[derive(Lexer)]
#[lexer(skip = " *")]
enum Empty {
    #[regex(r"\b|x")]
    Boundary,
}

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Shadowed {
    #[regex(r"\w+")]
    Word,
    #[regex("i[fn]é")]
    Keyword,
    #[regex("\n+")]
    Lines,
    #[token("+")]
    Plus,
    #[token("+")]
    Again,
    #[regex("-" & "=")]
    Nothing,
}

#[derive(Lexer)]
#[lexer(bytes)]
enum Bytes {
    #[regex(b"\xFF(?=a)")]
    Shorter,
    #[token(b"\xFFa")]
    Longer,
}

#[derive(Lexer)]
enum LooksFar {
    #[regex(r"[a-z]+(?=\s*\()")]
    Call,
}

#[derive(Lexer)]
#[lexer(state_limit = 100)]
enum TooLarge {
    #[regex("[01]*1[01]{30}")]
    Bits,
}

fn main() {
    let _: Option<Result<Shadowed, regex_macro::LexError>> = Shadowed::lexer("a").next();
    let _: &[u8] = Bytes::lexer(b"a").remainder();
}
