//! The two kinds of input, and all that differs between them.

use core::fmt::{self, Write};

use regex_runtime::generated::Span;

/// What a pattern searches: `str` or `[u8]`. No other type can implement it.
///
/// ```
/// use regex_macro::{Haystack, Match, bytes, regex};
///
/// fn width<H: Haystack + ?Sized>(found: Option<Match<'_, H>>) -> usize {
///     found.map_or(0, |found| found.len())
/// }
/// assert_eq!(width(regex!("a+").find("baa")), 2);
/// assert_eq!(width(bytes::regex!("a+").find(b"baa")), 2);
/// ```
pub trait Haystack: sealed::Sealed + AsRef<[u8]> + Eq + fmt::Debug + Send + Sync + 'static {
    /// What `Debug` calls the text of a match.
    #[doc(hidden)]
    const LABEL: &'static str;

    /// Whether it is `str`.
    #[doc(hidden)]
    const IS_TEXT: bool;

    /// The bytes that the engines read.
    #[doc(hidden)]
    #[inline]
    fn raw(&self) -> &[u8] {
        self.as_ref()
    }

    /// The part within `span`. Engines give no span that is out of bounds or splits a character;
    /// one would give the empty part, which keeps panics out of the caller's program.
    #[doc(hidden)]
    fn part(&self, span: Span) -> &Self;

    /// The first offset from `offset` on at which a search may start.
    #[doc(hidden)]
    fn start_from(&self, offset: usize) -> Option<usize>;

    /// This haystack as text, if it is UTF-8.
    #[doc(hidden)]
    fn text(&self) -> Option<&str>;

    /// `bytes` as a haystack, if they can be one.
    #[doc(hidden)]
    fn from_raw(bytes: &[u8]) -> Option<&Self>;

    /// Writes it as a quoted string.
    #[doc(hidden)]
    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

impl Haystack for str {
    const LABEL: &'static str = "string";
    const IS_TEXT: bool = true;

    // In firmware a copy of the two boundary checks for each group would outweigh the engine.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    fn part(&self, span: Span) -> &str {
        self.get(span.start..span.end).unwrap_or_default()
    }

    #[inline]
    fn start_from(&self, mut offset: usize) -> Option<usize> {
        if offset > self.len() {
            return None;
        }
        while !self.is_char_boundary(offset) {
            offset += 1;
        }
        Some(offset)
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn from_raw(bytes: &[u8]) -> Option<&str> {
        bytes.text()
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Haystack for [u8] {
    const LABEL: &'static str = "bytes";
    const IS_TEXT: bool = false;

    #[inline]
    fn part(&self, span: Span) -> &[u8] {
        self.get(span.start..span.end).unwrap_or_default()
    }

    #[inline]
    fn from_raw(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }

    #[inline]
    fn start_from(&self, offset: usize) -> Option<usize> {
        (offset <= self.len()).then_some(offset)
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.utf8_chunks() {
            for c in chunk.valid().chars() {
                // The regex crate's choice of which controls to show in hexadecimal.
                if matches!(c, '\x01'..='\x19' | '\x7f') && !matches!(c, '\t' | '\n' | '\r') {
                    write!(f, "\\x{:02x}", u32::from(c))?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        f.write_char('"')
    }
}
