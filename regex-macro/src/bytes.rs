//! Patterns that search `&[u8]`, which need not be UTF-8.
//!
//! Everything works as it does for `str`, with three differences. With Unicode turned off by
//! `(?-u)`, a class or an escape such as `\xFF` matches a single byte of any value. An empty match
//! may fall inside a character. The pattern may be a byte-string literal.
//!
//! ```
//! use regex_macro::bytes::regex;
//!
//! let frame = regex!(r"(?-u)\xFF(?<body>[^\x00]+)\x00");
//! assert_eq!(frame.captures(b"\x01\xFF\xFEok\x00").unwrap().groups().body, b"\xFEok");
//! ```

pub use crate::api::bytes::{NoExpand, Replacer};

#[doc(inline)]
pub use crate::__bytes_assert_disjoint as assert_disjoint;
#[doc(inline)]
pub use crate::__bytes_assert_equivalent as assert_equivalent;
#[doc(inline)]
pub use crate::__bytes_assert_subset as assert_subset;
#[doc(inline)]
pub use crate::__bytes_regex as regex;
#[doc(inline)]
pub use crate::__bytes_regex_set as regex_set;
#[doc(no_inline)]
pub use crate::{BufferTooSmall, CaptureLocations, CaptureNames, NamedCaptures, ReplacerRef};
#[doc(no_inline)]
pub use crate::{SearchStream, Status, Stream, Streamable};
#[doc(no_inline)]
pub use crate::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

/// Any pattern over bytes. The result of [`regex!`] coerces to `&Regex`.
///
/// The methods are those of the [`Regex`](crate::Regex) for `str`, whose examples they show, but
/// for the two that write to a [`core::fmt::Write`].
///
/// ```
/// use regex_macro::bytes::{Regex, regex};
///
/// static MAGIC: [&Regex; 2] = [regex!(r"(?-u)^\x89PNG"), regex!("^GIF8[79]a")];
/// assert_eq!(MAGIC.iter().position(|magic| magic.is_match(b"GIF89a\xFF")), Some(1));
/// ```
pub type Regex = dyn crate::Matcher<[u8]>;

/// A [`Match`](crate::Match) in bytes.
///
/// ```
/// use regex_macro::bytes::{Match, regex};
///
/// let found: Match<'_> = regex!("[0-9]+").find(b"\xFF12").unwrap();
/// assert_eq!(found.as_bytes(), b"12");
/// ```
pub type Match<'h> = crate::Match<'h, [u8]>;

/// The [`Captures`](crate::Captures) of a match in bytes.
///
/// ```
/// use regex_macro::bytes::{Captures, regex};
///
/// let caps: Captures<'_> = regex!("(.)=(.)").captures(b"x=1").unwrap();
/// assert_eq!(&caps[2], b"1");
/// ```
pub type Captures<'h> = crate::Captures<'h, [u8]>;

/// The [`Matches`](crate::Matches) in bytes.
///
/// ```
/// use regex_macro::bytes::{Matches, regex};
///
/// let digits: Matches<'_, '_> = regex!("[0-9]").find_iter(b"1\xFF2");
/// assert_eq!(digits.count(), 2);
/// ```
pub type Matches<'r, 'h> = crate::Matches<'r, 'h, [u8]>;

/// The [`CaptureMatches`](crate::CaptureMatches) in bytes.
///
/// ```
/// use regex_macro::bytes::{CaptureMatches, regex};
///
/// let keys: CaptureMatches<'_, '_> = regex!("(.)=").captures_iter(b"x=1 y=2");
/// assert!(keys.map(|caps| caps[1][0]).eq(*b"xy"));
/// ```
pub type CaptureMatches<'r, 'h, C = Captures<'h>> = crate::CaptureMatches<'r, 'h, [u8], C>;

/// The [`SubCaptureMatches`](crate::SubCaptureMatches) of a match in bytes.
///
/// ```
/// use regex_macro::bytes::{SubCaptureMatches, regex};
///
/// let caps = regex!("(a)|(b)").captures(b"b").unwrap();
/// let groups: SubCaptureMatches<'_, '_> = caps.iter();
/// assert_eq!(groups.flatten().count(), 2);
/// ```
pub type SubCaptureMatches<'c, 'h> = crate::SubCaptureMatches<'c, 'h, [u8]>;

/// A [`Split`](crate::Split) of bytes.
///
/// ```
/// use regex_macro::bytes::{Split, regex};
///
/// let parts: Split<'_, '_> = regex!(",").split(b"a,\xFF");
/// assert!(parts.eq([b"a", b"\xFF"]));
/// ```
pub type Split<'r, 'h> = crate::Split<'r, 'h, [u8]>;

/// A [`SplitN`](crate::SplitN) of bytes.
///
/// ```
/// use regex_macro::bytes::{SplitN, regex};
///
/// let parts: SplitN<'_, '_> = regex!(",").splitn(b"a,b,c", 2);
/// assert_eq!(parts.last().unwrap(), b"b,c");
/// ```
pub type SplitN<'r, 'h> = crate::SplitN<'r, 'h, [u8]>;

/// A set of patterns over bytes, made by [`regex_set!`](regex_set).
///
/// ```
/// use regex_macro::bytes::{RegexSet, regex_set};
///
/// static MAGIC: &RegexSet = regex_set![r"(?-u)^\x89PNG", "^GIF8[79]a"];
/// assert!(MAGIC.matches(b"GIF89a").matched(1));
/// ```
pub type RegexSet<const WORDS: usize = 4> = crate::RegexSet<[u8], WORDS>;

/// The iterator of [`RegexSet::find_iter`](crate::RegexSet::find_iter) over bytes.
///
/// ```
/// let mut found: regex_macro::bytes::SetFindIter = regex_macro::bytes::regex_set!["a", "b"].find_iter(b"b");
/// assert_eq!(found.next().map(|(index, _)| index), Some(1));
/// ```
pub type SetFindIter<'r, 'h> = crate::SetFindIter<'r, 'h, [u8]>;

#[doc(inline)]
pub use crate::__bytes_regex_table as regex_table;

/// An ordered list of rules over bytes. See [`RegexTable`](crate::RegexTable).
pub type RegexTable = crate::RegexTable<[u8]>;

/// The rules of a [`RegexTable`], in order.
pub type TableIter = crate::TableIter<[u8]>;
