//! The entry points of the `regex-macro` crate. Internal: depend on that crate instead.
