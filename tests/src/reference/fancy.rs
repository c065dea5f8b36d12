//! The answers of fancy-regex, a backtracking engine, for patterns with look-around.

use fancy_regex::Regex;
use regex_macro_impl::syntax;
use regex_macro_impl::syntax::Normalized;

use super::{BruteForce, Reference, groups, span_of, text};
use crate::generate::term::Term;
use crate::{Form, Groups, Span};

const IN_BUDGET: &str = "fancy-regex stays within its backtracking limit";

/// A pattern in the `str` form as fancy-regex runs it.
pub struct Fancy {
    term: Term,
    regex: Regex,
    whole: Regex,
    /// `shortest_match` is then documented to agree with `find`.
    ends_in_unbounded_look_ahead: bool,
}

impl Fancy {
    /// Compiles a term, and panics if fancy-regex refuses it.
    pub fn new(term: Term) -> Self {
        let compile = |pattern: &str| {
            Regex::new(pattern).unwrap_or_else(|error| panic!("fancy-regex refuses {pattern:?}: {error}"))
        };
        let pattern = term.pattern();
        let (regex, whole) = (compile(&pattern), compile(&format!(r"\A(?:{pattern})\z")));
        let ends_in_unbounded_look_ahead = syntax::parse(&pattern, Form::Str.into())
            .is_ok_and(|parsed| !Normalized::new(&parsed.expr).tail.is_empty());
        Fancy { term, regex, whole, ends_in_unbounded_look_ahead }
    }
}

impl Reference for Fancy {
    fn pattern(&self) -> &str {
        self.regex.as_str()
    }

    fn form(&self) -> Form {
        Form::Str
    }

    fn full_captures(&self, haystack: &[u8]) -> Option<Groups> {
        self.whole.captures(text(haystack)).expect(IN_BUDGET).map(|found| groups!(found))
    }

    fn captures_at(&self, haystack: &[u8], start: usize) -> Option<Groups> {
        self.regex.captures_from_pos(text(haystack), start).expect(IN_BUDGET).map(|found| groups!(found))
    }

    /// Backtracking finds only the preferred match, so brute force answers this one.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        if self.ends_in_unbounded_look_ahead {
            return Some(self.captures_at(haystack, start)?[0]?.1);
        }
        BruteForce::new(haystack, Form::Str).earliest_end(&self.term, start)
    }

    fn captures_iter(&self, haystack: &[u8]) -> Vec<Groups> {
        self.regex.captures_iter(text(haystack)).map(|found| groups!(found.expect(IN_BUDGET))).collect()
    }

    fn replace_all(&self, haystack: &[u8], template: &str) -> Vec<u8> {
        self.regex.replace_all(text(haystack), template).as_bytes().to_vec()
    }

    fn split(&self, haystack: &[u8]) -> Vec<Span> {
        self.regex.split(text(haystack)).map(|piece| span_of(piece.expect(IN_BUDGET), haystack)).collect()
    }
}
