//! A scanner that tries every rule at every token, and keeps the longest match.

use fancy_regex::Regex;

use super::BruteForce;
use crate::generate::rules::{Rule, RuleSet};
use crate::generate::term::Term;
use crate::{Form, Span};

/// The number of a token's variant, or none for an error, and its span.
pub type Scanned = (Option<usize>, Span);

/// The naive scanner of some rules, none of which matches the empty string.
pub struct NaiveScanner {
    form: Form,
    /// Each rule with its number and, if it is lazy, a backtracking engine for it.
    rules: Vec<(usize, Rule, Option<Regex>)>,
}

impl NaiveScanner {
    /// Prepares the rules of `set`.
    pub fn new(set: &RuleSet) -> Self {
        let is_lazy = |term: &Term| matches!(term, Term::Repeat(_, rounds) if rounds.lazy);
        let rules = set.rules.iter().map(|(number, rule)| {
            let lazy = match rule {
                Rule::Skip(term) | Rule::Regex(term) if term.any(&is_lazy) => Some(term.pattern()),
                _ => None,
            };
            (
                *number,
                rule.clone(),
                lazy.map(|lazy| Regex::new(&format!(r"\G(?:{lazy})")).expect("a valid pattern")),
            )
        });
        Self { form: set.form, rules: rules.collect() }
    }

    /// The tokens and errors of `input`, unless backtracking takes too long.
    pub fn scan(&self, input: &str) -> Option<Vec<Scanned>> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < input.len() {
            let mut best = None;
            for (number, rule, lazy) in &self.rules {
                let end = match (rule, lazy) {
                    (Rule::Token(text, ignore_case), _) => input
                        .get(at..at + text.len())
                        .filter(|found| found == text || *ignore_case && found.to_lowercase() == *text)
                        .map(|found| at + found.len()),
                    (_, Some(_)) if !input.is_char_boundary(at) => None,
                    (_, Some(lazy)) => lazy.find_from_pos(input, at).ok()?.map(|found| found.end()),
                    (Rule::Skip(term) | Rule::Regex(term), None) => {
                        BruteForce::new(input.as_bytes(), self.form).longest_end(term, at)
                    }
                };
                let rank = end.map(|end| (end, matches!(rule, Rule::Token(..))));
                if rank > best.map(|(rank, _, _)| rank) {
                    best = rank.map(|rank| (rank, *number, rule));
                }
            }
            let end = best.map_or(self.form.round_up(input.as_bytes(), at + 1)?, |((end, _), ..)| end);
            assert!(end > at, "a rule matches the empty string");
            if !matches!(best, Some((_, _, Rule::Skip(_)))) {
                tokens.push((best.map(|(_, number, _)| number), (at, end)));
            }
            at = end;
        }
        Some(tokens)
    }
}
