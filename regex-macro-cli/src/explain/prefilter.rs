//! The vector scan in front of a search, in words.

use regex_macro_impl::alphabet::ByteSet;
use regex_macro_impl::layout::Prefilter;
use regex_macro_impl::prefilter::{ByteTest, NibbleTables, NibbleTest, Scan};
use regex_macro_impl::syntax::UnitSet;

use super::print::amount;
use crate::notation;

/// What the scan of `prefilter` stops at, if there is one.
pub fn describe(prefilter: &Prefilter) -> Option<String> {
    Some(placed(prefilter.scan.as_ref()?, prefilter.distance, prefilter.gap.is_empty()))
}

/// What `chosen` stops at, which lies `distance` bytes into a match or, unless that `is_exact`, further.
pub fn placed(chosen: &Scan, distance: usize, is_exact: bool) -> String {
    let scan = scan(chosen);
    match (distance, is_exact) {
        (0, true) => format!("{scan}, at the start of a match"),
        (0, false) => format!("{scan}, inside a match"),
        (distance, _) => format!("{scan}, at least {} into a match", amount(distance, "byte")),
    }
}

fn scan(chosen: &Scan) -> String {
    let at_offset = |offset: u8, bytes: String| format!("{bytes} at +{offset}");
    match chosen {
        Scan::Bytes(tests) => {
            let test = |&ByteTest { offset, mask, value }: &ByteTest| {
                at_offset(offset, class(|byte| byte | mask == value))
            };
            format!("a vector scan for {}", tests.iter().map(test).collect::<Vec<_>>().join(", "))
        }
        Scan::Nibbles(tests) => {
            let tests: Vec<_> = tests
                .iter()
                .map(|NibbleTest { offset, tables }| at_offset(*offset, passing(tables)))
                .collect();
            format!("a vector scan by nibble tables (Teddy) for {}", tests.join(", "))
        }
        Scan::Run(tables, length) => format!("a vector scan for {length} of {} in a row", passing(tables)),
        Scan::After(length, inner) => format!("{}, {length} bytes back", scan(inner)),
        Scan::CharRun(tables, length) => {
            format!("a vector scan for {length} characters of {} in a row", passing(tables))
        }
    }
}

/// The bytes whose low and high four bits share a bucket.
fn passing(tables: &NibbleTables) -> String {
    class(|byte| tables.passes(byte))
}

fn class(passes: impl Fn(u8) -> bool) -> String {
    let bytes: ByteSet = (0..=u8::MAX).filter(|&byte| passes(byte)).collect();
    format!("`{}`", notation::class(&UnitSet::bytes(bytes.ranges())))
}
