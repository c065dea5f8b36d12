//! Prints the tokens of a JSON text, or of a sample: `cargo run --example json -- '[1, "two"]'`.

use std::process::ExitCode;

use regex_macro::Lexer;

const SAMPLE: &str = r#"{"name": "caf\u00e9", "sizes": [1, -2.5e3], "open": true, "owner": null}"#;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+")]
#[lexer(subpattern digits = "[0-9]+")]
#[lexer(subpattern escape = r#"\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
enum Token<'s> {
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex("-?(?:0|[1-9][0-9]*)" (r"\." digits)? ("[eE][+-]?" digits)?, |lexer| lexer.slice().parse())]
    Number(f64),
    /// With its quotes and escapes.
    #[regex(r#""(?:[^"\\\x00-\x1F]|(?&escape))*""#)]
    String(&'s str),
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let text = argument.as_ref().map_or(SAMPLE.into(), |text| text.to_string_lossy());
    let mut status = ExitCode::SUCCESS;
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{span:?}\t{token:?}"),
            Err(error) => {
                eprintln!("error: {error}: {:?}", &text[span]);
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
