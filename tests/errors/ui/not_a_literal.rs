// Arguments that the macro cannot read.

use regex_macro::regex;

fn main() {
    regex!(PATTERN);
    regex!(concat!("a", "b"));
    regex!(42);
    regex!();
}
