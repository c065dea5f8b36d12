//! What the compiler generates for a pattern. The public API is written once on top of this.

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

/// Says whether the whole haystack matches and, if so, writes as many groups from 1 on as fit.
pub type WholeGroups = fn(&[u8], &mut [[usize; 2]]) -> bool;

/// The engines of one pattern.
///
/// Callers see to it that `start <= haystack.len()` and that, in a `str`, `start` is on a
/// character boundary. Every offset that comes back is then on one too.
pub trait Program: Send + Sync + 'static {
    /// `str` or `[u8]`.
    type Haystack: ?Sized + 'static;
    /// The text of the pattern.
    const PATTERN: &'static str;
    /// The name of each group, from group 0.
    const GROUP_NAMES: &'static [Option<&'static str>];
    /// How many groups take part in a match, group 0 included, if that never varies.
    const STATIC_GROUPS: Option<usize>;
    /// If every match is the whole haystack: an engine that finds the groups as it decides that.
    const WHOLE_GROUPS: Option<WholeGroups> = None;

    /// Whether the whole haystack is in the language.
    fn is_full_match(haystack: &[u8]) -> bool;

    /// Whether a match begins at or after `start`.
    fn is_match(haystack: &[u8], start: usize) -> bool;

    /// The smallest end of any match that begins at or after `start`.
    fn earliest_end(haystack: &[u8], start: usize) -> Option<usize>;

    /// The leftmost-first match that begins at or after `start`.
    fn find(haystack: &[u8], start: usize) -> Option<Span>;

    /// Writes the start and end of groups `first..first + groups.len()` for the preferred way to
    /// match exactly `span`, which `find` gave or `is_full_match` accepted.
    ///
    /// `first` is at least 1, and the window ends at or before the last group. Both slots of a
    /// group that took no part are [`UNSET`].
    fn groups(haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]);
}
