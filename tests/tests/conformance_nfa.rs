//! The regex crate's test data with `engine = "nfa"`.

regex_macro_tests::conformance_test!("conformance_nfa.rs");
