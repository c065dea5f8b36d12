//! Running a plan without generating code.
//!
//! This builds at run time the values that the macro spells as constants, so a test can put
//! thousands of patterns through the real compiler and the real runtime in seconds. The tables are
//! leaked, since the runtime wants them `'static`.

/// Evaluates `$body` with `$value`, which is among `$sizes`, as the constant `$name`.
macro_rules! sized {
    ($name:ident = $value:expr, [$($size:literal)*], $body:expr) => {
        match $value {
            $($size => {
                const $name: usize = $size;
                leak($body)
            })*
            size => panic!("no engine of size {size} is compiled in"),
        }
    };
}

mod automata;
mod direct;
mod engines;
mod erased;
mod interpreter;
mod lexer;
mod many;
mod operations;

use regex_macro::__private::engine::{Accept, Capture, Decider, Find};
use regex_macro::__private::generated::{self, Gate, Passes, UNSET};
use regex_macro_impl::layout;
use regex_macro_impl::plan::{Plan, StandIns};

use crate::{Groups, Span};
use erased::Erased;
pub use lexer::LoadedLexer;
pub use many::{LoadedSet, LoadedTable};
pub use operations::Engines;

/// The engines of one pattern.
pub struct Loaded {
    whole: Erased<dyn Accept>,
    search: Erased<dyn Find>,
    groups: Erased<dyn Capture>,
    gate: Gate,
    whole_const: (Decider, usize),
    search_const: (Decider, usize),
    passes: Passes,
    group_count: usize,
}

impl Loaded {
    /// Loads the plan of a pattern that has `group_count` groups besides group 0.
    pub fn new(plan: &Plan, group_count: usize) -> Self {
        Self {
            whole: engines::whole(&plan.whole.engine),
            search: engines::search(&plan.search.engine),
            groups: engines::groups(&plan.groups.choice.engine),
            gate: plan.gate.map_or(Gate::OPEN, gate),
            whole_const: (automata::decider(&plan.whole_const.engine), plan.whole_const.engine.words()),
            search_const: (automata::decider(&plan.search_const), plan.search_const.words()),
            passes: plan.groups.passes,
            group_count,
        }
    }

    /// The engines that run behind `&Regex`, if any is not the pattern's own.
    pub fn erased(plan: &Plan, group_count: usize) -> Option<Self> {
        let StandIns { whole, search, groups } = &plan.erased;
        (whole.is_some() || search.is_some() || groups.is_some()).then(|| {
            let own = Self::new(plan, group_count);
            Self {
                whole: whole.as_deref().map_or(own.whole, engines::whole),
                search: search.as_ref().map_or(own.search, engines::search),
                groups: groups.as_ref().map_or(own.groups, engines::groups),
                passes: if groups.is_some() { Passes::TwoToSearch } else { own.passes },
                ..own
            }
        })
    }

    /// The leftmost-first match and its groups, by the engines that `captures` uses.
    pub fn captures(&self, haystack: &[u8], start: usize) -> Option<(Span, Groups)> {
        let mut groups = vec![[UNSET; 2]; self.group_count];
        let span = match self.passes == Passes::One {
            true => self.groups.search(haystack, start, &mut groups)?,
            false => self.search.find(haystack, start).inspect(|&span| match self.search.0.beyond() {
                Some(beyond) if span.start > start => beyond.groups(haystack, span, &mut groups),
                _ => _ = self.groups.groups(haystack, span, 1, &mut groups),
            })?,
        };
        Some(((span.start, span.end), spans(groups)))
    }
}

fn gate(layout::Gate { least, most, anchored }: layout::Gate) -> Gate {
    let gate = Gate::new(least, most.unwrap_or(usize::MAX));
    anchored.map_or(gate, |own| gate.anchored(own.barred, own.whole))
}

/// What an engine for `const` says, which needs so many words.
fn decide((decider, words): (Decider, usize), haystack: &[u8]) -> bool {
    const USUAL: usize = 1 << 10;
    if words <= USUAL { decider.decide::<USUAL>(haystack) } else { decider.decide::<{ 1 << 17 }>(haystack) }
}

fn spans(groups: Vec<[usize; 2]>) -> Groups {
    groups.into_iter().map(|[start, end]| (start != UNSET).then_some((start, end))).collect()
}

impl Engines for Loaded {
    fn is_full_match(&self, haystack: &[u8]) -> bool {
        let answer = self.whole.accepts(haystack);
        assert!(!answer || self.gate.admits_whole(haystack), "the gate refuses a match");
        assert_eq!(answer, decide(self.whole_const, haystack), "the engine for `const` disagrees");
        let mut groups = vec![[UNSET; 2]; self.group_count];
        assert!(
            self.passes == Passes::Two || answer == self.groups.whole(haystack, &mut groups),
            "the engine for groups disagrees"
        );
        if self.passes != Passes::Two && answer {
            assert_eq!(
                spans(groups),
                self.groups(haystack, (0, haystack.len())),
                "the groups of the whole input differ"
            );
        }
        answer
    }

    fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        let answer = self.search.is_match(haystack, start);
        assert!(!answer || self.gate.admits(haystack, start), "the gate refuses a match");
        assert!(
            start > 0 || answer == decide(self.search_const, haystack),
            "the engine for `const` disagrees"
        );
        answer
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.search.earliest_end(haystack, start)
    }

    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let span = self.search.find(haystack, start).map(|span| (span.start, span.end));
        if self.passes == Passes::One {
            let in_two_passes = span.map(|span| (span, self.groups(haystack, span)));
            assert_eq!(self.captures(haystack, start), in_two_passes, "one pass and two disagree");
        }
        span
    }

    fn groups(&self, haystack: &[u8], (start, end): Span) -> Groups {
        let mut groups = vec![[UNSET; 2]; self.group_count];
        // In two windows, as a `Captures` of many groups asks.
        let (front, back) = groups.split_at_mut(self.group_count / 2);
        self.groups.groups(haystack, generated::Span { start, end }, 1 + front.len(), back);
        self.groups.groups(haystack, generated::Span { start, end }, 1, front);
        spans(groups)
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn leak_all<T>(values: impl IntoIterator<Item = T>) -> &'static [T] {
    values.into_iter().collect::<Vec<_>>().leak()
}

fn bytes(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

fn array<T: Copy, const N: usize>(values: impl IntoIterator<Item = T>) -> [T; N] {
    let values: Vec<T> = values.into_iter().collect();
    // Repeating a test or a range changes nothing, so one size serves for all smaller ones.
    std::array::from_fn(|index| values[index.min(values.len() - 1)])
}
