//! `compare`: how the languages of two patterns lie to each other.

use std::fmt;

use regex_macro_impl::input::Source;
use regex_macro_impl::language::{Language, Witness};

use crate::Result;

/// What the answer is about. `a` and `^a$` are equal, though a search tells them apart.
pub const SCOPE: &str = "this compares whole inputs, as `is_full_match` does, and not what a search finds";

/// The first of these that holds. So an empty language is a subset of any other, not disjoint from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Subset,
    Superset,
    Disjoint,
    Overlapping,
}

/// A shortest string in each part of the Venn diagram that has any.
pub struct Comparison {
    only_first: Option<Witness>,
    only_second: Option<Witness>,
    both: Option<Witness>,
}

impl Comparison {
    pub fn new(first: &Source, second: &Source) -> Result<Self> {
        let state_limit = first.options.state_limit.max(second.options.state_limit);
        let [first, second] = Language::pair([&first.pattern, &second.pattern], state_limit)?;
        let find =
            |verdicts| first.witness(&second, &[verdicts]).map(|found| found.map(|(witness, _)| witness));
        Ok(Self {
            only_first: find([true, false])?,
            only_second: find([false, true])?,
            both: find([true, true])?,
        })
    }

    pub fn relation(&self) -> Relation {
        match (&self.only_first, &self.only_second, &self.both) {
            (None, None, _) => Relation::Equal,
            (None, _, _) => Relation::Subset,
            (_, None, _) => Relation::Superset,
            (_, _, None) => Relation::Disjoint,
            _ => Relation::Overlapping,
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.relation() {
            Relation::Equal => return f.write_str("equal: A and B match the same strings\n"),
            Relation::Subset => "subset: B matches all that A does, and more\n",
            Relation::Superset => "superset: A matches all that B does, and more\n",
            Relation::Disjoint => "disjoint: no string matches both A and B\n",
            Relation::Overlapping => "overlapping: A and B share some strings, and each has its own\n",
        })?;
        for (part, witness) in
            [("only A", &self.only_first), ("only B", &self.only_second), ("both", &self.both)]
        {
            if let Some(witness) = witness {
                writeln!(f, "  {part:6}  {witness}")?;
            }
        }
        Ok(())
    }
}
