//! A strict caller on edition 2024, which knows the crate only as `patterns`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, clippy::pedantic)]

include!("../manners.rs");

#[doc(hidden)]
pub use patterns as __patterns;

/// Compiles a pattern for a crate that does not depend on `regex-macro`.
#[macro_export]
macro_rules! compile {
    ($($input:tt)*) => {
        $crate::__patterns::regex! { $($input)* }
    };
}

patterns::define! {
    /// For a test in another crate.
    pub word = letter!()+;
    letter = "[a-z]";
}

/// A pattern and a set from files that the caller names, and the text that the standard macro reads for the first.
#[macro_export]
macro_rules! from_files {
    ($pattern:expr, $lines:literal) => {
        (
            $crate::__patterns::regex!(include_str!($pattern)),
            $crate::__patterns::regex_set![include_lines!(concat!("files/", $lines))],
            include_str!($pattern),
        )
    };
}
