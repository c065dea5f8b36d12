// A field that is not the type of the slice or of the callback's value.

use regex_macro::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u32),
    #[regex("[a-z]+", |lexer| lexer.slice().len())]
    Initial(char),
}

fn main() {}
