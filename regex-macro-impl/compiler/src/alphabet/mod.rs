//! What automata read.
//!
//! An [`Encoding`] turns the input into a row of one-byte *codes*: the bytes themselves, or one
//! code a character. The edges of an NFA are sets of codes. A DFA merges the codes that no edge
//! tells apart into [`Symbols`]. So the automata know nothing of Unicode. Thompson's construction
//! and the prefilters still spell characters out in UTF-8, and the planner asks which encoding it has.

mod byte_set;
mod char_codes;
mod encoding;
mod shared;
mod symbols;

pub use byte_set::ByteSet;
pub use char_codes::CharCodes;
pub use encoding::{Encoding, splits_characters, utf8_sequences};
pub use shared::Shared;
pub use symbols::{Symbol, Symbols};
