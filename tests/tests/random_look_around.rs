//! Random patterns with look-around through the macro.
//!
//! `REGEX_MACRO_SEED` and `REGEX_MACRO_BATCH` choose the batch, and `tests/long-run` tries many.

#![allow(deprecated, reason = "a `$` beside look-around gets a warning")]

use regex_macro_tests::batch::Case;
use regex_macro_tests::compare::Report;
use regex_macro_tests::{Form, subject};

static BATCH: &[fn() -> Case] = include!(concat!(env!("OUT_DIR"), "/look_around.rs"));
static POLYNOMIAL: &[fn() -> Case] = include!(concat!(env!("OUT_DIR"), "/polynomial.rs"));

#[test]
fn look_around_agrees_with_fancy_regex() {
    let mut report = Report::default();
    BATCH.iter().for_each(|case| case().check_look_around(&mut report));
    report.assert_clean();
}

#[test]
fn what_is_not_linear_agrees_with_the_naive_matcher() {
    let mut report = Report::default();
    POLYNOMIAL.iter().for_each(|case| case().check_tree(&mut report));
    report.assert_clean();
}
