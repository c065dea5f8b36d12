//! The compiler behind `regex-macro`. Internal: any release may change any of it.

#![forbid(unsafe_code)]

pub mod alphabet;
pub mod codegen;
pub mod input;
pub mod options;
pub mod syntax;
