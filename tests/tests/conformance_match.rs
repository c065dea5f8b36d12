//! The regex crate's test data with `engine = "match"`.

regex_macro_tests::conformance_test!("conformance_match.rs");
