//! A caller that reaches the macro only through another crate's macro.

#![no_std]

caller_2024::compile! {
    /// A run of digits.
    pub struct Digits = "[0-9]+";
}

/// The key of the first `key=` in `text`.
pub fn key(text: &str) -> Option<&str> {
    Some(caller_2024::compile!(r"(?<key>\w+)=").captures(text)?.groups().key)
}
