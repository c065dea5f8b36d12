//! Running the plan of a set or a table.

use std::cell::RefCell;

use regex_macro::__private::engine::{self as rt, Capture, Checks, Find, NextStarts, Owner, Reporter};
use regex_macro::__private::generated::UNSET;
use regex_macro_impl::layout::{Literals, Sieve};
use regex_macro_impl::plan::{self, Rule, SetPlan, TablePlan};
use regex_macro_impl::syntax::Pattern;

use super::interpreter::interpreter;
use super::{Loaded, automata, bytes, engines, leak, leak_all, spans};
use crate::{Groups, Span};

/// The engines of a set.
pub struct LoadedSet {
    union: Option<(&'static dyn Find, &'static dyn Owner)>,
    /// What the searches of the last haystack have learnt, with that haystack and the last start.
    known: RefCell<(NextStarts, Vec<u8>, usize)>,
    sweeps: Vec<Reporter<automata::AnyStep>>,
    checks: &'static Checks,
}

impl LoadedSet {
    /// Loads the plan of a set.
    pub fn new(plan: &SetPlan) -> Self {
        let engines = leak_all(plan.checks.iter().map(|check| Some(interpreter(check.as_ref()?) as _)));
        let checks = leak(Checks { sieves: sieves(&plan.sieves), engines });
        let union = plan.union.as_ref().map(|union| {
            let owner: &dyn Owner = match &union.owner {
                plan::Owner::Dfa(reporter) => leak(automata::reporter(reporter)),
                plan::Owner::Interpreter(plan) => interpreter(plan),
            };
            (engines::search(&union.search).0, owner)
        });
        Self {
            union,
            known: RefCell::default(),
            sweeps: plan.sweeps.iter().map(automata::reporter).collect(),
            checks,
        }
    }

    /// The patterns that have a match from `start` on.
    pub fn matches(&self, haystack: &[u8], start: usize) -> Vec<usize> {
        let mut found = vec![0; self.checks.engines.len().div_ceil(64)];
        self.sweeps.iter().for_each(|sweep| sweep.sweep(haystack, start, &mut found));
        self.checks.mark(haystack, start, &mut found);
        (0..64 * found.len()).filter(|index| found[index / 64] >> (index % 64) & 1 == 1).collect()
    }

    /// The leftmost-first match from `start` on, after its pattern. Calls with growing starts are one iteration.
    pub fn find(&self, haystack: &[u8], start: usize) -> Option<(usize, Span)> {
        let (pattern, span) = match self.union {
            Some((search, owner)) => {
                search.find(haystack, start).map(|span| (owner.owner(haystack, span), span))?
            }
            None => {
                let (known, last_haystack, last_start) = &mut *self.known.borrow_mut();
                if start < *last_start || haystack != *last_haystack {
                    (*known, *last_haystack) = (NextStarts::default(), haystack.to_vec());
                }
                *last_start = start;
                self.checks.find(haystack, start, known)?
            }
        };
        Some((pattern, (span.start, span.end)))
    }
}

/// The engines of a table.
pub struct LoadedTable {
    sieves: &'static [rt::Sieve],
    rules: Vec<LoadedRule>,
}

enum LoadedRule {
    /// An engine and the number of its groups.
    Interpreter(&'static dyn Capture, usize),
    Pattern(Loaded),
}

impl LoadedTable {
    /// Loads the plan of a table of `patterns`.
    pub fn new(plan: &TablePlan, patterns: &[Pattern]) -> Self {
        let rule = |(rule, pattern): (&Rule, &Pattern)| match rule {
            Rule::Interpreter(engine) => {
                LoadedRule::Interpreter(interpreter(engine), pattern.group_names.len() - 1)
            }
            Rule::Pattern(plan) => LoadedRule::Pattern(Loaded::new(plan, pattern.group_names.len() - 1)),
        };
        Self { sieves: sieves(&plan.sieves), rules: plan.rules.iter().zip(patterns).map(rule).collect() }
    }

    /// The first rule that matches, with its match and its groups.
    pub fn captures(&self, haystack: &[u8]) -> Option<(usize, (Span, Groups))> {
        rt::sift(self.sieves, self.rules.len(), haystack, |index| match &self.rules[index] {
            LoadedRule::Pattern(engines) => Some((index, engines.captures(haystack, 0)?)),
            LoadedRule::Interpreter(engine, count) => {
                let mut groups = vec![[UNSET; 2]; *count];
                let span = engine.search(haystack, 0, &mut groups)?;
                Some((index, ((span.start, span.end), spans(groups))))
            }
        })
    }
}

fn sieves(sieves: &[Sieve]) -> &'static [rt::Sieve] {
    fn literals<const KEY: usize>(Literals { slots, buckets, entries }: &Literals) -> rt::Literals<KEY> {
        rt::Literals { slots: bytes(slots), buckets: bytes(buckets), entries: bytes(entries) }
    }
    leak_all(sieves.iter().map(|sieve| rt::Sieve {
        always: bytes(&sieve.always),
        short: literals(&sieve.short),
        long: literals(&sieve.long),
    }))
}
