//! The options of the macro, as flags. The doc comments here are the text of `--help`.

use clap::{Args, value_parser};

/// The options of the macro.
#[derive(Args, Default)]
pub struct Settings {
    /// The macro's `engine` option
    #[arg(long, value_parser = ["auto", "match", "table", "backtrack", "nfa"])]
    pub engine: Option<String>,
    /// The macro's `optimize` option; a target with no operating system defaults to `size`
    #[arg(long, value_parser = ["speed", "size"])]
    pub optimize: Option<String>,
    #[command(flatten)]
    pub limit: Limit,
}

/// The options that every command takes.
#[derive(Args, Clone, Default)]
pub struct Limit {
    /// The macro's `syntax` option
    #[arg(long, value_parser = ["regex", "pcre"])]
    pub syntax: Option<String>,
    /// The macro's `linear` option; `false` accepts look-around and atomic groups that make a search slower
    #[arg(long, value_name = "BOOL")]
    pub linear: Option<bool>,
    /// The macro's `state_limit` option: the most states that a DFA may have
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub state_limit: Option<u32>,
}

impl From<Limit> for Settings {
    fn from(limit: Limit) -> Self {
        Self { limit, ..Self::default() }
    }
}
