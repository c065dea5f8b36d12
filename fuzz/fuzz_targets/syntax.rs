//! Whatever the text, each of the two syntaxes gives a tree, or an error that points into it.

#![no_main]

use regex_macro_impl::syntax::{self, Haystack, Reading, Syntax};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choices, text @ ..] = data else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let haystack = [Haystack::Str, Haystack::Bytes][usize::from(choices & 1)];
    let syntax = [Syntax::Regex, Syntax::Pcre][usize::from(choices >> 1 & 1)];
    if let Err(error) = syntax::parse_as(text, Reading::new(haystack, syntax)) {
        assert!(text.get(error.span()).is_some() && !error.to_string().is_empty(), "{error:?}");
    }
});
