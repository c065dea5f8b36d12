//! Atomic groups, groups in look-around and `syntax = "pcre"`, against a backtracking engine.

mod regular;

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

/// Whether `text` gets the warning about an empty round.
fn warns_of_empty_round(text: &str, form: Form) -> bool {
    let fragment = Fragment::parse(text, Reading::new(form.into(), Syntax::Pcre)).unwrap();
    fragment.warnings.iter().any(|warning| *warning.kind() == ErrorKind::EmptyRound)
}

/// Compares each pattern that both sides take and that gets no warning. Gives the number of those.
#[cfg(feature = "pcre2")]
fn compare_unless_warned(count: u64, generate: fn(&mut Rng) -> String, spellings: bool) -> usize {
    let is_compared = |rng: &mut Rng| {
        let (text, form) = (generate(rng), if rng.one_in(3) { Form::Bytes } else { Form::Str });
        // A `\Q` or a comment that is left open would swallow the end of the anchored pattern.
        let is_taken =
            [&text, &format!("(?:{text})")].iter().all(|text| Backtracking::new(text, form).is_some());
        let Some(pattern) = parse(&text, form).ok().filter(|_| is_taken) else { return false };
        // Nested loops take PCRE2 exponential time, so the texts are short.
        let haystacks: Vec<String> =
            (0..30).map(|_| pcre::haystack(rng, spellings).chars().take(4).collect()).collect();
        !warns_of_empty_round(&text, form) && check(&pattern, form, Options::default(), &haystacks).is_ok()
    };
    seeds(count).map(Rng::new).map(|mut rng| is_compared(&mut rng)).filter(|&compared| compared).count()
}

#[test]
#[cfg(feature = "pcre2")]
fn jumbled_signs_are_read_as_pcre2_reads_them() {
    assert!(compare_unless_warned(2000, pcre::jumble, true) > 600);
}

#[test]
#[cfg(feature = "pcre2")]
fn a_loop_without_a_warning_agrees_with_pcre2() {
    assert!(compare_unless_warned(1500, pcre::with_empty_rounds, false) > 600);
}

#[test]
fn an_empty_round_is_warned_of_where_it_matters() {
    for (text, haystack) in [
        (r#""((?:[^"]*|"")*)""#, r#""a""b""#),
        ("(a*)*", "a"),
        ("(?:a|(b?))+c", "ac"),
        ("(?:.??)*b", "abb"),
        ("(?:a*|b)*+c", "abc"),
        ("(?=((?:a*|b)*))", "ab"),
        ("(a?b??)*?c", "abc"),
    ] {
        assert!(warns_of_empty_round(text, Form::Str), "{text}");
        if IS_PCRE2 {
            let pattern = parse(text, Form::Str).unwrap();
            let Ok(plan) = compile(&pattern, Options::default(), &[]) else { continue };
            let ours = Loaded::new(&plan, pattern.group_names.len() - 1).captures(haystack.as_bytes(), 0);
            let ours = ours.map(|(span, groups)| [vec![Some(span)], groups].concat());
            assert_ne!(ours, Backtracking::new(text, Form::Str).unwrap().captures_at(haystack, 0), "{text}");
        }
    }
    for text in [
        r"(?:\s*)*",
        "(?:a?b?)+",
        "(?:a|b*)*",
        "((?:a*|b)*)c",
        "^(?:a*|b)*$",
        "(a*)*?b",
        "(?:(a)?)*",
        "(a*){0,3}",
        "(^|,)+",
        "(a*|b)*?b",
        "(?>|a)*a",
        "(?:(a)*+b?)+",
        "(?:a?.*?)*b",
        "(?=(?:a*|b)*)",
        r#""((?:[^"]+|"")*)""#,
    ] {
        assert!(!warns_of_empty_round(text, Form::Str), "{text}");
    }
}

#[test]
fn corners_of_the_syntax() {
    let (text, bytes) = (Form::Str, Form::Bytes);
    /// The groups that PCRE2 gives, group 0 first.
    type Groups = [Option<(usize, usize)>];
    let cases: &[(&str, Form, &str, &Groups)] = &[
        (r"\p{Common}", text, "·", &[Some((0, 2))]),
        (r"\p{scx=Common}\p{Latin}", text, "··", &[Some((0, 4))]),
        (r"\p{Inherited}", text, "\u{301}", &[Some((0, 2))]),
        (r"\p{sc=Latin}", text, "·", &[]),
        (r"[^\p{Cs}]", text, "a", &[Some((0, 1))]),
        (r"(?xx)[ ^a]|[\E^a]|[\Q\E^a]", text, "a^", &[Some((1, 2))]),
        (r"[\Q^\Ea]", text, "ba", &[Some((1, 2))]),
        ("(?<=(?:(a)|(aa)))b", text, "aab", &[Some((2, 3)), None, Some((0, 2))]),
        ("(?<=(?:(a)|(aa))|c)b", text, "aab", &[Some((2, 3)), None, Some((0, 2))]),
        ("(?<=(a)|(aa))b", text, "aab", &[Some((2, 3)), Some((1, 2)), None]),
        ("(?<=(..)|(.))b", text, "€b", &[Some((3, 4)), None, Some((0, 3))]),
        ("(?<=(?>(.)|(..)))b", text, "€€b", &[Some((6, 7)), Some((3, 6)), None]),
        (r"(?<=(é?))\z", text, "a", &[Some((1, 1)), Some((1, 1))]),
        (r"(?U)\R", text, "\r\n", &[Some((0, 2))]),
        (r"\N{ U+41 }\N{2}", text, "Abc", &[Some((0, 3))]),
        (r"(?i)\p{Lowercase}", bytes, "Aa", &[Some((1, 2))]),
        (r"(?i)[\p{Lowercase}b]+", bytes, "ABa", &[Some((1, 3))]),
        ("(?xxx)[a b]", text, " ", &[]),
        ("(?xx)(?x)[a b]", text, " ", &[Some((0, 1))]),
        ("[[:<:]]?b", text, "ab", &[]),
        ("a[[:<:]]?", text, "a", &[Some((0, 1))]),
        (r"\w+(?=\s*(?:;|$))", text, "a b \n", &[Some((2, 3))]),
        (r"\w+(?=\s*(;|$))", text, "a b\n", &[Some((2, 3)), Some((4, 4))]),
        (r"(?>a*\R|a*)b", text, "a\r\nb", &[Some((0, 4))]),
    ];
    for &(text, form, haystack, expected) in cases {
        let pattern = parse(text, form).unwrap();
        let plan =
            compile(&pattern, Options::default(), &[]).unwrap_or_else(|refusal| panic!("{text}: {refusal}"));
        let found = Loaded::new(&plan, pattern.group_names.len() - 1).captures(haystack.as_bytes(), 0);
        let groups = found.map_or(Vec::new(), |(span, groups)| [vec![Some(span)], groups].concat());
        assert_eq!(groups, expected, "{text}");
        if IS_PCRE2 {
            let theirs = Backtracking::new(text, form).unwrap().captures_at(haystack, 0);
            assert_eq!(theirs.unwrap_or_default(), expected, "PCRE2 on {text}");
        }
    }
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
        (r"a(*SKIP)", "verb that steers backtracking", 1),
        (r"a[:alpha:]", "`[[:alpha:]]`", 1),
        (r"[[.a.]]", "collating element", 1),
        (r"[a[=a=]]", "equivalence class", 2),
        (r"[=a=]", "equivalence class", 0),
        (r"[[:a[b:]]", "POSIX class", 1),
        (r"a\N{name}", "by its name", 1),
        (r"(?[a])", "extended class", 0),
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
