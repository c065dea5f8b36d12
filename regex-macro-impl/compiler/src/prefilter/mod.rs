//! Prefilters: vector scans that pass over the input where no match can be.
//!
//! Every match of `\w+@\w+` holds the literal `@`. A search scans for that, steps back over the *gap*
//! that can lie between it and the start of a match, and makes its attempts only there.
//!
//! [`prefixes`] extracts literals, `scans` fits a scan to them, and `choose` takes the cheapest by the
//! model in `cost`. A prefilter never changes an answer, so a bad choice only costs time.

mod choose;
mod frequency;
mod gap;
mod nibbles;
mod prefixes;
mod required;
mod scans;

pub use choose::choose;
pub use frequency::Text;
pub use gap::{Gap, GapPart};
pub use nibbles::NibbleTables;
pub use prefixes::{Prefix, all_bytes, prefixes};
pub use required::{AnyOf, required_literals};
pub use scans::{ByteTest, NibbleTest, Scan};

/// A scan, and where a match begins in relation to its hits.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// Finds the literal.
    pub scan: Scan,
    /// What lies between the start of a match and that literal.
    pub gap: Gap,
}
