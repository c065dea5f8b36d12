//! The bounds that keep the compiler's time, memory and stack small on any input.

use std::fmt;

use super::Expr;

/// The most bytes in the text of a pattern.
pub const MAX_LENGTH: usize = 1 << 20;

/// The deepest nesting of groups, classes and operators in a pattern, as in the `regex` crate.
pub const MAX_NESTING: u32 = 250;

/// The greatest [`Expr::depth`]. Only a composition can pass it without passing [`MAX_NESTING`].
pub const MAX_DEPTH: usize = 300;

/// The greatest [`Expr::size`].
pub const MAX_SIZE: usize = 1_000_000;

/// The most ranges that are handled to build the distinct classes of a pattern. `\w` has about 800.
pub const MAX_CLASS_RANGES: usize = 1_000_000;

/// One of the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// [`MAX_LENGTH`].
    Length,
    /// [`MAX_NESTING`].
    Nesting,
    /// [`MAX_DEPTH`].
    Depth,
    /// [`MAX_SIZE`].
    Size,
    /// [`MAX_CLASS_RANGES`].
    ClassRanges,
}

impl Limit {
    /// The limit that `expr` passes, if any.
    pub fn passed_by(expr: &Expr) -> Option<Self> {
        if expr.size() > MAX_SIZE {
            Some(Self::Size)
        } else {
            (expr.depth() > MAX_DEPTH).then_some(Self::Depth)
        }
    }

    /// How to get below the limit.
    pub fn mend(self) -> &'static str {
        match self {
            Self::Length | Self::ClassRanges => "split it into several patterns",
            Self::Nesting | Self::Depth => "remove the parentheses and operators that change nothing",
            Self::Size => "nested counts multiply: lower them, or use `+` and check the length of the match",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length => write!(f, "the length limit of {MAX_LENGTH} bytes"),
            Self::Nesting => write!(f, "the nesting limit of {MAX_NESTING} levels"),
            Self::Depth => write!(f, "the depth limit of {MAX_DEPTH} levels, with definitions written out"),
            Self::Size => write!(f, "the size limit of {MAX_SIZE} nodes, with repetitions written out"),
            Self::ClassRanges => write!(f, "the class limit of {MAX_CLASS_RANGES} ranges of characters"),
        }
    }
}
