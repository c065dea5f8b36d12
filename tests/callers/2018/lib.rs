//! A strict caller on edition 2018, which knows the crate only as `patterns`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, clippy::pedantic)]

include!("../manners.rs");
