//! Saying what went wrong, with all that it takes to try it again.

use std::fmt::{self, Debug, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Form;

/// How many mismatches a report spells out.
const SHOWN: usize = 20;

/// One pattern, built one way, on one haystack.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    /// The pattern.
    pub pattern: &'a str,
    /// What it searches.
    pub form: Form,
    /// How it was built.
    pub options: &'a str,
    /// The input.
    pub haystack: &'a [u8],
}

impl Trial<'_> {
    /// Runs `actual`, and describes the trial if that panics or gives other than `expected`.
    pub fn check<T: PartialEq + Debug>(
        self,
        method: impl Debug,
        expected: T,
        actual: impl FnOnce() -> T,
    ) -> Result<(), Mismatch> {
        let actual = match catch_unwind(AssertUnwindSafe(actual)) {
            Ok(actual) if actual == expected => return Ok(()),
            Ok(actual) => format!("{actual:?}"),
            Err(_) => "a panic".to_owned(),
        };
        let Trial { pattern, form, options, haystack } = self;
        let input = match str::from_utf8(haystack) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", haystack.escape_ascii()),
        };
        Err(Mismatch(format!(
            "pattern  {pattern:?} ({form:?})\noptions  {options}\ninput    {input}\nmethod   {method:?}\n\
             expected {expected:?}\nactual   {actual}"
        )))
    }
}

/// A wrong answer: the pattern, its options, the input, the method and both answers.
pub struct Mismatch(String);

impl Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}

/// The outcomes of many comparisons, so that one fault does not hide the next.
#[derive(Default)]
pub struct Report {
    comparisons: usize,
    mismatches: Vec<Mismatch>,
}

impl Report {
    /// Adds an outcome.
    pub fn record(&mut self, outcome: Result<(), Mismatch>) {
        self.comparisons += 1;
        self.mismatches.extend(outcome.err());
    }

    /// Panics with the shortest mismatches if there are any, or if nothing was compared.
    #[track_caller]
    pub fn assert_clean(mut self) {
        assert!(self.comparisons > 0, "nothing was compared");
        self.mismatches.sort_by_key(|mismatch| mismatch.0.len());
        let shown: Vec<_> = self.mismatches.iter().take(SHOWN).map(|mismatch| mismatch.0.as_str()).collect();
        let (failed, all) = (self.mismatches.len(), self.comparisons);
        assert!(failed == 0, "{failed} of {all} comparisons failed\n\n{}\n", shown.join("\n\n"));
    }
}
