use regex_macro::regex;

fn main() {
    let groups = regex!("(?<year>[0-9]{4})").captures("2026").unwrap().groups();
    let _ = groups.yaer;
    // A bad pattern is the only error, whatever is done with it.
    let _ = regex!("(?<year>[0-9]{4}").captures("2026").unwrap().groups().year;
}
