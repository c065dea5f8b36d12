//! From the text of a pattern to the tables of its engines. Internal: any release may change any of it.
//!
//! Start with [`compile`], the driver. Nothing here knows Rust tokens, so this crate builds while `syn` does.

#![forbid(unsafe_code)]

pub mod alphabet;
pub mod compile;
mod cost;
pub mod dfa;
pub mod direct;
pub mod language;
pub mod layout;
pub mod lexer;
pub mod limits;
pub mod nfa;
pub mod optimization;
pub mod options;
mod order;
pub mod plan;
pub mod prefilter;
pub mod syntax;
