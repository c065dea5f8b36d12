//! The regex crate's test data with `engine = "table"`.

#![allow(deprecated, reason = "some cases can never match")]

regex_macro_tests::conformance_test!("conformance_table.rs");
