//! Which token a scanner picks, and what its lexer then knows.

use std::fmt::Debug;

use regex_macro::{Lexer, Rules};

/// Each token as `Name:text`, and each error as `!:text`.
fn scan<'s, T: Rules<'s, Input = str> + Debug>(text: &'s str) -> String {
    let show = |(token, span): (Result<T, _>, _)| match token {
        Ok(token) => format!("{token:?}:{}", &text[span]),
        Err(_) => format!("!:{}", &text[span]),
    };
    Lexer::<T>::new(text).spanned().map(show).collect::<Vec<_>>().join(" ")
}

/// Scans each input with the rules under each option that changes the generated code.
macro_rules! check {
    (#[lexer($($setting:tt)*)] $body:tt $($input:expr => $expected:expr;)+) => {{
        #[derive(Lexer, Debug)] #[lexer($($setting)*)] enum Direct $body
        #[derive(Lexer, Debug)] #[lexer(engine = "table", $($setting)*)] enum Table $body
        #[derive(Lexer, Debug)] #[lexer(engine = "match", optimize = "size", $($setting)*)] enum Match $body
        $(for found in [scan::<Direct>($input), scan::<Table>($input), scan::<Match>($input)] {
            assert_eq!(found, $expected);
        })+
    }};
}

#[test]
fn the_longest_match_wins() {
    check! {
        #[lexer()]
        { #[token(":=")] Assign, #[token("<=")] AtMost, #[token("<>")] Differs, #[token("<")] Less, #[token("=")] Equal }
        "<=<><:==" => "AtMost:<= Differs:<> Less:< Assign::= Equal:=";
        "" => "";
    }
    check! {
        #[lexer()]
        { #[regex("a|ab")] Any }
        "aba" => "Any:ab Any:a";
    }
}

#[test]
fn a_failed_longer_match_goes_back() {
    check! {
        #[lexer(skip = " ")]
        { #[token("else")] Else, #[token("else if")] ElseIf, #[regex("[a-z]+")] Word }
        "else x else if y" => "Else:else Word:x ElseIf:else if Word:y";
        "else i" => "Else:else Word:i";
    }
    check! {
        #[lexer()]
        { #[token("a")] A, #[token("axb")] Axb }
        "ax" => "A:a !:x";
        "axaxb" => "A:a !:x Axb:axb";
    }
}

#[test]
fn ties_go_to_a_token_and_then_to_the_earlier_rule() {
    check! {
        #[lexer(skip = r"\s+")]
        { #[regex("[a-f]+")] Hex, #[regex("[a-z]+")] Word, #[token("face")] Face, #[token("\n")] Line, #[regex(".")] Other }
        "fade face faces\n+ \n" => "Hex:fade Face:face Word:faces Line:\n Other:+";
    }
}

#[test]
fn keywords_of_every_length_and_at_the_very_end() {
    check! {
        #[lexer(skip = " ")]
        {
            #[token("a")] One,
            #[token("a\0")] Nul,
            #[token("abcdefghi")] Nine,
            #[token("abcdefghijklmno")] Fifteen,
            #[token("abcdefghijklmnop")] Sixteen,
            #[regex(r"[a-zé\x00]+")] Word,
        }
        "a a\0 a\0\0 aé abcdefghj abcdefghi" => "One:a Nul:a\0 Word:a\0\0 Word:aé Word:abcdefghj Nine:abcdefghi";
        "abcdefghijklmnopq abcdefghijklmnop" => "Word:abcdefghijklmnopq Sixteen:abcdefghijklmnop";
        "abcdefghijklmnoq abcdefghijklmno" => "Word:abcdefghijklmnoq Fifteen:abcdefghijklmno";
    }
}

#[test]
fn a_lazy_rule_stops_early_and_the_others_do_not() {
    check! {
        #[lexer(skip = " ")]
        { #[regex(r"(?s)/\*.*?\*/")] Comment, #[regex(r"/\*\*/!+")] Longer, #[regex("[a-z]|[*/]+")] Other }
        "/* x */ y */" => "Comment:/* x */ Other:y Other:*/";
        "/**/!! /* é\n*/" => "Longer:/**/!! Comment:/* é\n*/";
        "/* x" => "Other:/* Other:x";
    }
}

#[test]
fn a_loop_with_two_ways_in() {
    check! {
        #[lexer(skip = " ")]
        { #[regex("0x(?:_?[0-9a-f])+")] Hex }
        "0x1_2 0x_1_23 0x1_" => "Hex:0x1_2 Hex:0x_1_23 Hex:0x1 !:_";
    }
}

#[test]
fn more_states_than_direct_code_has_room_for() {
    let (long, longer) = ("ab".repeat(150), "ab".repeat(151));
    check! {
        #[lexer()]
        { #[regex("(?:ab){150}")] Long, #[regex("[ab]")] Letter }
        &long => format!("Long:{long}");
        &longer => format!("Long:{long} Letter:a Letter:b");
    }
}

#[test]
fn case_is_ignored_as_unicode_does() {
    check! {
        #[lexer(skip = " ")]
        { #[token("é.k", ignore(case))] Dotted, #[token("select", ignore(case))] Select, #[regex(r"\w+")] Word }
        "SeLeCt selects É.\u{212A} éxk" => "Select:SeLeCt Word:selects Dotted:É.\u{212A} Word:éxk";
    }
}

#[test]
#[expect(deprecated, reason = "the warning that a class holds no sub-pattern")]
fn subpatterns_in_strings_and_in_compositions() {
    check! {
        #[lexer(
            skip = blank+,
            subpattern blank = " ",
            subpattern digits = "([0-9])+",
            subpattern signed = "[+-]?(?&digits)",
            subpattern name = "[a-z]+" & !("if" | "else"),
        )]
        {
            #[regex(signed (r"\." digits)?)] Number,
            #[regex("(?i)x(?&name){1,2}=")] Label,
            #[regex(name)] Name,
            #[regex(r"/\*" !r"(?s).*\*/.*" r"\*/")] Comment,
            #[regex(r"#[(?&name)]+|(<\(?&name)")] NoReference,
        }
        "-1.5  iffy if Xab= /* a */*/" => "Number:-1.5 Name:iffy Name:i Name:f Label:Xab= Comment:/* a */ !:* !:/";
        "XA= #(?&) <&name" => "!:X !:A !:= NoReference:#(?&) NoReference:<&name";
    }
}

#[test]
fn assertions_see_beyond_the_token() {
    check! {
        #[lexer(skip = r"\s")]
        {
            #[regex("(?m)^#")] Heading,
            #[regex(r"[0-9]+\.(?!\.)")] Float,
            #[regex(r"[0-9]+\b")] Integer,
            #[regex("(?<=::)[a-z]+")] Member,
            #[regex("[a-z]+(?=::)")] Module,
            #[regex("[a-z]+|[#.:]")] Other,
        }
        "# #\n#" => "Heading:# Other:# Heading:#";
        "1. 1..2 3é" => "Float:1. Integer:1 Other:. Other:. Integer:2 !:3 !:é";
        "a::b c" => "Module:a Other:: Other:: Member:b Other:c";
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +")]
enum Word<'a> {
    /// Attributes of others are left alone.
    #[regex("[a-z]+")]
    #[regex("[A-Z]+")]
    Text(&'a str),
    #[cfg(any())]
    #[token("absent")]
    Absent,
    #[cfg_attr(test, token("0"))]
    Zero,
    #[expect(dead_code, reason = "a variant needs no rule")]
    Unscanned { depth: u8 },
}

#[test]
fn what_a_lexer_knows() {
    let mut lexer = Word::lexer(" absent€ AB0 ");
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", lexer.source()));
    assert_eq!(lexer.next(), Some(Ok(Word::Text("absent"))));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { span: 1..7, slice: "absent" }"#);
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(
        (error.span(), error.is_refusal(), lexer.slice(), lexer.remainder()),
        (7..10, false, "€", " AB0 ")
    );
    assert!(lexer.clone().eq([Ok(Word::Text("AB")), Ok(Word::Zero)]));
    assert_eq!((lexer.by_ref().count(), lexer.next(), lexer.span()), (2, None, 15..15));
}

#[test]
fn bumping_keeps_to_boundaries() {
    let mut lexer = Word::lexer("a€b");
    lexer.next();
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.remainder()), ("a€", "b"));
    lexer.bump(usize::MAX);
    assert_eq!((lexer.slice(), lexer.remainder(), lexer.next()), ("a€b", "", None));
}

#[test]
fn bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = b"\x00+", bytes)]
    enum Frame<'a> {
        #[token(b"\xFFa", ignore(case))]
        Start,
        #[regex(r"(?-u)\xFE[^\x00]*")]
        Body(&'a [u8]),
        #[token("é")]
        Accent,
    }
    let tokens = Frame::lexer(b"\xFFA\0\0\xFE\xC3\xFF\0\xC3\xA9\xC3\xA8")
        .map(|token| token.map_err(|error| error.span()));
    assert!(tokens.eq([
        Ok(Frame::Start),
        Ok(Frame::Body(b"\xFE\xC3\xFF")),
        Ok(Frame::Accent),
        Err(10..11),
        Err(11..12)
    ]));

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Text<'a> {
        #[regex(".+")]
        Valid(&'a [u8]),
    }
    let tokens = Text::lexer(b"a\xC3\xA9\xC3b").map(Result::ok);
    assert!(tokens.eq([Some(Text::Valid("aé".as_bytes())), None, Some(Text::Valid(b"b"))]));
}

#[test]
fn discriminants_and_generics() {
    #[derive(Lexer)]
    #[repr(u8)]
    enum Flag {
        #[token("r")]
        Read = 1 << 2,
        #[token("w")]
        Write = if 2 > 1 { 2 } else { 0 },
    }
    assert!(Flag::lexer("rw").flatten().map(|flag| flag as u8).eq([4, 2]));

    #[derive(Lexer, Debug, PartialEq)]
    enum Value<'a, 'b: 'a, N: std::str::FromStr = u8, const SIZE: usize = 2>
    where
        N: Into<Option<N>>,
    {
        #[regex("[0-9]+", |lexer| lexer.slice().parse::<N>().ok())]
        Number(N),
        #[regex("[a-z]+", |lexer| (lexer.slice(), ["fixed"; SIZE]))]
        Word((&'a str, [&'b str; SIZE])),
    }
    assert!(Value::<u16, 1>::lexer("300a").flatten().eq([Value::Number(300), Value::Word(("a", ["fixed"]))]));
}

#[test]
fn written_by_another_macro() {
    macro_rules! scanner {
        ($visibility:vis, $setting:meta, $(#[$rule:meta])*, $text:literal, $pattern:expr, $callback:expr) => {
            #[derive(Lexer, Debug)]
            #[lexer($setting)]
            $visibility enum Token {
                $(#[$rule])* Forwarded,
                #[token($text)] Text,
                #[regex($pattern, $callback)] Pattern,
            }
        };
    }
    scanner!(pub(crate), skip = " ", #[token("a")], "b", "c+", |lexer| lexer.slice().len() == 2);
    assert_eq!(scan::<Token>("a b cc c"), "Forwarded:a Text:b Pattern:cc !:c");
}
