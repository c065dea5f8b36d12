//! The regex crate's test data with `engine = "auto"`.

#![allow(deprecated, reason = "some cases can never match")]

regex_macro_tests::conformance_test!("conformance_auto.rs");

#[test]
#[cfg_attr(not(regex_testdata), ignore = "REGEX_TESTDATA_DIR does not name the regex crate's test data")]
fn invalid_patterns_are_refused() {
    regex_macro_tests::conformance::list_left_out();
    regex_macro_tests::conformance::check_refusals();
}
