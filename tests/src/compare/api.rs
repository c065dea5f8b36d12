//! The comparison of the public API.

use super::{Answer, Call, Expected, Mismatch, Search, Subject};

impl Expected<'_> {
    /// The first wrong answer of `subject`, which was built with `options`.
    pub fn check_api(&self, subject: &dyn Subject, options: &str) -> Result<(), Mismatch> {
        let (trial, haystack) = (self.trial(options), self.haystack);
        let check = |call, expected| trial.check(call, expected, || subject.answer(call, haystack));
        let check_start = |start, search: &Search| {
            check(Call::IsMatchAt(start), Answer::Bool(search.groups.is_some()))?;
            check(Call::FindAt(start), Answer::Span(search.span()))?;
            check(Call::ShortestMatchAt(start), Answer::End(search.earliest_end))?;
            check(Call::CapturesAt(start), Answer::Groups(search.groups.clone()))
        };

        let first = &self.searches[0];
        check(Call::IsFullMatch, Answer::Bool(self.full.is_some()))?;
        check(Call::IsMatch, Answer::Bool(first.groups.is_some()))?;
        check(Call::Find, Answer::Span(first.span()))?;
        check(Call::ShortestMatch, Answer::End(first.earliest_end))?;
        check(Call::Captures, Answer::Groups(first.groups.clone()))?;
        check(Call::FullCaptures, Answer::Groups(self.full.clone()))?;

        for search in &self.searches {
            check_start(search.start, search)?;
            // A start inside a character stands for the end of that character.
            let mut inside = (0..search.start).rev().take_while(|&at| !self.form.is_boundary(haystack, at));
            inside.try_for_each(|start| check_start(start, search))?;
        }
        let past_the_end = Search { start: haystack.len() + 1, groups: None, earliest_end: None };
        check_start(past_the_end.start, &past_the_end)?;

        check(Call::FindIter, Answer::Spans(self.all.iter().filter_map(|groups| groups[0]).collect()))?;
        check(Call::CapturesIter, Answer::EachGroups(self.all.clone()))?;
        check(Call::Split, Answer::Spans(self.pieces.clone()))?;
        check(Call::ReplaceAll, Answer::Text(self.replaced.clone()))?;
        subject.check_const(trial, first.groups.is_some(), self.full.is_some())
    }
}
