//! The methods of `Regex` and `bytes::Regex`, which call the engines through a table.

use core::marker::PhantomData;
use core::panic::RefUnwindSafe;

use super::*;
use crate::{Regex, bytes};

/// The trait behind [`Regex`] and [`bytes::Regex`]. Every type that `regex!` generates implements
/// it, and no other type can. Its methods are listed on those two pages.
///
/// ```
/// use regex_macro::{Matcher, regex};
///
/// let boxed: Box<dyn Matcher<str>> = Box::new(*regex!("a+"));
/// assert!(boxed.is_match("baa"));
/// ```
pub trait Matcher<H: ?Sized>: Send + Sync + RefUnwindSafe + 'static {
    // Methods of a supertrait would hide those of a user's extension trait.
    #[doc(hidden)]
    fn own_engines(&self) -> &'static Erased;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<P: Pattern> Matcher<P::Haystack> for P {
    fn own_engines(&self) -> &'static Erased {
        const { &Erased::of::<P::Generated>() }
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<H: Haystack + ?Sized> Matcher<H> for Handle<H> {
    fn own_engines(&self) -> &'static Erased {
        self.0
    }
}

impl<H: ?Sized> Clone for Handle<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Handle<H> {}

/// What a `&Regex` points to for a pattern that has no type of its own.
pub struct Handle<H: ?Sized>(pub &'static Erased, pub PhantomData<fn(&H)>);

impl Regex {
    methods!(str, for<'h> Captures<'h>, CaptureLocations);
}

// The examples are the same in all four copies of the methods, and run once, with `Regex`.
#[cfg(not(doctest))]
impl bytes::Regex {
    methods!(bytes, for<'h> bytes::Captures<'h>, CaptureLocations);
}

// These are not supertraits, which would link the formatting code into every erased pattern.
impl<H: Haystack + ?Sized> fmt::Debug for dyn Matcher<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_pattern(self.own_engines().text(), f)
    }
}

impl<H: Haystack + ?Sized> fmt::Display for dyn Matcher<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.own_engines().text())
    }
}
