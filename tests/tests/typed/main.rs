//! `#[derive(FromRegex)]`. Its compile errors are in `ui/typed_*.rs`.

mod random;
mod shapes;

use std::borrow::Cow;
use std::net::IpAddr;

use regex_macro::{FromRegex, FromRegexError, LineError, LineReader};

fn fault<T>(result: Result<T, FromRegexError>) -> Option<(&'static str, std::ops::Range<usize>)> {
    let error = result.err().expect("an error");
    error.field().zip(error.span())
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<host>\S+):(?<port>[0-9]+)(?: (?<note>.+))?")]
struct Peer<'h> {
    host: IpAddr,
    port: u16,
    note: Option<&'h str>,
}

fn hex(digits: &[u8]) -> Option<u32> {
    u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(bytes)]
enum Reply<'h> {
    #[regex("OK")]
    #[regex("(?i)done")]
    Done,
    #[regex(r"\+CSQ: ([0-9]+),([0-9]+)")]
    Signal(u8, u8),
    #[regex(r"(?-u)\+ID: (?<cell>[0-9A-F]+),(?<name>.*)")]
    Id {
        #[regex(with = hex)]
        cell: u32,
        name: &'h [u8],
    },
    #[regex(r"(?-u)\+.*")]
    Other(&'h str),
}

#[test]
fn named_fields_take_their_groups() {
    let host = "::1".parse().unwrap();
    assert_eq!(Peer::parse("::1:80"), Ok(Peer { host, port: 80, note: None }));
    assert_eq!(Peer::parse("::1:80 a b"), Ok(Peer { host, port: 80, note: Some("a b") }));
}

#[test]
fn an_error_tells_no_match_from_a_bad_field() {
    assert_eq!(fault(Peer::parse("::1:80 ")), None);
    assert_eq!(fault(Peer::parse("::1:65536")), Some(("port", 4..9)));
    assert_eq!(fault(Peer::parse("é:65536")), Some(("host", 0..2)));
    let error: Box<dyn core::error::Error + Send + Sync> = Peer::parse("").unwrap_err().into();
    assert_eq!(
        format!("{error:?}: {error}"),
        r#"NoMatch("Peer"): the input does not match any pattern of `Peer`"#
    );
}

#[test]
fn the_first_variant_wins_even_if_its_field_fails() {
    assert_eq!([Reply::parse(b"OK"), Reply::parse(b"Done")], [Ok(Reply::Done), Ok(Reply::Done)]);
    assert_eq!(Reply::parse(b"+CSQ: 23,0"), Ok(Reply::Signal(23, 0)));
    assert_eq!(Reply::parse(b"+ID: 1F,\xFF"), Ok(Reply::Id { cell: 31, name: b"\xFF" }));
    assert_eq!(Reply::parse(b"+CSQ: 23,"), Ok(Reply::Other("+CSQ: 23,")));
    assert_eq!(fault(Reply::parse(b"+CSQ: 23,256")), Some(("1", 9..12)));
    assert_eq!(fault(Reply::parse(b"+ID: 123456789,")), Some(("cell", 5..14)));
    assert_eq!(fault(Reply::parse(b"+\xFF")), Some(("0", 0..2)));
}

#[test]
fn a_search_goes_on_after_a_bad_field() {
    let mut replies = Reply::find_iter(b"+CSQ: 300,0 OK +CSQ: 1,2");
    assert_eq!(fault(replies.next().unwrap()), Some(("0", 6..9)));
    assert!(replies.eq([Ok(Reply::Done), Ok(Reply::Signal(1, 2))]));
}

#[test]
fn a_variant_that_never_occurs_is_searched_for_once() {
    #[derive(FromRegex)]
    enum Part {
        #[regex("[a-z]!")]
        Absent,
        #[regex("a")]
        Letter,
    }
    // To search for `Absent` at each letter would take 5 billion steps.
    assert_eq!(
        Part::find_iter(&"a".repeat(100_000)).filter(|part| matches!(part, Ok(Part::Letter))).count(),
        100_000
    );
}

#[test]
fn a_type_that_borrows_nothing_nests_and_validates() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("[a-z]{2,8}")]
    struct Name(String);
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(bytes, "([^=]*)=(.+)?")]
    struct Pair(Name, Option<Name>);

    assert_eq!("ab=cd".parse(), Ok(Pair(Name("ab".into()), Some(Name("cd".into())))));
    assert_eq!(fault("ab=C".parse::<Pair>()), Some(("1", 3..4)));
    assert_eq!(fault("ab ".parse::<Name>()), None);
}

#[test]
fn with_takes_any_function() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("([^;]*);([^;]*);([^;]*);([^;]+)?;(.*)")]
    struct All<'h>(
        #[regex(with = Cow::Borrowed)] Cow<'h, str>,
        #[regex(with = |text| u8::from_str_radix(text, 2))] u8,
        #[regex(with = |text| text.chars().next())] Option<char>,
        #[regex(with = "str::len")] Option<usize>,
        #[regex(with = Peer::parse,)] Peer<'h>,
    );
    let peer = || Peer::parse("::1:1 x").unwrap();
    assert_eq!(All::parse("a;11;é;xy;::1:1 x"), Ok(All("a".into(), 3, Some('é'), Some(2), peer())));
    assert_eq!(All::parse(";0;;;::1:1 x"), Ok(All("".into(), 0, None, None, peer())));
    assert_eq!(fault(All::parse(";2;;;")), Some(("1", 1..2)));
}

#[test]
fn patterns_are_those_of_the_macro() {
    regex_macro::define! { word = "[a-z]+"; }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(let digits = "[0-9]+";)]
    #[regex(optimize = "size")]
    enum Token<'h> {
        #[regex(let keyword = "if" | "else"; word!() & !keyword)]
        Name(&'h str),
        #[regex(r"(?<=\$)" digits, optimize = "speed")]
        Price(u32),
        #[regex(digits r"(?=\s*(%))", engine = "table")]
        Share(char),
        #[regex(r"\Q*\E\h", syntax = "pcre")]
        Star,
    }
    assert_eq!(Token::parse("iffy"), Ok(Token::Name("iffy")));
    assert_eq!(
        [fault(Token::parse("if")), fault(Token::parse("25")), fault(Token::parse("5%"))],
        [None, None, None]
    );
    assert!(Token::find_iter("* $25 7 5 %").flatten().eq([Token::Star, Token::Price(25), Token::Share('%')]));
}

#[test]
fn a_name_that_every_branch_has_is_no_option() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<month>[0-9]+)/(?<day>[0-9]+)|(?<day>[0-9]+)\.(?<month>[0-9]+)|(?<month>[0-9]+)")]
    struct Date {
        month: u8,
        day: Option<u8>,
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?|#([0-9]+)|([0-9]+)th)")]
    struct Rank(u8);

    assert_eq!(
        ["12/24", "24.12", "12"].map(Date::parse),
        [Some(24), Some(24), None].map(|day| Ok(Date { month: 12, day }))
    );
    assert_eq!(fault(Date::parse("1.256")), Some(("month", 2..5)));
    assert_eq!(["#4", "4th"].map(Rank::parse), [Ok(Rank(4)), Ok(Rank(4))]);
}

#[test]
fn a_pattern_may_be_polynomial() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"\b(?=\w*\d)\w+\b", linear = false)]
    struct Code<'h>(&'h str);
    assert!(Code::find_iter("ab a1 c 2d").flatten().eq([Code("a1"), Code("2d")]));
}

#[test]
fn a_search_start_holds_where_any_variant_ended() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Token {
        #[regex(r"\G([0-9]+)")]
        Number(u8),
        #[regex(r"\G\+")]
        Plus,
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"\Ga*")]
    struct Run<'h>(&'h str);

    assert!(Token::find_iter("1+23 +4").flatten().eq([Token::Number(1), Token::Plus, Token::Number(23)]));
    assert!(Run::find_iter("aba").flatten().eq([Run("a")]));
}

#[test]
fn a_line_reader_takes_a_derived_type() {
    let mut seen = Vec::new();
    let traffic = b"+CSQ: 2,0\r\n+CSQ: 256,0\nmore than sixteen bytes\n\xFF\n";
    LineReader::<16>::new().feed(traffic, |line| {
        seen.push((
            line.parse(&Reply::PARSER).map(|reply| reply == Reply::Signal(2, 0)),
            line.parse(&Peer::PARSER).err(),
        ));
    });
    let [no_match, too_long] = [LineError::NoMatch, LineError::TooLong];
    let not_text = (Err(no_match), Some(LineError::NotUtf8));
    assert_eq!(
        seen,
        [
            (Ok(true), Some(no_match)),
            (Err(no_match), Some(no_match)),
            (Err(too_long), Some(too_long)),
            not_text
        ]
    );
}
