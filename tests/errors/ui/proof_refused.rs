// A proof that cannot be tried.

use regex_macro::{assert_equivalent, assert_subset, bytes};

assert_equivalent!("a");
assert_equivalent!("a", "a", "a");
assert_equivalent!("a", "(a");
assert_subset!("a{9}", "a*", state_limit = 5);
bytes::assert_disjoint!(r"\bx", r"(?-u)\xFF");

fn main() {}
