//! The limits on automata, and the errors for passing them. The limits on patterns are in `syntax`.

use std::fmt;

/// The most states that an NFA may have.
pub const MOST_NFA_STATES: usize = 1_500_000;
/// The most live states that any DFA may have: the runtime numbers them in 16 bits.
pub const MOST_DFA_STATES: usize = 65_535;
/// The default `state_limit` of a DFA that has no fallback.
pub const DEFAULT_STATE_LIMIT: usize = 20_000;
/// The default `state_limit` under `engine = "match"`. Past it `rustc -O` takes minutes.
pub const DEFAULT_MATCH_STATE_LIMIT: usize = 4_000;
/// The most stack that matching may take: half of an ordinary thread's.
pub const MOST_STACK_BYTES: usize = 1 << 20;

/// A DFA that passed its budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow {
    /// The states of the minimal DFA or, if unfinished, the states made so far.
    pub states: usize,
    /// Whether the construction ran to its end.
    pub finished: bool,
    /// The limit on states.
    pub limit: usize,
}

/// Why a well-formed pattern cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// Its NFA passes [`MOST_NFA_STATES`].
    NfaTooLarge,
    /// The `engine` option asks for a DFA that passes the budget.
    DfaTooLarge(Overflow),
    /// The DFA of an intersection, a complement or a closing look-ahead passes the budget.
    ProductTooLarge(Overflow),
    /// The DFA of a scanner passes the budget.
    ScannerTooLarge(Overflow),
    /// The DFA of a look-around passes the budget.
    ProbeTooLarge(Overflow),
    /// Such a product would have to run a look-around.
    ProbeInProduct,
    /// The DFA of an atomic group passes the budget.
    AtomicTooLarge(Overflow),
    /// That DFA would have to run a look-around.
    ProbeInAtomic,
    /// Where an atomic group ends depends on text any distance further on.
    AtomicUnbounded,
    /// It depends on text too far on.
    AtomicTooLong,
    /// Simulating its NFA needs this many bytes of stack.
    StackTooLarge(usize),
}

/// A refusal of several patterns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blame {
    /// The cause.
    pub refusal: Refusal,
    /// The index of the pattern, if one alone is at fault.
    pub pattern: Option<usize>,
}

impl Refusal {
    /// Blames the pattern with this index.
    pub fn of(self, pattern: usize) -> Blame {
        Blame { refusal: self, pattern: Some(pattern) }
    }
}

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { states, limit, .. } = self;
        if self.finished {
            write!(f, "has {states} states, and the limit is {limit}")
        } else {
            write!(f, "passes the budget for {limit} states: building it was stopped at {states}")
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const SHRINK: &str = "lower the counts of its repetitions";
        let raise = format!("raise the limit with `state_limit = N` (at most {MOST_DFA_STATES})");
        match self {
            Self::NfaTooLarge => write!(f, "the pattern's NFA passes the limit of {MOST_NFA_STATES} states\nhelp: {SHRINK}"),
            Self::DfaTooLarge(overflow) => write!(
                f,
                "the pattern's DFA {overflow}\nhelp: remove the `engine` option to fall back to the NFA, {raise}, or {SHRINK}"
            ),
            Self::ProductTooLarge(overflow) => write!(
                f,
                "`&`, `!` and a closing look-ahead need a DFA, and this one {overflow}\nhelp: {raise}, or {SHRINK}"
            ),
            Self::ScannerTooLarge(overflow) => write!(
                f,
                "a scanner needs a DFA, and this one {overflow}\nhelp: {raise}, or {SHRINK}"
            ),
            Self::ProbeTooLarge(overflow) => {
                write!(f, "a look-around needs a DFA, and this one {overflow}\nhelp: {raise}, or {SHRINK}")
            }
            Self::ProbeInProduct => f.write_str(
                "under `&`, `!` or an unbounded look-ahead, an assertion can only see one character, and in the bytes \
                 form may see only an ASCII one\nhelp: move the look-around out, or write `(?-u:\\b)` for `\\b`; under a look-ahead, `linear = false` accepts it",
            ),
Self::AtomicTooLarge(overflow) => write!(f, "an atomic group needs a DFA, and this one {overflow}\nhelp: {raise}, or {SHRINK}"),
Self::ProbeInAtomic => f.write_str("an atomic group whose choices are settled late cannot hold a look-around of more than one character\n\
 help: move the look-around out of the group, where it no longer bears on those choices, or, outside a scanner, allow a slower search with `linear = false`"),
Self::AtomicTooLong => write!(f, "too much text must be read to tell where an atomic group or a possessive quantifier ends\nhelp: {SHRINK}"),
Self::AtomicUnbounded => f.write_str("where an atomic group or a possessive quantifier ends depends on text any distance further on, \
 which would make a search quadratic\nhelp: bound its loops and keep them to ASCII, as in `[ \\t]{0,20}` for `\\s*`, which then match no more than that. `(?:…)` \
 is linear but can give text back, so it may match where this would not. Outside a scanner, `linear = false` accepts it as it is"),
            Self::StackTooLarge(bytes) => write!(
                f,
                "the pattern has no DFA within the budget, and simulating its NFA needs {bytes} bytes of stack; the \
                 limit is {MOST_STACK_BYTES}\nhelp: {SHRINK}, or split it into several patterns"
            ),
        }
    }
}

impl std::error::Error for Refusal {}
