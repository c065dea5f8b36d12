//! Matching input that arrives in pieces and is not kept.
//!
//! A [`Stream`] decides whether all of it matches, and a [`SearchStream`] reports where matches end. Either sees one byte at a
//! time whatever the chunks are, so no way of cutting the input can change an answer.

// A stream is the state of the runtime's `Stepper`, with a `Carry` in front of it that turns bytes into codes.

#[cfg(feature = "std")]
mod io;
mod search;
mod whole;

#[cfg(feature = "std")]
pub(crate) use io::{is_full_match_reader, is_match_reader};
pub use search::SearchStream;
pub use whole::{Status, Stream};

use crate::api::{Haystack, Pattern};
use regex_runtime::engine::Streams;
use regex_runtime::generated::Generated;

/// A pattern that can be matched without keeping its input. This is the bound for code that is
/// generic over streams. Only `regex!` may implement it.
///
/// Every pattern has it but two kinds:
///
/// - one with a `\G`, or a look-around whose body is more than a single character or class;
/// - a pattern over bytes that has to read single bytes, because it matches raw bytes above
///   ASCII, a complement or the empty string inside a character, and also has to see a whole character beside it,
///   as Unicode's `\b` does.
///
/// ```
/// use regex_macro::{Stream, Streamable, regex};
///
/// fn accepts<P: Streamable>(mut stream: Stream<P>, chunks: &[&str]) -> bool {
///     for chunk in chunks {
///         stream.feed(chunk);
///     }
///     stream.finish()
/// }
/// assert!(accepts(regex!("[0-9]+").stream(), &["12", "34"]));
/// ```
#[diagnostic::on_unimplemented(
    message = "this pattern cannot be matched as a stream",
    label = "a stream keeps no input to look around in",
    note = "a stream allows look-around at a single character or class only, no `\\G`, and no Unicode `\\b` in a pattern that reads raw bytes",
    note = "match what the look-around looks at as part of the pattern, write `(?-u:\\b)`, or collect the input first"
)]
pub trait Streamable {
    /// The generated engines.
    #[doc(hidden)]
    type Steppers: Streams;
    /// Those engines.
    #[doc(hidden)]
    const STEPPERS: &'static Self::Steppers;
    /// Whether the pattern searches `str`.
    #[doc(hidden)]
    const TEXT: bool;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<P: Pattern<Generated: Generated<Streams: Streams>>> Streamable for P {
    type Steppers = <P::Generated as Generated>::Streams;
    const STEPPERS: &'static Self::Steppers = &P::Generated::ENGINES.streams;
    const TEXT: bool = P::Haystack::IS_TEXT;
}
