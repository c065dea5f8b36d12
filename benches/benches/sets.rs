//! Which of many rules match each line of a log, beside `regex::RegexSet`.

use regex_macro_benches::model::mix;
use regex_macro_benches::table::{Peer, REGEX, Table};
use regex_macro_benches::text;
use regex_macro_benches::timing::run;

/// A large set overflows the lazy DFA's default cache, which would flatter us, so it also runs with room.
const REGEX_LARGE_CACHE: Peer = "regex-large-cache";
const LARGE_CACHE: usize = 256 << 20;

struct Case {
    name: &'static str,
    patterns: &'static [&'static str],
    ours: fn(&[&str]) -> u64,
}

/// A digest of the rules that match each line.
macro_rules! classify {
    ($set:expr, $lines:expr) => {
        $lines.iter().fold(0, |digest, line| $set.matches(line).iter().fold(mix(digest, 0), mix))
    };
}

macro_rules! case {
    ($name:ident, [$($pattern:literal),*]) => {{
        #[inline(never)]
        fn $name(lines: &[&str]) -> u64 {
            classify!(regex_macro::regex_set![$($pattern),*], lines)
        }
        Case { name: stringify!($name), patterns: &[$($pattern),*], ours: $name }
    }};
}

static CASES: &[Case] = &include!(concat!(env!("OUT_DIR"), "/sets.rs"));

fn main() {
    let log = text::document("log");
    let lines: &[&str] = &log.lines().collect::<Vec<_>>();
    let mut table = Table::new("Sets: `matches` on each line of a log", &[REGEX, REGEX_LARGE_CACHE]);
    for case in CASES {
        table.row(case.name, text::size(lines), run(lines, case.ours), |peer| {
            let mut builder = regex::RegexSetBuilder::new(case.patterns);
            if peer == REGEX_LARGE_CACHE {
                builder.dfa_size_limit(LARGE_CACHE);
            }
            let set = builder.build().map_err(|error| error.to_string());
            Some(set.map(|set| run(lines, move |lines| classify!(set, lines))))
        });
    }
    table.finish();
}
