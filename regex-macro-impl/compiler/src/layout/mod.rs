//! From automata to finished tables.
//!
//! Each type here holds the fields of the runtime's type of the same name, byte for byte. Code generation
//! spells them, the tests load them and the inspector measures them, and none of the three builds a table.
//! The choice of an engine or a form comes in as an argument. What is chosen here lies within one table or program: its
//! instructions, the order of its ranges, the keys of a hash, and how far its sizes are rounded up.

mod bytecode;
mod dfa;
mod formula;
mod gate;
mod kernel;
mod nested_match;
mod offsets;
mod prefilter;
mod reporter;
mod room;
mod sieve;
mod sparse;
mod table;

pub use bytecode::{Bytecode, Needs, Purpose, bytecode};
pub use dfa::{Dfa, Form, Probe, Ranges, Settings, Step, as_data, dfa, flags};
pub use formula::{Formula, FormulaFirst, formula};
pub use gate::{Anchored, Gate, gate};
pub use kernel::{Fixed, Kernel, Stride, fixed, kernel};
pub use nested_match::{Arm, Case, NestedMatch, nested_match};
pub use offsets::{Anchor, fixed_offsets};
pub use prefilter::{GapPart, Literal, Prefilter, head, literal, prefilter};
pub use regex_macro_format::{LeadingLoop, flag};
pub use reporter::{Reporter, reporter};
pub use room::{Backtracker, Room, Simulation, backtracker, simulation};
pub use sieve::{Literals, Sieve, sieves};
pub use sparse::{Sparse, sparse};
pub use table::{Table, table};
