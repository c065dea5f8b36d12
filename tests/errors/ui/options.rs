// Unknown, repeated and ill-valued options.

use regex_macro::regex;

fn main() {
    regex!("a", speed = "high");
    regex!("a", case_insensitive = true);
    regex!("a", engine = "dfa");
    regex!("a", engine = "nfa", engine = "table");
    regex!("a", state_limit = "many");
    regex!("a" engine = "nfa");
}
