//! What a match can be replaced with.
//!
//! `str` and bytes each need a trait of their own, so that `impl bytes::Replacer for T` reads as it
//! does with the regex crate. One macro writes both. Their hidden methods write to any [`Sink`],
//! which is how the built-in replacers work without an allocator.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};

#[cfg(feature = "alloc")]
use super::Haystack;
use super::sink::Sink;
use super::{Captures, template};

/// A borrowed replacer, from `Replacer::by_ref`, which leaves the original to be used again.
///
/// ```
/// use regex_macro::{Replacer, regex};
///
/// fn twice(text: &str, mut replacer: impl Replacer) -> String {
///     let once = regex!("a").replace(text, replacer.by_ref());
///     regex!("a").replace(&once, replacer).into_owned()
/// }
/// assert_eq!(twice("aaa", "b"), "bba");
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(pub(crate) &'a mut R);

/// Writes the trait `Replacer` for the haystack `$H`, which a `$Owned` collects. The module must
/// have a `NoExpand`.
macro_rules! replacer {
    ($(#[$doc:meta])* $H:ty, $Owned:ty) => {
        $(#[$doc])*
        pub trait Replacer {
            /// Appends the replacement for one match to `dst`. Needs the `alloc` feature.
            ///
            /// ```
            /// # use regex_macro::{Replacer, regex};
            /// let mut text = String::new();
            /// "<$0>".replace_append(&regex!("b").captures("abc").unwrap(), &mut text);
            /// assert_eq!(text, "<b>");
            /// ```
            #[cfg(feature = "alloc")]
            fn replace_append(&mut self, caps: &Captures<'_, $H>, dst: &mut $Owned);

            /// The replacement, if it is the same for every match. Groups are then not computed.
            /// Needs the `alloc` feature.
            ///
            /// ```
            /// # use regex_macro::Replacer;
            /// assert_eq!("plain".no_expansion().as_deref(), Some("plain"));
            /// assert_eq!("$1".no_expansion(), None);
            /// ```
            #[cfg(feature = "alloc")]
            fn no_expansion(&mut self) -> Option<Cow<'_, $H>> {
                None
            }

            /// Borrows the replacer, so that a replacement does not consume it.
            ///
            /// ```
            /// # use regex_macro::{NoExpand, Replacer, regex};
            /// let mut dollar = NoExpand("$");
            /// assert_eq!(regex!("a").replace("ab", dollar.by_ref()), "$b");
            /// assert_eq!(regex!("b").replace("ab", dollar), "a$");
            /// ```
            fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
                ReplacerRef(self)
            }

            /// Whether it may ask for a group other than group 0.
            #[doc(hidden)]
            fn reads_groups(&mut self) -> bool {
                #[cfg(feature = "alloc")]
                if self.no_expansion().is_some() {
                    return false;
                }
                true
            }

            #[doc(hidden)]
            #[cfg(feature = "alloc")]
            fn replace_into<S: Sink<$H>>(&mut self, caps: &Captures<'_, $H>, sink: &mut S) -> Result<(), S::Error> {
                if let Some(text) = self.no_expansion() {
                    return sink.put(&text);
                }
                let mut text = <$Owned>::new();
                self.replace_append(caps, &mut text);
                sink.put(&text)
            }

            #[doc(hidden)]
            #[cfg(not(feature = "alloc"))]
            fn replace_into<S: Sink<$H>>(&mut self, caps: &Captures<'_, $H>, sink: &mut S) -> Result<(), S::Error>;
        }

        impl<F: FnMut(&Captures<'_, $H>) -> T, T: AsRef<$H>> Replacer for F {
            append_through_sink!($H, $Owned);

            fn replace_into<S: Sink<$H>>(&mut self, caps: &Captures<'_, $H>, sink: &mut S) -> Result<(), S::Error> {
                sink.put(self(caps).as_ref())
            }
        }

        impl Replacer for NoExpand<'_> {
            append_through_sink!($H, $Owned);

            #[cfg(feature = "alloc")]
            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $H>> {
                Some(Cow::Borrowed(self.0))
            }

            #[inline]
            fn reads_groups(&mut self) -> bool {
                false
            }

            fn replace_into<S: Sink<$H>>(&mut self, _: &Captures<'_, $H>, sink: &mut S) -> Result<(), S::Error> {
                sink.put(self.0)
            }
        }

        impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
            #[cfg(feature = "alloc")]
            fn replace_append(&mut self, caps: &Captures<'_, $H>, dst: &mut $Owned) {
                self.0.replace_append(caps, dst);
            }

            #[cfg(feature = "alloc")]
            fn no_expansion(&mut self) -> Option<Cow<'_, $H>> {
                self.0.no_expansion()
            }

            fn reads_groups(&mut self) -> bool {
                self.0.reads_groups()
            }

            fn replace_into<S: Sink<$H>>(&mut self, caps: &Captures<'_, $H>, sink: &mut S) -> Result<(), S::Error> {
                self.0.replace_into(caps, sink)
            }
        }

        templates!($H, $Owned: [] &$H);
        #[cfg(feature = "alloc")]
        templates!($H, $Owned: [] $Owned, [] &$Owned, [] Cow<'_, $H>, [] &Cow<'_, $H>);
    };
}

macro_rules! append_through_sink {
    ($H:ty, $Owned:ty) => {
        #[cfg(feature = "alloc")]
        #[inline]
        fn replace_append(&mut self, caps: &Captures<'_, $H>, dst: &mut $Owned) {
            let Ok(()) = self.replace_into(caps, dst);
        }
    };
}

/// Makes each of the types, after its generic parameters in brackets, a template.
macro_rules! templates {
    ($H:ty, $Owned:ty: $([$($generics:tt)*] $Template:ty),*) => {$(
        impl<$($generics)*> Replacer for $Template {
            append_through_sink!($H, $Owned);

            #[cfg(feature = "alloc")]
            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $H>> {
                let text: &$H = &self[..];
                (!text.raw().contains(&b'$')).then_some(Cow::Borrowed(text))
            }

            #[inline]
            fn reads_groups(&mut self) -> bool {
                // Firmware would link a second engine for the templates that read none.
                cfg!(target_os = "none") || template::reads_groups(&self[..])
            }

            fn replace_into<S: Sink<$H>>(&mut self, caps: &Captures<'_, $H>, sink: &mut S) -> Result<(), S::Error> {
                template::expand(&self[..], caps, sink)
            }
        }
    )*};
}

replacer! {
    /// What a match can be replaced with: a template, a [`NoExpand`], or a closure from
    /// [`&Captures`](Captures) to text. With the `alloc` feature, your own types can implement it.
    ///
    /// In a template, `$1`, `$name` and `${name}` stand for a group's text, or for nothing if it has
    /// none, and `$$` for a dollar sign. A name without braces is as long as it can be, so write
    /// `${1}st` and not `$1st`.
    ///
    /// ```
    /// use regex_macro::{Captures, Replacer, regex};
    ///
    /// struct Swap;
    ///
    /// impl Replacer for Swap {
    ///     fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
    ///         dst.extend([&caps[2], &caps[1]]);
    ///     }
    /// }
    /// let pair = regex!("(.)(.)");
    /// assert_eq!(pair.replace_all("abcd", Swap), "badc");
    /// assert_eq!(pair.replace_all("abcd", "$2$1"), "badc");
    /// assert_eq!(pair.replace_all("abcd", |caps: &Captures| caps[1].to_uppercase()), "AC");
    /// ```
    str, String
}

/// A replacement that is taken as it is, `$` included.
///
/// ```
/// use regex_macro::{NoExpand, regex};
///
/// assert_eq!(regex!("(price)").replace("price", NoExpand("$1")), "$1");
/// ```
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s str);

/// The replacers of byte strings.
pub mod bytes {
    use super::{Captures, ReplacerRef, Sink, template};
    #[cfg(feature = "alloc")]
    use super::{Cow, Haystack, Vec};

    replacer! {
        /// What a match in bytes can be replaced with: a template, a [`NoExpand`], or a closure from
        /// `&Captures` to bytes. With the `alloc` feature, your own types can implement it.
        ///
        /// Templates have the same syntax as those for `str`.
        ///
        /// ```
        /// use regex_macro::bytes::{Captures, regex};
        ///
        /// let pair = regex!("(.)(.)");
        /// assert_eq!(*pair.replace_all(b"abcd", b"$2$1"), *b"badc");
        /// assert_eq!(*pair.replace_all(b"abcd", |caps: &Captures| [caps[1][0]]), *b"ac");
        /// ```
        [u8], Vec<u8>
    }

    templates!([u8], Vec<u8>: [const N: usize] [u8; N], [const N: usize] &[u8; N]);

    /// A replacement that is taken as it is, `$` included.
    ///
    /// ```
    /// use regex_macro::bytes::{NoExpand, regex};
    ///
    /// assert_eq!(*regex!("(price)").replace(b"price", NoExpand(b"$1")), *b"$1");
    /// ```
    #[derive(Clone, Debug)]
    pub struct NoExpand<'s>(pub &'s [u8]);
}
