//! The vector scan in front of a search, in words.

use regex_macro_impl::alphabet::ByteSet;
use regex_macro_impl::plan::{Attempts, Scanner};
use regex_macro_impl::syntax::UnitSet;

use super::print::amount;
use crate::notation;

/// What the scan of `attempts` stops at, if there is one.
pub fn describe(attempts: &Attempts) -> Option<String> {
    let scan = scan(attempts.scanner.as_ref()?);
    Some(match (attempts.distance, attempts.reach.is_empty()) {
        (0, true) => format!("{scan}, at the start of a match"),
        (0, false) => format!("{scan}, inside a match"),
        (distance, _) => format!("{scan}, at least {} into a match", amount(distance, "byte")),
    })
}

fn scan(scanner: &Scanner) -> String {
    let at_offset = |offset: u8, bytes: String| format!("{bytes} at +{offset}");
    match scanner {
        Scanner::Bytes(tests) => {
            let test =
                |&[offset, mask, value]: &[u8; 3]| at_offset(offset, class(|byte| byte | mask == value));
            format!("a vector scan for {}", tests.iter().map(test).collect::<Vec<_>>().join(", "))
        }
        Scanner::AnyByte(bytes) => format!("a vector scan for {}", class(|byte| bytes.contains(&byte))),
        Scanner::Nibbles(tests) => {
            let tests: Vec<_> =
                tests.iter().map(|(offset, tables)| at_offset(*offset, passing(tables))).collect();
            format!("a vector scan by nibble tables (Teddy) for {}", tests.join(", "))
        }
        Scanner::Run(tables, length) => format!("a vector scan for {length} of {} in a row", passing(tables)),
        Scanner::After(length, inner) => format!("{}, {length} bytes back", scan(inner)),
    }
}

/// The bytes whose low and high four bits share a bucket.
fn passing([low, high]: &[[u8; 16]; 2]) -> String {
    class(|byte| low[usize::from(byte & 0xF)] & high[usize::from(byte >> 4)] != 0)
}

fn class(passes: impl Fn(u8) -> bool) -> String {
    let bytes: ByteSet = (0..=u8::MAX).filter(|&byte| passes(byte)).collect();
    format!("`{}`", notation::class(&UnitSet::bytes(bytes.ranges())))
}
