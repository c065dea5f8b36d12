//! The regex crate's answers.
//!
//! It has no whole-input match, and its `shortest_match` may give any end up to the leftmost-first
//! one. Its PikeVM answers both, over the pattern's tree with a part added: adding to the text
//! instead would go wrong after a `(?x)` comment.

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{Compiler, Config};
use regex_automata::util::captures::Captures;
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Dot, Hir, Look, Repetition};
use std::cell::RefCell;

use super::{Reference, groups, span_of, text};
use crate::{Form, Groups, Span};

/// A pattern as the regex crate runs it.
pub struct RegexCrate {
    regex: Either,
    /// The pattern and then `\z`.
    whole: Simulation,
    /// Whole characters or bytes, and then the pattern. An unanchored search would not do: it meets
    /// `(?-u:\B)` inside a character, and drops the matches under way as it starts again.
    anywhere: Simulation,
}

enum Either {
    Str(regex::Regex),
    Bytes(regex::bytes::Regex),
}

impl RegexCrate {
    /// Compiles a pattern, and panics if the regex crate refuses it.
    pub fn new(pattern: &str, form: Form) -> Self {
        let (regex, unit) = match form {
            Form::Str => (regex::Regex::new(pattern).map(Either::Str), Dot::AnyChar),
            Form::Bytes => (regex::bytes::Regex::new(pattern).map(Either::Bytes), Dot::AnyByte),
        };
        let regex = regex.unwrap_or_else(|error| panic!("the regex crate refuses {pattern:?}: {error}"));
        let hir = form.parse(pattern).expect("the regex crate has parsed it");
        let skip =
            Hir::repetition(Repetition { min: 0, max: None, greedy: false, sub: Box::new(Hir::dot(unit)) });
        let whole = Simulation::new(vec![hir.clone(), Hir::look(Look::End)]);
        RegexCrate { regex, whole, anywhere: Simulation::new(vec![skip, hir]) }
    }
}

impl Reference for RegexCrate {
    fn pattern(&self) -> &str {
        match &self.regex {
            Either::Str(regex) => regex.as_str(),
            Either::Bytes(regex) => regex.as_str(),
        }
    }

    fn form(&self) -> Form {
        match self.regex {
            Either::Str(_) => Form::Str,
            Either::Bytes(_) => Form::Bytes,
        }
    }

    fn full_captures(&self, haystack: &[u8]) -> Option<Groups> {
        let captures = self.whole.run(Input::new(haystack));
        let spans = captures.iter().map(|span| span.map(|span| (span.start, span.end)));
        captures.is_match().then(|| spans.collect())
    }

    fn captures_at(&self, haystack: &[u8], start: usize) -> Option<Groups> {
        match &self.regex {
            Either::Str(regex) => regex.captures_at(text(haystack), start).map(|found| groups!(found)),
            Either::Bytes(regex) => regex.captures_at(haystack, start).map(|found| groups!(found)),
        }
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let captures = self.anywhere.run(Input::new(haystack).range(start..).earliest(true));
        captures.get_match().map(|found| found.end())
    }

    fn captures_iter(&self, haystack: &[u8]) -> Vec<Groups> {
        match &self.regex {
            Either::Str(regex) => regex.captures_iter(text(haystack)).map(|found| groups!(found)).collect(),
            Either::Bytes(regex) => regex.captures_iter(haystack).map(|found| groups!(found)).collect(),
        }
    }

    fn replace_all(&self, haystack: &[u8], template: &str) -> Vec<u8> {
        match &self.regex {
            Either::Str(regex) => regex.replace_all(text(haystack), template).as_bytes().to_vec(),
            Either::Bytes(regex) => regex.replace_all(haystack, template.as_bytes()).into_owned(),
        }
    }

    fn split(&self, haystack: &[u8]) -> Vec<Span> {
        match &self.regex {
            Either::Str(regex) => regex.split(text(haystack)).map(|piece| span_of(piece, haystack)).collect(),
            Either::Bytes(regex) => regex.split(haystack).map(|piece| span_of(piece, haystack)).collect(),
        }
    }
}

/// An anchored search for a concatenation.
struct Simulation {
    vm: PikeVM,
    cache: RefCell<Cache>,
}

impl Simulation {
    fn new(parts: Vec<Hir>) -> Self {
        let nfa = Compiler::new().configure(Config::new().utf8(false)).build_from_hir(&Hir::concat(parts));
        let vm = PikeVM::new_from_nfa(nfa.expect("no size limit is set")).expect("Unicode data is enabled");
        Simulation { cache: RefCell::new(vm.create_cache()), vm }
    }

    fn run(&self, input: Input<'_>) -> Captures {
        let mut captures = self.vm.create_captures();
        self.vm.search(&mut self.cache.borrow_mut(), &input.anchored(Anchored::Yes), &mut captures);
        captures
    }
}
