//! Patterns put together from the standard macros and from `define!`, and patterns held by value.

use std::sync::{LazyLock, OnceLock};

use regex_macro::{Lexer, assert_equivalent, define, owned, regex, regex_set, regex_table};

mod net {
    regex_macro::define! {
        /// One of four.
        pub byte = "[0-9]{1,3}";
        pub(crate) address = byte!() (r"\." byte){3};
        pub(crate) port = concat!(":", digits!());
        digits = "[0-9]+";
    }
}

mod other {
    // It names a definition that its users have not imported, and has the name of another.
    regex_macro::define! { pub byte = "<" crate::net::byte!() ">"; }
}

define! {
    #[cfg(any())]
    sign = "never";
    #[cfg(all())]
    sign = "[+-]";
}

define! {
    number = sign!()? "[0-9]";
    open = "(";
}

#[test]
fn the_standard_macros() {
    assert_eq!(
        regex!(concat!("a{", 2, ',', 0x3, "}", true, concat!("|", stringify!(b)), -1.5)).as_str(),
        "a{2,3}true|b-1.5"
    );
    assert!(regex!(std::concat!("a", "|b") + ::core::stringify!(c)).is_full_match("abc"));
    assert_eq!(regex!(include_str!("files/verbose.re")).captures("in 2026").unwrap().groups().year, "2026");
    assert!(
        regex!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/verbose.re")))
            .as_str()
            .starts_with("(?x)")
    );
    // With a `let` of that name, it is still a definition and a complement.
    assert!(regex!(let concat = "a"; concat!("b")).is_full_match("ac"));
    macro_rules! anchored {
        ($pattern:expr) => {
            regex!(concat!("^", $pattern, "$"))
        };
    }
    assert_eq!(anchored!(concat!("a", "+")).as_str(), "^a+$");
}

#[test]
#[rustfmt::skip]
fn stringify_keeps_the_spacing() {
    macro_rules! assert_as_std {
        ($($call:tt)*) => { assert_eq!(regex!($($call)*).as_str(), $($call)*) };
    }
    macro_rules! with_fragment {
        ($part:expr) => {
            assert_as_std!(stringify!($part|c))
        };
    }
    assert_eq!(regex!(stringify!(a-b)).as_str(), "a-b");
    assert_as_std!(stringify!(a - b));
    assert_as_std!(stringify!([a-z]+(b|c)*.d{2,3}));
    assert_as_std!(concat!("^", stringify!(a.b), stringify!(c ,d)));
    with_fragment!(a-b);
    define! { range = concat!(stringify!([a-c]), "+"); }
    assert_eq!(range!(), "[a-c]+");
}

#[test]
fn a_path_given_to_another_crates_macro_starts_here() {
    let (pattern, set, text) = caller_2024::from_files!("files/verbose.re", "plain.txt");
    assert_eq!(pattern.as_str(), text.trim_start_matches('\u{FEFF}'));
    assert_eq!(set.patterns(), regex_set![include_lines!("files/plain.txt")].patterns());
}

#[test]
fn shared_definitions() {
    use net::address;
    assert!(regex!(address!() net::port!()?).is_full_match("10.0.0.1:80"));
    assert!(regex!(other::byte!() net::byte!()).is_full_match("<1>2"));
    assert!(regex!(number!()+).is_full_match("+1-23"));
    assert_eq!(&regex!(concat!(open!(), net::byte!(), ")%")).captures("at 50%").unwrap()[1], "50");
    assert!(regex!(caller_2024::word!() "!").is_full_match("hi!"));
    assert_eq!((net::port!(), regex!(net::port!()).as_str()), (":[0-9]+", ":[0-9]+"));
    assert!(regex_set![address!(), number!()].matches("7").iter().eq([1]));
    assert_eq!(regex_table![address!(), number!()].find("1.2.3.4").unwrap().0, 0);
    assert_equivalent!(net::byte!(), "[0-9][0-9]?[0-9]?");
    regex! { struct Host = "(?<host>)" address!(); }
    assert!(Host.is_match("1.2.3.4"));

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = concat!(" ", "+"), subpattern ip = address!())]
    enum Token {
        #[regex(ip net::port!())]
        Socket,
        #[regex(number!(), |_| if true { Some(()) } else { unreachable!() })]
        Number,
        #[token(open!())]
        Open,
    }
    assert!(Token::lexer("1.2.3.4:5 -1 (").flatten().eq([Token::Socket, Token::Number, Token::Open]));
}

#[test]
fn by_value() {
    use owned::{Captures, Regex, RegexSet, regex, regex_set};
    const WORD: Regex = regex!(r"(?<word>\w+)");
    static LAZY: LazyLock<Regex> = LazyLock::new(|| regex!("a+"));
    static ONCE: OnceLock<owned::bytes::Regex> = OnceLock::new();
    static SET: RegexSet = regex_set!["a", "b"];
    lazy_static::lazy_static! {
        static ref PAIRS: Vec<(Regex, &'static str)> = vec![(regex!("a"), "A"), (regex!("(?<n>b)"), "B")];
    }
    #[derive(Clone, Copy, Debug)]
    struct Holder(Regex, RegexSet);
    fn is_shareable(
        _: impl Send + Sync + Copy + std::fmt::Display + std::panic::UnwindSafe + std::panic::RefUnwindSafe,
    ) {
    }

    let groups: Captures = WORD.captures("- hi").unwrap();
    let mut text = String::new();
    Captures::expand(&groups, "$word!", &mut text);
    assert_eq!(text, "hi!");
    let erased: &regex_macro::Regex = &*LAZY;
    assert!(erased.is_match("a") && Regex::is_match(&LAZY, "a") && Regex::from(erased).is_match("a"));
    assert!(ONCE.get_or_init(|| owned::bytes::regex!(b"\xFF")).is_match(b"\xFF"));
    assert_eq!(
        PAIRS.iter().fold("ab".to_owned(), |text, (from, to)| from.replace_all(&text, *to).into()),
        "AB"
    );
    let holder = Holder(*LAZY, SET);
    assert_eq!(
        format!("{holder:?} {} {}", holder.0, holder.1),
        "Holder(Regex(\"a+\"), RegexSet([\"a\", \"b\"])) a+ a\nb"
    );
    is_shareable(WORD);
    is_shareable(SET);
}
