//! The derive, and its reference.
//!
//! A derive cannot be wrapped in a `macro_rules!`, so the target's default is chosen by its entry point.

#[cfg(target_os = "none")]
pub use regex_macro_proc::BareFromRegex as FromRegex;
/// Parses a struct or an enum by patterns, whose groups fill its fields.
///
/// It implements [`FromRegex`](trait@crate::FromRegex), and for a type without lifetimes also `FromStr`.
///
/// ```
/// use std::net::IpAddr;
///
/// use regex_macro::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// enum Command<'h> {
///     #[regex("quit")]
///     #[regex("exit")]
///     Quit,
///     #[regex("sleep ([0-9]+)")]
///     Sleep(u32),
///     #[regex(r"send (?<host>\S+)(?: (?<note>.+))?")]
///     Send { host: IpAddr, note: Option<&'h str> },
/// }
///
/// assert_eq!(Command::parse("sleep 5"), Ok(Command::Sleep(5)));
/// assert_eq!(Command::parse("send nowhere").unwrap_err().field(), Some("host"));
/// ```
///
/// # Patterns
///
/// A struct has a `#[regex(pattern)]`, and so has each variant of an enum. There may be several, of which each must fill
/// every field. The attribute takes what [`regex!`](crate::regex!) does: definitions, a pattern and options.
///
/// The first pattern that matches wins. One that can never win is a compile error.
///
/// # Fields
///
/// A named field takes the group of its name, and the fields of a tuple take all groups in order. The only field of a tuple
/// takes the whole match if the pattern has no groups.
///
/// | Field | Value |
/// |---|---|
/// | `&str`, `&[u8]` | The text of the group. |
/// | Any `FromStr` | What `parse` gives for that text. |
/// | An `Option` of those | `None` if the group took no part. A group that can be absent needs an `Option`. |
/// | `#[regex(with = function)] T` | What the function or closure gives for the `&str` or `&[u8]`: `T`, `Option<T>` or `Result<T, E>`. If the group can be absent, the field is an `Option<T>`. |
///
/// A field fails if its `parse` or its function does, or if it needs text and its bytes are not UTF-8.
///
/// # On the type
///
/// | In `#[regex(…)]` | Meaning |
/// |---|---|
/// | `bytes` | Parses `&[u8]`. |
/// | `let name = pattern;` | In an attribute without a pattern, a definition for all patterns. |
/// | An option of [`regex!`](crate::regex!) | In an attribute without a pattern, the default for all patterns. |
/// | `crate = ::path` | The absolute path of this crate, if it is not `::regex_macro`. |
#[cfg(not(target_os = "none"))]
pub use regex_macro_proc::FromRegex;
