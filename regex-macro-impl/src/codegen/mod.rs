//! From a plan to tokens.
//!
//! The generated code is internal. It holds only what is particular to a pattern: tables, the
//! nested `match`, and a type to hang them on. The loops are the runtime's.

mod automata;
mod by_byte;
mod direct;
mod emitter;
mod engines;
mod formula;
mod interpreter;
mod lexer;
mod listing;
mod named_groups;
mod pattern;
mod prefilter;
mod set;
pub mod shell;
mod spans;
mod table;
mod typed;
mod warning;

pub use emitter::{Emitter, Value};
pub use lexer::{lexer, lexer_stub};
pub use set::set;
pub use table::table;
pub use typed::typed;
pub use warning::preamble;
