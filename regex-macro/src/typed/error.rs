//! Why the input gave no value.

use core::fmt;
use core::ops::Range;

use regex_runtime::generated::UNSET;

use crate::api::Bounds;

/// The error of [`FromRegex`](trait@crate::FromRegex): no pattern matched, or the text of a field was refused.
///
/// ```
/// use regex_macro::FromRegex;
///
/// #[derive(FromRegex, Debug)]
/// #[regex(":(?<port>[0-9]+)")]
/// struct Listen { port: u16 }
///
/// let error = Listen::parse(":99999").unwrap_err();
/// assert_eq!((error.field(), error.span()), (Some("port"), Some(1..6)));
/// assert_eq!(error.to_string(), "invalid value for the field `port` at bytes 1..6");
///
/// let error = Listen::parse("80").unwrap_err();
/// assert_eq!((error.field(), error.span()), (None, None));
/// assert_eq!(error.to_string(), "the input does not match any pattern of `Listen`");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FromRegexError {
    /// The name of the bad field, or that of the type if nothing matched.
    pub(crate) name: &'static str,
    /// The bounds of the bad field, which are unset if nothing matched.
    pub(super) bounds: Bounds,
}

/// The error for an input that no pattern of the type `name` matches.
#[inline]
pub const fn no_match(name: &'static str) -> FromRegexError {
    FromRegexError { name, bounds: [UNSET; 2] }
}

impl FromRegexError {
    /// The name of the bad field, which in a tuple is its index. `None` if no pattern matched.
    #[inline]
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.span().map(|_| self.name)
    }

    /// Where the text of the bad field is in the input, in bytes. `None` if no pattern matched.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        let [start, end] = self.bounds;
        (start != UNSET).then_some(start..end)
    }
}

impl fmt::Debug for FromRegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.span() {
            Some(span) => f.debug_tuple("BadField").field(&self.name).field(&span).finish(),
            None => f.debug_tuple("NoMatch").field(&self.name).finish(),
        }
    }
}

impl fmt::Display for FromRegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.span() {
            Some(span) => write!(f, "invalid value for the field `{}` at bytes {span:?}", self.name),
            None => write!(f, "the input does not match any pattern of `{}`", self.name),
        }
    }
}

impl core::error::Error for FromRegexError {}
