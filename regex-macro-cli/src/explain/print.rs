//! The report as text.

use std::fmt::{self, Display, Formatter};

use super::Report;
use super::facts::{Facts, Lengths, Pump};

/// The width of the column of names.
const NAMES: usize = 18;
const WIDTH: usize = 100;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "{:NAMES$}{}", "pattern", self.pattern.replace('\n', &format!("\n{:NAMES$}", "")))?;
        row(f, "haystack", format!("{}, read as {}", self.haystack, self.alphabet))?;

        writeln!(f, "\nStates for the whole input")?;
        let states = &self.states;
        let stages = [
            ("  NFA", Some(states.nfa)),
            ("  ε-free NFA", states.epsilon_free),
            ("  DFA", states.dfa),
            ("  minimal DFA", states.minimal),
        ];
        for (stage, count) in stages {
            row(f, stage, count.map_or("past the budget".to_owned(), |count| count.to_string()))?;
        }

        for operation in &self.operations {
            writeln!(f, "\n{}", operation.methods.join(", "))?;
            row(f, "  engine", &operation.engine)?;
            operation.prefilter.iter().try_for_each(|prefilter| row(f, "  prefilter", prefilter))?;
            row(f, "  why", &operation.why)?;
            if operation.table_bytes > 0 {
                row(f, "  tables", amount(operation.table_bytes, "byte"))?;
            }
        }

        writeln!(f, "\nMemory")?;
        row(f, "  tables", format!("{} if every method is called", amount(self.table_bytes, "byte")))?;
        row(f, "  stack", format!("at most {}", amount(self.stack_bytes, "byte")))?;

        writeln!(f, "\nLanguage")?;
        let Lengths { shortest, longest, exact } = self.match_bytes;
        if let Some(shortest) = shortest {
            let bound = |words, bytes| format!("{}{}", if exact { "" } else { words }, amount(bytes, "byte"));
            row(f, "  shortest match", bound("at least ", shortest))?;
            row(
                f,
                "  longest match",
                longest.map_or("no bound".to_owned(), |longest| bound("at most ", longest)),
            )?;
        }
        language(f, &self.language)?;

        if !self.advice.is_empty() {
            writeln!(f, "\nAdvice")?;
        }
        self.advice.iter().try_for_each(|advice| row(f, "", advice))
    }
}

fn language(f: &mut Formatter, facts: &Facts) -> fmt::Result {
    // A string is printed as it is: folding the line could change it.
    let mut line = |name: &str, text: &str| writeln!(f, "{name:NAMES$}{text}");
    match facts {
        Facts::Unknown { reason } => row(f, "  size", format!("unknown: {reason}")),
        Facts::Empty => line("  size", "empty: no whole input matches"),
        Facts::Finite { shortest_string, strings } => {
            line("  shortest string", &shortest_string.to_string())?;
            line(
                "  size",
                &strings.map_or("finite".to_owned(), |count| format!("finite: {}", amount(count, "string"))),
            )
        }
        Facts::Infinite { shortest_string, pump: Pump { x, y, z } } => {
            line("  shortest string", &shortest_string.to_string())?;
            line("  size", &format!("infinite: x yⁿ z matches for every n, with x = {x}, y = {y}, z = {z}"))
        }
    }
}

/// A count with its noun.
pub fn amount(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A name and a text, which is folded to fit. Without a name, the text is an item of a list.
fn row(f: &mut Formatter, name: &str, text: impl AsRef<str>) -> fmt::Result {
    let (name, indent) = if name.is_empty() { ("  -", 4) } else { (name, NAMES) };
    let mut line = format!("{name:width$}", width = indent - 1);
    for (index, word) in text.as_ref().split_whitespace().enumerate() {
        if index > 0 && line.chars().count() + 1 + word.chars().count() > WIDTH {
            writeln!(f, "{}", std::mem::replace(&mut line, " ".repeat(indent - 1)))?;
        }
        line = line + " " + word;
    }
    writeln!(f, "{line}")
}
