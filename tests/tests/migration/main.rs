//! One program, compiled against the regex crate and against this one. Only the `use` line differs.

mod before {
    use regex::{Captures, Match, NoExpand, Regex, Replacer, bytes, regex};
    include!("program.rs");
}

mod after {
    use regex_macro::{Captures, Match, NoExpand, Regex, Replacer, bytes, regex};
    include!("program.rs");
}

#[test]
fn both_print_the_same() {
    let (before, after) = (before::run().unwrap(), after::run().unwrap());
    assert!(before.contains("19/12/2026"), "the program found its dates:\n{before}");
    for (before, after) in before.lines().zip(after.lines()) {
        assert_eq!(after, before);
    }
    assert_eq!(after, before);
}
