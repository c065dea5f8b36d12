//! Regular expressions compiled to state machines at build time.

#![no_std]
