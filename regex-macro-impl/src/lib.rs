//! The macros of `regex-macro`, from tokens to tokens. Internal: any release may change any of it.
//!
//! [`input`] and [`codegen`] are the two ends. The stages between them are re-exported from the compiler's crate.

#![forbid(unsafe_code)]

extern crate proc_macro;

pub mod codegen;
mod define;
pub mod derive;
pub mod expand;
pub mod input;
pub mod proof;
pub mod typed;

pub use regex_macro_compiler::*;
