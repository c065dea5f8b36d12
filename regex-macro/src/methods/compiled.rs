//! The methods of a pattern's own type, which call its engines directly.

use core::marker::PhantomData;

use super::*;

/// What the type `P` that `regex!` generated dereferences to. Having the methods here keeps them
/// out of each expansion.
///
/// `H` is always `P::Haystack`. It is spelt out so that the two sets of methods do not overlap.
pub struct Compiled<P, H: ?Sized>(PhantomData<P>, PhantomData<H>);

impl<P: Program<Haystack = H>, H: ?Sized + 'static> Compiled<P, H> {
    /// The only value.
    pub const INSTANCE: &'static Self = &Self(PhantomData, PhantomData);

    #[inline]
    fn pattern_text(&self) -> &'static str {
        P::PATTERN
    }

    #[inline]
    fn group_names(&self) -> &'static [Option<&'static str>] {
        P::GROUP_NAMES
    }

    #[inline]
    fn static_groups(&self) -> Option<usize> {
        P::STATIC_GROUPS
    }

    #[inline]
    fn full_match_engine(&self) -> impl Fn(&[u8]) -> bool {
        P::is_full_match
    }

    #[inline]
    fn is_match_engine(&self) -> impl Fn(&[u8], usize) -> bool {
        P::is_match
    }

    #[inline]
    fn earliest_end_engine(&self) -> impl Fn(&[u8], usize) -> Option<usize> {
        P::earliest_end
    }

    #[inline]
    fn find_engine(&self) -> Find {
        P::find
    }

    #[inline]
    fn group_table(&self) -> &'static GroupTable {
        GroupTable::of::<P>()
    }
}

// The examples are the same in all four copies of the methods, and run once, with `Regex`.
#[cfg(not(doctest))]
impl<P: Pattern<Haystack = str>> Compiled<P, str> {
    methods!(str, for<'h> P::Captures<'h>, P::Locations);
}

#[cfg(not(doctest))]
impl<P: Pattern<Haystack = [u8]>> Compiled<P, [u8]> {
    methods!(bytes, for<'h> P::Captures<'h>, P::Locations);
}

#[cfg(feature = "std")]
impl<P, H: ?Sized> Compiled<P, H> {
    /// Whether a match occurs in what `reader` gives.
    pub fn is_match_reader(&self, reader: impl std::io::Read) -> std::io::Result<bool>
    where
        P: crate::Streamable,
    {
        crate::stream::is_match_reader::<P>(reader)
    }

    /// Whether all that `reader` gives is in the pattern's language.
    pub fn is_full_match_reader(&self, reader: impl std::io::Read) -> std::io::Result<bool>
    where
        P: crate::Streamable,
    {
        crate::stream::is_full_match_reader::<P>(reader)
    }
}
