//! A replacement template means what it does to the regex crate.

#![no_main]

use std::sync::LazyLock;

use regex_macro::{bytes, regex};

const TEXT: &str = "é=1, b=, c=23";

static OURS: (&regex_macro::Regex, &bytes::Regex) =
    (regex!(r"(?<a>\w)=(?<b_1>\d)?(\d)?"), bytes::regex!(r"(?<a>\w)=(?<b_1>\d)?(\d)?"));
static THEIRS: LazyLock<(regex::Regex, regex::bytes::Regex)> =
    LazyLock::new(|| (OURS.0.as_str().parse().unwrap(), OURS.1.as_str().parse().unwrap()));

libfuzzer_sys::fuzz_target!(|template: &[u8]| {
    assert_eq!(
        OURS.1.replace_all(TEXT.as_bytes(), template),
        THEIRS.1.replace_all(TEXT.as_bytes(), template)
    );
    let Ok(template) = str::from_utf8(template) else { return };
    let expected = THEIRS.0.replace_all(TEXT, template);
    assert_eq!(OURS.0.replace_all(TEXT, template), expected);
    let buffer = &mut [0; 64];
    assert_eq!(
        OURS.0.replace_all_to_buffer(TEXT, template, buffer).ok(),
        (expected.len() <= 64).then_some(&*expected)
    );
});
