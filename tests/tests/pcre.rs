//! Atomic groups, groups in look-around and `syntax = "pcre"`, against a backtracking engine.

use regex_macro::{assert_equivalent, bytes, regex, regex_set, regex_table};
use regex_macro_impl::compile::compile;
use regex_macro_impl::limits::Refusal;
use regex_macro_impl::options::{Engine, Optimize, Options};
use regex_macro_impl::syntax::{self, ErrorKind, Fragment, Haystack, Pattern, Reading, Syntax};
use regex_macro_tests::compare::Engines;
use regex_macro_tests::generate::{Rng, haystack, pcre, seeds};
use regex_macro_tests::load::Loaded;
use regex_macro_tests::reference::{Backtracking, IS_PCRE2};
use regex_macro_tests::{Form, corpus};

fn parse(text: &str, form: Form) -> Result<Pattern, syntax::Error> {
    syntax::parse_as(text, Reading::new(form.into(), Syntax::Pcre))
}

/// Compares the engine that `options` give with the reference.
fn check(pattern: &Pattern, form: Form, options: Options, haystacks: &[String]) -> Result<(), Refusal> {
    let text = &pattern.text;
    let ours = Loaded::new(&compile(pattern, options, &[])?, pattern.group_names.len() - 1);
    let [theirs, whole] =
        [text, &format!(r"\A(?:{text})\z")].map(|text| Backtracking::new(text, form).unwrap());
    for haystack in haystacks {
        let (bytes, context) =
            (haystack.as_bytes(), format!("{text:?} ({form:?}) on {haystack:?} with {options:?}"));
        for start in (0..=haystack.len().min(12)).filter(|&at| haystack.is_char_boundary(at)) {
            let found = ours.captures(bytes, start).map(|(span, groups)| [vec![Some(span)], groups].concat());
            assert_eq!(found, theirs.captures_at(haystack, start), "from {start}: {context}");
            assert_eq!(
                ours.find(bytes, start),
                found.and_then(|groups| groups[0]),
                "find from {start}: {context}"
            );
        }
        let all = ours
            .is_full_match(bytes)
            .then(|| [vec![Some((0, bytes.len()))], ours.groups(bytes, (0, bytes.len()))].concat());
        assert_eq!(all, whole.captures_at(haystack, 0), "whole: {context}");
    }
    Ok(())
}

#[test]
fn random_patterns_by_each_engine() {
    let (mut compared, mut refused) = (0, 0);
    for mut rng in seeds(600).map(Rng::new) {
        let (spellings, form) =
            (IS_PCRE2 && rng.one_in(2), if IS_PCRE2 && rng.one_in(4) { Form::Bytes } else { Form::Str });
        let text = pcre::any(&mut rng, spellings);
        if Backtracking::new(&text, form).is_none() {
            continue;
        }
        let pattern = match parse(&text, form) {
            Err(error) if *error.kind() == ErrorKind::OptionalGroupInLookAround => continue,
            pattern => pattern.unwrap_or_else(|error| panic!("{error}")),
        };
        let haystacks: Vec<_> = (0..20).map(|_| pcre::haystack(&mut rng, spellings)).collect();
        let auto = Options::default();
        let engines = [Engine::Auto, Engine::Backtrack, Engine::Nfa].map(|engine| Options { engine, ..auto });
        let mut all = engines.into_iter().chain([Options { optimize: Optimize::Size, ..auto }]);
        match all.try_for_each(|options| check(&pattern, form, options, &haystacks)) {
            Ok(()) => compared += 1,
            Err(Refusal::AtomicUnbounded | Refusal::ProbeInAtomic) => refused += 1,
            Err(refusal) => panic!("{text:?}: {refusal}"),
        }
    }
    assert!(compared > 400 && refused < compared / 4, "{compared} were compared and {refused} refused");
}

#[test]
fn every_grok_pattern() {
    let Some(table) = corpus("REAL_PATTERNS_DIR", "grok.tsv", "the test of grok's patterns") else { return };
    for (seed, (name, text)) in (0..).zip(table.lines().filter_map(|line| line.split_once('\t'))) {
        syntax::parse(text, Haystack::Str).unwrap_or_else(|error| panic!("{name}: {error}"));
        let pattern = parse(text, Form::Str).unwrap_or_else(|error| panic!("{name}: {error}"));
        // The inputs come from a pattern that the regex crate takes, in which a look-around is optional text.
        let plain = ["(?<!", "(?<=", "(?!", "(?="]
            .iter()
            .fold(text.replace("(?>", "(?:"), |text, opener| text.replace(opener, "(?:|"));
        let haystacks = haystack::around(&mut Rng::new(seed), &plain, Form::Str, 60, 0)
            .into_iter()
            .map(|text| String::from_utf8(text).unwrap());
        let haystacks: Vec<_> =
            haystacks.filter(|text| IS_PCRE2 || text.is_ascii() && !text.contains('\n')).collect();
        check(&pattern, Form::Str, Options::default(), &haystacks)
            .unwrap_or_else(|refusal| panic!("{name}: {refusal}"));
    }
}

#[test]
fn what_pcre_gives() {
    assert!(
        regex!(r"\p{N}{1,3}+", syntax = "pcre")
            .find_iter("1234567")
            .map(|found| found.as_str())
            .eq(["123", "456", "7"])
    );
    assert!(!regex!("a++a", syntax = "pcre").is_match("aa"));
    assert_eq!(regex!("(?>.*?a)b").find("aab").unwrap().range(), 1..3);
    assert!(regex!(r"a\v", syntax = "pcre").is_match("a\n"));
    assert_eq!(regex!(r"\<a\>", syntax = "pcre").find("<a>").unwrap().as_str(), "<a>");
    let groups = regex!(r"(?=(\w\w))\w").captures("abc").unwrap();
    assert_eq!((groups.get_match().range(), groups.get(1).unwrap().range()), (0..1, 0..2));
    assert_eq!(&regex!(r"(?<=(\$|EUR ))[0-9]+").captures("EUR 5").unwrap()[1], "EUR ");
    assert_eq!(&regex!(r"\w+(?=\s*([(=]))").captures("f  (").unwrap()[1], "(");
    // The choice is settled only after the body has ended.
    assert!(regex!("(?>(a+)b|(a+))[ac]").captures("aaba aa aac").is_some_and(|groups| &groups[0] == "aaba"));
    assert_eq!(regex!("(?>a+b|a+)[abc]").find("aab aac").unwrap().as_str(), "aac");
    assert!(regex!(r"^a{,2}{\Q.*\E(?#note)(?'n'[[&&])\101$", syntax = "pcre").is_match("aa{.*&A\n"));
    assert!(bytes::regex!(r"^\xE9\h\w$", syntax = "pcre").is_match(b"\xE9\xA0x"));
}

#[test]
fn the_option_serves_every_macro() {
    assert!(regex_set![r"\h", r"a++a", syntax = "pcre"].matches("aa ").iter().eq([0]));
    assert_eq!(regex_table![r"a++a", r"\Qa\E", syntax = "pcre"].find("aa").unwrap().0, 1);
    assert_equivalent!(r"a*+b?+", "a*b?", syntax = "pcre");
    regex! {
        let blank = r"\h+";
        struct Pcre = blank "a", syntax = "pcre";
        struct Plain = r"\v";
    }
    assert!(Pcre.is_full_match("\ta") && !Plain.is_match("\n"));

    #[derive(regex_macro::Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\h+", syntax = "pcre")]
    enum Token {
        #[regex(r"\d{1,3}+")]
        Digits,
    }
    assert_eq!(Token::lexer("1234 5").count(), 3);
}

#[test]
fn errors_name_what_they_refuse() {
    for (text, words, at) in [
        (r"\h(a)\1", "back-reference", 5),
        (r"a(?R)", "recursion", 1),
        (r"(?1)", "recursion", 0),
        (r"(a)?(?(1)b)", "conditional", 4),
        (r"a(*SKIP)", "VERB", 1),
        (r"(*pla:a)", "opens with a word", 0),
        (r"\h\p{Nonsense}", "unknown Unicode property", 2),
        (r"\h[b-a]", "range", 2),
        (r"\h(a", "unclosed group", 2),
    ] {
        let error = parse(text, Form::Str).unwrap_err();
        assert!(error.to_string().contains(words) && error.span().start == at, "{error}");
    }
    for text in [r"\h", r"\Qa", "a{,2}", "a{", "[[]", "(?#a)", r"\Z"] {
        assert!(
            syntax::parse(text, Haystack::Str).unwrap_err().to_string().contains(r#"syntax = "pcre""#),
            "{text}"
        );
    }
    assert_eq!(
        compile(&parse("(?>.*a)b", Form::Str).unwrap(), Options::default(), &[]).unwrap_err(),
        Refusal::AtomicUnbounded
    );
}

#[test]
fn two_readings_are_warned_of() {
    let warnings =
        |text| Fragment::parse(text, Reading::new(Haystack::Str, Syntax::Regex)).unwrap().warnings.len();
    for text in [
        "a++",
        r"\p{N}{1,3}+",
        "(?:ab)?+",
        r"(?=a)\v",
        r"(?>a)\<",
        "(?!b)[a&&b]",
        "(?=a)[a[b]]",
        "(?x)(?=a)[a b]",
        "(?<=a)$",
    ] {
        assert_eq!(warnings(text), 1, "{text}");
    }
    for text in [r"\p{L}+", r"\++", "(?:a+)+", r"\v\<[a&&b]$", r"(?=a)\z", "(?m)(?=a)$", "(?=a)[[a-z]&&[^b]]"]
    {
        assert_eq!(warnings(text), 0, "{text}");
    }
}

#[test]
fn pre_tokenisers_give_the_pieces_of_fancy_regex() {
    let tokenisers: [&regex_macro::Regex; 2] = [
        regex!(
            r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
            syntax = "pcre"
        ),
        regex!(concat!(
            r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
            r"|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
            r"|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
        )),
    ];
    let languages = ["amh", "arb", "ben", "cmn", "ell", "heb", "hin", "hye", "jpn", "kor", "tam", "tha"];
    let foreign = languages
        .iter()
        .map_while(|name| corpus("UDHR_DIR", &format!("{name}.txt"), "the test in other scripts"));
    let own =
        [include_str!("../../README.md"), include_str!("tables.rs"), "I'LL pay 1234567 € \r\n\n  x  \n"];
    for text in own.map(String::from).into_iter().chain(foreign) {
        for ours in tokenisers {
            let theirs = fancy_regex::Regex::new(ours.as_str()).unwrap();
            let expected: Vec<_> =
                theirs.find_iter(text.as_str()).map(|piece| piece.unwrap().as_str()).collect();
            assert_eq!(ours.find_iter(&text).map(|piece| piece.as_str()).collect::<Vec<_>>(), expected);
        }
    }
}
