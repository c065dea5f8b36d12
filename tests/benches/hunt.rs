//! Times the random suite's patterns on long input that nearly matches, beside the `regex` crate.
//!
//! `cargo bench -p regex-macro-tests --bench hunt` prints the share of slow patterns, and those patterns.
//! `REGEX_MACRO_SEED` picks others.

use std::hint::black_box;
use std::time::Instant;

use regex_macro_tests::Span;
use regex_macro_tests::generate::{Form, Rng, haystack};

/// The bytes of an input.
const LENGTH: usize = 30_000;
/// A search that takes fewer seconds on both sides is left out.
const INSTANT: f64 = 1e-6;

/// A seed, its pattern, and the span of `captures`.
type Case = (u64, &'static str, fn(&str) -> Option<Span>);

macro_rules! case {
    ($seed:literal, $pattern:literal) => {
        ($seed, $pattern, |input| {
            black_box(regex_macro::regex!($pattern).captures(input))?
                .get(0)
                .map(|all| (all.start(), all.end()))
        })
    };
}

#[allow(deprecated, reason = "random patterns get the macro's warnings")]
const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/hunt.rs"));

fn main() {
    let mut rows: Vec<_> = CASES.iter().filter_map(measure).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let slow = rows.iter().filter(|row| row.0 < 0.5).count();
    println!("{slow} of {} are under 0.5×. The median is {:.2}×.", rows.len(), rows[rows.len() / 2].0);
    for (ratio, row) in &rows[..slow.max(5)] {
        println!("{ratio:.3}× {row}");
    }
}

/// Our speed as a multiple of the `regex` crate's, and the case in words.
fn measure(&(seed, pattern, ours): &Case) -> Option<(f64, String)> {
    let theirs = regex::Regex::new(pattern).ok()?;
    let is_match = |word: &[u8]| str::from_utf8(word).is_ok_and(|word| theirs.is_match(word));
    let input = haystack::near_misses(&mut Rng::new(seed), pattern, Form::Str, LENGTH, is_match)?;
    let input = String::from_utf8(input).ok()?;

    let found = theirs.find(&input).map(|found| (found.start(), found.end()));
    assert_eq!(ours(&input), found, "{pattern}");
    let our_time = fastest(|| _ = black_box(ours(&input)));
    let their_time = fastest(|| _ = black_box(theirs.captures(&input)));
    let times = format!("{:.2} µs against {:.2}", our_time * 1e6, their_time * 1e6);
    let row = format!("({times}, match {found:?}) {pattern:?}");
    (our_time.max(their_time) > INSTANT).then_some((their_time / our_time, row))
}

fn fastest(mut run: impl FnMut()) -> f64 {
    let time = |_| {
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64()
    };
    (0..7).map(time).fold(f64::INFINITY, f64::min)
}
