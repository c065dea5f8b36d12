//! Which patterns of a set matched.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

/// The answer of [`RegexSet::matches`](super::RegexSet::matches): one bit for each pattern.
///
/// ```
/// let found = regex_macro::regex_set!["a", "b", "c"].matches("ca");
/// assert_eq!(found.into_iter().rev().collect::<Vec<_>>(), [2, 0]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SetMatches<const WORDS: usize = 4> {
    pub(super) bits: [u64; WORDS],
    pub(super) len: usize,
}

#[allow(clippy::len_without_is_empty, reason = "`is_empty` would be misread as `!matched_any()`")]
impl<const WORDS: usize> SetMatches<WORDS> {
    /// Whether the pattern with this index matched. An index past the last pattern gives `false`.
    ///
    /// ```
    /// assert!(regex_macro::regex_set!["a", "b"].matches("b").matched(1));
    /// ```
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.bits.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Whether any pattern matched.
    ///
    /// ```
    /// assert!(!regex_macro::regex_set!["a", "b"].matches("c").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.bits != [0; WORDS]
    }

    /// Whether every pattern matched.
    ///
    /// ```
    /// assert!(regex_macro::regex_set!["a", "b"].matches("ba").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.iter().len() == self.len
    }

    /// The number of patterns in the set, matched or not.
    ///
    /// ```
    /// assert_eq!(regex_macro::regex_set!["a", "b"].matches("a").len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that matched, in order.
    ///
    /// ```
    /// assert!(regex_macro::regex_set!["a", "b", "c"].matches("cb").iter().eq([1, 2]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_, WORDS> {
        SetMatchesIter { bits: self.bits, matches: PhantomData }
    }
}

impl<const WORDS: usize> fmt::Debug for SetMatches<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_set().entries(self).finish()
    }
}

/// The indices of the patterns that matched.
///
/// ```
/// let found = regex_macro::regex_set!["a", "b", "c"].matches("ca");
/// assert_eq!(found.iter().next_back(), Some(2));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a, const WORDS: usize = 4> {
    bits: [u64; WORDS],
    matches: PhantomData<&'a ()>,
}

/// The indices of the patterns that matched, from a [`SetMatches`] that was given away.
///
/// ```
/// let mut indices: regex_macro::SetMatchesIntoIter = regex_macro::regex_set!["a"].matches("a").into_iter();
/// assert_eq!(indices.next(), Some(0));
/// ```
pub type SetMatchesIntoIter<const WORDS: usize = 4> = SetMatchesIter<'static, WORDS>;

impl<const WORDS: usize> Iterator for SetMatchesIter<'_, WORDS> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let (index, word) = self.bits.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let bit = word.trailing_zeros();
        *word ^= 1 << bit;
        Some(64 * index + bit as usize)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.bits.iter().map(|word| word.count_ones() as usize).sum();
        (len, Some(len))
    }
}

impl<const WORDS: usize> DoubleEndedIterator for SetMatchesIter<'_, WORDS> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        let (index, word) = self.bits.iter_mut().enumerate().rfind(|(_, word)| **word != 0)?;
        let bit = 63 - word.leading_zeros();
        *word ^= 1 << bit;
        Some(64 * index + bit as usize)
    }
}

impl<const WORDS: usize> ExactSizeIterator for SetMatchesIter<'_, WORDS> {}
impl<const WORDS: usize> FusedIterator for SetMatchesIter<'_, WORDS> {}

impl<const WORDS: usize> IntoIterator for SetMatches<WORDS> {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter<WORDS>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIter { bits: self.bits, matches: PhantomData }
    }
}

impl<'a, const WORDS: usize> IntoIterator for &'a SetMatches<WORDS> {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a, WORDS>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
