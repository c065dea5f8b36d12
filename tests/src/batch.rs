//! Checking the random patterns that the build script has put through the macro.

use crate::compare::{Answer, Call, Expected, Mismatch, Report, Subject, Trial};
use crate::generate::term::{LETTERS, Term};
use crate::generate::{Rng, composition, exhaustive, haystack, look_around, pcre, tree};
use crate::reference::{Backtracking, BruteForce, Fancy, IS_PCRE2, Naive, Reference, RegexCrate};
use crate::{Form, Groups};

/// One pattern, compiled in several ways.
pub struct Case {
    /// The seed of its haystacks, and of its [`Term`] if it has one.
    pub seed: u64,
    /// The pattern, or the tokens of a composition.
    pub source: &'static str,
    /// What it searches.
    pub form: Form,
    /// Each compiled pattern, after its options.
    pub builds: Vec<(&'static str, Box<dyn Subject>)>,
}

impl Case {
    /// Compares an ordinary pattern with the regex crate.
    pub fn check_pattern(&self, report: &mut Report) {
        let haystacks = haystack::around(&mut Rng::new(self.seed), self.source, self.form, 16, 3);
        self.compare(&RegexCrate::new(self.source, self.form), &haystacks, report);
    }

    /// Compares a pattern from [`look_around::any`] with fancy-regex.
    pub fn check_look_around(&self, report: &mut Report) {
        let mut rng = Rng::new(self.seed);
        let reference = Fancy::new(look_around::any(&mut rng));
        assert_eq!(reference.pattern(), self.source, "the seed gives the term that was compiled");
        let mut haystacks = exhaustive::strings(&LETTERS, 3);
        let letters = ["a", "a", "a", "b", "b", "b", "é", " ", "\n", "☃"];
        haystacks
            .extend((0..30).map(|_| rng.several(4..=14, |rng| rng.pick(&letters)).concat().into_bytes()));
        self.compare(&reference, &haystacks, report);
    }

    /// Compares a pattern from [`pcre::any`] with a backtracking engine. Says whether that took the pattern.
    pub fn check_pcre(&self, report: &mut Report) -> bool {
        let [Some(search), Some(whole)] = [self.source, &format!(r"\A(?:{})\z", self.source)]
            .map(|text| Backtracking::new(text, self.form))
        else {
            return false;
        };
        let mut rng = Rng::new(self.seed);
        let texts: Vec<_> = (0..20).map(|_| pcre::haystack(&mut rng, IS_PCRE2)).collect();
        self.check_searches(
            &texts,
            |text, start| search.captures_at(text, start),
            |text| whole.captures_at(text, 0),
            report,
        );
        true
    }

    /// Compares a pattern from [`tree::sample`] with the naive matcher.
    pub fn check_tree(&self, report: &mut Report) {
        let (tree, count, texts) = tree::sample(self.seed);
        assert_eq!(tree.text(), self.source, "the seed gives the tree that was compiled");
        let search = |haystack: &str, start| Naive { haystack, start }.captures(&tree, count, |_| true);
        let whole = |haystack: &str| {
            Naive { haystack, start: 0 }.captures(&tree, count, |span| span == (0, haystack.len()))
        };
        self.check_searches(&texts, search, whole, report);
    }

    /// Compares with the groups that a `search` from any offset gives, and those of the `whole` text.
    fn check_searches(
        &self,
        texts: &[String],
        search: impl Fn(&str, usize) -> Option<Groups>,
        whole: impl Fn(&str) -> Option<Groups>,
        report: &mut Report,
    ) {
        for (options, subject) in &self.builds {
            report.record(texts.iter().try_for_each(|text| {
                let trial =
                    Trial { pattern: self.source, form: self.form, options, haystack: text.as_bytes() };
                let check =
                    |call, expected| trial.check(call, expected, || subject.answer(call, trial.haystack));
                for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
                    let groups = search(text, start);
                    check(Call::FindAt(start), Answer::Span(groups.as_ref().and_then(|groups| groups[0])))?;
                    check(Call::CapturesAt(start), Answer::Groups(groups))?;
                }
                let (is_match, groups) = (search(text, 0).is_some(), whole(text));
                check(Call::IsMatch, Answer::Bool(is_match))?;
                check(Call::IsFullMatch, Answer::Bool(groups.is_some()))?;
                subject.check_const(trial, is_match, groups.is_some())?;
                check(Call::FullCaptures, Answer::Groups(groups))
            }));
        }
    }

    /// Compares a composition from [`composition::any`] with brute force, on every short string.
    pub fn check_composition(&self, report: &mut Report) {
        let term = composition::any(&mut Rng::new(self.seed));
        assert_eq!(term.tokens(), self.source, "the seed gives the term that was compiled");
        let mut letters = LETTERS.map(str::as_bytes).to_vec();
        if self.form == Form::Bytes {
            letters.push(b"\xC3");
        }
        let haystacks = [exhaustive::strings(&letters, 4), exhaustive::strings(&letters[..2], 7)].concat();
        for (options, subject) in &self.builds {
            report.record(haystacks.iter().try_for_each(|haystack| {
                let trial = Trial { pattern: self.source, form: self.form, options, haystack };
                check_membership(&term, subject.as_ref(), trial)
            }));
        }
    }

    fn compare(&self, reference: &dyn Reference, haystacks: &[Vec<u8>], report: &mut Report) {
        let answers: Vec<_> = haystacks.iter().map(|haystack| Expected::new(reference, haystack)).collect();
        for (options, subject) in &self.builds {
            report.record(
                answers.iter().try_for_each(|expected| expected.check_api(subject.as_ref(), options)),
            );
        }
    }
}

/// Checks all that follows from the language of `term`, and that `&` and `!` prefer length.
pub fn check_membership(term: &Term, subject: &dyn Subject, trial: Trial<'_>) -> Result<(), Mismatch> {
    let haystack = trial.haystack;
    let truth = BruteForce::new(haystack, trial.form);
    let check = |call, expected| trial.check(call, expected, || subject.answer(call, haystack));
    let (full, start) = (truth.matches(term, 0, haystack.len()), truth.leftmost_start(term));
    check(Call::IsFullMatch, Answer::Bool(full))?;
    check(Call::IsMatch, Answer::Bool(start.is_some()))?;
    check(Call::ShortestMatch, Answer::End(truth.earliest_end(term, 0)))?;
    subject.check_const(trial, start.is_some(), full)?;

    let longest = start.and_then(|start| Some((start, truth.longest_end(term, start)?)));
    if start.is_none() || matches!(term, Term::And(_) | Term::Not(_)) {
        return check(Call::Find, Answer::Span(longest));
    }
    // Priorities choose the end, and brute force knows none: any end of a match will do.
    trial.check(format_args!("find: its start, and whether it is a match"), (start, true), || {
        match subject.answer(Call::Find, haystack) {
            Answer::Span(Some((start, end))) => (Some(start), truth.matches(term, start, end)),
            _ => (None, false),
        }
    })
}
