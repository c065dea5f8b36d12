//! From the text of a pattern to a small syntax tree.
//!
//! `regex-syntax` parses the text and knows Unicode. We lower its syntax tree ourselves and ask its
//! translator only about the leaves: that keeps the spans, leaves room for look-around, and stores a
//! class such as `\w` once however often a pattern names it.

mod atomic;
pub mod caret;
mod classes;
mod diagnose;
mod empty_loops;
mod error;
mod flags;
mod fragment;
mod groups;
mod impossible;
mod in_place;
mod limits;
mod lower;
mod names;
mod openers;
mod pcre;
mod placement;
mod readings;
mod references;
mod resumed;
mod rewrite;
mod rule;
mod runs;
pub mod simplify;
#[cfg(test)]
mod tests;
mod tree;
mod unit_set;

pub use classes::unicode_class;
pub use error::{Error, ErrorKind, Obstacle, Span};
pub use fragment::{Fragment, Reading};
pub use impossible::impossible_assertion;
pub use limits::{Limit, MAX_CLASS_RANGES, MAX_DEPTH, MAX_LENGTH, MAX_NESTING, MAX_SIZE};
pub use names::clashing_group;
pub use placement::{leaves_its_line, place_look_arounds};
pub use references::Names;
pub use regex_syntax::escape;
pub use resumed::{Resumed, has_search_start};
pub use rewrite::{Capturing, Normalized, is_anchored, rereads_lines, without_groups};
pub use rule::{Action, Rule, default_priority, without_laziness};
pub use runs::with_runs;
pub use tree::{Around, Boundary, Direction, Expr, Haystack, Kind, Look, Pattern, Repeat, Syntax, Word};
pub use unit_set::{Unit, UnitSet};

/// Parses a whole pattern: the syntax of the `regex` crate, look-around and atomic groups.
pub fn parse(text: &str, haystack: Haystack) -> Result<Pattern, Error> {
    parse_as(text, Reading::new(haystack, Syntax::Regex))
}

/// Parses a whole pattern in any way.
pub fn parse_as(text: &str, reading: Reading) -> Result<Pattern, Error> {
    let (fragment, haystack) = (Fragment::parse(text, reading)?, reading.haystack);
    let expr = place_look_arounds(&fragment.expr, reading.polynomial).map_err(|(around, kind)| {
        let span = fragment.span_of(&around).or_else(|| fragment.span_of_copy(&around));
        Error::new(kind, text, span.unwrap_or(0..text.len()))
    })?;
    let mut group_names = vec![None];
    group_names.extend(fragment.group_names);
    Ok(Pattern { text: text.to_owned(), haystack, expr, group_names })
}
