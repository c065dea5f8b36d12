//! The inspector: shows what the compiler behind `regex-macro` makes of a pattern.

mod args;
mod automaton;
mod compare;
mod expand;
mod explain;
mod file;
mod graph;
mod notation;
mod settings;
mod source;
#[cfg(test)]
mod tests;
mod to_regex;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use args::{Command, Construction};
use compare::{Comparison, Relation};
use explain::Report;

/// Every failure is a message for the person at the terminal.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const DIFFERENT: u8 = 1;
const FAILED: u8 = 2;

/// The compiler recurses on a pattern's nesting, and has the stack of a rustc thread to do it in.
/// A main thread can have far less.
const STACK_BYTES: usize = 32 << 20;

fn main() -> ExitCode {
    let command = Command::parse();
    let worker =
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(command).unwrap_or_else(report));
    match worker {
        Ok(worker) => worker.join().unwrap_or(ExitCode::from(FAILED)),
        Err(error) => report(error.into()),
    }
}

fn run(command: Command) -> Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    let output = match command {
        Command::Explain { pattern, settings, json } => {
            let report = Report::new(&pattern.read()?.parse(&settings)?)?;
            if json { serde_json::to_string_pretty(&report)? + "\n" } else { report.to_string() }
        }
        Command::Graph { pattern, limit, stage, construction, format } => {
            let text = pattern.read()?;
            let source = match construction {
                Construction::Thompson => text.parse(&limit.into())?,
                Construction::BerrySethi | Construction::Explicit => text.parse_unmerged(&limit.into())?,
            };
            graph::Picture::new(&source, construction, stage)?.draw(format)
        }
        Command::Expand { pattern, settings } => expand::expand(&pattern.read()?, &settings)?,
        Command::Compare { patterns, limit } => {
            let settings = limit.into();
            let [first, second] = patterns.read()?.map(|text| text.parse(&settings));
            let first = first.map_err(|error| format!("in A: {error}"))?;
            let second = second.map_err(|error| format!("in B: {error}"))?;
            let comparison = Comparison::new(&first, &second)?;
            if comparison.relation() != Relation::Equal {
                status = ExitCode::from(DIFFERENT);
            }
            let _ = writeln!(io::stderr(), "note: {}", compare::SCOPE);
            comparison.to_string()
        }
        Command::ToRegex { pattern, limit } => {
            to_regex::to_regex(&pattern.read()?.parse(&limit.into())?)? + "\n"
        }
    };
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()) {
        // A reader that closes the pipe has seen all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(status),
    }
}

fn report(error: Box<dyn std::error::Error>) -> ExitCode {
    // If this fails too, the status is all that is left to tell.
    let _ = writeln!(io::stderr(), "error: {error}");
    ExitCode::from(FAILED)
}
