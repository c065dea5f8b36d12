// Forms of look-around that are refused.

use regex_macro::regex;

fn main() {
    regex!("a(?=.*b)c");
    regex!("(?<=a+)b");
    regex!(r"(?m)^(?=\s*a)b");
    regex!("(?=(a))b");
}
