//! A table of speed ratios: each row is checked, then timed, then printed.

use std::{env, process};

use crate::report::{Filter, geometric_mean, median, print_head, print_row, throughput};
use crate::timing::{Run, fastest};

/// An engine to compare with, by the name that heads its column and selects it in `BENCH_PEERS`.
pub type Peer = &'static str;

/// The `regex` crate.
pub const REGEX: Peer = "regex";
/// The `fancy-regex` crate.
pub const FANCY_REGEX: Peer = "fancy-regex";
/// PCRE2 with its JIT compiler.
pub const PCRE2: Peer = "pcre2-jit";

/// A peer's part in a row: none if the workload does not suit it, an error if it refuses the pattern.
pub type Entry<'a> = Option<Result<Run<'a>, String>>;

/// Compares `regex-macro` with its peers. The first peer is the oracle, whose answers must be ours.
pub struct Table {
    title: String,
    oracle: Peer,
    columns: Vec<Column>,
    filter: Filter,
    rows: usize,
    notes: Vec<String>,
    wrong: bool,
}

struct Column {
    peer: Peer,
    ratios: Vec<f64>,
}

impl Table {
    /// Makes a table with a column for each of `peers` that `BENCH_PEERS` does not rule out.
    pub fn new(title: &str, peers: &[Peer]) -> Self {
        let chosen = env::var("BENCH_PEERS").ok();
        let is_chosen =
            |peer: &&Peer| chosen.as_ref().is_none_or(|list| list.split(',').any(|p| p == **peer));
        Self {
            title: title.to_owned(),
            oracle: peers[0],
            columns: peers
                .iter()
                .filter(is_chosen)
                .map(|&peer| Column { peer, ratios: Vec::new() })
                .collect(),
            filter: Filter::from_args(),
            rows: 0,
            notes: Vec::new(),
            wrong: false,
        }
    }

    /// Whether the command line asks for this row, for callers whose input is costly to make.
    pub fn wants(&self, name: &str) -> bool {
        self.filter.wants(name)
    }

    /// Adds a line below the table.
    pub fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    /// Records a failed check, which makes the benchmark fail once the table is complete.
    pub fn fail(&mut self, name: &str, cause: &str) {
        self.wrong = true;
        self.note(format!("**{name} failed its check**: {cause}."));
    }

    /// Measures one workload of `bytes` bytes. `enter` prepares a peer, and is called only for those needed.
    pub fn row<'a>(
        &mut self,
        name: &str,
        bytes: usize,
        mut ours: Run<'a>,
        enter: impl Fn(Peer) -> Entry<'a>,
    ) {
        if !self.wants(name) {
            return;
        }
        let answer = ours();
        let agreeing = |peer| {
            enter(peer).map(|run| {
                let mut run = run?;
                match run()? {
                    theirs if Ok(theirs) == answer => Ok(run),
                    theirs => Err(format!("its answer is {theirs}, and ours is {answer:?}")),
                }
            })
        };
        let mut oracle = match agreeing(self.oracle).expect("the oracle takes part in every row") {
            Ok(run) => Some(Ok(run)),
            Err(cause) => return self.fail(name, &format!("{}: {cause}", self.oracle)),
        };

        let mut cells = vec!["–".to_owned(); self.columns.len()];
        let (mut runs, mut timed) = (vec![ours], Vec::new());
        for (index, &Column { peer, .. }) in self.columns.iter().enumerate() {
            match if peer == self.oracle { oracle.take() } else { agreeing(peer) } {
                Some(Ok(run)) => {
                    runs.push(run);
                    timed.push(index);
                }
                Some(Err(cause)) => {
                    cells[index] = "failed".to_owned();
                    self.notes.push(format!("{peer} on {name}: {cause}."));
                }
                None => {}
            }
        }

        let seconds = fastest(&mut runs);
        for (&index, &theirs) in timed.iter().zip(&seconds[1..]) {
            let ratio = theirs / seconds[0];
            self.columns[index].ratios.push(ratio);
            cells[index] = format!("{ratio:.2}× ({})", throughput(bytes, theirs));
        }
        cells.insert(0, throughput(bytes, seconds[0]));
        if self.rows == 0 {
            let peers = self.columns.iter().map(|column| column.peer);
            print_head(&self.title, &["Workload", "MB/s"].into_iter().chain(peers).collect::<Vec<_>>());
        }
        self.rows += 1;
        print_row(name, &cells);
    }

    /// Finishes this table, and goes on with another.
    pub fn finish_and_start(&mut self, title: &str, peers: &[Peer]) {
        std::mem::replace(self, Self::new(title, peers)).finish();
    }

    /// Prints the summary and the notes, and ends the process with an error if a check failed.
    pub fn finish(self) {
        if self.rows > 1 && !self.columns.is_empty() {
            self.summarise("**Geometric mean**", |ratios| match ratios.len() {
                rows if rows == self.rows => format!("**{:.2}×**", geometric_mean(ratios)),
                rows => format!("**{:.2}×** over {rows}", geometric_mean(ratios)),
            });
            self.summarise("**Median**", |ratios| format!("**{:.2}×**", median(ratios)));
            self.summarise("**Worst**", |ratios| {
                format!("**{:.2}×**", ratios.iter().copied().fold(f64::INFINITY, f64::min))
            });
        }
        if self.rows > 0 {
            println!("\nUnder a peer: our speed as a multiple of its speed, then its MB/s.\n");
        }
        for note in &self.notes {
            println!("- {note}");
        }
        if self.wrong {
            process::exit(1);
        }
    }

    fn summarise(&self, name: &str, figure: impl Fn(&[f64]) -> String) {
        let cell =
            |column: &Column| if column.ratios.is_empty() { "–".into() } else { figure(&column.ratios) };
        print_row(
            name,
            &[String::new()].into_iter().chain(self.columns.iter().map(cell)).collect::<Vec<_>>(),
        );
    }
}
