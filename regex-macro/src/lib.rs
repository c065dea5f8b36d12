//! Regular expressions compiled to state machines at build time.
//!
//! [`regex!`] turns a pattern into ordinary Rust code. It has the syntax, the methods and the
//! answers of the `regex` crate, but nothing is left to parse or build when the program runs, a bad
//! pattern is a compile error, and matching needs neither `std` nor a heap.
//!
//! ```
//! use regex_macro::regex;
//!
//! assert!(regex!("(a|b)*abb").is_full_match("ababb")); // The whole input is in the language.
//! assert!(regex!("(a|b)*abb").is_match("xxabbxx")); // It occurs somewhere.
//! ```
//!
//! This is the reference. The manual, in the checkout that this crate was built from, begins with the [README] and has a
//! [tutorial], a guide to [moving from other crates][migration], and pages on the [syntax], [firmware] and [performance].
//!
//! # Which `Regex`?
//!
//! All have the methods that [`Regex`] lists, and [`bytes`] has each for input that need not be UTF-8.
//!
//! | You want | Write | Its type |
//! |---|---|---|
//! | To use a pattern where it stands. This is the fastest and smallest, and has named groups as fields. | [`regex!("…")`](regex!) | `&'static` [`Compiled<…>`](pattern::Compiled), different for each pattern |
//! | A name for that pattern, to share or to put in a type | [`regex! { struct Name = "…"; }`](regex!#as-named-types) | `Name`, which dereferences to its `Compiled<…>` |
//! | To pass or store any pattern by reference | either of those, which coerces | [`&Regex`](Regex), a trait object |
//! | To keep code that was written for the `regex` crate | [`owned::regex!("…")`](owned::regex!) | [`owned::Regex`], a `Copy` value |
//!
//! ```
//! use regex_macro::{Regex, owned, regex};
//!
//! regex! { pub struct Hex = "[0-9a-f]+"; }
//! const _: () = assert!(Hex.is_full_match_const("c0ffee"));
//!
//! static RULES: [&Regex; 2] = [&Hex, regex!("[a-z]+")];
//! static WORD: owned::Regex = owned::regex!(r"\w+");
//! assert!(RULES.iter().all(|rule| rule.is_full_match("cafe")) && WORD.is_match("cafe"));
//! ```
//!
//! # Searching
//!
//! Matches are leftmost-first, offsets count bytes, and classes such as `\w` are Unicode unless the
//! pattern says `(?-u)`. One search takes time linear in the haystack, unless it has `linear = false`.
//!
//! ```
//! # use regex_macro::regex;
//! let numbers = regex!("[0-9]+");
//! assert_eq!(numbers.find("room 101").unwrap().range(), 5..8);
//! assert_eq!(numbers.find_iter("1, 2 and 34").count(), 3);
//! assert!(numbers.split("a1b22c").eq(["a", "b", "c"]));
//! ```
//!
//! # Groups
//!
//! [`Captures`] gives groups by number or name. [`groups()`](NamedCaptures::groups) gives the named
//! ones as the fields of a struct, which the compiler checks.
//!
//! ```
//! # use regex_macro::regex;
//! let date = regex!("(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?");
//! let caps = date.captures("due 2026-12").unwrap();
//! assert_eq!(&caps[1], "2026");
//!
//! let groups = caps.groups();
//! assert_eq!((groups.year, groups.month, groups.day), ("2026", "12", None));
//! ```
//!
//! # Typed values
//!
//! [`#[derive(FromRegex)]`](derive@FromRegex) parses the groups into the fields of a struct or an enum.
//!
//! ```
//! use regex_macro::FromRegex;
//!
//! #[derive(FromRegex)]
//! #[regex(r"(?<host>[^:]+):(?<port>[0-9]+)")]
//! struct Peer<'h> { host: &'h str, port: u16 }
//!
//! let peer = Peer::parse("example.org:80").unwrap();
//! assert_eq!((peer.host, peer.port), ("example.org", 80));
//! ```
//!
//! # Replacing
//!
//! The result goes to a `String`, to any [`core::fmt::Write`], or to a buffer. [`Replacer`] describes
//! templates and closures.
//!
//! ```
//! # use regex_macro::regex;
//! let emphasis = regex!(r"\\emph\{([^}]*)\}");
//! assert_eq!(emphasis.replace_all(r"\emph{word}", "<em>$1</em>"), "<em>word</em>");
//!
//! let mut buffer = [0; 32];
//! assert_eq!(emphasis.replace_all_to_buffer(r"\emph{word}", "*$1*", &mut buffer), Ok("*word*"));
//! ```
//!
//! # Streams and lines
//!
//! Input that arrives in pieces need not be kept. A [`Stream`] decides whether all of it matches,
//! and a [`SearchStream`] reports where matches end.
//!
//! ```
//! use regex_macro::{Status, regex};
//!
//! let mut reply = regex!(r"\+CSQ: [0-9]+,[0-9]+").stream();
//! assert_eq!(reply.feed("+CSQ: 2"), Status::Undecided);
//! assert_eq!(reply.feed("3,0"), Status::Accepting);
//! ```
//!
//! A [`LineReader`] gathers lines in a fixed buffer, and gives each to a pattern, a table or a derived type. See the modules
//! [`stream`] and [`lines`].
//!
//! # Sets and tables
//!
//! [`regex_set!`] makes a [`RegexSet`], which says which of several patterns occur. [`regex_table!`] makes a
//! [`RegexTable`], which gives the first rule that matches, with its groups.
//!
//! ```
//! use regex_macro::regex_set;
//!
//! let rules = regex_set!["(?i)error", "[0-9]+ ms", "^GET "];
//! assert!(rules.matches("GET /index took 30 ms").iter().eq([1, 2]));
//! ```
//!
//! # Scanners
//!
//! [`#[derive(Lexer)]`](derive@Lexer) cuts the input into the tokens of an enum. The longest match wins. The module [`lexer`]
//! has its types, and [`logos`] the spellings of the `logos` crate.
//!
//! ```
//! use regex_macro::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = " +")]
//! enum Token<'s> {
//!     #[token("if")]
//!     If,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//! assert!(Token::lexer("if iffy").eq([Ok(Token::If), Ok(Token::Name("iffy"))]));
//! ```
//!
//! # Composition and look-around
//!
//! Outside its strings a pattern can have [definitions, intersection and complement](regex!#composition).
//! Inside them it can have the [look-around](regex!#look-around) that keeps a search linear, or any with `linear = false`.
//!
//! ```
//! # use regex_macro::regex;
//! let name = regex! {
//!     let keyword = "if" | "else";
//!     "[a-z]+" & !keyword
//! };
//! assert!(name.is_full_match("iffy") && !name.is_full_match("if"));
//! assert_eq!(regex!(r"(?<=\$)[0-9]+").find("3 for $25").unwrap().as_str(), "25");
//! ```
//!
//! # Proofs
//!
//! [`assert_equivalent!`], [`assert_subset!`] and [`assert_disjoint!`] compare two patterns at build
//! time. A failure is a compile error with a shortest input that shows it.
//!
//! ```
//! regex_macro::assert_equivalent!("(ab)*a", "a(ba)*");
//! regex_macro::assert_disjoint!("[a-z]+", "[0-9]+");
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | Run-time detection of the CPU's vector instructions, matching over an `io::Read`, and `alloc`. |
//! | `alloc` | The methods that give or fill a `Cow`, `String` or `Vec`. |
//! | `embedded-io`, `embedded-io-async` | Reading from those crates' `Read`, for a [`LineReader`] and the streams. |
//! | `defmt` | `defmt::Format` for patterns, matches, streams, lines and errors. |
//!
//! Firmware sets `default-features = false`. With any features, matching does not allocate or
//! panic, and only a look-around inside another recurses. Only a [`CaptureLocations`] that is too small for its pattern moves to the heap.
//!
#![cfg_attr(doc, doc = concat!("[README]: <file://", env!("CARGO_MANIFEST_DIR"), "/../README.md>"))]
#![cfg_attr(doc, doc = concat!("[tutorial]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/tutorial.md>"))]
#![cfg_attr(doc, doc = concat!("[migration]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/migration.md>"))]
#![cfg_attr(doc, doc = concat!("[syntax]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/syntax.md>"))]
#![cfg_attr(doc, doc = concat!("[firmware]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/firmware.md>"))]
#![cfg_attr(doc, doc = concat!("[performance]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/performance.md>"))]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;
pub mod bytes;
pub mod lexer;
pub mod lines;
#[cfg(feature = "defmt")]
mod logging;
pub mod logos;
mod macros;
mod methods;
pub mod owned;
pub mod pattern;
mod proofs;
#[cfg(any(feature = "embedded-io", feature = "embedded-io-async"))]
mod readers;
mod set;
pub mod stream;
mod table;
mod typed;

pub use crate::api::{
    BufferTooSmall, CaptureLocations, CaptureMatches, CaptureNames, Captures, Haystack, Match, Matches,
    NamedCaptures, NoExpand, Replacer, ReplacerRef, Split, SplitN, SubCaptureMatches,
};
#[doc(no_inline)]
pub use crate::lines::{Line, LineError, LineParser, LineReader};
pub use crate::set::{RegexSet, SetFindIter, SetMatches, SetMatchesIntoIter, SetMatchesIter};
#[doc(no_inline)]
pub use crate::stream::{SearchStream, Status, Stream, Streamable};
pub use crate::table::{RegexTable, TableIter};
pub use crate::typed::{FromRegex, FromRegexError};
#[doc(no_inline)]
pub use lexer::{Filter, FilterResult, LexError, Lexer, Partial, Piece, Rules, Skip, Spanned, With, skip};
pub use methods::Matcher;

/// Any pattern over `str`. The result of [`regex!`] coerces to `&Regex`, and has all of these
/// methods without being coerced.
///
/// Erasing a pattern costs an indirect call for each search, and links all of its engines. A
/// pattern's own type links only those that the program calls. `Regex` is `Send` and `Sync`;
/// `Display` prints the pattern, and `Debug` prints `Regex("pattern")`.
///
/// ```
/// use regex_macro::{Regex, regex};
///
/// static WORD: &Regex = regex!("[a-z]+");
///
/// fn count(regex: &Regex, text: &str) -> usize {
///     regex.find_iter(text).count()
/// }
/// assert_eq!(count(WORD, "two words"), 2);
/// assert_eq!(count(regex!("o"), "two words"), 2);
/// ```
pub type Regex = dyn Matcher<str>;

/// What generated code refers to. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use core;

    #[cfg(target_os = "none")]
    pub use regex_macro_proc::bare as expand;
    #[cfg(not(target_os = "none"))]
    pub use regex_macro_proc::hosted as expand;
    pub use regex_runtime::*;

    /// The names that a generated module uses, whatever prelude its crate has.
    pub mod prelude {
        pub use core::prelude::v1::{Clone, Copy, Debug, Eq, PartialEq, derive};

        pub use regex_runtime::lexer::*;
        pub use regex_runtime::prelude::*;

        pub use crate::api::{Fields, GroupTable, Many, Named, NamedGroups, Unnamed};
        pub use crate::methods::{Compiled, Erased, Handle};
        pub use crate::set::{RegexSet, SetEngines};
        pub use crate::table::{RegexTable, TableRule};
    }

    /// Imported under the name of a variable, this hides any constant of that name.
    pub fn local() {}

    /// The variables of a scanner's code.
    pub mod locals {
        pub use super::{
            local as action, local as at, local as byte, local as code, local as end, local as input,
            local as len, local as start, local as state,
        };
    }

    pub mod api {
        pub use crate::api::*;
    }

    pub mod lexer {
        pub use regex_runtime::lexer::*;

        pub use crate::lexer::*;
    }

    pub mod set {
        pub use crate::set::*;
    }

    pub mod stream {
        pub use crate::stream::*;
    }

    pub mod typed {
        pub use crate::typed::*;
    }
}
