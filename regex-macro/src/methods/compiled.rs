//! The methods of a pattern's own type, which call its engines directly.

use core::marker::PhantomData;

use regex_runtime::generated::Generated;

use super::*;
use crate::api::Naming;
use crate::{SearchStream, Stream, Streamable};

/// A pattern's own type: `regex!("…")` gives a `&'static` reference to one, and a named pattern dereferences to one.
///
/// It has no size, and calls its engines directly. Beyond the methods of [`Regex`](crate::Regex) it has `const` methods and
/// streams. `P` is the generated type, `H` is `str` or `[u8]`, and `C` says whether groups have names. `GROUPS` is the size
/// of its [`CaptureLocations`]. `WORDS` is the size of its working memory, and changes between releases. So to name one
/// pattern's type, write `regex! { struct Name = "…"; }`.
// `H` is always `P::Haystack`. It is spelt out so that the two sets of methods do not overlap.
pub struct Compiled<P, H: ?Sized, C, const GROUPS: usize, const WORDS: usize>(Marker<P, H, C>);

type Marker<P, H, C> = PhantomData<fn(&H) -> (P, C)>;

#[doc(hidden)]
impl<P: Pattern<Haystack = H>, H: Haystack + ?Sized, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    Pattern for Compiled<P, H, C, GROUPS, WORDS>
{
    type Haystack = H;
    type Generated = P::Generated;
}

impl<P: Pattern<Haystack = H>, H: Haystack + ?Sized, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    Compiled<P, H, C, GROUPS, WORDS>
{
    /// The only value.
    #[doc(hidden)]
    pub const INSTANCE: &'static Self = &Self(PhantomData);

    /// No match is shorter than this many bytes.
    #[inline]
    #[must_use]
    pub const fn min_match_len(&self) -> usize {
        const { P::Generated::ENGINES.lengths.0 }
    }

    /// No match is longer than this many bytes. `None` if there is no bound.
    #[inline]
    #[must_use]
    pub const fn max_match_len(&self) -> Option<usize> {
        const { P::Generated::ENGINES.lengths.1 }
    }

    /// No method takes more bytes of stack than this, in an optimised build. What it returns lies in the caller's
    /// frame and is not counted, nor is what an allocator, a writer or a callback takes.
    #[inline]
    #[must_use]
    pub const fn stack_size(&self) -> usize {
        const { P::Generated::ENGINES.stack_size }
    }

    /// A stream that decides whether all of its input matches.
    #[inline]
    #[must_use]
    pub const fn stream(&self) -> Stream<Self>
    where
        Self: Streamable,
    {
        Stream::new()
    }

    /// A stream that reports where matches end.
    #[inline]
    #[must_use]
    pub const fn search_stream(&self) -> SearchStream<Self>
    where
        Self: Streamable,
    {
        SearchStream::new()
    }

    /// Whether a match occurs in what `reader` gives.
    #[cfg(feature = "std")]
    pub fn is_match_reader(&self, reader: impl std::io::Read) -> std::io::Result<bool>
    where
        P: Streamable,
    {
        crate::stream::is_match_reader::<P>(reader)
    }

    /// Whether all that `reader` gives is in the pattern's language.
    #[cfg(feature = "std")]
    pub fn is_full_match_reader(&self, reader: impl std::io::Read) -> std::io::Result<bool>
    where
        P: Streamable,
    {
        crate::stream::is_full_match_reader::<P>(reader)
    }

    #[inline]
    fn own_engines(&self) -> &Self {
        self
    }
}

macro_rules! const_methods {
    ($H:ty $(, $as_bytes:ident)?) => {
        /// Whether the whole haystack is in the pattern's language, as a `const fn`.
        #[inline]
        #[must_use]
        pub const fn is_full_match_const(&self, haystack: &$H) -> bool {
            const { P::Generated::ENGINES.whole_const }.decide::<WORDS>(haystack$(.$as_bytes())?)
        }

        /// Whether the pattern matches anywhere in the haystack, as a `const fn`.
        #[inline]
        #[must_use]
        pub const fn is_match_const(&self, haystack: &$H) -> bool {
            const { P::Generated::ENGINES.search_const }.decide::<WORDS>(haystack$(.$as_bytes())?)
        }
    };
}

// The examples are the same in all four copies of the methods, and run once, with `Regex`.
#[cfg(not(doctest))]
impl<P: Pattern<Haystack = str>, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    Compiled<P, str, C, GROUPS, WORDS>
{
    methods!(str, for<'h> C::Captures<'h>, CaptureLocations<GROUPS>);
    const_methods!(str, as_bytes);
}

#[cfg(not(doctest))]
impl<P: Pattern<Haystack = [u8]>, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    Compiled<P, [u8], C, GROUPS, WORDS>
{
    methods!(bytes, for<'h> C::Captures<'h>, CaptureLocations<GROUPS>);
    const_methods!([u8]);
}

impl<P, H: ?Sized, C, const GROUPS: usize, const WORDS: usize> Clone for Compiled<P, H, C, GROUPS, WORDS> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, H: ?Sized, C, const GROUPS: usize, const WORDS: usize> Copy for Compiled<P, H, C, GROUPS, WORDS> {}

impl<P: Pattern<Haystack = H>, H: Haystack + ?Sized, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    fmt::Debug for Compiled<P, H, C, GROUPS, WORDS>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_pattern(self.text(), f)
    }
}

impl<P: Pattern<Haystack = H>, H: Haystack + ?Sized, C: Naming<P>, const GROUPS: usize, const WORDS: usize>
    fmt::Display for Compiled<P, H, C, GROUPS, WORDS>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}
