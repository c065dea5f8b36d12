//! The programs whose builds are timed.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use regex_macro_benches::real_calls::Call;
use regex_macro_benches::text::Generator;

use crate::Result;

/// Patterns that have taken other build-time engines from seconds to an hour.
pub const SLOW_ELSEWHERE: &[&str] = &[
    "<a?:[^: ]+:[0-9]+>",
    "(?:a?){30}a{30}",
    r"\p{XID_Start}\p{XID_Continue}+",
    r"[\pL]{1,10}",
    r"\w{50}",
    r"^\w{1,64}$",
    "^.{1,255}$",
    r#"(?:[^"\\]*(?:\\.)?)*"#,
    "[ac]{0,14}a[ac]{0,14}",
    "[a-q][^u-z]{13}x",
    "[01]*1[01]{30}",
    "(?s)^.{32769}CD001",
];

/// rebar's largest patterns: a name, the file, and the flags that they run with.
pub const LARGE: &[(&str, &str, &str)] = &[
    ("date", "wild/date.txt", "(?i-u)"),
    ("date-unicode", "wild/date.txt", "(?i)"),
    ("url", "wild/url.txt", "(?i-u)"),
    ("noseyparker", "wild/noseyparker.txt", "(?-u)"),
    ("dictionary", "dictionary/english/length-15.txt", "(?-u)"),
];

/// Every third has a Unicode class or boundary. `NAME` becomes a word, so that no two patterns are the same.
const ORDINARY: [&str; 12] = [
    r"\bNAME\w*\b",
    "^NAME-[0-9a-f]{8}$",
    "(?i)NAME|error|warning",
    r"NAME (\d{4})-(\d{2})-(\d{2})",
    r"https?://NAME\.[a-z]{2,6}(?:/[a-z0-9._-]*)*",
    r#"NAME="([^"]*)""#,
    r"[\w.+-]+@NAME\.\w+",
    r"^NAME: [+-]?[0-9]+(?:\.[0-9]+)?$",
    r"NAME\.(?:png|jpe?g|gif)$",
    r"^\s*NAME\s*=\s*(\w+)",
    "<NAME[^>]*>.*?</NAME>",
    r"NAME v[0-9]+\.[0-9]+\.[0-9]+(?:-[a-z0-9.]+)?",
];

/// A program that calls `find` on its argument with each of the expressions.
pub fn finding(regexes: impl IntoIterator<Item = String>) -> String {
    // No closure here: rustc hashes a function's types again for each closure in it, which is quadratic.
    let call = |regex| format!("    println!(\"{{:?}}\", {regex}.find(input.as_ref()));\n");
    let calls: String = regexes.into_iter().map(call).collect();
    format!("fn main() {{\n    let input = std::env::args().nth(1).unwrap_or_default();\n{calls}}}\n")
}

pub fn call(pattern: &str) -> String {
    format!("regex_macro::regex!({pattern:?})")
}

pub fn one(pattern: &str) -> String {
    finding([call(pattern)])
}

pub fn ordinary(count: usize) -> String {
    let words = words(count, "`syllable*2-3`");
    finding(words.iter().zip(ORDINARY.iter().cycle()).map(|(word, shape)| call(&shape.replace("NAME", word))))
}

/// A program with a function for each of `calls`, whose pattern is made by the `regex!` of `path`.
pub fn calls(path: &str, calls: &[&Call]) -> String {
    let (mut functions, mut main) = (String::new(), String::new());
    for (index, call) in calls.iter().enumerate() {
        let regex = format!("{path}::regex!({:?})", call.pattern);
        let body = match (call.iterates, call.has_groups()) {
            (false, false) => format!("{regex}.find(input).map_or(0, span)"),
            (false, true) => format!("{regex}.captures(input).as_ref().map_or(0, groups)"),
            (true, false) => format!("{regex}.find_iter(input).map(span).sum()"),
            (true, true) => format!("{regex}.captures_iter(input).map(|all| groups(&all)).sum()"),
        };
        functions += &format!("#[inline(never)] fn call_{index}(input: &str) -> usize {{ {body} }}\n");
        main += &format!("sum += call_{index}(&input);\n");
    }
    format!(
        "#![allow(deprecated)]
        fn span(found: regex_macro::Match) -> usize {{ found.start() + 3 * found.end() }}
        #[inline(never)]
        fn groups(all: &regex_macro::Captures) -> usize {{ all.iter().flatten().map(span).sum() }}
        {functions}
        fn main() {{
            let (input, mut sum) = (std::env::args().nth(1).unwrap_or_default(), 0);
            {main}
            println!(\"{{sum}}\");
        }}"
    )
}

/// A program that runs the lines of each file as rules, each a pattern of its own behind `&Regex`.
pub fn separate_rules(files: &[String]) -> String {
    classifying(files, |rules| {
        let calls: Vec<_> = rules.lines().map(call).collect();
        format!(
            "static RULES: &[&regex_macro::Regex] = &[{}]; RULES.iter().find_map(|rule| rule.captures(&input))",
            calls.join(",\n")
        )
    })
}

/// A program that runs the lines of each file as one table.
pub fn tables(files: &[String]) -> String {
    classifying(files, |rules| {
        format!("regex_macro::regex_table!{:?}.captures(&input)", Vec::from_iter(rules.lines()))
    })
}

fn classifying(files: &[String], first: impl Fn(&str) -> String) -> String {
    let calls: String =
        files.iter().map(|rules| format!("    println!(\"{{:?}}\", {{ {} }});\n", first(rules))).collect();
    format!("fn main() {{\n    let input = std::env::args().nth(1).unwrap_or_default();\n{calls}}}\n")
}

/// One alternation of long words.
pub fn dictionary(count: usize) -> String {
    one(&words(count, "`syllable*5-6`").join("|"))
}

/// Different patterns that all use `class`.
pub fn sharing(count: usize, class: &str) -> String {
    finding(words(count, "`syllable*2`").iter().map(|word| call(&format!("{word}={class}+;"))))
}

/// The lines of one of rebar's files as one alternation.
pub fn large(corpus: &str, file: &str, flags: &str) -> Result<String> {
    let path = Path::new(corpus).join("benchmarks/regexes").join(file);
    let text = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let pattern =
        flags.to_owned() + &text.lines().map(|line| format!("(?:{line})")).collect::<Vec<_>>().join("|");
    Ok(finding([format!("regex_macro::bytes::regex!({pattern:?})")]))
}

/// Programs that the macro should refuse, by the limit that each is past.
pub fn past_the_limits() -> [(&'static str, String); 4] {
    [
        ("length", one(&"abcdefghij".repeat(500_000))),
        ("nesting", one(&format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000)))),
        ("expansion", one("(((a{1000}){1000}){1000})")),
        ("states", finding([r#"regex_macro::regex!("[01]*1[01]{30}", engine = "table")"#.to_owned()])),
    ]
}

/// Two of the scanner benchmark's scanners, derived by the `Logos` of the path `logos`.
pub fn scanners(logos: &str) -> String {
    let module = |language| {
        format!(
            "mod {language} {{
                use {logos}::Logos;
                {language}_tokens!();
                pub fn count(input: &str) -> usize {{ Token::lexer(input).flatten().map(|t| t as usize).sum() }}
            }}"
        )
    };
    format!(
        "#![allow(unused_macros)]\n{}\n{}\n{}
        fn main() {{
            let input = std::env::args().nth(1).unwrap_or_default();
            println!(\"{{}}\", json::count(&input) + rust::count(&input));
        }}",
        include_str!("../lexer/tokens.rs"),
        module("json"),
        module("rust"),
    )
}

fn words(count: usize, template: &str) -> Vec<String> {
    let (mut generator, mut words) = (Generator::new(5), BTreeSet::new());
    while words.len() < count {
        words.insert(generator.fill(template));
    }
    words.into_iter().collect()
}
