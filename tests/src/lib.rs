//! What the tests share: patterns and haystacks to try, references that know the right answers,
//! and the comparison of the two.
//!
//! ```text
//! generate ──► reference ──► compare ──► Report
//!                               ▲
//!             a `Subject` (the public API) or `Engines` (what the compiler makes)
//! ```

pub mod batch;
pub mod compare;
pub mod conformance;
pub mod generate;
pub mod load;
#[cfg(doctest)]
mod manual;
pub mod reference;

pub use generate::Form;
use regex_macro_impl::syntax::Haystack;

impl From<Form> for Haystack {
    fn from(form: Form) -> Self {
        if form == Form::Str { Haystack::Str } else { Haystack::Bytes }
    }
}

/// The start and the end of a match, in bytes.
pub type Span = (usize, usize);

/// The span of each group of a match, if the group took part.
pub type Groups = Vec<Option<Span>>;

/// A pattern compiled with each engine and for size, as erased patterns after their options.
///
/// `each_build!(bytes, "a+")` gives the bytes form.
#[macro_export]
macro_rules! each_build {
    (bytes, $($pattern:tt)+) => { $crate::each_build!(@in [regex_macro::bytes] $($pattern)+) };
    (@in [$($module:tt)+] $($pattern:tt)+) => {{
        let builds: [(&str, &$($module)+::Regex); 6] = [
            ("auto", $($module)+::regex!($($pattern)+)),
            ("match", $($module)+::regex!($($pattern)+, engine = "match")),
            ("table", $($module)+::regex!($($pattern)+, engine = "table")),
            ("backtrack", $($module)+::regex!($($pattern)+, engine = "backtrack")),
            ("nfa", $($module)+::regex!($($pattern)+, engine = "nfa")),
            ("size", $($module)+::regex!($($pattern)+, optimize = "size")),
        ];
        builds
    }};
    ($($pattern:tt)+) => { $crate::each_build!(@in [regex_macro] $($pattern)+) };
}

/// A file of the folder that the environment variable `folder` names. Without it, says that `test` is left out.
pub fn corpus(folder: &str, file: &str, test: &str) -> Option<String> {
    let Some(directory) = std::env::var_os(folder) else {
        use std::io::Write;
        // The harness would hide what `eprintln!` writes.
        _ = writeln!(std::io::stderr(), "note: `{folder}` is not set, so {test} is left out");
        return None;
    };
    let path = std::path::Path::new(&directory).join(file);
    Some(std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())))
}
