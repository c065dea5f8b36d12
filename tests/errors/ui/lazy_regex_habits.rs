// Forms that other macros take.

use regex_macro::regex;

fn main() {
    regex!("a+"i);
    regex! { Name = "a" };
}
