//! The compile errors, word for word. `TRYBUILD=overwrite cargo test --test ui -- --ignored` accepts new wording.

#[test]
#[ignore = "slow, so left to `.ci/run`"]
fn slow_compile_errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
