//! The derive, and its reference.
//!
//! A derive cannot be wrapped in a `macro_rules!`, so the target's default is chosen by its entry point.

#[cfg(target_os = "none")]
pub use regex_macro_proc::BareLexer as Lexer;
/// Makes a scanner of an enum. `Token::lexer(input)` is then a [`Lexer`](struct@crate::Lexer) over its tokens.
///
/// ```
/// use regex_macro::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+", subpattern digits = "[0-9]+")]
/// enum Token<'s> {
///     #[token("let", ignore(case))]
///     Let,
///     #[token("=")]
///     Equals,
///     #[regex("[a-z]+")]
///     Name(&'s str),
///     #[regex("-?" digits, |lexer| lexer.slice().parse())]
///     Number(i32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("LET lets = -7").collect();
/// assert_eq!(tokens?, [Token::Let, Token::Name("lets"), Token::Equals, Token::Number(-7)]);
/// # Ok::<(), regex_macro::LexError>(())
/// ```
///
/// The longest match wins. At equal length a `token` beats the others, and then the rule that is
/// written first wins, unless some rule has a `priority = N`. A rule with a lazy quantifier takes the match that `find` would give it. A rule
/// that matches the empty string, or that can never win, is a compile error.
///
/// # On a variant
///
/// | Attribute | Matches |
/// |---|---|
/// | `#[token("text")]` | The text itself. |
/// | `#[token("text", ignore(case))]` | The text in any case. |
/// | `#[regex("pattern")]` | A pattern, which may be a composition as in [`regex!`](crate::regex!). |
///
/// A variant may have several. It is a unit, has named fields that the groups of those names fill, or has one
/// field: the matched slice, or the value of a callback that follows the pattern. A callback takes `&mut Lexer`, or
/// `&Lexer` if it is a function, and returns:
///
/// | Variant | Token | Token or error | No token |
/// |---|---|---|---|
/// | with a field `T` | `T` | `Option<T>`, `Result<T, E>` | [`Filter<T>`](crate::Filter), [`FilterResult<T, E>`](crate::FilterResult) |
/// | unit | `()`, any token | `bool`, `Option<()>`, `Result<(), E>` | [`Skip`](crate::Skip), `Result<Skip, E>`, the two filters |
///
/// # On the enum
///
/// | In `#[lexer(…)]` | Meaning |
/// |---|---|
/// | `skip = "pattern"` | Passes over its matches. There may be several. `skip("pattern", callback)` also runs a callback. |
/// | `extras = Type` | The type of `lexer.extras`, which callbacks can change. |
/// | `lifetime = 'a`, `lifetime = none` | Which lifetime of the enum is the input's, if not its first. |
/// | `subpattern name = "pattern"` | Defines `name` for compositions, and `(?&name)` for strings. |
/// | `bytes` | Scans `&[u8]`. |
/// | `error = Type` | The error, which must be `From<`[`LexError`](crate::LexError)`>` and `From` each callback's error. |
/// | `crate = path` | The path of this crate, if it is not `::regex_macro`. |
/// | `engine`, `optimize`, `state_limit`, `syntax` | As for [`regex!`](crate::regex!), but a scanner is always a DFA. |
///
/// # Defaults
///
/// `optimize` is `"size"` on a target with no operating system, else `"speed"`. A DFA of more than
/// 20,000 states is a compile error, unless `state_limit` allows it.
#[cfg(not(target_os = "none"))]
pub use regex_macro_proc::Lexer;
