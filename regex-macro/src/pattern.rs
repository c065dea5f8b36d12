//! The type that [`regex!`](crate::regex!) gives, and the traits in its signatures.
//!
//! Most code names none of these: [`&Regex`](crate::Regex) takes any pattern. The traits serve as bounds, and only the
//! macros may implement them.
//!
//! ```
//! use regex_macro::pattern::Pattern;
//! use regex_macro::{owned, regex};
//!
//! fn keep(pattern: &impl Pattern<Haystack = str>) -> owned::Regex {
//!     owned::Regex::of(pattern)
//! }
//! assert!(keep(regex!("a+")).is_match("baa"));
//! ```

#[doc(inline)]
pub use regex_runtime::generated::Generated;

pub use crate::api::{FromCaptures, Named, NamedGroups, Naming, Pattern, Sink, Unnamed};
pub use crate::methods::Compiled;
