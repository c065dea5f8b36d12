//! From a plan to tokens.

mod named_groups;
pub mod shell;
