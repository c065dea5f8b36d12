use regex_macro::regex;

fn main() {
    regex!("(?>(?:ab)*c|a)b");
    regex!("(*pla:a)", syntax = "pcre");
    regex!(r"(a)\g1", syntax = "pcre");
    regex!("(?R)", syntax = "pcre");
}
