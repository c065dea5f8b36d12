//! The public API as plain data, the same for `str` and bytes.

use std::convert::identity;

use regex_macro::{Regex, bytes};

use super::{Mismatch, Trial};
use crate::reference::{groups, span_of, text};
use crate::{Groups, Span};

/// What [`Call::ReplaceAll`] puts in place of a match. A pattern need not have these groups.
pub(super) const TEMPLATE: &str = "<$0|${1}|$2|$g1|$$>";

/// A method, with its start if it takes one.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each variant is the name of a method")]
pub enum Call {
    IsFullMatch,
    IsMatch,
    IsMatchAt(usize),
    ShortestMatch,
    ShortestMatchAt(usize),
    Find,
    FindAt(usize),
    FindIter,
    FullCaptures,
    Captures,
    CapturesAt(usize),
    CapturesIter,
    Split,
    ReplaceAll,
}

/// What a method gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Yes or no.
    Bool(bool),
    /// The end of a match.
    End(Option<usize>),
    /// A match.
    Span(Option<Span>),
    /// Each match, or each piece between them.
    Spans(Vec<Span>),
    /// The groups of a match.
    Groups(Option<Groups>),
    /// The groups of each match.
    EachGroups(Vec<Groups>),
    /// A haystack after replacing.
    Text(Vec<u8>),
}

/// A compiled pattern with the public API.
pub trait Subject {
    /// Calls a method.
    fn answer(&self, call: Call, haystack: &[u8]) -> Answer;

    /// Checks the `const` twins of `is_match` and `is_full_match`, which an erased pattern lacks.
    fn check_const(&self, _trial: Trial<'_>, _is_match: bool, _is_full_match: bool) -> Result<(), Mismatch> {
        Ok(())
    }
}

macro_rules! impl_subject {
    ($regex:ty, $view:path, $template:expr) => {
        impl Subject for &$regex {
            fn answer(&self, call: Call, bytes: &[u8]) -> Answer {
                let haystack = $view(bytes);
                // An iterator that never ends is then a wrong answer instead of a hang.
                let most = bytes.len() + 3;
                match call {
                    Call::IsFullMatch => Answer::Bool(self.is_full_match(haystack)),
                    Call::IsMatch => Answer::Bool(self.is_match(haystack)),
                    Call::IsMatchAt(start) => Answer::Bool(self.is_match_at(haystack, start)),
                    Call::ShortestMatch => Answer::End(self.shortest_match(haystack)),
                    Call::ShortestMatchAt(start) => Answer::End(self.shortest_match_at(haystack, start)),
                    Call::Find => Answer::Span(self.find(haystack).map(|m| (m.start(), m.end()))),
                    Call::FindAt(start) => {
                        Answer::Span(self.find_at(haystack, start).map(|m| (m.start(), m.end())))
                    }
                    Call::FindIter => Answer::Spans(
                        self.find_iter(haystack).take(most).map(|m| (m.start(), m.end())).collect(),
                    ),
                    Call::FullCaptures => Answer::Groups(self.full_captures(haystack).map(|c| groups!(c))),
                    Call::Captures => Answer::Groups(self.captures(haystack).map(|c| groups!(c))),
                    Call::CapturesAt(start) => {
                        Answer::Groups(self.captures_at(haystack, start).map(|c| groups!(c)))
                    }
                    Call::CapturesIter => Answer::EachGroups(
                        self.captures_iter(haystack).take(most).map(|c| groups!(c)).collect(),
                    ),
                    Call::Split => Answer::Spans(
                        self.split(haystack).take(most).map(|piece| span_of(piece, bytes)).collect(),
                    ),
                    Call::ReplaceAll => {
                        Answer::Text(self.replace_all(haystack, $template).into_owned().into())
                    }
                }
            }
        }

        impl Subject for WithConst<$regex> {
            fn answer(&self, call: Call, haystack: &[u8]) -> Answer {
                self.erased.answer(call, haystack)
            }

            fn check_const(
                &self,
                trial: Trial<'_>,
                is_match: bool,
                is_full_match: bool,
            ) -> Result<(), Mismatch> {
                let method = format_args!("(is_match_const, is_full_match_const)");
                trial.check(method, (is_match, is_full_match), || (self.twins)(trial.haystack))
            }
        }
    };
}

impl_subject!(Regex, text, TEMPLATE);
impl_subject!(bytes::Regex, identity, TEMPLATE.as_bytes());

/// An erased pattern beside the `const` methods of its own type. [`subject!`](crate::subject) makes one.
pub struct WithConst<R: ?Sized + 'static> {
    /// The pattern.
    pub erased: &'static R,
    /// Calls `is_match_const` and `is_full_match_const`.
    pub twins: Box<Twins>,
}

type Twins = dyn Fn(&[u8]) -> (bool, bool);

/// Compiles a pattern to a `Box<dyn Subject>`: `subject!(Str, "a+", engine = "nfa")`.
#[macro_export]
macro_rules! subject {
    (Str, $($arguments:tt)*) => {{
        let own = regex_macro::regex!($($arguments)*);
        $crate::subject!(@box regex_macro::Regex, own, |bytes| str::from_utf8(bytes).unwrap())
    }};
    (Bytes, $($arguments:tt)*) => {{
        let own = regex_macro::bytes::regex!($($arguments)*);
        $crate::subject!(@box regex_macro::bytes::Regex, own, |bytes| bytes)
    }};
    (@box $erased:ty, $own:ident, |$bytes:ident| $haystack:expr) => {{
        let twins = Box::new(move |$bytes: &[u8]| ($own.is_match_const($haystack), $own.is_full_match_const($haystack)));
        Box::new($crate::compare::WithConst::<$erased> { erased: $own, twins }) as Box<dyn $crate::compare::Subject>
    }};
}
