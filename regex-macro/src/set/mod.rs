//! Sets of patterns, as users see them.

mod matches;

use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

pub use matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

use crate::api::{Haystack, Match, Progress};
use crate::methods::owned::KnownAtRunTime;
use regex_runtime::engine::NextStarts;
use regex_runtime::generated::Span;

/// The functions that the compiler generates for a set. Their callers keep the promises that
/// [`Generated`](regex_runtime::generated::Generated) asks for.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct SetEngines {
    pub patterns: &'static [&'static str],
    pub stack_size: usize,
    pub is_match: fn(&[u8], usize) -> bool,
    /// Sets the bit of each pattern that occurs.
    pub matches: fn(&[u8], usize, &mut [u64]),
    pub find: FindInSet,
}

/// Gives the next match of an iteration, after its pattern.
type FindInSet = fn(&[u8], usize, &mut NextStarts) -> Option<(usize, Span)>;

/// Several patterns that are searched for together, made by `regex_set!`.
///
/// Every set of up to 256 patterns has the type `RegexSet`. A larger one has
/// `RegexSet<str, WORDS>`, where `WORDS` is the number of patterns divided by 64, rounded up.
///
/// ```
/// use regex_macro::{RegexSet, regex_set};
///
/// static LEVELS: &RegexSet = regex_set!["(?i)error", "(?i)warn", "[0-9]+ ms"];
/// let found: Vec<usize> = LEVELS.matches("Warning: took 30 ms").into_iter().collect();
/// assert_eq!(found, [1, 2]);
///
/// let owned: RegexSet = LEVELS.clone(); // It copies a few pointers.
/// assert_eq!(owned.len(), 3);
/// ```
pub struct RegexSet<H: ?Sized = str, const WORDS: usize = 4> {
    engines: SetEngines,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized, const WORDS: usize> RegexSet<H, WORDS> {
    #[doc(hidden)]
    pub const fn from_engines(engines: SetEngines) -> Self {
        Self { engines, haystack: PhantomData }
    }

    #[doc(hidden)]
    pub const fn copied(&self) -> Self {
        *self
    }

    /// Whether any pattern occurs in `haystack`.
    ///
    /// ```
    /// let set = regex_macro::regex_set!["a+", "b+"];
    /// assert!(set.is_match("xbx") && !set.is_match("xyz"));
    /// ```
    #[inline(always)]
    pub fn is_match(&self, haystack: &H) -> bool {
        (self.engines.is_match)(haystack.raw(), 0)
    }

    /// Whether a match of any pattern begins at or after `start`. Assertions still see what lies before.
    ///
    /// ```
    /// let set = regex_macro::regex_set![r"\bcat", "^dog"];
    /// assert!(!set.is_match_at("bobcat", 3));
    /// ```
    #[inline(always)]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        haystack.start_from(start).is_some_and(|start| (self.engines.is_match)(haystack.raw(), start))
    }

    /// Which patterns occur in `haystack`. Their matches may overlap.
    ///
    /// ```
    /// let found = regex_macro::regex_set!["ab", "bc", "cd"].matches("abc");
    /// assert!(found.matched(0) && found.matched(1) && !found.matched(2));
    /// ```
    #[inline(always)]
    pub fn matches(&self, haystack: &H) -> SetMatches<WORDS> {
        self.matches_at(haystack, 0)
    }

    /// Which patterns have a match that begins at or after `start`.
    ///
    /// ```
    /// let found = regex_macro::regex_set!["ab", "bc"].matches_at("abc", 1);
    /// assert!(found.iter().eq([1]));
    /// ```
    #[inline(always)]
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches<WORDS> {
        let mut found = SetMatches { bits: [0; WORDS], len: self.len() };
        if let Some(start) = haystack.start_from(start) {
            (self.engines.matches)(haystack.raw(), start, &mut found.bits);
        }
        found
    }

    /// The matches that the alternation of all patterns has, each with the index of its pattern.
    /// Of the patterns that match at the leftmost offset, the first wins.
    ///
    /// ```
    /// let set = regex_macro::regex_set!["[0-9]+", "[a-z]+"];
    /// let found: Vec<_> = set.find_iter("ab 12").map(|(index, found)| (index, found.as_str())).collect();
    /// assert_eq!(found, [(1, "ab"), (0, "12")]);
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> SetFindIter<'_, 'h, H> {
        SetFindIter {
            engines: &self.engines,
            haystack,
            progress: Progress::NONE,
            known: NextStarts::default(),
        }
    }

    /// The number of patterns.
    ///
    /// ```
    /// assert_eq!(regex_macro::regex_set!["a", "b"].len(), 2);
    /// ```
    #[inline]
    pub const fn len(&self) -> usize {
        self.engines.patterns.len()
    }

    /// Whether the set has no pattern. It then matches nothing.
    ///
    /// ```
    /// assert!(regex_macro::regex_set![].is_empty());
    /// ```
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.engines.patterns.is_empty()
    }

    /// No method takes more bytes of stack than this, in an optimised build. What it returns lies in the caller's frame
    /// and is not counted.
    ///
    /// ```
    /// const _: () = assert!(regex_macro::regex_set!["a+", "b"].stack_size() < 4096);
    /// ```
    #[inline]
    #[must_use]
    pub const fn stack_size(&self) -> usize {
        self.engines.stack_size
    }

    /// The text of each pattern.
    ///
    /// ```
    /// assert_eq!(regex_macro::regex_set!["a+", "b"].patterns(), ["a+", "b"]);
    /// ```
    #[inline]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.engines.patterns
    }
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new(patterns: impl KnownAtRunTime) -> Result<Self, Infallible> {
        patterns.never()
    }
}

impl<H: ?Sized, const WORDS: usize> Clone for RegexSet<H, WORDS> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, const WORDS: usize> Copy for RegexSet<H, WORDS> {}

/// The patterns, each on a line.
impl<H: ?Sized, const WORDS: usize> fmt::Display for RegexSet<H, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.engines
            .patterns
            .iter()
            .enumerate()
            .try_for_each(|(index, pattern)| write!(f, "{}{pattern}", if index > 0 { "\n" } else { "" }))
    }
}

impl<H: ?Sized, const WORDS: usize> fmt::Debug for RegexSet<H, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.engines.patterns).finish()
    }
}

/// The iterator of [`RegexSet::find_iter`]: each match, after the index of its pattern.
///
/// ```
/// let set = regex_macro::regex_set!["a", "b"];
/// let indices: Vec<usize> = set.find_iter("bab").map(|(index, _)| index).collect();
/// assert_eq!(indices, [1, 0, 1]);
/// ```
pub struct SetFindIter<'r, 'h, H: ?Sized = str> {
    engines: &'r SetEngines,
    haystack: &'h H,
    progress: Progress,
    known: NextStarts,
}

impl<'h, H: Haystack + ?Sized> Iterator for SetFindIter<'_, 'h, H> {
    type Item = (usize, Match<'h, H>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut pattern = 0;
        let span = self.progress.next_by(self.haystack, |start| {
            let span;
            (pattern, span) = (self.engines.find)(self.haystack.raw(), start, &mut self.known)?;
            Some(span)
        })?;
        Some((pattern, Match::new(self.haystack, span)))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SetFindIter<'_, '_, H> {}

impl<H: ?Sized> Clone for SetFindIter<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { known: self.known.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SetFindIter<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let haystack = fmt::from_fn(|f| self.haystack.quote(f));
        f.debug_struct("SetFindIter").field("haystack", &haystack).finish_non_exhaustive()
    }
}
