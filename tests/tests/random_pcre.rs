//! Random patterns in PCRE's syntax through the macro.
//!
//! `REGEX_MACRO_SEED` and `REGEX_MACRO_BATCH` choose the batch, and `tests/long-run` tries many.

#![allow(deprecated, reason = "a random pattern can look like a mistake")]

use regex_macro_tests::batch::Case;
use regex_macro_tests::compare::Report;
use regex_macro_tests::{Form, subject};

static BATCH: &[fn() -> Case] = include!(concat!(env!("OUT_DIR"), "/pcre.rs"));

#[test]
fn pcre_syntax_agrees_with_a_backtracking_engine() {
    let mut report = Report::default();
    let compared = BATCH.iter().filter(|case| case().check_pcre(&mut report)).count();
    report.assert_clean();
    println!("{compared} of {} were compared", BATCH.len());
    assert!(2 * compared > BATCH.len(), "the other engine refuses most of the patterns");
}
