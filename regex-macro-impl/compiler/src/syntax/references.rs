//! Gets `(?&name)`, which names a sub-pattern of a scanner, past a parser that refuses it.
//!
//! Swapping two signs makes it `(&?name)`: an ordinary group where a group can stand, and the same set
//! in a class. Offsets are kept, so lowering knows the references by the original text of each group.

use super::{Expr, Span};

/// The sub-pattern that has a name, if any does.
pub type Names<'a> = &'a dyn Fn(&str) -> Option<Expr>;

/// `text` with its references disguised as groups.
pub(super) fn disguise(text: &str) -> String {
    let mut disguised = text.to_owned();
    for reference in all(text, 0..text.len()) {
        disguised.replace_range(reference.start..reference.start + 3, "(&?");
    }
    disguised
}

/// The first thing in `span` of `text` that is spelt as a reference.
pub(super) fn within(text: &str, span: Span) -> Option<Span> {
    all(text, span).next()
}

fn all(text: &str, span: Span) -> impl Iterator<Item = Span> {
    text[span.clone()].match_indices("(?&").filter_map(move |(offset, opener)| {
        let start = span.start + offset;
        let backslashes = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let name = name_at(text, start).filter(|_| backslashes % 2 == 0)?;
        Some(start..start + opener.len() + name.len() + 1)
    })
}

/// The name in the reference that begins at `start`, if one does.
pub(super) fn name_at(text: &str, start: usize) -> Option<&str> {
    let rest = text[start..].strip_prefix("(?&")?;
    let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (!name.is_empty() && rest.starts_with(')')).then_some(name)
}
