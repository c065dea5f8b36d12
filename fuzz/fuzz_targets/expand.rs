//! Whatever the pattern, the macros end with an expansion or an error.

#![no_main]

use regex_macro_impl::expand;

const OPTIONS: [&str; 4] = ["", r#"engine = "nfa""#, r#"optimize = "size""#, r#"engine = "match", state_limit = 50"#];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choices, text @ ..] = data else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let (haystack, options) = (["str", "bytes"][usize::from(choices & 1)], OPTIONS[usize::from(choices >> 1 & 3)]);
    // A line break separates the patterns of a composition or a set.
    let (separator, expand): (_, fn(_) -> _) = match choices >> 3 & 7 {
        0 => (" & !", expand::regex),
        1 => (", ", expand::regex_set),
        _ => (" ", expand::regex),
    };
    let patterns: Vec<_> = text.split('\n').map(|pattern| format!("{pattern:?}")).collect();
    let tokens = format!("[krate] {haystack} hosted {}, {options}", patterns.join(separator));
    assert!(!expand(tokens.parse().expect("quoted strings are tokens")).is_empty());
});
