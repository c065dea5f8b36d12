// The macro in awkward places. Each crate beside this file includes it on its own edition.

/// Defines `answers` over patterns that between them reach every part of the code generator.
macro_rules! every_form {
    () => {
        ::patterns::regex! {
            /// A year and perhaps a month.
            pub struct Date = r"(?<year>\d{4})(?:-(?<month>[0-9]{2}))?";
        }
        ::patterns::assert_equivalent!("(ab)*a", "a(ba)*");

        /// Tokens that between them reach every part of the derive.
        #[derive(::patterns::Lexer)]
        #[lexer(crate = ::patterns, skip = " +")]
        pub enum Token<'s> {
            /// A keyword.
            #[token("if")]
            If,
            /// A sign.
            #[token("-")]
            #[token("+")]
            Sign,
            /// A word.
            #[regex(r"\pL+")]
            Word(&'s ::core::primitive::str),
            /// A number.
            #[regex(r"[0-9]+(?:\.[0-9]+)*(?!px)", |lexer| lexer.slice().len())]
            Number(::core::primitive::usize),
        }

        /// A scanner that is a nested `match`.
        #[derive(::patterns::Lexer)]
        #[lexer(crate = ::patterns, bytes, engine = "match")]
        pub enum Table {
            /// Not the runtime's type of this name.
            #[regex("a+", |_| true)]
            Reader,
        }

        /// A struct that borrows nothing, and so is a `FromStr`.
        #[derive(::patterns::FromRegex)]
        #[regex(crate = ::patterns, "([0-9]+)(?:,([0-9]+))?")]
        pub struct Pair<T>(pub T, pub ::core::option::Option<T>);

        /// Variants that between them reach every part of `FromRegex`.
        #[derive(::patterns::FromRegex)]
        #[regex(crate = ::patterns, bytes, optimize = "size")]
        pub enum Reply<'h> {
            /// A unit.
            #[regex("OK")]
            #[regex("(o|k)+", engine = "table")]
            Done,
            /// A tuple.
            #[regex("=(.+)")]
            Numbers(Pair<::core::primitive::u8>),
            /// Named fields.
            #[regex(r"(?<input>\w+):(?<cursor>.+)?")]
            Named {
                /// Borrowed.
                input: &'h ::core::primitive::str,
                /// Made by a closure.
                #[regex(with = |text| text.len() + 1)]
                cursor: ::core::option::Option<::core::primitive::usize>,
            },
        }

        /// Whether each pattern is found in `text`.
        #[must_use]
        pub fn answers(text: &::core::primitive::str) -> [::core::primitive::bool; 12] {
            let erased: &::patterns::Regex = ::patterns::regex!(r"\b\w+\b");
            [
                Date.captures(text).is_some_and(|date| date.groups().month.is_some()),
                Date.is_match_const(text),
                erased.is_match(text),
                ::patterns::regex!("(a|b)*abb", engine = "match").find(text).is_some(),
                ::patterns::regex!("(a|b)*abb", engine = "table").find(text).is_some(),
                ::patterns::regex!("(a|b)*abb", engine = "nfa").captures(text).is_some(),
                ::patterns::regex!("(a|b)*abb", optimize = "size").captures(text).is_some(),
                ::patterns::regex!("(?i)ABB|other|words").is_match(text),
                ::patterns::regex!("[0-9]{4}-[0-9]{2}").is_match(text),
                ::patterns::regex!("(?<=a)b(?!a)").is_match(text),
                ::patterns::regex!("[a-z]+" & !"if").is_match(text),
                ::patterns::bytes::regex!(br"(?-u)a[^\x00]b").is_match(text.as_bytes()),
            ]
        }
    };
}

/// Nothing out of the way.
pub mod plain {
    every_form!();
}

/// No prelude.
#[no_implicit_prelude]
pub mod bare {
    every_form!();
}

/// The names that generated code might lean on mean other things.
#[expect(dead_code, non_camel_case_types, non_upper_case_globals, reason = "these items exist to be in the way")]
pub mod shadowed {
    struct None;
    struct Some;
    struct Option;
    struct Ok;
    struct Err;
    struct Result;
    struct Default;
    struct Clone;
    struct Copy;
    struct Debug;
    struct Program;
    struct Span;
    struct u8;
    struct u16;
    struct u32;
    struct u64;
    struct usize;
    struct bool;
    struct char;
    struct str;
    const haystack: () = ();
    const input: () = ();
    const state: () = ();
    const code: () = ();
    const byte: () = ();
    const start: () = ();
    const end: () = ();
    const at: () = ();
    const action: () = ();
    const groups: () = ();
    const captures: () = ();
    const f: () = ();
    const bounds: () = ();
    const cursor: () = ();
    const __groups: () = ();
    struct FromStr;
    struct Iterator;
    mod core {}
    mod std {}
    mod regex_macro {}
    mod regex_runtime {}

    every_form!();
}

macro_rules! from_literal {
    ($pattern:literal) => {
        patterns::regex!($pattern)
    };
}

macro_rules! from_expression {
    ($pattern:expr, $engine:expr) => {
        patterns::regex!($pattern, engine = $engine)
    };
}

macro_rules! named {
    ($visibility:vis $name:ident, $pattern:expr) => {
        patterns::regex! {
            /// Named by another macro.
            $visibility struct $name = $pattern;
        }
    };
}

named!(pub Forwarded, "ab+");

macro_rules! derived {
    ($(#[$meta:meta])* $visibility:vis $name:ident<$lifetime:lifetime> { $field_visibility:vis $field:ident: $type:ty }) => {
        /// Derived by another macro.
        #[derive(patterns::FromRegex)]
        #[regex(crate = ::patterns)]
        $(#[$meta])*
        $visibility struct $name<$lifetime> {
            /// Its field.
            $field_visibility $field: $type,
        }
    };
}

derived!(#[regex("a(?<rest>b+)")] pub Rest<'h> { pub rest: &'h str });

const IN_CONST: &patterns::Regex = patterns::regex!("ab+");
static IN_STATIC: &patterns::Regex = patterns::regex!("ab+");

const fn in_const_fn(text: &str) -> bool {
    patterns::regex!("ab+").is_match_const(text)
}

fn in_generic_fn<P: AsRef<str> + ?Sized, const N: usize>(texts: [&P; N]) -> bool {
    texts.iter().all(|text| patterns::regex!("ab+").is_match(text.as_ref()))
}

/// Whether `ab+` is found in `text`, with the macro standing in each kind of place.
#[must_use]
pub fn places(text: &str) -> [bool; 8] {
    let in_closure = |text: &str| patterns::regex!("ab+").is_match(text);
    [
        from_literal!("ab+").is_match(text),
        from_expression!(r"ab+", "table").is_match(text),
        Forwarded.is_match(text),
        IN_CONST.is_match(text),
        IN_STATIC.is_match(text),
        in_const_fn(text),
        in_generic_fn([text]),
        in_closure(text),
    ]
}
