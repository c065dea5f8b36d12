//! What a loaded plan can be asked.

use crate::{Groups, Span};

/// The operations of the runtime's `Generated`. A `start` is a boundary of the haystack.
pub trait Engines {
    /// Whether the whole haystack is in the language.
    fn is_full_match(&self, haystack: &[u8]) -> bool;
    /// Whether a match begins at or after `start`.
    fn is_match(&self, haystack: &[u8], start: usize) -> bool;
    /// The smallest end of any match that begins at or after `start`.
    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize>;
    /// The leftmost-first match that begins at or after `start`.
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span>;
    /// The groups from 1 on, for the preferred way to match exactly `span`. Only a pattern that
    /// has such groups is asked.
    fn groups(&self, haystack: &[u8], span: Span) -> Groups;
}
