// Attributes that are malformed or out of place.

use regex_macro::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
enum NoRules {}

#[derive(Lexer)]
#[lexer(extras = u8)]
enum UnknownSetting {}

#[derive(Lexer)]
#[lexer(skip)]
enum NoValue {}

#[derive(Lexer)]
#[lexer(bytes, bytes)]
enum Twice {}

#[derive(Lexer)]
#[lexer(engine = "nfa")]
enum Simulated {}

#[derive(Lexer)]
#[token("a")]
enum Misplaced {}

#[derive(Lexer)]
enum NoPattern {
    #[regex]
    A,
}

#[derive(Lexer)]
enum NotAString {
    #[token('a')]
    A,
}

#[derive(Lexer)]
enum NotText {
    #[token(b"a")]
    A,
}

#[derive(Lexer)]
enum BadPattern {
    #[regex("(?&x)[b-a]")]
    A,
}

#[derive(Lexer)]
#[lexer(subpattern list = "a(?&list)?")]
enum Recursive {}

#[derive(Lexer)]
enum UnknownName {
    #[regex("-" digits)]
    A,
}

#[derive(Lexer)]
enum Priority {
    #[regex("a", priority = 3)]
    A,
}

#[derive(Lexer)]
enum Case {
    #[regex("a", ignore(case))]
    A,
}

#[derive(Lexer)]
enum TwoFields {
    #[token("a")]
    A(u8, u8),
}

fn main() {}
