//! Extras, priorities, filters and fields of `#[derive(Lexer)]`, and the same in the `logos` module.

use regex_macro::{Filter, FilterResult, LexError, Lexer, Piece};

#[derive(Clone, Debug, Default, PartialEq)]
struct Notes<'s> {
    lines: usize,
    comments: Vec<&'s str>,
}

#[derive(Debug, PartialEq)]
enum Fault {
    Lex,
    Odd,
}

impl From<LexError> for Fault {
    fn from(_: LexError) -> Self {
        Self::Lex
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Notes<'s>, error = Fault, skip = " +")]
#[lexer(skip("\n", |lexer| lexer.extras.lines += 1), skip("#.*", comment), skip("!", |_| Err::<(), _>(Fault::Odd)))]
enum Outer<'s> {
    #[regex("(?<n>[0-9]+)(?<unit>[a-z]+)?(?<type>!)?")]
    Size {
        n: &'s str,
        unit: Option<&'s str>,
        r#type: Option<&'s str>,
    },
    #[regex("~+", |lexer| if lexer.slice().len() > 1 { Filter::Emit(lexer.slice().len()) } else { Filter::Skip })]
    Waves(usize),
    #[regex("=+", even)]
    Bars(usize),
    #[regex("[+-]", |lexer| if lexer.slice() == "+" { Outer::Plus } else { Outer::Minus })]
    Plus,
    Minus,
    #[regex("x[a-f]+", ignore(case))]
    #[token(",", regex_macro::skip)]
    Hex,
    #[token("'")]
    Quote,
}

fn comment<'s>(lexer: &mut Lexer<'s, Outer<'s>>) {
    lexer.extras.comments.push(lexer.slice());
}

fn even<'s>(lexer: &mut Lexer<'s, Outer<'s>>) -> FilterResult<usize, Fault> {
    match lexer.slice().len() {
        1 => FilterResult::Skip,
        len if len % 2 == 0 => FilterResult::Emit(len),
        _ => FilterResult::Error(Fault::Odd),
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Notes<'s>)]
enum Inner {
    #[token("\n", |lexer| lexer.extras.lines += 1)]
    Newline,
}

#[test]
fn callbacks_and_fields() {
    use Outer::*;
    let mut lexer = Outer::lexer("12kb 7! ~ ~~ = == ===\n+-, XaF # note\n! ?");
    let sizes =
        [Size { n: "12", unit: Some("kb"), r#type: None }, Size { n: "7", unit: None, r#type: Some("!") }];
    let rest = [
        Ok(Waves(2)),
        Ok(Bars(2)),
        Err(Fault::Odd),
        Ok(Plus),
        Ok(Minus),
        Ok(Hex),
        Err(Fault::Odd),
        Err(Fault::Lex),
    ];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), sizes.map(Ok).into_iter().chain(rest).collect::<Vec<_>>());
    assert_eq!(lexer.extras, Notes { lines: 2, comments: vec!["# note"] });
}

#[test]
fn extras_are_kept() {
    let mut outer = Outer::lexer_with_extras("\n'\n\n", Notes { lines: 10, ..Notes::default() });
    assert_eq!(outer.next(), Some(Ok(Outer::Quote)));
    let mut inner = outer.clone().morph::<Inner>().partial();
    assert_eq!(inner.next_piece(), Piece::Token(Inner::Newline));
    inner.extras_mut().lines += 100;
    let mut inner = inner.finish().spanned();
    assert_eq!(inner.next(), Some((Ok(Inner::Newline), 3..4)));
    assert_eq!((outer.extras.lines, inner.extras.lines), (11, 113));
}

#[test]
fn priorities() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[^ ]", priority = 0)]
        Other,
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-c]+", priority = 3)]
        Early,
        #[token("ab")]
        Keyword,
    }
    assert!(Token::lexer("? z abc ab abz").flatten().eq([
        Token::Other,
        Token::Word,
        Token::Early,
        Token::Keyword,
        Token::Word
    ]));
}

#[test]
fn a_lifetime_that_is_not_the_inputs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'a str)]
    enum Token<'a> {
        #[token("$", |lexer| lexer.extras)]
        Name(&'a str),
    }
    let token = Token::lexer_with_extras(&String::from("$"), "outlives").next();
    assert_eq!(token, Some(Ok(Token::Name("outlives"))));
}

#[test]
fn keywords_in_any_case() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("insert", ignore(case))]
        Insert,
        #[token("Set")]
        Set,
        #[token("set")]
        LowerSet,
        #[token("a_1", ignore(case))]
        Mixed,
        #[regex("[A-Za-z_0-9\x7F]+")]
        Word,
    }
    use Token::*;
    let tokens: Vec<_> =
        Token::lexer("INSERT inſert inserts Set set SET A_1 a\x7F1 iNsErT").flatten().collect();
    assert_eq!(tokens, [Insert, Insert, Word, Set, LowerSet, Word, Mixed, Word, Insert]);
}

/// The same program, against logos and against our module of that name.
macro_rules! program {
    () => {
        #[derive(Clone, Debug, Default, PartialEq)]
        pub enum Fault {
            #[default]
            Unknown,
            At(logos::Span),
            Number,
        }

        impl From<std::num::ParseIntError> for Fault {
            fn from(_: std::num::ParseIntError) -> Self {
                Self::Number
            }
        }

        #[derive(Logos, Clone, Debug, PartialEq)]
        #[logos(error(Fault, callback = |lex| Fault::At(lex.span())))]
        #[logos(extras = (usize, usize), type S = &str)]
        #[logos(subpattern letter = "[a-z]", skip r"[ \t]+", skip(r"\n", newline, priority = 3))]
        enum Token<S> {
            #[regex("(?&letter)+", ignore(case))]
            Word(S),
            #[token("if")]
            If,
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Number(u8),
            #[regex("[0-9]+x", callback = |lex| lex.slice().len() < 3)]
            Short,
            #[regex(r#""[^"]*""#, |lex| lex.slice().trim_matches('"').to_owned())]
            Text(String),
            #[regex("<.*?>", priority = 9)]
            Tag,
            #[regex("//.*", logos::skip, allow_greedy = true)]
            #[token("{", |lex| { lex.bump(1); logos::Filter::Emit(()) })]
            Open,
        }

        fn newline<'s>(lex: &mut logos::Lexer<'s, Token<&'s str>>) {
            lex.extras = (lex.extras.0 + 1, lex.span().end);
        }

        #[derive(Logos, Debug, PartialEq)]
        #[logos(utf8 = false, extras = u8)]
        enum Raw<'a> {
            #[regex(b"\xFF.")]
            Escape(&'a [u8]),
            #[token(b"\0")]
            Zero,
        }

        pub fn run() -> String {
            let mut lexer = Token::lexer("if iF 7 777 1x 11x \"a\"\n{} // no\n<a> <b>\n? \"open").spanned();
            let tokens: Vec<_> = lexer.by_ref().collect();
            let partial: Vec<_> = logos::Lexer::<Token<&str>>::new_partial("if 12").spanned().collect();
            let raw: Vec<_> = Raw::lexer_with_extras(b"\xFF\x80\0\xFF", 1).morph::<Raw>().collect();
            format!("{tokens:?} {:?} {partial:?} {raw:?}", lexer.extras)
        }
    };
}

mod theirs {
    use logos::Logos;
    program!();
}

mod ours {
    use regex_macro::logos::{self, Logos};
    program!();
}

#[test]
fn a_logos_program_moves_by_its_import() {
    assert_eq!(ours::run(), theirs::run());
}
