//! What the compiler generates for a pattern. The public API is written once on top of this.

use crate::engine::{Accept, Capture, Decider, Find};

/// The bounds of a match, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

/// The value of a slot whose group took no part. No slice is long enough to have this offset.
pub const UNSET: usize = usize::MAX;

/// `value`, or the greatest `usize`. No constant may wrap on a small target.
#[inline]
pub const fn saturate(value: u64) -> usize {
    if value > usize::MAX as u64 { usize::MAX } else { value as usize }
}

/// The one trait that the compiler implements for a pattern. Each item costs rustc time, so there are few.
pub trait Program: Sized + Send + Sync + 'static {
    /// `str` or `[u8]`.
    type Haystack: ?Sized + 'static;
    /// The engine for the whole input.
    type Whole: Accept + 'static;
    /// The engine for searching.
    type Search: Find + 'static;
    /// The engine for groups.
    type Groups: Capture + 'static;
    /// The pattern's [`Steppers`](crate::engine::Steppers), or `()` if it cannot stream.
    type Streams: 'static;

    /// All that is known of the pattern.
    const ENGINES: &'static Engines<Self>;
}

/// A pattern's engines. Each is behind a reference, so that a program links only those that it runs.
pub struct Engines<P: Program> {
    /// The text of the pattern.
    pub text: &'static str,
    /// Its groups.
    pub names: GroupNames,
    /// No match has fewer bytes.
    pub min_len: usize,
    /// No match has more bytes.
    pub max_len: Option<usize>,
    /// The whole input can match only if it has one of these lengths.
    pub whole_lengths: Lengths,
    /// The same for a search, and what it has left of the input.
    pub search_lengths: Lengths,
    /// No method takes more bytes of stack.
    pub stack_size: usize,
    /// Decides whether the whole input matches.
    pub whole: &'static P::Whole,
    /// Finds matches.
    pub search: &'static P::Search,
    /// Finds groups.
    pub groups: &'static P::Groups,
    /// Whether `groups` can also tell whether the whole input matches, which saves a pass.
    pub groups_decide: bool,
    /// Whether it can also search, and is faster at that than two passes are.
    pub groups_search: bool,
    /// The engines of the streams.
    pub streams: P::Streams,
    /// The same as `whole`, for a `const fn`.
    pub whole_const: Decider,
    /// The same as `search`, for a `const fn`.
    pub search_const: Decider,
}

/// The fewest and the most bytes of an input, as far as they are worth testing.
#[derive(Clone, Copy)]
pub struct Lengths(pub usize, pub usize);

impl Lengths {
    /// No test.
    pub const ANY: Self = Self(0, usize::MAX);

    /// Whether the input from `start` on has one of them.
    #[inline(always)]
    pub fn allow(self, haystack: &[u8], start: usize) -> bool {
        (self.0..=self.1).contains(&(haystack.len() - start))
    }
}

/// How many groups a pattern has, and what they are called.
#[derive(Clone, Copy, Debug)]
pub struct GroupNames {
    /// The number of groups, group 0 included.
    pub count: usize,
    /// How many take part in a match, group 0 included, or 0 if that varies.
    pub static_count: usize,
    /// The groups that have a name, in order, each with its index.
    pub named: &'static [(&'static str, usize)],
}
