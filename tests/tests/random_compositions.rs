//! Random compositions through the macro.
//!
//! `REGEX_MACRO_SEED` and `REGEX_MACRO_BATCH` choose the batch, and `tests/long-run` tries many.

#![allow(deprecated, reason = "a random pattern can look like a mistake")]

use regex_macro_tests::batch::Case;
use regex_macro_tests::compare::Report;
use regex_macro_tests::{Form, subject};

static BATCH: &[fn() -> Case] = include!(concat!(env!("OUT_DIR"), "/compositions.rs"));

#[test]
fn compositions_agree_with_brute_force() {
    let mut report = Report::default();
    BATCH.iter().for_each(|case| case().check_composition(&mut report));
    report.assert_clean();
}
