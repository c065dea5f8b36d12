// rustc refuses the escape and suggests a raw string. The macro adds no second error.

use regex_macro::regex;

fn main() {
    regex!("\d+").is_match("1");
}
