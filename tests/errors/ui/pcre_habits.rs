// Syntax of other dialects, each with its mend.

use regex_macro::regex;

fn main() {
    regex!(r"a\hb");
    regex!(r"a\Z");
    regex!(r"\Qa.b\E");
    regex!("a{,3}");
    regex!("(?>a+)b");
    regex!("a(?#note)");
    regex!("(<)?a(?(1)>)");
}
