use regex_macro::Lexer;

#[derive(Lexer)]
enum Missing<'s> {
    #[regex("(?<n>[0-9]+)")]
    Size { n: &'s str, unit: &'s str },
}

fn wrong(_: u8) -> u8 {
    0
}

#[derive(Lexer)]
enum WrongCallback {
    #[regex("a", wrong)]
    A(u8),
}

#[derive(Lexer)]
enum Generic<S> {
    #[regex("a")]
    W(S),
}

fn main() {}
