// Patterns that belong in `bytes::regex!`.

use regex_macro::regex;

fn main() {
    regex!(r"(?-u)\xFF");
    regex!("(?-u)[^a]");
    regex!(b"abc");
}
