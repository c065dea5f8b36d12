//! The regex crate's test data with `engine = "backtrack"`.

regex_macro_tests::conformance_test!("conformance_backtrack.rs");
