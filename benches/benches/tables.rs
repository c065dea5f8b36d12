//! The user-agent rules of `REAL_PATTERNS_DIR`, as tables and as sets, on real user agents.

#[cfg(not(real_patterns))]
fn main() {
    println!("- `REAL_PATTERNS_DIR` is not set, so there are no rows.");
}

#[cfg(real_patterns)]
fn main() {
    use regex_macro_benches::model::{mix, mix_span};
    use regex_macro_benches::table::{Peer, REGEX, Table};
    use regex_macro_benches::timing::run;
    use regex_macro_benches::{corpus, text};

    const FILTERED: Peer = "regex-filtered";
    const LARGE_CACHE: Peer = "regex-large-cache";

    let read = |name: &str| corpus::real_patterns(&format!("user-agents/{name}.txt")).unwrap_or_default();
    let agents = read("agents");
    let agents: &[&str] = &agents.lines().collect::<Vec<_>>();

    /// A digest of the rule and the groups that `$first` gives for each line.
    macro_rules! digest {
        (|$line:ident| $first:expr) => {
            run(agents, move |lines| {
                lines.iter().filter_map(|&$line| $first).fold(0, |digest, (index, groups)| {
                    groups.iter().flatten().fold(mix(digest, index), |digest, group| {
                        mix_span(digest, group.start(), group.end())
                    })
                })
            })
        };
    }
    let mut table = Table::new("Tables: the first rule that matches, and its groups", &[REGEX, FILTERED]);
    macro_rules! rules {
        ($($name:literal)*) => {$(
            let ours = regex_macro::regex_table![include_lines!(concat!(env!("REAL_PATTERNS_DIR"), "/user-agents/", $name, ".txt"))];
            let rules = read($name);
            table.row($name, text::size(agents), digest!(|line| ours.captures(line)), |peer| {
                Some(Ok(if peer == FILTERED {
                    let all = regex_filtered::Builder::new().push_all(rules.lines()).ok()?.build().ok()?;
                    digest!(|line| all.matching(line).next().and_then(|(index, rule)| Some((index, rule.captures(line)?))))
                } else {
                    let all: Vec<_> = rules.lines().map(regex::Regex::new).collect::<Result<_, _>>().ok()?;
                    digest!(|line| all.iter().enumerate().find_map(|(index, rule)| Some((index, rule.captures(line)?))))
                }))
            });
        )*};
    }
    rules!("browsers" "systems" "devices");

    table.finish_and_start("Large sets: `matches`", &[LARGE_CACHE]);
    macro_rules! classify {
        ($set:expr) => {
            run(agents, move |lines| {
                lines.iter().fold(0, |digest, line| $set.matches(line).iter().fold(mix(digest, 0), mix))
            })
        };
    }
    macro_rules! sets {
        ($($name:literal)*) => {$(
            let ours = regex_macro::regex_set![include_lines!(concat!(env!("REAL_PATTERNS_DIR"), "/user-agents/", $name, ".txt"))];
            table.row(concat!("set_", $name), text::size(agents), classify!(ours), |_| {
                let set = regex::RegexSetBuilder::new(read($name).lines()).size_limit(1 << 30).dfa_size_limit(256 << 20).build();
                Some(set.map(|set| classify!(set)).map_err(|error| error.to_string()))
            });
        )*};
    }
    sets!("devices" "crawlers");
    table.finish();
}
