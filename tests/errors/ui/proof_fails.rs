// A claim that is false, with its shortest witness.

use regex_macro::{assert_disjoint, assert_equivalent, assert_subset, bytes};

assert_equivalent!("(a|c|ba|bc)*b?", "([ac]|[ac]b)*b?");
assert_equivalent!("a+", "a*");
assert_subset!("^(?=.*[0-9]).{4,}$", "[a-z0-9]+");

fn main() {
    assert_disjoint!("[a-z]+", "while" | "if");
    bytes::assert_subset!("(?s-u).", "(?s).");
}
