//! The regex crate's test data with `optimize = "size"`.

regex_macro_tests::conformance_test!("conformance_size.rs");
