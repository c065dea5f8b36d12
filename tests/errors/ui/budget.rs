use regex_macro::{regex, regex_set};

fn main() {
    regex!("[ab]*a[ab]{4}", engine = "table", state_limit = 16);
    regex!("[01]*1[01]{30}", engine = "match");
    regex!("[ab]*a[ab]{30}" & "[ab]*b[ab]{29}", state_limit = 100);
    regex!("x(?=[ab]{0,30}a[ab]{30})", state_limit = 100);
    regex!("(?s).{50000}", engine = "nfa");
    regex_set![r"\w+(?=\s*\()"];
}
