#![deny(deprecated)]

use regex_macro::{Lexer, regex};

#[derive(Lexer)]
#[lexer(subpattern d = "[0-9]")]
enum Token {
    #[regex("[^(?&d)]")]
    Other,
}

#[derive(Lexer)]
#[lexer(subpattern nox = !"x")]
enum Quadratic {
    #[regex(r"(?m)\n+^(?=(?&nox)y)z")]
    Line,
}

fn main() {
    regex!(r"\p{N}{1,3}+");
    regex!(r"(?<=a)\v");
    regex!(r"(?>a)\<");
}

fn patterns_from_elsewhere() {
    regex!("/^a+$/i");
    regex!(r#""((?:[^"]*|"")*)""#, syntax = "pcre");
}
