//! From automata to finished tables.
//!
//! Each type here holds the fields of the runtime's type of the same name, byte for byte. Code generation
//! spells them, the tests load them and the inspector measures them, and none of the three builds a table.
//! Nothing here chooses: what is a matter of judgement comes in as an argument.

mod attempts;
mod bit_parallel;
mod dfa;
mod kernel;
mod nested_match;
mod offsets;
mod reporter;
mod simulation;
mod sparse;
mod table;
mod tagged;

pub use attempts::{Attempts, GapPart, Literal, attempts, literal};
pub use bit_parallel::{BitParallel, bit_parallel};
pub use dfa::{Dfa, Form, Probe, Ranges, Settings, Step, dfa, flags};
pub use kernel::{Fixed, Kernel, Stride, fixed, kernel};
pub use nested_match::{Arm, Case, NestedMatch, nested_match};
pub use offsets::{Anchor, fixed_offsets, shortest_offsets};
pub use regex_macro_format::flag;
pub use reporter::{Reporter, reporter};
pub use simulation::{Simulation, simulation};
pub use sparse::{Sparse, sparse};
pub use table::{Table, table};
pub use tagged::{Tagged, tagged, tagged_flags};
