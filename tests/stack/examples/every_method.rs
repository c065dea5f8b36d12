//! A program that calls every method of each pattern.

#![allow(deprecated, reason = "some patterns get warnings")]

use regex_macro_stack::{case, check};

fn main() -> std::process::ExitCode {
    let mut cases = include!(concat!(env!("OUT_DIR"), "/every_method.rs"));
    cases.extend([
        case!(RegexTable regex_table ["OK", r"(\w+)@(\w+)", r"(?:(\w+),)*(.{0,120});"]; captures full_captures find),
        case!(RegexTable regex_table ["xa", "xb", "xc", "xd", "xe", "xf", "(x)g(?=.*y)", r"(a(?:,.*?)*);"]; captures full_captures find),
        case!(RegexSet regex_set ["a+", "b,", r"\w+@\w+"]; matches is_match find_iter),
        case!(RegexSet regex_set ["ann", "[01]*1[01]{30}", "a,.{0,120};"]; matches is_match find_iter),
    ]);
    check(&cases, 2.5)
}
