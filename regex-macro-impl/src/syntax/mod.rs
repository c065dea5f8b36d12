//! From the text of a pattern to a small syntax tree.

mod tree;
mod unit_set;

pub use tree::{Around, Boundary, Direction, Expr, Haystack, Kind, Look, Pattern, Repeat, Word};
pub use unit_set::{Unit, UnitSet};
