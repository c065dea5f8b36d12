//! The validation cases and their contenders, for both the table and criterion.

use regex_macro_benches::compiled;
use regex_macro_benches::model;
use regex_macro_benches::model::mix_verdict;
use regex_macro_benches::table::{Entry, Peer, REGEX};
use regex_macro_benches::text::{self, Generator};
use regex_macro_benches::timing::{Run, run};

const REGEX_LITE: Peer = "regex-lite";
const PROC_MACRO_REGEX: Peer = "proc-macro-regex";
/// Our own `is_match` on `^…$`, which should run level with `is_full_match`.
const ANCHORED: Peer = "own-anchored";
pub const PEERS: [Peer; 4] = [REGEX, REGEX_LITE, PROC_MACRO_REGEX, ANCHORED];

/// Gives a digest of which inputs are valid.
type Validator = fn(&[&str]) -> u64;

pub struct Case {
    pub name: &'static str,
    anchored_pattern: &'static str,
    full_match: Validator,
    anchored: Validator,
    rival: Option<Validator>,
}

macro_rules! case {
    ($name:ident, $bare:tt, $anchored:tt, $rival:ident) => {{
        #[inline(never)]
        fn $name(inputs: &[&str]) -> u64 {
            let regex = regex_macro::regex!($bare);
            inputs.iter().fold(0, |digest, input| mix_verdict(digest, regex.is_full_match(input)))
        }
        Case {
            name: stringify!($name),
            anchored_pattern: $anchored,
            full_match: $name,
            anchored: compiled!(anchored, verdicts, $anchored),
            rival: case!($rival, $anchored),
        }
    }};
    (WithoutRival, $anchored:tt) => {
        None
    };
    (WithRival, $anchored:tt) => {{
        proc_macro_regex::regex!(is_match $anchored);
        #[inline(never)]
        fn rival(inputs: &[&str]) -> u64 {
            inputs.iter().fold(0, |digest, input| mix_verdict(digest, is_match(input)))
        }
        Some(rival)
    }};
}

pub static CASES: &[Case] = &include!(concat!(env!("OUT_DIR"), "/validation.rs"));

/// The name of the one case with a long input.
pub const LONG: &str = "abb_1mb";

/// `(a|b)*abb` and a megabyte of random `a` and `b` that it accepts.
pub fn long_case() -> (&'static Case, Vec<String>) {
    let case = CASES.iter().find(|case| case.name == "abb").expect("the suite has this case");
    (case, vec![Generator::new(3).repeat("`ab*1000`", 1_000_000) + "abb"])
}

impl Case {
    pub fn inputs(&self) -> Vec<String> {
        text::records(self.name)
    }

    pub fn ours<'a>(&self, inputs: &'a [&'a str]) -> Run<'a> {
        run(inputs, self.full_match)
    }

    pub fn enter<'a>(&self, peer: Peer, inputs: &'a [&'a str]) -> Entry<'a> {
        let run = match peer {
            REGEX => {
                let regex = regex::Regex::new(self.anchored_pattern).expect("the pattern is valid");
                run(inputs, move |all| model!(verdicts, regex, all))
            }
            // Its `\w` is ASCII, so it would be answering another question.
            REGEX_LITE if !inputs.iter().all(|input| input.is_ascii()) => return None,
            REGEX_LITE => {
                let regex = regex_lite::Regex::new(self.anchored_pattern).expect("the pattern is valid");
                run(inputs, move |all| model!(verdicts, regex, all))
            }
            PROC_MACRO_REGEX => run(inputs, self.rival?),
            ANCHORED => run(inputs, self.anchored),
            _ => return None,
        };
        Some(Ok(run))
    }

    /// Whether our two ways of validating agree. Unlike a rival's mistake, a difference here is an error.
    pub fn is_consistent(&self, inputs: &[&str]) -> bool {
        (self.full_match)(inputs) == (self.anchored)(inputs)
    }
}
