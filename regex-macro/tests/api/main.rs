//! The public API against the regex crate's, with the engines taken out of the comparison: each
//! pattern here is a `Generated` that asks the regex crate. What differs is then the API's doing.

#![cfg(feature = "alloc")]

#[macro_use]
mod oracle;

mod contract;
mod differential;
