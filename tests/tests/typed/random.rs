//! The derive against the regex crate and `parse` by hand. `REGEX_MACRO_SEED` and `REGEX_MACRO_BATCH` choose the batch.

#![allow(deprecated, reason = "a random pattern can look like a mistake")]

use std::net::Ipv4Addr;
use std::ops::Range;
use std::str::FromStr;

use regex_macro::{FromRegex, FromRegexError, Haystack};
use regex_macro_impl::language::{Loss, losers};
use regex_macro_impl::options::Optimize;
use regex_macro_impl::{syntax, typed};
use regex_macro_tests::generate::{Rng, haystack, seeds};
use regex_macro_tests::reference::{Reference, RegexCrate};
use regex_macro_tests::{Form, Groups};

/// A derived enum. Each variant has a field for each group, and a value is compared as `Debug` prints it.
struct Derived {
    seed: u64,
    form: Form,
    patterns: &'static [&'static str],
    /// What `parse` and `find_iter` give.
    read: fn(&[u8]) -> Values,
}

type Values = (Option<String>, Vec<String>);

macro_rules! derived {
    ($seed:literal, $form:ident, $patterns:expr, #[$settings:meta] $variants:tt) => {{
        #[derive(FromRegex, Debug)]
        #[$settings]
        #[expect(dead_code, reason = "only `Debug` reads the fields")]
        enum Value<'h> $variants
        Derived { seed: $seed, form: Form::$form, patterns: &$patterns, read: |bytes| read::<Value>(bytes) }
    }};
}

fn read<'h, T: FromRegex<'h> + std::fmt::Debug>(bytes: &'h [u8]) -> Values {
    let (haystack, show) = (T::Haystack::from_raw(bytes).unwrap(), |value: T| format!("{value:?}"));
    (T::parse(haystack).ok().map(show), T::find_iter(haystack).map(|value| show(value.unwrap())).collect())
}

/// The patterns of an enum, as the regex crate runs them.
struct Oracle(Vec<RegexCrate>);

/// The index of a pattern, and the groups of its match.
type Found = (usize, Groups);

impl Oracle {
    fn new(patterns: &[&str], form: Form) -> Self {
        Self(patterns.iter().map(|text| RegexCrate::new(text, form)).collect())
    }

    fn parse(&self, haystack: &[u8]) -> Option<Found> {
        self.0.iter().enumerate().find_map(|(rule, regex)| Some((rule, regex.full_captures(haystack)?)))
    }

    /// Asks every pattern again for each match.
    fn find_all(&self, haystack: &[u8]) -> Vec<Found> {
        let (mut all, mut next, mut last_end) = (Vec::new(), Some(0), None);
        while let Some(start) = next {
            let rules = self.0.iter().enumerate();
            let matches = rules.filter_map(|(rule, regex)| Some((rule, regex.captures_at(haystack, start)?)));
            let Some(found) = matches.min_by_key(|(_, groups)| groups[0].unwrap().0) else { break };
            let end = found.1[0].unwrap().1;
            if last_end.replace(end) == Some(end) {
                next = self.0[0].form().round_up(haystack, end + 1);
            } else {
                next = Some(end);
                all.push(found);
            }
        }
        all
    }
}

fn show(haystack: &[u8], (rule, groups): Found) -> String {
    let fields = groups.iter().skip(usize::from(groups.len() > 1));
    let fields: Vec<_> =
        fields.map(|group| format!("{:?}", group.map(|(start, end)| &haystack[start..end]))).collect();
    format!("V{rule}({})", fields.join(", "))
}

#[test]
fn random_enums_agree_with_the_regex_crate() {
    let (mut parsed, mut found) = (0, 0);
    for Derived { seed, form, patterns, read } in include!(concat!(env!("OUT_DIR"), "/typed.rs")) {
        let (oracle, rng) = (Oracle::new(patterns, form), &mut Rng::new(seed));
        let mut haystacks: Vec<_> =
            patterns.iter().flat_map(|text| haystack::around(rng, text, form, 20, 0)).collect();
        let joined = rng.several(10..=10, |rng| {
            rng.several(2..=4, |rng| &haystacks[rng.below(haystacks.len())][..]).concat()
        });
        haystacks.extend(joined);
        for haystack in &haystacks {
            let show = |found| show(haystack, found);
            let expected =
                (oracle.parse(haystack).map(show), oracle.find_all(haystack).into_iter().map(show).collect());
            assert_eq!(read(haystack), expected, "{patterns:?} on {}", haystack.escape_ascii());
            (parsed, found) = (parsed + usize::from(expected.0.is_some()), found + expected.1.len());
        }
    }
    assert!(parsed > 0 && found > parsed);
}

#[test]
fn fields_and_errors_agree_with_parse_by_hand() {
    regex_macro::define! { pattern = r"(?<host>[0-9.]+):(?<port>\d+)(?: (?<load>[-+0-9.e]*))?(?:/(?<tag>.+))?"; }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(pattern!())]
    struct Peer<'h> {
        host: Ipv4Addr,
        port: u16,
        load: Option<f32>,
        tag: Option<&'h str>,
    }
    #[derive(FromRegex)]
    #[regex(bytes, pattern!())]
    struct RawPeer<'h>(Ipv4Addr, u16, Option<f32>, Option<&'h str>);

    type Fault = Option<(&'static str, Range<usize>)>;
    fn field<T: FromStr>(groups: &regex::Captures, name: &'static str) -> Result<Option<T>, Fault> {
        groups
            .name(name)
            .map(|group| group.as_str().parse().map_err(|_| Some((name, group.range()))))
            .transpose()
    }
    fn by_hand(groups: Option<regex::Captures<'_>>) -> Result<Peer<'_>, Fault> {
        let groups = groups.ok_or(None)?;
        let (host, port) = (field(&groups, "host")?.unwrap(), field(&groups, "port")?.unwrap());
        Ok(Peer {
            host,
            port,
            load: field(&groups, "load")?,
            tag: groups.name("tag").map(|tag| tag.as_str()),
        })
    }
    let fault = |error: FromRegexError| error.field().zip(error.span());
    let [whole, search] =
        [concat!("^", pattern!(), "$"), pattern!()].map(|text| regex::Regex::new(text).unwrap());
    let pieces: [&[&str]; 4] = [
        &["10.0.0.1", "10.0.0.255", "10.0.0.256", "1.2", "x"],
        &[":0", ":65535", ":65536", ":007", ":٣", ":"],
        &["", "", " 0.5", " -1e3", " ", " 1.2.3"],
        &["", "", "/é", "/", "\n"],
    ];
    let mut outcomes = std::collections::HashSet::new();
    for seed in seeds(2_000) {
        let rng = &mut Rng::new(seed);
        let text = &rng.several(1..=2, |rng| pieces.map(|choices| rng.pick(choices)).concat()).join(";");
        let expected = by_hand(whole.captures(text));
        assert_eq!(Peer::parse(text).map_err(fault), expected, "{text:?}");
        let raw = RawPeer::parse(text.as_bytes()).map(|RawPeer(host, port, load, tag)| Peer {
            host,
            port,
            load,
            tag,
        });
        assert_eq!(
            raw.map_err(|error| error.span()),
            Peer::parse(text).map_err(|error| error.span()),
            "{text:?}"
        );
        let all = search.captures_iter(text).map(Some).map(by_hand);
        assert!(Peer::find_iter(text).map(|peer| peer.map_err(fault)).eq(all), "{text:?}");
        outcomes.insert(expected.map(drop).map_err(|fault| fault.map(|(name, _)| name)));
    }
    assert_eq!(outcomes.len(), 5, "a value, no match and each bad field: {outcomes:?}");
}

#[test]
fn a_pattern_is_refused_only_if_it_never_wins() {
    const PIECES: [&str; 14] = [
        "a",
        "a",
        "b",
        "-",
        "a?",
        "a+",
        "[ab]",
        "[ab]*",
        ".",
        "(?:a|b-)",
        "^",
        "$",
        r"(?-u:\b)",
        r"(?-u:\B)",
    ];
    let spell = |len: u32, number: usize| {
        (0..len).map(|place| b"ab-c"[number >> (2 * place) & 3]).collect::<Vec<_>>()
    };
    let haystacks: Vec<_> =
        (0..=4).flat_map(|len| (0..1 << (2 * len)).map(move |number| spell(len, number))).collect();
    let mut refused = 0;
    for seed in seeds(200) {
        let texts = Rng::new(seed).several(3..=3, |rng| rng.several(1..=2, |rng| rng.pick(&PIECES)).concat());
        let patterns: Vec<_> =
            texts.iter().map(|text| syntax::parse(text, Form::Str.into()).unwrap()).collect();
        for (loser, loss) in losers(&patterns) {
            let oracle = Oracle::new(&texts.iter().map(String::as_str).collect::<Vec<_>>(), Form::Str);
            let mut winners =
                haystacks.iter().flat_map(|text| oracle.find_all(text).into_iter().chain(oracle.parse(text)));
            assert!(winners.all(|(rule, _)| rule != loser), "{texts:?}: {loser} can win");
            assert!(matches!(loss, Loss::Shadowed { by, .. } if by < loser), "{texts:?}: {loss:?}");
            refused += 1;
        }
    }
    assert!(refused > 10);
}

#[test]
fn damaged_input_gives_impls_or_an_error() {
    const SOURCES: [&str; 2] = [
        r##"#[regex(bytes,crate=::k)] pub (crate) struct S < 'a , T : A < B > = C > ( # [regex( with = f )] T , & 'a [u8] ) where T : D ;"##,
        r##"#[regex( let d = "0" ; )] enum E { # [regex(d,engine="nfa")] A = 1 , # [regex("(?<x>.)")] B { pub x : Option < u8 > } }"##,
    ];
    let (mut accepted, mut refused) = (0, 0);
    for seed in seeds(1_000) {
        let rng = &mut Rng::new(seed);
        let mut words: Vec<_> = rng.pick(&SOURCES).split(' ').collect();
        for _ in 0..rng.within(1..=3) {
            let (place, word) = (rng.below(words.len()), rng.pick(&words));
            words[place] = rng.pick(&["", word]);
        }
        let source = words.join(" ");
        let Ok(tokens) = source.parse() else { continue };
        let expansion = typed::derive(tokens, Optimize::Speed).to_string();
        let is_error = expansion.contains("compile_error");
        assert!(is_error || expansion.contains("fn parse"), "{source}");
        *if is_error { &mut refused } else { &mut accepted } += 1;
    }
    assert!(accepted > 50 && refused > 50, "{accepted} and {refused}");
}
