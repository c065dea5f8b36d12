//! The secret rules of `REAL_PATTERNS_DIR` on the source code and the shell scripts of the locked dependencies, and on near misses.

#[cfg(not(real_patterns))]
fn main() {
    println!("- `REAL_PATTERNS_DIR` is not set, so there are no rows.");
}

#[cfg(real_patterns)]
fn main() -> Result<(), String> {
    use regex_macro_benches::table::{Peer, REGEX, Table};
    use regex_macro_benches::timing::run;
    use regex_macro_benches::{compiled, dependencies, model, text};

    /// The `find_iter` of each rule in turn, compiled by `regex!`.
    const ONE_BY_ONE: Peer = "one-by-one";
    /// A rule's name, its text, and the count of its matches.
    type Rule = (&'static str, &'static str, fn(&[&str]) -> u64);

    let mut rules: Vec<Rule> = Vec::new();
    macro_rules! rule {
        ($name:ident, $pattern:literal) => {
            rules.push((stringify!($name), $pattern, compiled!($name, count, $pattern)))
        };
    }
    include!(concat!(env!("OUT_DIR"), "/secrets.rs"));
    let (source, scripts) =
        (dependencies::files("rs", 1 << 20)?.concat(), dependencies::files("sh", 1 << 20)?.concat());
    let near_misses = text::near_secrets(1 << 17);
    let inputs = [("source", [&*source]), ("scripts", [&*scripts]), ("near_misses", [&*near_misses])];

    let mut table = Table::new("Each secret rule", &[REGEX]);
    for &(name, pattern, ours) in &rules {
        for (input, text) in &inputs {
            table.row(&format!("{input}/{name}"), text[0].len(), run(&text[..], ours), |_| {
                let peer = regex::RegexBuilder::new(pattern)
                    .size_limit(1 << 30)
                    .build()
                    .map_err(|error| error.to_string());
                Some(peer.map(|peer| run(&text[..], move |all| model!(count, peer, all))))
            });
        }
    }

    table.finish_and_start("All secret rules as a set: `find_iter`", &[ONE_BY_ONE]);
    let set = regex_macro::regex_set![include_lines!(concat!(env!("REAL_PATTERNS_DIR"), "/secrets.txt"))];
    // Each of these keys is a match of one rule alone, so that both ways count the same.
    let with_keys = scripts.replace("\nfi\n", "\nfi\n# AKIAABCDEFGHIJKLMNOP\n");
    for (input, text) in inputs.iter().chain([&("scripts_with_keys", [&*with_keys])]) {
        let ours = run(&text[..], |all| model!(count, set, all));
        let each = || run(&text[..], |all| rules.iter().map(|(_, _, count)| count(all)).sum());
        table.row(&format!("set/{input}"), text[0].len(), ours, |_| Some(Ok(each())));
    }
    table.finish();
    Ok(())
}
