//! Sets of 20 and of 200 rules of the kind that sort a log's lines.

use crate::services::SERVICES;

/// `SERVICE` stands for the name of one.
const RULES: [&str; 20] = [
    r"ERROR \[SERVICE\]",
    r"WARN +\[SERVICE\] .*retry",
    r"\[SERVICE\] connection from \d+\.\d+\.\d+\.\d+",
    r"\[SERVICE\] .* status=5\d\d",
    r"\[SERVICE\] (?:GET|POST) /\S+",
    r"timeout after \d+ms calling SERVICE",
    r"(?i)SERVICE (?:started|stopped)",
    r"upstream=SERVICE-\d+",
    r"/api/v[12]/SERVICE/\d+",
    r"queue SERVICE\.\w+ holds \d{4,}",
    r"\[SERVICE\] user [\w.]+@[\w.]+",
    r"^\d{4}-\d\d-\d\dT0\d:\S+ DEBUG \[SERVICE\]",
    r"/var/lib/SERVICE/[\w/]+\.(?:db|log)",
    r"SERVICE v\d+\.\d+\.\d+",
    r"\[SERVICE\] .*token=[0-9a-f]{32}",
    r"calling SERVICE, retry [3-9]$",
    r"\[SERVICE\] request [0-9a-f]{8}-",
    r"\bSERVICE_[a-z]+ = \d+",
    r"FATAL \[SERVICE\]",
    r"https://SERVICE\.[a-z]+\.example",
];

/// An array of calls of the including target's `case!`.
pub fn cases() -> String {
    let rules = |services_per_rule| -> Vec<String> {
        let rule =
            |rule: usize, shift| RULES[rule].replace("SERVICE", SERVICES[(rule + shift) % SERVICES.len()]);
        (0..services_per_rule)
            .flat_map(|shift| (0..RULES.len()).map(move |index| rule(index, shift)))
            .collect()
    };
    let case = |rules: Vec<String>| format!("case!(matches_{}, {rules:?})", rules.len());
    format!("[{}, {}]", case(rules(1)), case(rules(SERVICES.len())))
}
