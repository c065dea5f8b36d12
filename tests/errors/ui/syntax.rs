// Slips in standard syntax.

use regex_macro::regex;

fn main() {
    regex!("a(b");
    regex!("a)b");
    regex!("[a-z");
    regex!("[z-a]");
    regex!(r"[\d-z]");
    regex!(r"[\b]");
    regex!("*a");
    regex!("a{3,2}");
    regex!("a{3");
    regex!("a{99999999999}");
    regex!(r"\y");
    regex!(r"a\");
    regex!(r"\xZZ");
    regex!(r"\x{D800}");
    regex!("(?z)a");
    regex!("(?ii)a");
    regex!("(?<1st>a)");
    regex!("(?<x>a)(?<x>b)");
    regex!(r"\b{middle}");
    regex!(r"\b{start");
    regex!(r"\x{}");
    regex!("(?i-)");
    regex!("(?--i)");
    regex!("(?i");
    regex!("(?<>a)");
    regex!("(?<a");
}
