//! The macros that users call.
//!
//! Each tells a procedural macro three things that it cannot find out for itself: the path of this
//! crate, which the caller may have renamed; the haystack; and whether the target, as opposed to
//! the host, has an operating system, which picks what `expand` is. They call it directly, since each level
//! counts against the caller's recursion limit.

/// Compiles a pattern that searches `&str`.
///
/// The syntax is that of the [regex crate](https://docs.rs/regex/latest/regex/#syntax), with
/// [composition](#composition) and [look-around](#look-around) added. Each string is a literal, a call of
/// `concat!`, `stringify!`, `env!` or `include_str!`, or a definition of [`define!`](crate::define!). A mistake in
/// the pattern is a compile error, and a likely one is a warning that `#[allow(deprecated)]` silences.
///
/// # As an expression
///
/// The result is a `&'static` reference to a zero-sized type, which has every method of
/// [`Regex`](crate::Regex) and coerces to `&Regex`.
///
/// ```
/// use regex_macro::regex;
///
/// assert!(regex!("(a|b)*abb").is_full_match("ababb"));
/// assert!(regex!("(a|b)*abb").is_match("xxabbxx"));
/// ```
///
/// # As named types
///
/// Each is a unit struct that implements `Clone`, `Copy`, `Default`, `Debug` and `Display`. It keeps
/// its attributes, so further traits can be derived.
///
/// ```
/// regex_macro::regex! {
///     /// A year and a month.
///     #[derive(PartialEq, Eq)]
///     pub struct Month = "[0-9]{4}-[0-9]{2}";
///     struct Word = "[a-z]+", optimize = "size";
/// }
/// assert!(Month.is_full_match("2026-12"));
/// assert_eq!(Word.find_iter("two words").count(), 2);
/// ```
///
/// # Composition
///
/// Operators outside the strings combine patterns. Each string is one operand and has its own flags.
/// `let` definitions come first, and each sees only earlier ones.
///
/// | From tightest to loosest | Matches |
/// |---|---|
/// | `"…"`, `name`, `(a)` | A string, a definition, or `a`. These parentheses do not capture. |
/// | `a*`, `a+`, `a?`, `a{n}`, `a{n,}`, `a{n,m}` | `a` repeated. A further `?` makes it lazy. |
/// | `!a` | Any text that `a` does not match as a whole. |
/// | `a b` | `a`, then `b`. |
/// | `a & b` | Any text that both match. |
/// | `a \| b` | `a`, or else `b`. |
///
/// A part under `&` or `!` prefers its longest match, and cannot hold a capture group.
///
/// ```
/// # use regex_macro::regex;
/// let float = regex! {
///     let nat = "[0-9]+";
///     let signed = "[+-]"? nat;
///     signed (r"\." nat)? ("E" signed)?
/// };
/// assert!(float.is_full_match("-1.5E+3"));
///
/// let comment = regex!(r"/\*" !r"(?s).*\*/.*" r"\*/");
/// assert_eq!(comment.find("/* a */ b */").unwrap().as_str(), "/* a */");
/// ```
///
/// # Look-around
///
/// `(?=…)`, `(?!…)`, `(?<=…)` and `(?<!…)` mean what they mean in PCRE. These forms compile:
///
/// | Body | Where |
/// |---|---|
/// | Bounded length | Anywhere. |
/// | Unbounded look-ahead | A few ways and bytes after `^`, `\A` or `\G`, or right after `(?m)^` if its loops cannot match a line ending. |
/// | Unbounded look-ahead | At the end, outside any alternation or repetition. |
/// | Any length | Anywhere, with the option `linear = false`. A search can then take polynomial time. |
///
/// A positive look-around can hold capture groups. An atomic group, `(?>…)`, compiles if its choice is settled a
/// bounded distance past its end, or with `linear = false`. `\G` holds where the search began. Groups in different
/// branches can share a name, or in `(?|…)` a number.
///
/// ```
/// # use regex_macro::regex;
/// assert!(regex!(r"^(?=.*[0-9])(?!.*\s).{8,}\z").is_match("passw0rd"));
/// assert_eq!(regex!(r"[a-z]+(?= *\()").find("x = max (a, b)").unwrap().as_str(), "max");
/// ```
///
/// # Constant methods
///
/// A pattern's own type also has these, each a `const fn`:
///
/// | Method | Result |
/// |---|---|
/// | `is_match_const(haystack)` | The same as `is_match`. |
/// | `is_full_match_const(haystack)` | The same as `is_full_match`. |
/// | `min_match_len()` | No match is shorter than this many bytes. |
/// | `max_match_len()` | No match is longer than this many bytes; `None` if there is no bound. |
/// | `stack_size()` | No method takes more bytes of stack, in an optimised build. |
/// | `stream()` | A new [`Stream`](crate::Stream), if the pattern is [`Streamable`](crate::Streamable). |
/// | `search_stream()` | A new [`SearchStream`](crate::SearchStream), likewise. |
///
/// ```
/// regex_macro::regex! { struct Month = "[0-9]{4}-[0-9]{2}"; }
///
/// const _: () = assert!(Month.is_full_match_const("2026-12"));
/// let buffer = [0u8; Month.max_match_len().unwrap()];
/// assert_eq!(buffer.len(), 7);
/// ```
///
/// # Readers
///
/// With the `std` feature, a [`Streamable`](crate::Streamable) pattern's own type has
/// `is_match_reader` and `is_full_match_reader`. They take an `io::Read`, work in constant memory,
/// and stop reading once the answer is known. They try again after `ErrorKind::Interrupted`, and
/// give any other error to the caller.
///
/// ```
/// let log = &b"ok\nerror 7\n"[..];
/// assert!(regex_macro::regex!("error [0-9]").is_match_reader(log)?);
/// assert!(!regex_macro::regex!("(ok\n)*").is_full_match_reader(log)?);
/// # std::io::Result::Ok(())
/// ```
///
/// # Options
///
/// Options follow the pattern. Only `syntax` changes a match.
///
/// | Option | Values | Meaning |
/// |---|---|---|
/// | `engine` | `"auto"` (the default), `"match"`, `"table"`, `"backtrack"`, `"nfa"` | Forces a nested `match`, a transition table, the backtracker, or simulation of the NFA. |
/// | `syntax` | `"regex"` (the default), `"pcre"` | Reads strings as the regex crate does, or as PCRE2 does. |
/// | `linear` | `true` (the default), `false` | `false` accepts any [look-around](#look-around), at the cost of a search that can be slower than linear. |
/// | `optimize` | `"speed"`, `"size"` | The default is `"size"` on a target with no operating system, else `"speed"`. |
/// | `state_limit` | a number | The most states that a DFA may have. Past it, `"auto"` runs the backtracker, and `"match"` and `"table"` give a compile error. |
///
/// ```
/// assert!(regex_macro::regex!("(a|b)*abb", engine = "match").is_full_match("abb"));
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::expand! { regex [$crate] str $($input)* }
    };
}

/// Compiles a pattern that searches `&[u8]`.
///
/// It takes all that [`regex!`](crate::regex!) takes, and also a byte-string literal. The result
/// coerces to [`&bytes::Regex`](crate::bytes::Regex).
///
/// ```
/// use regex_macro::bytes::regex;
///
/// assert_eq!(regex!(r"(?-u)\xFF[^\x00]+").find(b"\x00\xFFab\x00").unwrap().range(), 1..4);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => {
        $crate::__private::expand! { regex [$crate] bytes $($input)* }
    };
}

/// Compiles several patterns into a [`RegexSet`](crate::RegexSet), which says which of them occur.
///
/// Each pattern is a literal or a composition, as in [`regex!`]. Definitions may come first and
/// options last. Groups do not capture, and a pattern cannot end in unbounded look-ahead.
///
/// ```
/// let set = regex_macro::regex_set![r"\d+", "[a-z]+", "^$"];
/// assert!(set.matches("abc 123").iter().eq([0, 1]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__private::expand! { regex_set [$crate] str $($input)* }
    };
}

/// Compiles several patterns over bytes into a [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// ```
/// let set = regex_macro::bytes::regex_set![r"(?-u)\xFF+", "a"];
/// assert!(set.matches(b"\xFF").iter().eq([0]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => {
        $crate::__private::expand! { regex_set [$crate] bytes $($input)* }
    };
}

/// Compiles an ordered list of rules to a [`&'static RegexTable`](crate::RegexTable).
///
/// It takes what [`regex_set!`] takes: definitions, then patterns, then options. `include_lines!("path")` gives a
/// rule for each line of a file.
///
/// ```
/// let routes = regex_macro::regex_table![r"^GET /users/(\d+)", r"^GET (\S+)", r"^POST (\S+)"];
/// let (index, groups) = routes.captures("GET /about HTTP/1.1").unwrap();
/// assert_eq!((index, &groups[1]), (1, "/about"));
/// ```
#[macro_export]
macro_rules! regex_table {
    ($($input:tt)*) => {
        $crate::__private::expand! { regex_table [$crate] str $($input)* }
    };
}

/// Compiles an ordered list of rules over bytes, as [`regex_table!`](crate::regex_table!) does over `str`.
///
/// ```
/// let frames = regex_macro::bytes::regex_table![r"(?-u)^\x02(.*)\x03", r"(?-u)^\x06"];
/// assert_eq!(frames.find(b"\x06").unwrap().0, 1);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_table {
    ($($input:tt)*) => {
        $crate::__private::expand! { regex_table [$crate] bytes $($input)* }
    };
}

/// Defines pieces of patterns that any call can use, in any module or crate.
///
/// Each becomes a macro with the visibility that it is given, and is imported by `use`. Write `name!()` wherever a
/// string can stand in a pattern, a set, a table, a scanner or a proof. It is read in the syntax of that pattern.
///
/// A doc comment goes inside the braces, before its definition. One before `define!` documents nothing, and rustc
/// warns that it is unused.
///
/// ```
/// use regex_macro::{define, regex};
///
/// define! {
///     /// One of the four numbers of an address.
///     pub(crate) byte = "[0-9]{1,3}";
///     address = byte!() (r"\." byte!()){3};
/// }
///
/// assert!(regex!(address!() ":[0-9]+").is_full_match("10.0.0.1:80"));
/// assert_eq!(regex!(concat!("^(", byte!(), ")%")).as_str(), "^([0-9]{1,3})%");
/// assert_eq!(byte!(), "[0-9]{1,3}"); // One that is a single string is also that string.
/// ```
///
/// As an operand a definition is one unit, as if in parentheses. In `concat!` it is plain text, and need not be a
/// pattern by itself. So a mistake in it is reported when it is first used.
#[macro_export]
macro_rules! define {
    ($($input:tt)*) => {
        $crate::__private::expand! { define [$crate] str $($input)* }
    };
}
