//! What each optimisation earns: real patterns with it and without, in one program and by turns.
//!
//! An optimisation stays if it is worth 2% of a workload's mean, or doubles the speed of one pattern in a hundred, or
//! keeps a row from falling below the regex crate. The arguments pick optimisations by name.

mod program;
mod workloads;

use std::collections::BTreeMap;

use regex_macro_benches::report::{Filter, geometric_mean, print_head, print_row};
use regex_macro_impl::optimization::Optimization;
use workloads::Row;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The most rows of a workload that are built without one optimisation. They stand for all that it changes.
const SAMPLE: usize = 24;

/// The rows of one workload that an optimisation changes.
struct Trial {
    optimization: Optimization,
    workload: &'static str,
    changed: usize,
    /// The indices of those that are timed.
    sample: Vec<usize>,
}

fn main() -> Result<()> {
    let (filter, rows) = (Filter::from_args(), workloads::rows()?);
    let engines: Vec<String> = rows.iter().map(|row| program::engines(row, &[])).collect();
    let mut trials = Vec::new();
    for optimization in Optimization::ALL.iter().copied().filter(|own| filter.wants(&format!("{own:?}"))) {
        let mut changed = BTreeMap::<_, Vec<_>>::new();
        for (index, row) in rows.iter().enumerate() {
            if program::engines(row, &[optimization]) != engines[index] {
                changed.entry(row.workload).or_default().push(index);
            }
        }
        trials.extend(changed.into_iter().map(|(workload, all)| {
            let count = all.len().min(SAMPLE);
            let sample = (0..count).map(|index| all[index * all.len() / count]).collect();
            Trial { optimization, workload, changed: all.len(), sample }
        }));
    }

    let mut variants = BTreeMap::<usize, Vec<Optimization>>::new();
    for trial in &trials {
        trial.sample.iter().for_each(|&row| variants.entry(row).or_default().push(trial.optimization));
    }
    let seconds = program::time(&rows, &variants)?;
    let peers: BTreeMap<_, _> = variants.keys().map(|&row| (row, rows[row].time_the_peer())).collect();

    let columns =
        ["Optimisation", "Workload", "Rows changed", "Mean", "Doubled", "Kept above 1×", "Best", "Worst"];
    print_head("What each optimisation earns", &columns);
    for trial in &trials {
        let pair = |row: &usize| {
            let place = variants[row].iter().position(|&own| own == trial.optimization);
            Pair {
                with: seconds[row][0],
                without: seconds[row][1 + place.expect("it was built")],
                peer: peers[row],
            }
        };
        report(trial, &rows, &trial.sample.iter().map(pair).collect::<Vec<_>>());
    }
    Ok(())
}

/// The seconds of one row.
struct Pair {
    with: f64,
    without: f64,
    /// Those of the regex crate, if it takes the pattern.
    peer: Option<f64>,
}

fn report(trial: &Trial, rows: &[Row], pairs: &[Pair]) {
    let total = rows.iter().filter(|row| row.workload == trial.workload).count();
    let gains: Vec<f64> = pairs.iter().map(|pair| pair.without / pair.with).collect();
    let mean = geometric_mean(&gains).powf(trial.changed as f64 / total as f64);
    let in_all = |count: usize| (count * trial.changed / pairs.len()).to_string();
    let is_saved = |pair: &&Pair| pair.peer.is_some_and(|peer| pair.with <= peer && peer < pair.without);
    let by_gain = |&a: &usize, &b: &usize| gains[a].total_cmp(&gains[b]);
    let describe = |place: Option<usize>| {
        place
            .map_or(String::new(), |place| format!("{:.2}× {}", gains[place], rows[trial.sample[place]].name))
    };
    let cells = [
        trial.workload.to_owned(),
        format!("{} of {total}", trial.changed),
        format!("{:+.1}%", 100.0 * (mean - 1.0)),
        in_all(gains.iter().filter(|&&gain| gain >= 2.0).count()),
        in_all(pairs.iter().filter(is_saved).count()),
        describe((0..gains.len()).max_by(by_gain)),
        describe((0..gains.len()).min_by(by_gain)),
    ];
    print_row(&format!("{:?}", trial.optimization), &cells);
}
