//! The command line. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use regex_macro_impl::syntax::Haystack;

use crate::settings::{Limit, Settings};
use crate::source::Text;
use crate::{Result, file};

/// Shows what regex-macro makes of a pattern.
#[derive(Parser)]
#[command(name = "regex-macro", version)]
pub enum Command {
    /// Show the automata, the engine of each operation, and facts about the language
    Explain {
        #[command(flatten)]
        pattern: OnePattern,
        #[command(flatten)]
        settings: Settings,
        /// Print the same as JSON
        #[arg(long)]
        json: bool,
    },
    /// Draw an automaton for the whole input
    Graph {
        #[command(flatten)]
        pattern: OnePattern,
        /// The stage of the compiler to draw
        #[arg(long, value_enum, default_value_t = Stage::Minimal)]
        stage: Stage,
        /// How the NFA is built
        #[arg(long, value_enum, default_value_t = Construction::Thompson)]
        construction: Construction,
        /// The language of the picture
        #[arg(long, value_enum, default_value_t = Format::Dot)]
        format: Format,
        #[command(flatten)]
        limit: Limit,
    },
    /// Print the Rust that the macro generates
    Expand {
        #[command(flatten)]
        pattern: OnePattern,
        #[command(flatten)]
        settings: Settings,
    },
    /// Compare the whole inputs that two patterns match; exit with 0 if equal, 1 if not, 2 on an error
    Compare {
        #[command(flatten)]
        patterns: TwoPatterns,
        #[command(flatten)]
        limit: Limit,
    },
    /// Turn the minimal DFA back into a plain pattern for the same whole inputs
    ToRegex {
        #[command(flatten)]
        pattern: OnePattern,
        #[command(flatten)]
        limit: Limit,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// The NFA as it is built
    Nfa,
    /// The NFA without its ε-edges
    EpsilonFree,
    /// The result of the subset construction
    Dfa,
    /// The result of Hopcroft's minimisation
    Minimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Construction {
    /// The compiler's own
    Thompson,
    /// A state for each position of the pattern
    BerrySethi,
    /// One edge with the whole pattern, rewritten until each edge has one symbol or ε
    Explicit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
}

#[derive(Args)]
pub struct OnePattern {
    /// The pattern; put `--` first if it is spelt like an option
    #[arg(allow_hyphen_values = true, required_unless_present = "file", conflicts_with = "file")]
    pattern: Option<String>,
    /// Read the pattern from a file, or from standard input if PATH is `-`
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    #[command(flatten)]
    form: Form,
}

#[derive(Args)]
pub struct TwoPatterns {
    /// The first pattern
    #[arg(allow_hyphen_values = true)]
    a: Option<String>,
    /// The second pattern
    #[arg(allow_hyphen_values = true)]
    b: Option<String>,
    /// Read a pattern from a file; files come before a pattern given as an argument
    #[arg(long, value_name = "PATH")]
    file: Vec<PathBuf>,
    #[command(flatten)]
    form: Form,
}

#[derive(Args, Clone, Copy)]
struct Form {
    /// Read Rust tokens, as between the macro's brackets: '"[a-z]+" & !"if"'
    #[arg(long)]
    expr: bool,
    /// Match `&[u8]`, as `bytes::regex!` does
    #[arg(long)]
    bytes: bool,
}

impl Form {
    fn text(self, text: String) -> Text {
        let haystack = if self.bytes { Haystack::Bytes } else { Haystack::Str };
        Text { text, is_expr: self.expr, haystack }
    }
}

impl OnePattern {
    pub fn read(self) -> Result<Text> {
        let from_file = self.file.as_deref().map(file::read).transpose()?;
        Ok(self.form.text(from_file.or(self.pattern).ok_or("give a pattern, or `--file PATH`")?))
    }
}

impl TwoPatterns {
    pub fn read(self) -> Result<[Text; 2]> {
        let mut texts = self.file.iter().map(|path| file::read(path)).collect::<Result<Vec<_>>>()?;
        texts.extend(self.a.into_iter().chain(self.b));
        let texts = <[String; 2]>::try_from(texts).map_err(|texts| {
            format!("give two patterns, as arguments or by `--file`, not {}", texts.len())
        })?;
        Ok(texts.map(|text| self.form.text(text)))
    }
}
