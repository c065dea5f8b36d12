// What no finite automaton can match.

use regex_macro::regex;

fn main() {
    regex!(r"(a+)\1");
    regex!(r"(?<x>a+)\k<x>");
    regex!("(?P<x>a+)(?P=x)");
    regex!(r"(\((?1)*\))");
}
