//! One match, or one group of a match.

use core::fmt;
use core::ops::Range;

use super::Haystack;
use regex_runtime::generated::Span;

/// A part of a haystack that a pattern or a group matched. Offsets count bytes.
///
/// ```
/// let found = regex_macro::regex!("[0-9]+").find("π is 314").unwrap();
/// assert_eq!(found.as_str(), "314");
/// assert_eq!((found.start(), found.end()), (6, 9));
/// assert_eq!(found.range(), 6..9);
/// assert_eq!(found.len(), 3);
/// assert!(!found.is_empty());
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    span: Span,
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[doc(hidden)]
    #[inline]
    pub fn new(haystack: &'h H, span: Span) -> Self {
        Self { haystack, span }
    }

    /// The offset of the first byte.
    ///
    /// ```
    /// let found = regex_macro::regex!("[0-9]+").find("π 314").unwrap();
    /// assert_eq!(found.start(), 3);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// The offset just past the last byte.
    ///
    /// ```
    /// let found = regex_macro::regex!("[0-9]+").find("π 314").unwrap();
    /// assert_eq!(found.end(), 6);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// `start()..end()`.
    ///
    /// ```
    /// let found = regex_macro::regex!("[0-9]+").find("π 314").unwrap();
    /// assert_eq!(found.range(), 3..6);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// The length in bytes.
    ///
    /// ```
    /// let found = regex_macro::regex!("[0-9]+").find("π 314").unwrap();
    /// assert_eq!(found.len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.range().len()
    }

    /// Whether the length is zero.
    ///
    /// ```
    /// assert!(regex_macro::regex!("a*").find("b").unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }

    #[inline]
    pub(crate) fn part(&self) -> &'h H {
        self.haystack.part(self.span)
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    ///
    /// ```
    /// let found = regex_macro::regex!("[0-9]+").find("π 314").unwrap();
    /// assert_eq!(found.as_str(), "314");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.part()
    }
}

impl<'h> Match<'h, [u8]> {
    /// The bytes that matched.
    ///
    /// ```
    /// let found = regex_macro::bytes::regex!("[0-9]+").find(b"\xFF314").unwrap();
    /// assert_eq!(found.as_bytes(), b"314");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.part()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.span.start)
            .field("end", &self.span.end)
            .field(H::LABEL, &fmt::from_fn(|f| self.part().quote(f)))
            .finish()
    }
}

impl<'h> From<Match<'h, str>> for &'h str {
    #[inline]
    fn from(found: Match<'h, str>) -> Self {
        found.part()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    #[inline]
    fn from(found: Match<'h, [u8]>) -> Self {
        found.part()
    }
}

impl<H: Haystack + ?Sized> From<Match<'_, H>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}
