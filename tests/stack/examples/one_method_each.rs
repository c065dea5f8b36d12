//! A program that calls one method of each pattern.

#![allow(deprecated, reason = "some patterns get warnings")]

use regex_macro_stack::{case, check};

fn main() -> std::process::ExitCode {
    let mut cases = include!(concat!(env!("OUT_DIR"), "/one_method_each.rs"));
    cases.extend([
        case!(RegexTable regex_table ["OK", r"(\w+)@(\w+)", r"(?:(\w+),)*(.{0,120});"]; full_captures),
        case!(RegexTable regex_table ["xa", "xb", "xc", "xd", "xe", "xf", "(x)g(?=.*y)", r"(a(?:,.*?)*);"]; captures),
        case!(RegexSet regex_set ["a+", "b,", r"\w+@\w+"]; matches),
        case!(RegexSet regex_set ["ann", "[01]*1[01]{30}", "a,.{0,120};"]; find_iter),
    ]);
    check(&cases, f64::INFINITY)
}
