// Unicode classes that do not exist, or are turned off.

use regex_macro::regex;

fn main() {
    regex!(r"\p{Klingon}");
    regex!(r"\p{Script=Klingon}");
    regex!(r"(?-u)\pL");
}
