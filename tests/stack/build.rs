//! Writes the cases of the programs, in an optimised build only.
//!
//! What gets inlined depends on what else a program calls. So besides one program that calls every method of each
//! pattern, two call one method of each.

#[path = "../src/generate/mod.rs"]
#[expect(dead_code, reason = "only some kinds of pattern are needed")]
mod generate;

use std::path::Path;
use std::{env, fs, io};

use generate::{Form, Rng, fields, haystack, look_around, pattern, seeds, strategy};

const AUTO: &str = r#"engine = "auto""#;
const OPTIONS: [&str; 5] =
    [AUTO, r#"engine = "backtrack""#, r#"engine = "nfa""#, r#"optimize = "size""#, "state_limit = 20"];

/// Each is the name of a method in `call!`.
const METHODS: [&str; 10] = [
    "full_captures",
    "captures",
    "replace_all_to_buffer",
    "find_iter",
    "groups_of_captures",
    "erased_full_captures",
    "shortest_match",
    "captures_iter",
    "is_full_match",
    "is_match_const",
];
const STREAM_METHODS: [&str; 3] = ["is_match_reader", "search_stream", "stream"];

/// Patterns with large states, many groups or deep nests: each with its option, and whether it streams.
const WRITTEN: [(&str, &str, bool); 19] = [
    (r"(?:(\w+),)*(.{0,120});", AUTO, true),
    (r"^(?:([^,]*),)*(\w+) (\w+) (\w+) (.{1,80})$", AUTO, true),
    ("[01]*1[01]{30}", AUTO, true),
    ("1[01]{1500}$", AUTO, true),
    (r"(\w+)@(\w+)", AUTO, true),
    (r"(.*?),(.*) (.+?),(?:(a.*),|b)(.*?);", AUTO, true),
    ("[01]*1[01]{2800}", AUTO, true),
    ("(?=(a{1,3}))(?>a|ab)(?<=(a))", AUTO, false),
    (r"(\w+)@(\w+)", r#"engine = "match""#, true),
    (r"(\w+)@(\w+)", r#"engine = "table""#, true),
    ("abc", AUTO, true),
    ("(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)", AUTO, false),
    ("(b+?)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b)(b*)(b?)a?", r#"engine = "backtrack""#, false),
    ("(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a(?=a))))))))))))))))", AUTO, false),
    (r"(?:(\w+),)*(.{0,120});", r#"engine = "backtrack""#, true),
    (r"(a+?)(,.*?)*?(.{0,20});", r#"optimize = "size""#, true),
    (r"(?<=(a+),?)(?:(\w+),)*+(?=(?:(?!b*,).)*;)", "linear = false", false),
    (r"\G(?:(\w+),)*(.{0,120});", AUTO, false),
    (r"\G(a*)|(?:(\w+),)*(.{0,120});", AUTO, false),
];

struct Case {
    text: String,
    option: &'static str,
    streams: bool,
}

impl Case {
    fn methods(&self) -> Vec<&str> {
        [&METHODS[..], if self.streams { &STREAM_METHODS } else { &[] }].concat()
    }

    fn spell(&self, methods: &[&str]) -> String {
        let Self { text, option, .. } = self;
        let samples =
            Form::Str.parse(text).map(|_| haystack::around(&mut Rng::new(1), text, Form::Str, 12, 2));
        let samples: Vec<_> = samples.into_iter().flatten().flat_map(String::from_utf8).collect();
        format!("case!({text:?}, {option}; {samples:?}; {}),\n", methods.join(" "))
    }
}

fn random(seed: u64, option: &'static str) -> Case {
    let rng = &mut Rng::new(seed);
    let (text, streams) = match seed % 4 {
        0 => (pattern::any(rng, Form::Str), true),
        1 => (strategy::any(rng, Form::Str), false),
        2 => (fields::any(rng, Form::Str), false),
        _ => (look_around::any(rng).pattern(), false),
    };
    Case { text, option, streams }
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=REGEX_MACRO_SEED");
    println!("cargo::rerun-if-env-changed=REGEX_MACRO_ROUNDS");
    let written =
        WRITTEN.into_iter().map(|(text, option, streams)| Case { text: text.into(), option, streams });
    let mut cases: Vec<_> = written.collect();
    cases.extend(seeds(45).zip(OPTIONS.into_iter().cycle()).map(|(seed, option)| random(seed, option)));
    if env::var("OPT_LEVEL").as_deref() == Ok("0") {
        cases.truncate(1);
    }
    let one_each = |shift: usize| {
        let spell = |(index, case): (usize, &Case)| {
            let methods = case.methods();
            case.spell(&[methods[(index + shift) % methods.len()]])
        };
        cases.iter().take(WRITTEN.len() + 6).enumerate().map(spell).collect::<String>()
    };
    let every = cases.iter().map(|case| case.spell(&case.methods())).collect();
    let out = env::var_os("OUT_DIR").unwrap_or_default();
    for (name, calls) in
        [("every_method", every), ("one_method_each", one_each(0)), ("another_method_each", one_each(8))]
    {
        fs::write(Path::new(&out).join(name).with_extension("rs"), format!("vec![\n{calls}]\n"))?;
    }
    Ok(())
}
