//! Whatever the tokens, each macro and each derive ends with an expansion or an error.

#![no_main]

use regex_macro_impl::input::lexer::Flavour;
use regex_macro_impl::options::Optimize;
use regex_macro_impl::{derive, expand, typed};

const MACROS: [&str; 6] =
    ["regex", "regex_set", "regex_table", "define", "assert_equivalent", "assert_disjoint"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    // The macros that include would read whatever files the input names.
    let Some(text) = str::from_utf8(text).ok().filter(|text| !text.contains("include")) else { return };
    let Ok(tokens) = text.parse() else { return };
    match MACROS.get(usize::from(choice % 9)) {
        Some(name) if let Ok(call) = format!("{name} [krate] str {text}").parse() => {
            expand::call(call, Optimize::Speed)
        }
        None if choice % 9 == 8 => typed::derive(tokens, Optimize::Speed),
        _ => derive::derive([Flavour::Own, Flavour::Logos][usize::from(choice % 2)], tokens, Optimize::Speed),
    };
});
