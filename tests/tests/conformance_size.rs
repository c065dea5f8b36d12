//! The regex crate's test data with `optimize = "size"`.

#![allow(deprecated, reason = "some cases can never match")]

regex_macro_tests::conformance_test!("conformance_size.rs");
