//! What the macro costs a user's build.

mod programs;

use std::process::ExitCode;

use regex_macro_benches::project::{Build, Mode, Project};
use regex_macro_benches::report::{Filter, print_head, print_row};
use regex_macro_benches::{corpus, real_calls, rebar};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const EMPTY: &str = "fn main() {}";
const EMAIL: &str = r"[\w.+-]+@[\w-]+\.[\w.-]+";

/// A row's build, and what it compares with.
struct Outcome {
    build: Option<Build>,
    comparison: String,
}

impl From<Build> for Outcome {
    fn from(build: Build) -> Self {
        Self { build: Some(build), comparison: String::new() }
    }
}

impl Outcome {
    fn cells(self) -> [String; 3] {
        let build = self.build.as_ref();
        [
            build.map_or("–".into(), |build| format!("{:.2}", build.seconds)),
            build.and_then(|build| build.megabytes).map_or("–".into(), |used| format!("{used:.0}")),
            self.comparison,
        ]
    }
}

struct Bench {
    filter: Filter,
    ours: Project,
    status: ExitCode,
}

fn main() -> Result<ExitCode> {
    let ours = Project::new("regex-macro")?;
    let mut bench = Bench { filter: Filter::from_args(), ours, status: ExitCode::SUCCESS };
    print_head("Build time", &["Build", "Seconds", "Peak MB", "Comparison"]);
    bench.clean_builds();
    bench.real_calls();
    bench.single_patterns();
    bench.rules();
    bench.growth();
    bench.refusals();
    bench.shared_tables();
    bench.scanners();
    if rebar::DIRECTORY.is_none() {
        println!("\n`REBAR_DIR` is not set, so rebar's large patterns were left out.");
    }
    Ok(bench.status)
}

impl Bench {
    fn clean_builds(&mut self) {
        for (name, mode) in
            [("clean/debug-by-git", Mode::DebugAsFromGit), ("clean/debug-by-path", Mode::Debug)]
        {
            self.row(name, |bench| {
                let theirs = Project::new("regex")?.clean_build(Mode::Debug, EMPTY)?;
                Ok(beside(bench.ours.clean_build(mode, &programs::one(EMAIL))?, &theirs, "regex"))
            });
        }
        self.row("clean/release", |bench| {
            let theirs = Project::new("regex")?.clean_build(Mode::Release, EMPTY)?;
            let ours = bench.ours.clean_build(Mode::Release, &programs::one(EMAIL))?;
            Ok(beside(ours, &theirs, "regex"))
        });
        self.row("check/100-patterns", |bench| bench.rebuild(Mode::Check, &programs::ordinary(100)));
    }

    /// A hundred of the real calls, evenly spread, each with its one method.
    fn real_calls(&mut self) {
        let Some(calls) = corpus::real_calls() else { return };
        let sample: Vec<&real_calls::Call> =
            (0..100).map(|index| &calls[index * calls.len() / 100]).collect();
        for (name, path) in [("own-types", "regex_macro"), ("owned", "regex_macro::owned")] {
            self.row(&format!("100-real-calls/{name}-release"), |bench| {
                let theirs = Project::new("regex")?.clean_build(Mode::Debug, EMPTY)?;
                let empty = bench.ours.binary_size(EMPTY)?;
                let build =
                    bench.ours.rebuild(Mode::Release, &programs::calls(path, &sample))?.succeeded()?;
                let kilobytes = (std::fs::metadata(bench.ours.binary())?.len() as f64 - empty) / 1e3;
                let mut outcome = beside(build, &theirs, "a clean debug build of regex");
                outcome.comparison += &format!("; {kilobytes:.0} kB");
                Ok(outcome)
            });
        }
    }

    fn single_patterns(&mut self) {
        for pattern in programs::SLOW_ELSEWHERE {
            self.row(&format!("slow/`{pattern}`"), |bench| {
                bench.rebuild(Mode::Release, &programs::one(pattern))
            });
        }
        let Some(corpus) = rebar::DIRECTORY else { return };
        for (name, file, flags) in programs::LARGE {
            self.row(&format!("large/{name}"), |bench| {
                bench.rebuild(Mode::Release, &programs::large(corpus, file, flags)?)
            });
        }
    }

    /// The 1,270 rules of the three files of user-agent patterns.
    fn rules(&mut self) {
        let read = |name| corpus::real_patterns(&format!("user-agents/{name}.txt"));
        let Some(files) =
            ["browsers", "systems", "devices"].into_iter().map(read).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        for (name, program) in
            [("separate", programs::separate_rules(&files)), ("tables", programs::tables(&files))]
        {
            self.row(&format!("rules/{name}-check"), |bench| bench.rebuild(Mode::Check, &program));
            self.row(&format!("rules/{name}-release"), |bench| bench.rebuild(Mode::Release, &program));
        }
    }

    fn growth(&mut self) {
        let mut row = |name, mode, program: fn(usize) -> String, count| {
            self.row(name, |bench| {
                let small = bench.ours.rebuild(mode, &program(count))?.succeeded()?;
                let large = bench.ours.rebuild(mode, &program(count * 10))?.succeeded()?;
                Ok(beside(large, &small, "a tenth"))
            });
        };
        row("growth/1000-patterns", Mode::Check, programs::ordinary, 100);
        row("growth/3000-words", Mode::Release, programs::dictionary, 300);
    }

    fn refusals(&mut self) {
        for (limit, program) in programs::past_the_limits() {
            self.row(&format!("refusal/{limit}"), |bench| {
                let build = bench.ours.rebuild(Mode::Check, &program)?;
                let errors = build.errors.as_deref().ok_or("the pattern was accepted")?;
                // A crash or a mistake in the program fails too, but names no limit at the literal.
                if !errors.contains("main.rs:") || !errors.contains("limit") {
                    return Err(errors.into());
                }
                Ok(build.into())
            });
        }
    }

    /// Compares the bytes that Unicode adds to twenty patterns with what it adds to one. Copies would give 20.
    fn shared_tables(&mut self) {
        self.row("size/20-unicode-classes", |bench| {
            let mut added = |count| -> Result<f64> {
                let unicode = bench.ours.binary_size(&programs::sharing(count, r"\w"))?;
                Ok(unicode - bench.ours.binary_size(&programs::sharing(count, "[0-9A-Za-z_]"))?)
            };
            let (one, twenty) = (added(1)?, added(20)?);
            if one <= 0.0 {
                return Err("Unicode added nothing to one pattern, so there is no table to count in".into());
            }
            Ok(Outcome { build: None, comparison: format!("{:.2}× the {one} bytes for one", twenty / one) })
        });
    }

    fn scanners(&mut self) {
        let ours = programs::scanners("regex_macro::logos");
        let theirs = programs::scanners("logos");
        for (name, mode) in [("scanner/debug", Mode::Debug), ("scanner/release", Mode::Release)] {
            self.row(name, |bench| {
                let theirs = Project::new("logos")?.clean_build(mode, &theirs)?;
                Ok(beside(bench.ours.clean_build(mode, &ours)?, &theirs, "logos"))
            });
        }
    }

    fn row(&mut self, name: &str, measure: impl FnOnce(&mut Self) -> Result<Outcome>) {
        if !self.filter.wants(name) {
            return;
        }
        match measure(self) {
            Ok(outcome) => print_row(name, &outcome.cells()),
            Err(error) => {
                print_row(name, &["**failed**".to_owned()]);
                // An error can quote a pattern of megabytes.
                eprintln!("{name}: {:.2000}", error.to_string());
                self.status = ExitCode::FAILURE;
            }
        }
    }

    fn rebuild(&mut self, mode: Mode, program: &str) -> Result<Outcome> {
        Ok(self.ours.rebuild(mode, program)?.succeeded()?.into())
    }
}

fn beside(build: Build, other: &Build, other_name: &str) -> Outcome {
    let comparison = format!("{:.2}× {other_name} ({:.2} s)", build.seconds / other.seconds, other.seconds);
    Outcome { build: Some(build), comparison }
}
