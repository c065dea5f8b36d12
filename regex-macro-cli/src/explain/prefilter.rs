//! The vector scan in front of a search, in words.

use regex_macro_impl::alphabet::ByteSet;
use regex_macro_impl::layout::Prefilter;
use regex_macro_impl::prefilter::{ByteTest, NibbleTables, NibbleTest, Scan};
use regex_macro_impl::syntax::UnitSet;

use super::print::amount;
use crate::notation;

/// What the scan of `prefilter` stops at, if there is one.
pub fn describe(prefilter: &Prefilter) -> Option<String> {
    let scan = scan(prefilter.scan.as_ref()?);
    Some(match (prefilter.distance, prefilter.gap.is_empty()) {
        (0, true) => format!("{scan}, at the start of a match"),
        (0, false) => format!("{scan}, inside a match"),
        (distance, _) => format!("{scan}, at least {} into a match", amount(distance, "byte")),
    })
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
        Scan::AnyByte(bytes) => format!("a vector scan for {}", class(|byte| bytes.contains(&byte))),
        Scan::Nibbles(tests) => {
            let tests: Vec<_> = tests
                .iter()
                .map(|NibbleTest { offset, tables }| at_offset(*offset, passing(tables)))
                .collect();
            format!("a vector scan by nibble tables (Teddy) for {}", tests.join(", "))
        }
        Scan::Run(tables, length) => format!("a vector scan for {length} of {} in a row", passing(tables)),
        Scan::CharRun(tables, length) => {
            format!("a vector scan for {length} characters of {} in a row", passing(tables))
        }
        Scan::After(length, inner) => format!("{}, {length} bytes back", scan(inner)),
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
