//! The methods of `owned::Regex` and `owned::bytes::Regex`, and the constructors that only teach.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;

use super::*;

/// What `Regex::new` would take. Nothing has it, so that a call is an error that says what to write.
#[diagnostic::on_unimplemented(
    message = "regex-macro compiles its patterns at build time, so it has no `new`",
    label = "write `regex!(…)` in place of `Regex::new(…).unwrap()`, or `regex_set![…]` for a set",
    note = "a pattern can be put together with `concat!` and `regex_macro::define!`",
    note = "one that is known only at run time needs `regex::Regex`, which the same program can use too"
)]
pub trait KnownAtRunTime {
    /// No value can get here.
    fn never<T>(self) -> T;
}

macro_rules! owned {
    ($(#[$docs:meta])* $name:ident, $H:ty, $form:ident) => {
        $(#[$docs])*
        ///
        /// It is one pointer, and `Copy`. It has the methods of the erased form, and a reference to it coerces to that.
        /// Its captures have no `groups()`: see [what it costs](crate::owned#what-it-costs).
        #[derive(Clone, Copy)]
        pub struct $name(Handle<$H>);

        impl $name {
            /// The pattern that a macro gave, or a named one.
            #[inline]
            #[must_use]
            pub const fn of<P: Pattern<Haystack = $H>>(_pattern: &P) -> Self {
                Self(Handle(const { &Erased::of::<P::Generated>() }, PhantomData))
            }

            #[doc(hidden)]
            pub fn new(pattern: impl KnownAtRunTime) -> Result<Self, Infallible> {
                pattern.never()
            }

            #[inline]
            fn own_engines(&self) -> &'static Erased {
                self.0.0
            }
        }

        impl dyn Matcher<$H> {
            #[doc(hidden)]
            #[expect(clippy::new_ret_no_self, reason = "it stands for the constructor of the regex crate")]
            pub fn new(pattern: impl KnownAtRunTime) -> Result<$name, Infallible> {
                pattern.never()
            }
        }

        // The examples are the same in all copies of the methods, and run once, with `Regex`.
        #[cfg(not(doctest))]
        impl $name {
            methods!($form, for<'h> Captures<'h, $H>, CaptureLocations);
        }

        #[doc(hidden)]
        impl Matcher<$H> for $name {
            fn own_engines(&self) -> &'static Erased {
                self.0.0
            }
        }

        impl Deref for $name {
            type Target = dyn Matcher<$H>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl From<&dyn Matcher<$H>> for $name {
            #[inline]
            fn from(regex: &dyn Matcher<$H>) -> Self {
                Self(Handle(regex.own_engines(), PhantomData))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&**self, f)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&**self, f)
            }
        }
    };
}

/// Each has the name of the regex crate's type, which is how errors then speak of it.
pub mod text {
    use super::*;

    owned!(/** Any pattern over `str`, by value. [`owned::regex!`](crate::owned::regex!) makes one. */ Regex, str, str);
}

pub mod raw {
    use super::*;

    owned!(/** Any pattern over bytes, by value. [`owned::bytes::regex!`](crate::owned::bytes::regex!) makes one. */ Regex, [u8], bytes);
}
