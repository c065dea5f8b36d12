//! The compiler behind `regex-macro`. Internal: any release may change any of it.

#![forbid(unsafe_code)]

pub mod alphabet;
pub mod codegen;
pub mod compile;
pub mod derive;
pub mod dfa;
pub mod expand;
pub mod input;
pub mod language;
pub mod limits;
pub mod nfa;
pub mod options;
mod order;
pub mod plan;
pub mod syntax;
