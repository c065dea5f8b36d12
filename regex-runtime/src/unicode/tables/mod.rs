//! The generated tables, one file a set.

mod alphabetic;
mod digit;
mod letter;
mod lowercase_letter;
mod uppercase_letter;
mod word;
mod xid_continue;
mod xid_start;

pub use alphabetic::ALPHABETIC;
pub use digit::DIGIT;
pub use letter::LETTER;
pub use lowercase_letter::LOWERCASE_LETTER;
pub use uppercase_letter::UPPERCASE_LETTER;
pub use word::WORD;
pub use xid_continue::XID_CONTINUE;
pub use xid_start::XID_START;
