//! A copy of the runtime that counts its work, and the loader of the tests on top of it.
//!
//! The modules are the runtime's own files. Only [`work`] differs, so what users build has no counter.

// The loader names the runtime as generated code does.
extern crate self as regex_macro;

#[path = "../../../regex-runtime/src/engine/mod.rs"]
pub mod engine;
#[path = "../../src/generate/mod.rs"]
pub mod generate;
#[path = "../../../regex-runtime/src/generated.rs"]
pub mod generated;
#[path = "../../../regex-runtime/src/lexer/mod.rs"]
pub mod lexer;
#[path = "../../src/load/mod.rs"]
pub mod load;
#[path = "../../../regex-runtime/src/scan/mod.rs"]
pub mod scan;
#[path = "../../../regex-runtime/src/unicode/mod.rs"]
pub mod unicode;
pub mod work;

mod __private {
    pub use crate::{engine, generated, lexer, scan, unicode};
}

type Span = (usize, usize);
type Groups = Vec<Option<Span>>;
