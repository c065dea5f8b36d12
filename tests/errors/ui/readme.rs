use regex_macro::regex;

fn main() {
    regex!(r"(\w+) \1");
}
