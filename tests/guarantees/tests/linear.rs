//! Ten times the input costs about ten times the work: for a search, `captures`, a token and a pass of a set.

use regex_macro_guarantees::generate::rules::{self, RuleSet};
use regex_macro_guarantees::generate::{
    Form, Rng, fields, haystack, look_around, pattern, pcre, seeds, strategy,
};
use regex_macro_guarantees::load::{Engines, Loaded, LoadedLexer, LoadedSet, LoadedTable};
use regex_macro_guarantees::work;
use regex_macro_impl::compile::{compile, compile_set, compile_table};
use regex_macro_impl::input::lexer::{self, Flavour};
use regex_macro_impl::optimization::Optimization;
use regex_macro_impl::options::{Engine, Optimize, Options};
use regex_macro_impl::syntax::{self, Haystack, Reading, Syntax};

/// The bytes of the inputs. A search begins with credit, and changes engines when that is spent, so any one step up may
/// come to a dearer engine. A square shows in the last step, whatever happened in the first.
const LENGTHS: [usize; 3] = [200, 2_000, 20_000];
/// If the last step does cost too much, it may be the one that changed engines. The step to this length then decides.
const LONGEST: usize = 200_000;

/// With this much work a byte, a longer input is not tried, which could take hours.
const BEYOND_ANY_ENGINE: u64 = 2_000;

/// An input of any size: an idle stretch, a long run of one piece, and an end.
#[derive(Debug)]
struct Hostile {
    idle: &'static str,
    head: String,
    piece: String,
    tail: String,
}

impl Hostile {
    /// Cuts its parts out of `samples`, so that the run is a near miss at every offset.
    fn new(rng: &mut Rng, samples: &[String]) -> Self {
        let sample: Vec<char> = samples[rng.below(samples.len())].chars().collect();
        let start = rng.below(sample.len() + 1);
        let end = if rng.one_in(2) { start + 1 } else { rng.within(start..=sample.len()) }.min(sample.len());
        let mut part = |range: std::ops::Range<usize>| {
            if rng.one_in(2) { sample[range].iter().collect() } else { String::new() }
        };
        let (head, tail) = (part(0..start), part(end..sample.len().saturating_sub(1).max(end)));
        let piece = if start == end { "a".to_owned() } else { sample[start..end].iter().collect() };
        Self { idle: rng.pick(&["", "", " ", "\n"]), head, piece, tail }
    }

    fn input(&self, len: usize) -> Vec<u8> {
        let Self { idle, head, piece, tail } = self;
        [idle.repeat(len), head.clone(), piece.repeat(len / piece.len() + 1), tail.clone()].concat().into()
    }
}

#[track_caller]
fn assert_linear<T>(what: &str, input: impl Fn(usize) -> Vec<u8>, run: impl Fn(&[u8]) -> T) {
    let work_at = |len| {
        let input = input(len);
        work::of(|| run(&input))
    };
    let mut works = Vec::new();
    for len in LENGTHS.into_iter().chain([LONGEST]) {
        // A pass over the input is always fair, even if the shorter one was settled by its length.
        let allowed = works.last().map_or(u64::MAX, |shorter| 12 * shorter + 2 * len as u64);
        let work = work_at(len);
        works.push(work);
        if work <= allowed && works.len() >= LENGTHS.len() {
            return;
        } else if work > allowed && work > BEYOND_ANY_ENGINE * len as u64 {
            break;
        }
    }
    panic!("{what}: the work grows as {works:?}");
}

#[test]
#[should_panic = "the work grows"]
fn a_square_that_begins_late_is_seen() {
    let engines = bytes("[ab]*[cd]", Engine::Table);
    let search_again =
        |input: &[u8]| (0..input.len().div_ceil(2_000)).for_each(|_| _ = engines.find(input, 0));
    assert_linear("searching again for each 2 kB", |len| vec![b'a'; len], search_again);
}

#[track_caller]
fn assert_engines(what: &str, engines: &Loaded, input: impl Fn(usize) -> Vec<u8>) {
    assert_linear(&format!("find of {what}"), &input, |input| engines.find(input, 0));
    assert_linear(&format!("is_match of {what}"), &input, |input| {
        engines.is_match(input, 1.min(input.len()) * usize::from(input[0].is_ascii()))
    });
    assert_linear(&format!("captures of {what}"), &input, |input| engines.captures(input, 0));
    assert_linear(&format!("is_full_match of {what}"), &input, |input| engines.is_full_match(input));
}

fn load(text: &str, reading: Reading, options: Options) -> Option<Loaded> {
    let pattern = syntax::parse_as(text, reading).ok()?;
    Some(Loaded::new(&compile(&pattern, options, &[]).ok()?, pattern.group_names.len() - 1))
}

fn options(rng: &mut Rng) -> Options {
    let auto = Options::default();
    match rng.below(8) {
        0 | 1 => Options { engine: Engine::Backtrack, ..auto },
        2 => Options { engine: Engine::Nfa, ..auto },
        3 => Options { optimize: Optimize::Size, ..auto },
        4 => Options { state_limit: Some(rng.within(2..=20)), ..auto },
        _ => auto,
    }
}

/// A pattern of the regex crate's, and some strings near its language.
fn ordinary(rng: &mut Rng) -> (String, Vec<String>) {
    let text = rng.pick(&[pattern::any, strategy::any, fields::any])(rng, Form::Str);
    let samples = haystack::around(rng, &text, Form::Str, 8, 0);
    (text, samples.into_iter().map(|sample| String::from_utf8(sample).unwrap()).collect())
}

#[test]
fn random_patterns() {
    let mut checked = 0;
    for mut rng in seeds(240).map(Rng::new) {
        let rng = &mut rng;
        let ((text, samples), syntax) = match rng.below(4) {
            0 => (
                (look_around::any(rng).pattern(), ["aab ab", "ba\nbbé", "a b"].map(String::from).into()),
                Syntax::Regex,
            ),
            1 => ((pcre::any(rng, true), rng.several(8..=8, |rng| pcre::haystack(rng, true))), Syntax::Pcre),
            _ => (ordinary(rng), Syntax::Regex),
        };
        // A last part that is never there makes each start fail late.
        let text = if rng.one_in(2) { format!("(?:{text}(?x)\n)[#%]") } else { text };
        let options = options(rng);
        let Some(engines) = load(&text, Reading::new(Haystack::Str, syntax), options) else { continue };
        for hostile in rng.several(2..=2, |rng| Hostile::new(rng, &samples)) {
            assert_engines(&format!("{text:?} with {options:?} on {hostile:?}"), &engines, |len| {
                hostile.input(len)
            });
        }
        checked += 1;
    }
    assert!(checked > 150, "only {checked} patterns were built");
}

#[test]
fn random_sets_and_tables() {
    for mut rng in seeds(10).map(Rng::new) {
        let (texts, samples): (Vec<_>, Vec<_>) = rng.several(2..=10, ordinary).into_iter().unzip();
        let patterns: Vec<_> = texts.iter().map(|text| syntax::parse(text, Haystack::Str).unwrap()).collect();
        let options = options(&mut rng);
        let set = LoadedSet::new(&compile_set(&patterns, Haystack::Str, options, &[]).unwrap());
        let table =
            LoadedTable::new(&compile_table(&patterns, Haystack::Str, options, &[]).unwrap(), &patterns);
        for hostile in rng.several(2..=2, |rng| Hostile::new(rng, &samples.concat())) {
            let what = format!("{texts:?} with {options:?} on {hostile:?}");
            assert_linear(
                &what,
                |len| hostile.input(len),
                |input| (set.matches(input, 0), set.find(input, 0)),
            );
            assert_linear(&what, |len| hostile.input(len), |input| table.captures(input));
        }
    }
}

fn scanner(source: &str) -> Option<LoadedLexer> {
    let (header, grammar) =
        lexer::parse(Flavour::Own, source.parse().unwrap(), Optimize::Speed, &Default::default()).ok()?;
    let grammar = grammar.ok()?;
    Some(LoadedLexer::new(
        &regex_macro_impl::lexer::compile(&grammar.rules, header.context.haystack, grammar.options).ok()?,
    ))
}

#[test]
fn random_scanners() {
    let mut checked = 0;
    for seed in seeds(150) {
        let (source, rng) = (RuleSet::new(seed).source(), &mut Rng::new(seed));
        let Some(scanner) = scanner(&source) else { continue };
        let samples = rng.several(4..=4, rules::input);
        for hostile in rng.several(3..=3, |rng| Hostile::new(rng, &samples)) {
            let token = |input: &[u8]| scanner.automaton.longest(input, 0);
            assert_linear(&format!("{source} on {hostile:?}"), |len| hostile.input(len), token);
        }
        checked += 1;
    }
    assert!(checked > 20, "only {checked} scanners were built");
}

fn bytes(text: &str, engine: Engine) -> Loaded {
    load(text, Reading::new(Haystack::Bytes, Syntax::Regex), Options { engine, ..Options::default() })
        .unwrap()
}

#[test]
#[ignore = "slow, so left to `.ci/run`"]
fn slow_known_traps() {
    type Input = fn(usize) -> String;
    let traps: [(&str, Input); 13] = [
        (r"(?-u)(.*?),(.*) (.*?);", |n| ", ".repeat(n / 2)),
        (r"(?-u)([ab]*?b[ab]*),[cd]", |n| "a".repeat(n) + "b,"),
        (r"(?-u)^((?:a,)*)a,[cd]", |n| "a,".repeat(n / 2)),
        (r"(?-u)(a)(?:,[ab]+)*[cd]", |n| "a,".repeat(n / 2)),
        (r"(?m)[ab]a*\n^(?=(?:yz)*x)y", |n| {
            " ".repeat(n) + &"a".repeat(2 * n.isqrt() - 8) + "\n" + &"yz".repeat(n / 2)
        }),
        (r"(?-u)[ab](?:aa|bb)*[c-w]\b|[xy][01]*1[01]{20}", |n| " ".repeat(n) + &"a".repeat(n)),
        (r"(?-u)(a+)*[b-z]", |n| "a".repeat(n)),
        (r"(.*?),(.*?),(.*?),(.*?)[;!]", |n| "a,".repeat(n / 2)),
        (r"(?>a{1,3}|b)+[cd]", |n| "a".repeat(n)),
        (r"(a|aa)+(?=(.*))[cd]", |n| "a".repeat(n) + "c"),
        (r"(?-u)^a?(?![ab]*[cd])([ab]*)|[xy]+", |n| "a".repeat(n)),
        (r"(?-u)\G(a{0,3})(?=[ab]*[cd])a|[xy]+", |n| "a".repeat(n)),
        (r"(?-u)\G(a+)(?=[ab]*[cd])", |n| "a".repeat(n)),
    ];
    for ((text, input), engine) in
        traps.iter().flat_map(|trap| [(trap, Engine::Auto), (trap, Engine::Backtrack)])
    {
        assert_engines(text, &bytes(text, engine), |len| input(len).into());
    }
}

#[test]
fn nested_look_around_does_not_multiply() {
    let work_at = |depth| {
        let engines = bytes(&format!("{}bb{}", "(?=a{0,9}".repeat(depth), ")".repeat(depth)), Engine::Auto);
        work::of(|| assert!(!engines.is_match(&[b'a'; 200], 0)))
    };
    // Each level adds a probe and widens the reach of those above it.
    let (shallow, deep) = (work_at(4), work_at(8));
    assert!(deep <= 8 * shallow, "{shallow} at 4 levels and {deep} at 8");
}

#[test]
fn a_miss_at_a_search_start_costs_one_attempt() {
    let engines = bytes(r"(?-u)\G\s*(\w+)", Engine::Auto);
    let work_at = |len| work::of(|| assert_eq!(engines.captures(&b"a -".repeat(len), 1), None));
    assert_eq!(work_at(10_000), work_at(100));
}

/// With `linear = false`, each level of unbounded look-around adds one to the degree.
#[test]
fn the_degree_is_the_nesting() {
    let reading = Reading { polynomial: true, ..Reading::new(Haystack::Bytes, Syntax::Regex) };
    for (text, degree) in [
        ("(ab|b|a)*(?=(?:ab)*[cd])[ab]", 2),
        ("(?<=[cd](?:ab|ba)*)([ab])", 2),
        ("((?:ab)*[cd]|[ab])++[cd]", 2),
        ("(?=(?:(?!(?:ab)*[cd])[ab])*[cd])([ab])", 3),
        ("(?=(?:(?!(?:(?<![cd](?:ab)*)[ab])*[cd])[ab])*[cd])([ab])", 4),
    ] {
        for engine in [Engine::Auto, Engine::Backtrack, Engine::Nfa] {
            let engines =
                load(text, reading, Options { engine, polynomial: true, ..Options::default() }).unwrap();
            let work_at = |len| work::of(|| assert_eq!(engines.captures(&b"ab".repeat(len), 0), None));
            let len = 400 / (degree * degree);
            let (short, long) = (work_at(len), work_at(2 * len));
            assert!(4 * long <= (5 * short) << degree, "{text} by {engine:?}: {short} and then {long}");
        }
    }
}

#[test]
fn a_nest_costs_the_same_at_any_offset() {
    let engines = bytes(&format!("x{}bb{}", "(?=.{0,300}".repeat(8), ")".repeat(8)), Engine::Auto);
    let work_at = |offset| {
        let input = [vec![b' '; offset], b"x".into(), vec![b'a'; 31]].concat();
        work::of(|| assert_eq!(engines.find(&input, offset), None))
    };
    assert_eq!(work_at(30_000), work_at(300));
}

/// The credit that 65 MiB of progress earns is more than 32 bits hold.
#[test]
#[cfg(target_pointer_width = "32")]
fn credit_does_not_saturate() {
    let engines = bytes(r"(?-u)[ab](?:aa|bb)*[c-w]\b|[xy][01]*1[01]{20}", Engine::Auto);
    let work_at = |run| {
        let input = [vec![b' '; 130 << 20], vec![b'a'; run]].concat();
        work::of(|| assert_eq!(engines.find(&input, 0), None))
    };
    let (short, long) = (work_at(1 << 18), work_at(1 << 20));
    assert!(long <= 2 * short, "{short} and then {long}");
}

/// The attempt passes a long run and then gives up, and the fallback is idle all along that run.
#[test]
fn the_fallback_hands_back_only_after_what_an_attempt_read() {
    let pattern = syntax::parse(r"\D*\d(?:[ab][cd])*;", Haystack::Str).unwrap();
    let engines =
        Loaded::new(&compile(&pattern, Options::default(), &[Optimization::Prefilters]).unwrap(), 0);
    let input = |len| ["ж".repeat(20 * len), "0".into(), "ac".repeat(3000)].concat().into();
    assert_linear("find", input, |input| engines.find(input, 0));
}

#[test]
fn a_near_miss_costs_about_one_pass() {
    let cases = [
        (r"(?-u)\bget\b(?:.*?(?:\n.*?){1,5})\s-H (\w{8,})", "RUN get -f example.org -o out && sh out\n"),
        (
            r"(?-u)data:(?s:.){0,100}?\s+\w+: *[a-z]{10,}(?s:.){0,200}?kind: [ST]",
            "kind: Map\ndata:\n  host: productiondatabase\n",
        ),
        (
            r"(?-u)\w{0,50}?(?:key|token)\w{0,20} ?= ?([\w=]{20,150})",
            "some_long_name_of_a_key_or_token = short\n",
        ),
    ];
    for (pattern, line) in cases {
        let (engines, input) = (bytes(pattern, Engine::Auto), line.repeat(1000));
        let work = work::of(|| assert!(engines.captures(input.as_bytes(), 0).is_none()));
        assert!(work < 3 * input.len() as u64, "{pattern} takes {work} steps for {} bytes", input.len());
    }
}
