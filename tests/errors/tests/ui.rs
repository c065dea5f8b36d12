//! The compile errors, word for word. `TRYBUILD=overwrite` accepts new wording.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
