//! The choices that a caller of the macros can make.

/// The options that follow a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The form of the automaton.
    pub engine: Engine,
    /// What the plan aims for.
    pub optimize: Optimize,
    /// The most states a DFA may have. `None` leaves it to the compiler.
    pub state_limit: Option<usize>,
    /// Whether a search may take more than linear time: `linear = false`.
    pub polynomial: bool,
}

/// The value of `engine = "…"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// The plan picks.
    #[default]
    Auto,
    /// Every DFA is a nested `match`.
    Match,
    /// Every DFA is a table.
    Table,
    /// The backtracker runs, with the simulation behind it.
    Backtrack,
    /// The NFA is simulated.
    Nfa,
}

/// The value of `optimize = "…"`. The default is `Size` on a target with no operating system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// The fastest form.
    #[default]
    Speed,
    /// The smallest form.
    Size,
}
