//! Whole patterns on input that has no memory after it. `.ci/x86_64` also runs this under QEMU.

#![cfg(any(target_os = "linux", target_os = "macos"))]

#[path = "../../regex-runtime/src/scan/simd/fence.rs"]
#[expect(unsafe_code, reason = "it maps pages")]
mod fence;

use regex_macro::{Regex, regex};

#[test]
fn lines_at_the_end_of_a_page() {
    let cases: [(&Regex, &str, &str); 4] = [
        (regex!(r"[\w.+-]+@[\w-]+\.[\w.-]+"), "a", "@example.org"),
        (regex!(r"[\w.+-]+@[\w-]+\.[\w.-]+"), "é", "@b.c"),
        (regex!("(a|b)*abb"), "b", "abb"),
        (regex!("([a-z]+)=([0-9]+)"), "k", "=12"),
    ];
    let page = fence::fenced();
    for (regex, unit, end) in cases {
        for count in 1..80 {
            for (last, is_valid) in [("", true), ("!", false)] {
                let text = unit.repeat(count) + end + last;
                let start = page.len() - text.len();
                page[start..].copy_from_slice(text.as_bytes());
                let line = str::from_utf8(&page[start..]).unwrap();
                assert_eq!(regex.is_full_match(line), is_valid, "{regex} on {line}");
                let found = regex.captures(line).map(|groups| groups[0].len());
                assert_eq!(found, Some(line.len() - last.len()), "{regex} on {line}");
                assert!(!regex.is_match(&line[line.len()..]));
            }
        }
    }
}
