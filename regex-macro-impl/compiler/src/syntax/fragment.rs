//! One string of a pattern: its tree, and where the parts of that were written.

use super::lower::lower;
use super::{
    Error, ErrorKind, Expr, Haystack, Limit, MAX_LENGTH, Names, Span, Syntax, atomic, pcre, without_groups,
};

/// A pattern that may become part of a larger one, so its look-arounds are not yet judged.
#[derive(Debug)]
pub struct Fragment {
    /// Its tree.
    pub expr: Expr,
    /// The names of the groups from 1 on.
    pub group_names: Vec<Option<String>>,
    /// The likely mistakes.
    pub warnings: Vec<Error>,
    /// The assertions, look-arounds and atomic groups as they were written, each after those inside it.
    pub(super) marks: Vec<(Expr, Span)>,
}

/// How to read the text of a [`Fragment`].
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    /// What the pattern searches.
    pub haystack: Haystack,
    /// Whose meanings it has.
    pub syntax: Syntax,
    /// The sorted offsets of the escapes that are bytes, whatever the flags say.
    pub raw_bytes: &'a [usize],
    /// What `(?&name)` stands for, if it may be written.
    pub names: Option<Names<'a>>,
    /// Whether `a|b` may become one class. The constructions in textbooks keep two branches.
    pub merges: bool,
    /// Whether `(?i)` is in force from the start.
    pub ignores_case: bool,
    /// Whether `linear = false` is in force. That bears only on a whole pattern.
    pub polynomial: bool,
}

impl Reading<'_> {
    /// The plain way to read a pattern.
    pub fn new(haystack: Haystack, syntax: Syntax) -> Self {
        Self {
            haystack,
            syntax,
            raw_bytes: &[],
            names: None,
            merges: true,
            ignores_case: false,
            polynomial: false,
        }
    }
}

impl Fragment {
    /// Parses `text`.
    pub fn parse(text: &str, reading: Reading) -> Result<Self, Error> {
        if text.len() > MAX_LENGTH {
            let excess = text.floor_char_boundary(MAX_LENGTH)..text.len();
            return Err(Error::new(ErrorKind::Limit(Limit::Length), text, excess));
        }
        if reading.syntax == Syntax::Regex {
            return lower(text, reading);
        }
        let translation = pcre::translate(text, reading)?;
        let relocate =
            |error: Error| Error::new(error.kind().clone(), text, translation.origin(error.span()));
        let mut fragment =
            lower(&translation.text, Reading { raw_bytes: &[], ..reading }).map_err(relocate)?;
        fragment.marks.iter_mut().for_each(|(_, span)| *span = translation.origin(span.clone()));
        fragment.warnings = fragment.warnings.into_iter().map(relocate).collect();
        Ok(fragment)
    }

    /// The assertions, look-arounds and atomic groups as the tree has them, each after those inside it, with their places.
    pub fn marks(&self) -> impl DoubleEndedIterator<Item = (Expr, Span)> {
        self.marks.iter().map(|(node, span)| (atomic::resolve(node), span.clone()))
    }

    /// Where this very node was written, if it is an assertion or a look-around of this fragment.
    pub fn span_of(&self, node: &Expr) -> Option<Span> {
        self.marks.iter().find(|(own, _)| own.is(node)).map(|(_, span)| span.clone())
    }

    /// Where a node like this was written. It finds one that was rebuilt, as when its groups got new numbers.
    pub fn span_of_copy(&self, node: &Expr) -> Option<Span> {
        let plain = without_groups(node);
        self.marks().find(|(own, _)| without_groups(own) == plain).map(|(_, span)| span)
    }
}
