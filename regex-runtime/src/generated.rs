//! What the compiler generates for a pattern. The public API is written once on top of this.

pub use regex_macro_format::Passes;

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

/// The one trait that the macro implements for a pattern. Its hidden items hold the engines, and are internal.
// Each item costs rustc time, so there are few.
pub trait Generated: Sized + Send + Sync + 'static {
    /// `str` or `[u8]`.
    type Haystack: ?Sized + 'static;
    /// The engine for the whole input.
    #[doc(hidden)]
    type Whole: Accept + 'static;
    /// The engine for searching.
    #[doc(hidden)]
    type Search: Find + 'static;
    /// The engine for groups.
    #[doc(hidden)]
    type Groups: Capture + 'static;
    /// The pattern's [`Steppers`](crate::engine::Steppers), or `()` if it cannot stream.
    #[doc(hidden)]
    type Streams: 'static;

    /// All that is known of the pattern.
    #[doc(hidden)]
    const ENGINES: &'static Engines<Self>;
}

/// A pattern's engines. Each is behind a reference, so that a program links only those that it runs.
pub struct Engines<P: Generated> {
    /// The text of the pattern.
    pub text: &'static str,
    /// Its groups.
    pub names: GroupNames,
    /// The fewest bytes of a match, and the most if there is a bound.
    pub lengths: (usize, Option<usize>),
    /// No method takes more bytes of stack.
    pub stack_size: usize,
    /// Decides whether the whole input matches.
    pub whole: &'static P::Whole,
    /// Finds matches.
    pub search: &'static P::Search,
    /// Stands before those two.
    pub gate: Gate,
    /// What every match begins with.
    pub head: Head,
    /// Finds groups.
    pub groups: &'static P::Groups,
    /// What `groups` needs of the other two.
    pub passes: Passes,
    /// The engines of the streams.
    pub streams: P::Streams,
    /// Decides in a `const fn` whether the whole input matches.
    pub whole_const: Decider,
    /// Decides in a `const fn` whether a match occurs.
    pub search_const: Decider,
    /// What runs behind `&Regex`.
    pub erased: StandIns,
}

/// Engines that are plain data, in place of those of a pattern's own that have generated code or large tables.
///
/// An erased pattern links every engine, since any method may be called on it. With these, all such patterns run the
/// same few loops, which are compiled once.
#[derive(Clone, Copy)]
pub struct StandIns(
    /// For the whole input.
    pub Option<&'static dyn Accept>,
    /// For searching.
    pub Option<&'static dyn Find>,
    /// For groups. It does not search: it takes [`Passes::TwoToSearch`].
    pub Option<&'static dyn Capture>,
);

/// Tests that rule an input out before an engine has set out, or any room is made for groups.
#[derive(Clone, Copy)]
pub struct Gate {
    /// No match has fewer bytes.
    least: usize,
    /// None has more.
    most: usize,
    /// The most bytes of an input in which a search can find a match.
    most_searched: usize,
    /// A bit for each ASCII byte with which no such input begins.
    barred: [u64; 2],
}

impl Gate {
    /// The gate that lets all input through, and takes no code.
    pub const OPEN: Self = Self::new(0, usize::MAX);

    /// The gate for matches of `least` to `most` bytes.
    pub const fn new(least: usize, most: usize) -> Self {
        Self { least, most, most_searched: usize::MAX, barred: [0; 2] }
    }

    /// For matches that begin where the input does, though not with the `barred` bytes. If they are `whole`, they also
    /// end where it does.
    pub const fn anchored(self, barred: u128, whole: bool) -> Self {
        let most_searched = if whole { self.most } else { usize::MAX };
        Self { most_searched, barred: [barred as u64, (barred >> 64) as u64], ..self }
    }

    /// Whether all of `haystack` may be a match.
    #[inline(always)]
    pub fn admits_whole(&self, haystack: &[u8]) -> bool {
        (self.least..=self.most).contains(&haystack.len())
    }

    /// Whether a search from `start` may find a match.
    #[inline(always)]
    pub fn admits(&self, haystack: &[u8], start: usize) -> bool {
        let is_barred = |&byte: &u8| {
            let word = core::hint::select_unpredictable(byte < 64, self.barred[0], self.barred[1]);
            (word >> (byte % 64) & 1 != 0) & byte.is_ascii()
        };
        (self.least..=self.most_searched).contains(&(haystack.len() - start))
            && !haystack.get(start).is_some_and(is_barred)
    }
}

/// The first bytes of every match, little-endian: up to four, the last of which is not 0.
///
/// A driver tries many patterns on each line, and this rules most of them out before any room is made for groups.
#[derive(Clone, Copy)]
pub struct Head(pub u32);

impl Head {
    /// Whether `haystack` may begin with a match.
    #[inline(always)]
    pub fn allows(self, haystack: &[u8]) -> bool {
        let known = u32::MAX.unbounded_shr(self.0.leading_zeros() / 8 * 8);
        haystack.first_chunk().is_none_or(|&first| u32::from_le_bytes(first) & known == self.0)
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

impl GroupNames {
    /// The value with these fields, as generated code spells it.
    pub const fn new(count: usize, static_count: usize, named: &'static [(&'static str, usize)]) -> Self {
        Self { count, static_count, named }
    }
}
