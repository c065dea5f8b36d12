//! `linear = false`, `\G`, one name in several branches, and `(?|…)`.

mod random;

use regex_macro::{Lexer, Regex, assert_equivalent, bytes, regex, regex_set, regex_table};

fn all<'h>(regex: &Regex, haystack: &'h str) -> Vec<&'h str> {
    let found: Vec<_> = regex.find_iter(haystack).map(|found| found.as_str()).collect();
    assert!(regex.captures_iter(haystack).map(|caps| caps.get_match().as_str()).eq(found.clone()));
    found
}

#[test]
fn any_look_around_and_atomic_group() {
    assert_eq!(all(regex!(r"\b(?=\w*\d)\w+\b", linear = false), "ab a1b 2"), ["a1b", "2"]);
    assert_eq!(&regex!(r"(?<=(\w+)=)\d+", linear = false).captures("é wé=12").unwrap()[1], "wé");
    assert_eq!(all(regex!(r"(?:\w+\.)*+\w+", syntax = "pcre", linear = false), "a.b.c d."), ["a.b.c"]);
    // No guards can say where this group ends, so its DFA does.
    assert_eq!(all(regex!(r"(?>(?:a*b*)*c|a)b", linear = false), "abcb ab abc"), ["abcb", "ab"]);
    assert_eq!(all(regex!(r"(?>(?:a*(?=bb)b?)*|c)b", linear = false), "abbb cb"), ["abbb", "b"]);
    assert_eq!(all(regex!(r"(?>(?:a|ab){0,99}(?=bc)b)c", linear = false), "ababc abab"), ["ababc"]);
    regex! {
        let call = r"\w+(?= *\()";
        struct Anywhere = call " *.", linear = false;
        struct AtTheEnd = call;
    }
    const { assert!(Anywhere.is_match_const("f (") && !AtTheEnd.is_match_const("f )")) };
    assert!(regex_set!("a(?=b*c)", "(?<=x+)b", linear = false).matches("abbc").iter().eq([0]));
    assert_equivalent!("a(?=.*c).+", "a.*c.*", linear = false);
}

#[test]
fn what_is_linear_needs_no_option() {
    let page = regex!(r"^https?://example\.org/(?![0-9]+(?:\z|/))([^/]+)");
    assert_eq!(&page.captures("http://example.org/12a/b").unwrap()[1], "12a");
    assert!(!page.is_match("https://example.org/12/b"));
    assert!(regex!(r"^a?(?!\w*x)\w+|-").find_iter("ab -").map(|found| found.as_str()).eq(["ab", "-"]));
    let line_end = regex!(r"(?>\s{0,20}\R)", syntax = "pcre");
    assert_eq!(all(line_end, "a \n\u{2003}\r\n b"), [" \n\u{2003}\r\n"]);
}

#[test]
fn a_search_start_holds_where_the_search_began() {
    let word = regex!(r"\G\s*\b(\w+)");
    assert_eq!(&word.captures_at("ab cd", 2).unwrap()[1], "cd");
    assert_eq!((word.find_at("ab cd", 1), word.find("-ab")), (None, None));
    assert_eq!(word.shortest_match_at("ab cd", 2), Some(5));
    assert_eq!(all(word, "a b, c"), ["a", " b"]);
    assert_eq!(regex!(r"\G ").replace_all("  a b", "_"), "__a b");
    assert!(regex!(r"\G\w,").split("a,b,cc,d,").eq(["", "", "cc,d,"]));
    assert_eq!(regex!(r"\G\w+(?= *\()").find_at("- f (", 2).unwrap().range(), 2..3);
    assert_eq!(bytes::regex!(r"(?-u)\Ga|\xA9").find("é".as_bytes()).unwrap().range(), 1..2);
    regex! { struct First = r"\Ga|b"; }
    const { assert!(First.is_match_const("-b") && !First.is_match_const("-a") && First.is_full_match_const("a")) };
    assert_equivalent!(r"\Ga", "a");
    assert!(regex_table!(r"\Gb", "b").get(0).unwrap().is_match_at("ab", 1));
}

#[test]
fn an_empty_match_does_not_carry_a_search_start_over_a_gap() {
    assert_eq!(all(regex!(r"\G\d*"), "12,34"), ["12"]);
    assert_eq!(all(regex!(r"\G\d*"), ",34"), [""]);
    assert_eq!(regex!(r"\G(\d*)|([a-z])").replace_all("1,2x3", "<$1|$2>"), "<1|>,2<|x><3|>");
}

#[test]
fn groups_come_from_the_reading_that_matched() {
    let either = regex!(r"\G(?<here>a+)|(?<later>a+)");
    assert_eq!(either.captures_at("-a", 1).unwrap().groups().here, Some("a"));
    assert_eq!(either.captures("-a").unwrap().groups().later, Some("a"));
    // These are more groups than a `Captures` stores inline.
    let many =
        regex!(concat!(r"\G", "(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(a?)(b+)"));
    assert_eq!(&many.captures_at("-abb", 1).unwrap()[18], "bb");
}

#[test]
fn a_name_gives_the_group_that_took_part() {
    let date = regex!(r"(?<y>\d{4})-(?<m>\d\d)(?<day>-\d\d)?|(?<m>\d\d)/(?<y>\d{4})");
    for text in ["2026-12", "12/2026"] {
        let caps = date.captures(text).unwrap();
        assert_eq!((caps.groups().y, caps.groups().m, caps.groups().day), ("2026", "12", None));
        assert_eq!((&caps["y"], date.replace(text, "$m.$y").as_ref()), ("2026", "12.2026"));
    }
    assert!(date.capture_names().flatten().eq(["y", "m", "day", "m", "y"]));
    assert_eq!(regex!("(?<n>a)" | "(?<n>b)" | "c").captures("b").unwrap().groups().n, Some("b"));
    let reset = regex!(r#"(?|'(?<text>[^']*)'|"([^"]*)")(!)"#, syntax = "pcre").captures(r#""a"!"#).unwrap();
    assert_eq!((reset.groups().text, reset.extract().1), ("a", ["a", "!"]));
    assert_eq!(regex!("(?>(?<n>a){1,3})").captures("aa").unwrap().groups().n, Some("a"));

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<(?<tag>a+)>|(?<tag>b+)!")]
        Tag { tag: &'s str },
    }
    assert!(Token::lexer("<a>bb!").eq(["a", "bb"].map(|tag| Ok(Token::Tag { tag }))));
}
