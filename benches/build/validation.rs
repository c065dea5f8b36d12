//! The validation patterns. Each is written once, and emitted both bare and between anchors.

/// Whether `proc-macro-regex` takes part. It expands a class into its characters, which rules out `\w`.
#[derive(Clone, Copy, Debug)]
pub enum Rival {
    WithRival,
    WithoutRival,
}
use Rival::{WithRival, WithoutRival};

/// Each name is also the production of the text generator that makes the pattern's inputs.
pub const PATTERNS: &[(&str, Rival, &str)] = &[
    ("date", WithRival, r"\d{4}-\d{2}-\d{2}"),
    ("uuid", WithRival, "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}"),
    (
        "ipv4",
        WithRival,
        r"(?:(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
    ),
    ("email", WithRival, r"[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+"),
    (
        "rfc5322",
        WithRival,
        concat!(
            r"(?:[a-z0-9!#$%&'*+/=?^_`{|}~-]+(?:\.[a-z0-9!#$%&'*+/=?^_`{|}~-]+)*",
            r#"|"(?:[\x20\x21\x23-\x5b\x5d-\x7e]|\\[\x20-\x7e])*")"#,
            r"@(?:(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z0-9](?:[a-z0-9-]*[a-z0-9])?",
            r"|\[(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9][0-9]?)\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9][0-9]?)\])",
        ),
    ),
    ("float", WithRival, r"[+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?"),
    (
        "semver",
        WithRival,
        concat!(
            r"(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)",
            r"(?:-[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?(?:\+[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?",
        ),
    ),
    ("identifier", WithRival, "[A-Za-z_][A-Za-z0-9_]*"),
    ("username", WithoutRival, r"\w{3,24}"),
    ("colour", WithRival, "#(?:[0-9a-fA-F]{3}|[0-9a-fA-F]{6})"),
    ("url", WithoutRival, r"https?://[\w.-]+(?::\d+)?(?:/[\w./-]*)?(?:\?[\w=&]*)?"),
    ("abb", WithRival, "(a|b)*abb"),
];

/// An array of calls of the including target's `case!`.
pub fn cases() -> String {
    let case = |(name, rival, pattern): &(&str, Rival, &str)| {
        format!("case!({name}, {pattern:?}, {:?}, {rival:?}),\n", format!("^(?:{pattern})$"))
    };
    format!("[\n{}]", PATTERNS.iter().map(case).collect::<String>())
}
