//! The macros that compare two patterns at build time.

/// Fails the build unless two patterns match the same whole inputs.
///
/// It stands where an item or a statement can, and generates no code. Each side is a pattern as in
/// [`regex!`](crate::regex!), with look-around and composition, and is read as by `is_full_match`:
/// which match a search prefers, and what groups capture, play no part.
///
/// ```
/// use regex_macro::assert_equivalent;
///
/// assert_equivalent!("(ab)*a", "a(ba)*");
/// assert_equivalent! {
///     let digit = "[0-9]";
///     "^(?=.*[0-9]).{8,}$", ".{8,}" & ".*" digit ".*"
/// }
/// ```
///
/// The error gives a shortest input on which they differ, and the side that accepts it:
///
/// ```compile_fail
/// // error: the patterns are not equivalent: only the first accepts "ba"
/// regex_macro::assert_equivalent!("(a|c|ba|bc)*b?", "([ac]|[ac]b)*b?");
/// ```
///
/// A proof needs the DFA of each side. One of more than 20,000 states is an error too, unless
/// `state_limit = N` follows the patterns.
#[macro_export]
macro_rules! assert_equivalent {
    ($($input:tt)*) => {
        $crate::__private::expand! { assert_equivalent [$crate] str $($input)* }
    };
}

/// Fails the build unless the second pattern matches every whole input that the first does.
///
/// It takes what [`assert_equivalent!`] takes.
///
/// ```
/// regex_macro::assert_subset!("[0-9]+", r"\d+");
/// ```
///
/// ```compile_fail
/// // error: the first pattern is not a subset of the second: only the first accepts "٠"
/// regex_macro::assert_subset!(r"\d+", "[0-9]+");
/// ```
#[macro_export]
macro_rules! assert_subset {
    ($($input:tt)*) => {
        $crate::__private::expand! { assert_subset [$crate] str $($input)* }
    };
}

/// Fails the build if some whole input matches both patterns.
///
/// It takes what [`assert_equivalent!`] takes.
///
/// ```
/// regex_macro::assert_disjoint!("[a-z][a-z0-9]*", "[0-9]+");
/// ```
///
/// ```compile_fail
/// // error: the patterns are not disjoint: both accept "if"
/// regex_macro::assert_disjoint!("[a-z]+", "while|if");
/// ```
#[macro_export]
macro_rules! assert_disjoint {
    ($($input:tt)*) => {
        $crate::__private::expand! { assert_disjoint [$crate] str $($input)* }
    };
}

/// [`assert_equivalent!`](crate::assert_equivalent!) over `&[u8]`.
///
/// ```
/// regex_macro::bytes::assert_equivalent!(r"(?-u)[^\x00-\x7F]", r"(?-u)[\x80-\xFF]");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_assert_equivalent {
    ($($input:tt)*) => {
        $crate::__private::expand! { assert_equivalent [$crate] bytes $($input)* }
    };
}

/// [`assert_subset!`](crate::assert_subset!) over `&[u8]`.
///
/// ```
/// regex_macro::bytes::assert_subset!("(?s).", "(?s-u).{1,4}");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_assert_subset {
    ($($input:tt)*) => {
        $crate::__private::expand! { assert_subset [$crate] bytes $($input)* }
    };
}

/// [`assert_disjoint!`](crate::assert_disjoint!) over `&[u8]`.
///
/// ```
/// regex_macro::bytes::assert_disjoint!(r"(?s-u)\x89PNG.*", "(?s).*");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_assert_disjoint {
    ($($input:tt)*) => {
        $crate::__private::expand! { assert_disjoint [$crate] bytes $($input)* }
    };
}
