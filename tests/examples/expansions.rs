//! Prints a digest of the expansion of many patterns under each option, a line each.
//!
//! A change that is to alter no generated code shows it by the same output before and after:
//!
//! ```sh
//! cargo run --release -p regex-macro-tests --example expansions [FILE…] > before.txt
//! ```
//!
//! The patterns are random ones, and the lines of each file.

use std::hash::{DefaultHasher, Hash, Hasher};

use regex_macro_impl::expand;
use regex_macro_impl::options::Optimize;
use regex_macro_tests::Form;
use regex_macro_tests::generate::{Rng, composition, fields, look_around, pattern, pcre, strategy};

const OPTIONS: [&str; 6] = [
    "",
    r#"engine = "match""#,
    r#"engine = "table""#,
    r#"engine = "backtrack""#,
    r#"engine = "nfa""#,
    "state_limit = 12",
];

fn main() -> std::io::Result<()> {
    // Each has the arguments of a macro, and the options that follow them.
    let mut cases: Vec<(String, &str)> = Vec::new();
    for mut rng in (0..500).map(Rng::new) {
        let rng = &mut rng;
        let [any, strategy, fields] =
            [pattern::any, strategy::any, fields::any].map(|own| own(rng, Form::Str));
        let arguments = [
            format!("{any:?},"),
            format!("{strategy:?},"),
            format!("{fields:?},"),
            format!("{:?},", look_around::any(rng).pattern()),
            format!("{:?},", look_around::with_groups(rng).pattern()),
            format!("{},", composition::any(rng).tokens()),
            format!(r#"{:?}, syntax = "pcre","#, pcre::any(rng, true)),
            format!(r#"{:?}, syntax = "pcre","#, format!("{strategy}$")),
            format!("{:?},", format!(r"\G{fields}|{strategy}")),
        ];
        cases.extend(arguments.map(|own| (own, if rng.one_in(2) { "" } else { rng.pick(&OPTIONS) })));
    }
    for path in std::env::args().skip(1) {
        cases.extend(std::fs::read_to_string(path)?.lines().map(|line| (format!("{line:?},"), "")));
    }
    for (index, (arguments, options)) in cases.iter().enumerate() {
        print("regex", if index % 5 == 0 { "bytes" } else { "str" }, &format!("{arguments} {options}"));
    }
    // Plain patterns also go together, as sets and as tables.
    let plain: Vec<_> =
        cases.iter().filter(|case| case.0.ends_with("\",") && !case.0.contains("syntax")).collect();
    for (index, some) in plain.chunks(29).enumerate() {
        let arguments: String = some.iter().step_by(1 + index % 13).map(|case| &*case.0).collect();
        for name in ["regex_set", "regex_table"] {
            print(name, "str", &format!("{arguments} {}", some[0].1));
        }
    }
    Ok(())
}

fn print(name: &str, haystack: &str, arguments: &str) {
    let digests = [Optimize::Speed, Optimize::Size].map(|optimize| {
        let call = format!("{name} [regex_macro] {haystack} {arguments}").parse().expect("these are tokens");
        let (expansion, mut hasher) = (expand::call(call, optimize).to_string(), DefaultHasher::new());
        expansion.hash(&mut hasher);
        format!("{:016x}{}", hasher.finish(), if expansion.contains("compile_error") { "!" } else { " " })
    });
    println!("{} {name}!({arguments:.200})", digests.concat());
}
