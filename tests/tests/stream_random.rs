//! The streams of random patterns. `REGEX_MACRO_SEED` and `REGEX_MACRO_BATCH` choose the batch.

#![allow(deprecated, reason = "a random pattern can look like a mistake")]

use regex_macro_tests::compare::Report;
use regex_macro_tests::compare::streams::Streamed;
use regex_macro_tests::generate::{Rng, haystack};
use regex_macro_tests::{Form, streamed};

/// The seed of some haystacks, and a pattern.
type Case = (u64, fn() -> Streamed);

static BATCH: &[Case] = include!(concat!(env!("OUT_DIR"), "/streams.rs"));

#[test]
fn any_chunking_agrees_with_the_other_methods() {
    let mut report = Report::default();
    for &(seed, build) in BATCH {
        let (build, rng) = (build(), &mut Rng::new(seed));
        let (pattern, form) = (build.pattern(), build.form());
        if build.run.is_none() {
            let has_boundary = form.parse(pattern).unwrap().properties().look_set().contains_word_unicode();
            assert!(form == Form::Bytes && has_boundary, "{pattern:?} should have streams");
            continue;
        }
        // Each prefix of a haystack is matched anew, so long ones are cut short.
        let mut haystacks = haystack::around(rng, pattern, form, 24, 2);
        haystacks
            .iter_mut()
            .for_each(|haystack| haystack.truncate(form.round_up(haystack, 120).unwrap_or(usize::MAX)));
        report.record(haystacks.iter().try_for_each(|haystack| build.check(haystack, rng)));
    }
    report.assert_clean();
}
