//! The regex crate's test data with `engine = "backtrack"`.

#![allow(deprecated, reason = "some cases can never match")]

regex_macro_tests::conformance_test!("conformance_backtrack.rs");
