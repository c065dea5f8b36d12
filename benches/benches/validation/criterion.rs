//! The validation cases under criterion, for confidence intervals and saved baselines.

mod cases;

use std::time::Duration;

use cases::{CASES, Case, LONG, PEERS};
use criterion::{Criterion, Throughput};
use regex_macro_benches::table::REGEX;
use regex_macro_benches::text;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(700))
        .configure_from_args();
    for case in CASES {
        measure(&mut criterion, case.name, case, &case.inputs());
    }
    let (case, inputs) = cases::long_case();
    measure(&mut criterion, LONG, case, &inputs);
    criterion.final_summary();
}

fn measure(criterion: &mut Criterion, name: &str, case: &Case, inputs: &[String]) {
    let inputs = text::borrow(inputs);
    assert!(case.is_consistent(&inputs), "{name}: `is_full_match` and `is_match` between anchors disagree");
    let mut ours = case.ours(&inputs);
    let answer = ours();

    let mut contenders = vec![("regex-macro", ours)];
    for peer in PEERS {
        if let Some(Ok(mut run)) = case.enter(peer, &inputs) {
            if run() == answer {
                contenders.push((peer, run));
            } else {
                assert_ne!(peer, REGEX, "{name}: our answers are not the regex crate's");
                eprintln!("{name}: {peer} is left out, because its answers differ");
            }
        }
    }

    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Bytes(text::size(&inputs) as u64));
    for (engine, mut run) in contenders {
        group.bench_function(engine, |bencher| bencher.iter(&mut run));
    }
    group.finish();
}
