//! What the macro costs a user's build, in the unit B: a clean debug build of a program with the regex crate.

mod programs;
mod project;

use std::process::ExitCode;

use project::{Build, Mode, Project};
use regex_macro_benches::rebar;
use regex_macro_benches::report::{Filter, print_head, print_row};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const EMPTY: &str = "fn main() {}";
const EMAIL: &str = r"[\w.+-]+@[\w-]+\.[\w.-]+";

/// A row's figure, and the most that it should be.
struct Outcome {
    build: Option<Build>,
    figure: f64,
    limit: f64,
    unit: String,
    megabyte_limit: Option<f64>,
}

impl Outcome {
    fn new(build: Build, figure: f64, limit: f64, unit: &str) -> Self {
        Self { build: Some(build), figure, limit, unit: unit.to_owned(), megabyte_limit: None }
    }

    fn within_megabytes(self, limit: f64) -> Self {
        Self { megabyte_limit: Some(limit), ..self }
    }

    fn cells(&self) -> [String; 5] {
        let Self { figure, limit, unit, .. } = self;
        let megabytes = self.build.as_ref().and_then(|build| build.megabytes);
        let verdict = match (self.megabyte_limit, megabytes) {
            _ if figure > limit => "**missed**",
            (Some(limit), Some(used)) if used > limit => "**missed**",
            (Some(_), None) => "met; memory unknown",
            _ => "met",
        };
        let memory_target = self.megabyte_limit.map(|limit| format!(", {limit} MB")).unwrap_or_default();
        [
            self.build.as_ref().map_or("–".into(), |build| format!("{:.2}", build.seconds)),
            megabytes.map_or("–".into(), |used| format!("{used:.0}")),
            format!("{figure:.2}{unit}"),
            format!("{limit}{memory_target}"),
            verdict.to_owned(),
        ]
    }
}

struct Bench {
    filter: Filter,
    ours: Project,
    /// B in seconds, once a row has needed it.
    unit: Option<f64>,
    status: ExitCode,
}

fn main() -> Result<ExitCode> {
    let ours = Project::new("regex-macro")?;
    let mut bench = Bench { filter: Filter::from_args(), ours, unit: None, status: ExitCode::SUCCESS };
    print_head("Build time", &["Build", "Seconds", "Peak MB", "Figure", "At most", "Target"]);
    bench.clean_builds();
    bench.single_patterns();
    bench.growth();
    bench.refusals();
    bench.shared_tables();
    bench.scanners();
    if let Some(unit) = bench.unit {
        println!("\nB is {unit:.2} seconds.");
    }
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
                let build = bench.ours.clean_build(mode, &programs::one(EMAIL))?;
                bench.in_units(build, 1.25)
            });
        }
        self.row("clean/release", |bench| {
            let theirs = Project::new("regex")?.clean_build(Mode::Release, EMPTY)?;
            let ours = bench.ours.clean_build(Mode::Release, &programs::one(EMAIL))?;
            Ok(beside(ours, &theirs, 0.6, "regex"))
        });
        self.row("check/100-patterns", |bench| {
            let build = bench.ours.rebuild(Mode::Check, &programs::ordinary(100))?.succeeded()?;
            bench.in_units(build, 0.5)
        });
    }

    fn single_patterns(&mut self) {
        for pattern in programs::SLOW_ELSEWHERE {
            self.row(&format!("slow/`{pattern}`"), |bench| bench.release(&programs::one(pattern), 0.5));
        }
        let Some(corpus) = rebar::DIRECTORY else { return };
        for (name, file, flags) in programs::LARGE {
            self.row(&format!("large/{name}"), |bench| {
                Ok(bench.release(&programs::large(corpus, file, flags)?, 3.0)?.within_megabytes(1000.0))
            });
        }
    }

    fn growth(&mut self) {
        let mut row = |name, mode, program: fn(usize) -> String, count| {
            self.row(name, |bench| {
                let small = bench.ours.rebuild(mode, &program(count))?.succeeded()?;
                let large = bench.ours.rebuild(mode, &program(count * 10))?.succeeded()?;
                Ok(beside(large, &small, 12.0, "a tenth"))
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
                let seconds = build.seconds;
                Ok(Outcome::new(build, seconds, 1.5, " s").within_megabytes(500.0))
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
            let unit = format!("× the {one} bytes for one");
            Ok(Outcome { build: None, figure: twenty / one, limit: 10.0, unit, megabyte_limit: None })
        });
    }

    fn scanners(&mut self) {
        let ours = programs::scanners("", r#"#[derive(regex_macro::Lexer)] #[lexer(skip = r"[ \t\r\n]+")]"#);
        let theirs =
            programs::scanners("use logos::Logos;", r#"#[derive(Logos)] #[logos(skip r"[ \t\r\n]+")]"#);
        for (name, mode) in [("scanner/debug", Mode::Debug), ("scanner/release", Mode::Release)] {
            self.row(name, |bench| {
                let theirs = Project::new("logos")?.clean_build(mode, &theirs)?;
                Ok(beside(bench.ours.clean_build(mode, &ours)?, &theirs, 1.0, "logos"))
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

    fn release(&mut self, program: &str, limit: f64) -> Result<Outcome> {
        let build = self.ours.rebuild(Mode::Release, program)?.succeeded()?;
        self.in_units(build, limit)
    }

    fn in_units(&mut self, build: Build, limit: f64) -> Result<Outcome> {
        let unit = match self.unit {
            Some(unit) => unit,
            None => *self.unit.insert(Project::new("regex")?.clean_build(Mode::Debug, EMPTY)?.seconds),
        };
        let figure = build.seconds / unit;
        Ok(Outcome::new(build, figure, limit, " B"))
    }
}

fn beside(build: Build, other: &Build, limit: f64, other_name: &str) -> Outcome {
    let figure = build.seconds / other.seconds;
    Outcome::new(build, figure, limit, &format!("× {other_name} ({:.2} s)", other.seconds))
}
