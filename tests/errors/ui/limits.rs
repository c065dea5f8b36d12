// Patterns that are too large once written out.

use regex_macro::regex;

fn main() {
    regex!("(((a{1000}){1000}){1000})");
    regex! { let row = "a"{2000}; row{2000} };
}
