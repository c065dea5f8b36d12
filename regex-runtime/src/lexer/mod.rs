//! The loops that all scanners share.

mod automaton;
mod keywords;

pub use automaton::{Automaton, Lexeme, ascii_or};
pub use keywords::Keywords;
