//! Whatever the pattern, the macros end with an expansion or an error.

#![no_main]

use regex_macro_impl::expand;
use regex_macro_impl::options::Optimize;

const OPTIONS: [&str; 4] =
    ["", r#"engine = "nfa""#, r#"optimize = "size""#, r#"engine = "match", state_limit = 50"#];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choices, text @ ..] = data else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let (haystack, options) =
        (["str", "bytes"][usize::from(choices & 1)], OPTIONS[usize::from(choices >> 1 & 3)]);
    // A line break separates the patterns of a composition, a set or a table.
    let (separator, name) = match choices >> 3 & 7 {
        0 => (" & !", "regex"),
        1 => (", ", "regex_set"),
        2 => (", ", "regex_table"),
        _ => (" ", "regex"),
    };
    let syntax = ["regex", "pcre"][usize::from(choices >> 6 & 1)];
    let linear = choices >> 7 == 0;
    let patterns: Vec<_> = text.split('\n').map(|pattern| format!("{pattern:?}")).collect();
    let tokens =
        format!("{name} [krate] {haystack} {}, syntax = {syntax:?}, linear = {linear}, {options}", patterns.join(separator));
    assert!(!expand::call(tokens.parse().expect("quoted strings are tokens"), Optimize::Speed).is_empty());
});
