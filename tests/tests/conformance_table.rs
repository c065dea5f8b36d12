//! The regex crate's test data with `engine = "table"`.

regex_macro_tests::conformance_test!("conformance_table.rs");
