//! A scanner for real `Cargo.toml` files, written as a parser's author would: with fields, callbacks and `extras`.

/// What the callbacks keep.
#[derive(Default)]
pub struct Place {
    pub line: usize,
    pub line_start: usize,
    pub depth: usize,
}

macro_rules! manifest_tokens {
    () => {
        use crate::manifest::Place;

        #[derive(Logos, Debug, PartialEq)]
        #[logos(extras = Place, skip r"[ \t]+", skip(r"#[^\r\n]*", allow_greedy = true))]
        pub enum Token<'s> {
            #[regex(r"\r?\n", newline)]
            Newline,
            #[token("[", |lexer| lexer.extras.depth += 1)]
            OpenBracket,
            #[token("]", |lexer| lexer.extras.depth -= 1)]
            CloseBracket,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("=")]
            Equals,
            #[token(",")]
            Comma,
            #[token(".")]
            Dot,
            #[token("true", |_| true)]
            #[token("false", |_| false)]
            Boolean(bool),
            #[regex("[+-]?[0-9]+", |lexer| lexer.slice().parse().ok(), priority = 3)]
            Integer(i64),
            #[regex(r"[+-]?[0-9]+\.[0-9]+(?:[eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
            Float(f64),
            #[regex("[A-Za-z0-9_-]+", |lexer| lexer.slice(), priority = 1)]
            Key(&'s str),
            #[regex(r#""(?:[^"\\\n]|\\.)*""#, |lexer| unquoted(lexer.slice(), 1))]
            #[regex(r"'[^'\n]*'", |lexer| unquoted(lexer.slice(), 1))]
            #[regex(r#""""(?:[^"\\]|\\(?s:.)|""?[^"])*""""#, |lexer| unquoted(lexer.slice(), 3))]
            #[regex(r"'{3}(?:[^']|''?[^'])*'{3}", |lexer| unquoted(lexer.slice(), 3))]
            String(&'s str),
        }

        fn newline<'s>(lexer: &mut Lexer<'s, Token<'s>>) {
            lexer.extras.line += 1;
            lexer.extras.line_start = lexer.span().end;
        }

        fn unquoted(text: &str, quotes: usize) -> &str {
            &text[quotes..text.len() - quotes]
        }

        /// A digest of each token's value, line and column.
        #[inline(never)]
        pub fn digest(manifests: &[&str]) -> u64 {
            let mut digest = 0;
            for manifest in manifests {
                let mut lexer = Token::lexer(manifest);
                while let Some(token) = lexer.next() {
                    let value = match token.expect("a manifest is TOML") {
                        Token::Key(text) | Token::String(text) => text.len(),
                        Token::Integer(number) => number as usize,
                        Token::Float(number) => number as usize,
                        Token::Boolean(value) => value.into(),
                        _ => lexer.extras.depth,
                    };
                    let place = lexer.extras.line + lexer.span().end - lexer.extras.line_start;
                    digest = regex_macro_benches::model::mix(digest, value + place);
                }
            }
            digest
        }
    };
}

pub mod ours {
    use regex_macro::logos::{Lexer, Logos};
    manifest_tokens!();
}

pub mod theirs {
    use logos::{Lexer, Logos};
    manifest_tokens!();
}
