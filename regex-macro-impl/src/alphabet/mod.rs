//! The classes of characters that a pattern can tell apart.

mod shared;

pub use shared::Shared;
